// The entries of a zip archive, as streams. The browser does the unpacking.

/**
 * @typedef {{name: string, size: number, open(): Promise<ReadableStream<Uint8Array>>}} Entry
 */

const END = { mark: 0x06054b50, bytes: 22, commentMax: 0xffff };
const LISTED = { mark: 0x02014b50, bytes: 46 };
const LOCAL_BYTES = 30;
const STORED = 0;
const DIRECTORY_MAX = 16e6;
const GZIP_HEAD = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/** @param {Blob} file @param {number} start @param {number} length */
async function view(file, start, length) {
  return new DataView(await file.slice(start, start + length).arrayBuffer());
}

/** @param {Blob} file @param {DataView} directory @param {number} at @returns {Entry} */
function entryAt(file, directory, at) {
  const bytes = (/** @type {number} */ offset, /** @type {number} */ length) => (
    new Uint8Array(directory.buffer, at + offset, length).slice());
  const place = directory.getUint32(at + 42, true);
  return {
    name: new TextDecoder().decode(bytes(LISTED.bytes, directory.getUint16(at + 28, true))),
    size: directory.getUint32(at + 24, true),
    async open() {
      const local = await view(file, place, LOCAL_BYTES);
      const start = place + LOCAL_BYTES + local.getUint16(26, true) + local.getUint16(28, true);
      const packed = file.slice(start, start + directory.getUint32(at + 20, true));
      // With its checksum and its size it is a gzip file, and the browser checks both.
      return directory.getUint16(at + 10, true) === STORED
        ? packed.stream()
        : new Blob([GZIP_HEAD, packed, bytes(16, 4), bytes(24, 4)]).stream()
          .pipeThrough(new DecompressionStream('gzip'));
    },
  };
}

/** Throws if it is no whole zip archive of under 4 GB. @param {Blob} file */
export async function readZip(file) {
  const longest = END.bytes + END.commentMax;
  const tail = await view(file, Math.max(file.size - longest, 0), longest);
  let end = tail.byteLength - END.bytes;
  while (tail.getUint32(end, true) !== END.mark) {
    end--;
  }
  const directory = await view(file, tail.getUint32(end + 16, true),
    Math.min(tail.getUint32(end + 12, true), DIRECTORY_MAX));
  const entries = [];
  for (let at = 0; entries.length < tail.getUint16(end + 10, true);) {
    if (directory.getUint32(at, true) !== LISTED.mark) {
      throw new RangeError('no entry');
    }
    entries.push(entryAt(file, directory, at));
    at += [28, 30, 32].reduce((sum, field) => sum + directory.getUint16(at + field, true),
      LISTED.bytes);
  }
  return entries;
}
