// Bytes as people write them.

/** One byte, or a run of them. The first form that matches counts. */
const FORMS = [
  { pattern: /^(?:0b([01]{8})|b'([01]{8})'|([01]{8})b)$/i, radix: 2, piece: /.{8}/g },
  { pattern: /^0b[01]+$/i, radix: 0, piece: /./g }, // too few bits, or too many: not hex either
  { pattern: /^(?:(?:0x|\\x|\$)([\da-f])|([\da-f])h)$/i, radix: 16, piece: /./g },
  { pattern: /^(?:0x|\\x|\$)?((?:[\da-f]{2})+)h?$/i, radix: 16, piece: /../g },
];

/**
 * Takes "C1 48 69", "c14869", "0xC1, 0x48", "C1h", "\xC1\x48" and "0b01001000". A bare digit is
 * more likely half a byte than a whole one.
 * @param {string} text
 * @returns {{bytes: number[], wrong?: string}} `wrong` is the first word that is none of these
 */
export function parseHex(text) {
  const bytes = [];
  for (const word of text.split(/[\s,;]+|(?=\\x)/).filter(Boolean)) {
    const form = FORMS.find(({ pattern }) => pattern.test(word));
    if (!form?.radix) {
      return { bytes: [], wrong: word };
    }
    const digits = form.pattern.exec(word)?.slice(1).join('') ?? '';
    for (const piece of digits.match(form.piece) ?? []) {
      bytes.push(parseInt(piece, form.radix));
    }
  }
  return { bytes };
}

/** @param {Iterable<number>} bytes */
export function formatHex(bytes) {
  return Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}
