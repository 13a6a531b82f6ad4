// Choosing a user's files, and reading them.
import { byId, onClick } from './dom.js';

const NAME_MAX = 255;

/** Spells out what is invisible or turns text around, as the command does. @param {File} file */
export function nameOf({ name }) {
  return name.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const point = character.codePointAt(0) ?? 0;
    const digits = point.toString(16).toUpperCase();
    return point < 0x80 ? `\\x${digits.padStart(2, '0')}` : `\\u${digits.padStart(4, '0')}`;
  }).slice(0, NAME_MAX) || '?';
}

/**
 * However large the file, one byte past the limit is read: enough for the C to see the excess.
 * @param {File} file
 * @param {number} limit
 * @returns {Promise<import('./wasm.js').Held | null>} null if it cannot be read
 */
export async function hold(file, limit) {
  const content = await file.slice(0, limit + 1).arrayBuffer().catch(() => null);
  return content && { name: nameOf(file), bytes: new Uint8Array(content) };
}

/** Joins #choose-ROLE to #ROLE-file. @param {string} role @param {(files: File[]) => void} take */
export function startChooser(role, take) {
  const input = byId(`${role}-file`, HTMLInputElement);
  onClick(`choose-${role}`, () => input.click());
  input.addEventListener('change', () => {
    const files = [...input.files ?? []];
    input.value = ''; // so that the same file, built again, can be chosen again
    if (files.length > 0) {
      take(files);
    }
  });
}
