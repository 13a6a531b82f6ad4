// A worker gives a capture to the C, piece by piece: shim/imports.h.
import { bytesAt, imports, stringAt } from './wasm.js';
import { readZip } from './zip.js';

const FAILED = -1;
const LATER = -2;
const BLOCK_BYTES = 1 << 20;

/** The C cannot wait for these entries of a sigrok session, so their start is unpacked first. */
const TEXTS = ['version', 'metadata'];

/** The bytes that have been fetched but not given; `fetch` is null once there are no more. */
class Feed {
  /** @type {Uint8Array[]} */
  pieces = [];
  failed = false;

  /** @param {(() => Promise<Uint8Array | undefined>) | null} fetch */
  constructor(fetch) {
    this.fetch = fetch;
  }

  async refill() {
    try {
      for (let bytes = 0; this.fetch && bytes < BLOCK_BYTES;) {
        const piece = await this.fetch();
        this.fetch = piece ? this.fetch : null;
        this.pieces.push(...piece?.length ? [piece] : []);
        bytes += piece?.length ?? 0;
      }
    } catch {
      this.failed = true;
    }
  }

  /** @param {number} pointer @param {number} size */
  give(pointer, size) {
    const piece = this.pieces.shift();
    if (!piece) {
      return this.failed ? FAILED : this.fetch ? LATER : 0;
    }
    bytesAt(pointer).set(piece.subarray(0, size));
    this.pieces.unshift(...piece.length > size ? [piece.subarray(size)] : []);
    return Math.min(piece.length, size);
  }
}

/** The open entry. */
let feed = new Feed(null);

/** Call it when the C has been told to come later. */
export function refill() {
  return feed.refill();
}

/** @param {import('./zip.js').Entry} entry */
function feedOf(entry) {
  /** @type {ReadableStreamDefaultReader<Uint8Array> | undefined} */
  let reader;
  return new Feed(async () => {
    reader ??= (await entry.open()).getReader();
    return (await reader.read()).value;
  });
}

/** @param {File} file */
function offerBytes(file) {
  const reader = new (/** @type {any} */ (globalThis).FileReaderSync)();
  const blocks = new Feed(null);
  let fetched = 0;
  imports.page_read = (pointer, size) => {
    try {
      if (blocks.pieces.length === 0 && fetched < file.size) {
        const block = reader.readAsArrayBuffer(file.slice(fetched, fetched + BLOCK_BYTES));
        blocks.pieces.push(new Uint8Array(block));
        fetched += BLOCK_BYTES;
      }
    } catch {
      return FAILED;
    }
    return blocks.give(pointer, size);
  };
}

/** @param {File} file */
async function offerEntries(file) {
  const entries = await readZip(file).catch(() => null);
  const feeds = new Map(entries?.map((entry) => [entry.name, feedOf(entry)]));
  for (const name of TEXTS) {
    await feeds.get(name)?.refill();
  }
  imports.page_open_archive = () => (entries ? 0 : FAILED);
  imports.page_open_entry = (name) => {
    feed = feeds.get(stringAt(name)) ?? feed;
    return feeds.has(stringAt(name)) ? 0 : FAILED;
  };
  imports.page_read_entry = (pointer, size) => feed.give(pointer, size);
  imports.page_entry_at = (index, pointer, size) => {
    const entry = entries?.[index];
    new TextEncoder().encodeInto(entry?.name ?? '', bytesAt(pointer, size).fill(0).subarray(0, -1));
    return entry?.size ?? FAILED;
  };
}

/** @param {File} file */
export function openSource(file) {
  offerBytes(file);
  return offerEntries(file);
}
