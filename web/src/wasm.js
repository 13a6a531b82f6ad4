// The C side: its functions, and how text and bytes cross to and from it.
import { embedded } from './embedded.js';

/** @typedef {{name: string, bytes: Uint8Array}} Held a file that has been read */

/**
 * shim/exports.h, which says what each does. A pointer is a number, and C's bool is 0 or 1.
 * @typedef {{
 *   memory: WebAssembly.Memory,
 *   _initialize(): void,
 *   web_reserve(length: number): number,
 *   web_speak(): void,
 *   web_translate(): number,
 *   web_board_name(board: number): number,
 *   web_link_name(link: number): number,
 *   web_app_name(board: number, index: number): number,
 *   web_load_limit(): number,
 *   web_load(slot: number, length: number): number,
 *   web_loaded_board(): number,
 *   web_open(board: number, app: number, link: number, columns: number, rows: number,
 *            ohms: number, farads: number, withSender: boolean): number,
 *   web_cycle_power(): void,
 *   web_reset(): void,
 *   web_run(duration: number): void,
 *   web_now(): number,
 *   web_link(): number,
 *   web_set_source(value: number): void,
 *   web_last_line_change(): number,
 *   web_conclude_module(): number,
 *   web_waiver(): number,
 *   web_can_send(): number,
 *   web_send_limit(): number,
 *   web_sent(): number,
 *   web_is_idle(): number,
 *   web_light_is_on(): number,
 *   web_light_is_wired_on(): number,
 *   web_dialect(): number,
 *   web_next_cell(): number,
 *   web_code_text(code: number): number,
 *   web_send_text(length: number): number,
 *   web_send_bytes(length: number): number,
 *   web_goto(row: number, column: number): number,
 *   web_move(cells: number): number,
 *   web_clear(): number,
 *   web_home(): number,
 *   web_backlight(on: boolean): number,
 *   web_cursor(style: number): number,
 *   web_look(): number,
 *   web_screen(): number,
 *   web_screen_size(): number,
 *   web_columns(): number,
 *   web_rows(): number,
 *   web_backlight_is_on(): number,
 *   web_cursor_style(): number,
 *   web_cursor_cell(): number,
 *   web_cell_text(row: number, column: number): number,
 *   web_picture_box(): number,
 *   web_cell_box(row: number, column: number): number,
 *   web_draw(scale: number): number,
 *   web_draw_still(): number,
 *   web_still_scale(): number,
 *   web_samples_kept(): number,
 *   web_events_kept(): number,
 *   web_violations_kept(): number,
 *   web_recorded_hertz(): number,
 *   web_violation_count(): number,
 *   web_violations_listed(): number,
 *   web_forget_violations(): void,
 *   web_event_count(): number,
 *   web_events(first: number): number,
 *   web_clip_violation(index: number): number,
 *   web_clip_around(time: number): number,
 *   web_curve_volts(time: number, ...terms: number[]): number,
 *   web_vcd_first(): number,
 *   web_vcd_next(): number,
 *   web_take_options(length: number): void,
 *   web_result(): number,
 *   web_result_screen(meant: boolean): number,
 *   web_chip_name(index: number): number,
 *   web_run_board_name(index: number): number,
 *   web_listing_extension(index: number): number,
 *   web_program_limit(): number,
 *   web_take_program(length: number): number,
 *   web_take_listing(length: number): number,
 *   web_program_is_for_avr(): number,
 *   web_program_is_for_other_chip(): number,
 *   web_start_program(): number,
 *   web_advance_program(duration: number, pastEnd: boolean): number,
 *   web_program_time(): number,
 *   web_conclude_program(finished: boolean): void,
 *   web_set_pin(): number,
 *   web_step(kind: number, byLine: boolean): void,
 *   web_clear_breakpoints(): void,
 *   web_set_breakpoint(address: number): number,
 *   web_code(): number,
 *   web_processor(): number,
 *   web_start_capture(size: number): number,
 *   web_advance_capture(): number,
 *   web_capture_failure(): number,
 * }} Bench
 */

/** The page compiles it, and hands it to each worker. @type {WebAssembly.Module} */
export const compiled = await ('document' in globalThis
  ? WebAssembly.compile(embedded('wasm'))
  : new Promise((resolve) => {
    addEventListener('message', ({ data }) => resolve(data), { once: true });
  }));

/**
 * What the C may call: shim/imports.h. Only a worker fills it.
 * @type {Record<string, (...numbers: any[]) => number | void>}
 */
export const imports = {};

// snprintf() links the C library's stderr, to which nothing writes.
const WASI_ENOSYS = 52;
const instance = await WebAssembly.instantiate(compiled, {
  wasi_snapshot_preview1: new Proxy({}, { get: () => () => WASI_ENOSYS }),
  page: new Proxy({}, {
    get: (_, name) => (/** @type {number[]} */ ...numbers) => imports[String(name)]?.(...numbers),
  }),
});

export const bench = /** @type {Bench} */ (/** @type {unknown} */ (instance.exports));
bench._initialize();

const decoder = new TextDecoder();
const encoder = new TextEncoder();

/** A view that lasts until the next call. @param {number} pointer @param {number} [length] */
export function bytesAt(pointer, length) {
  return new Uint8Array(bench.memory.buffer, pointer, length);
}

/** A C string; NULL is the empty one. @param {number} pointer */
export function stringAt(pointer) {
  return pointer ? decoder.decode(bytesAt(pointer, bytesAt(pointer).indexOf(0))) : '';
}

/** NULL is null. @param {number} pointer */
export function jsonAt(pointer) {
  return JSON.parse(stringAt(pointer) || 'null');
}

/** The strings that `at` gives from 0 until NULL. @param {(index: number) => number} at */
export function stringList(at) {
  const list = [];
  for (let pointer = at(0); pointer; pointer = at(list.length)) {
    list.push(stringAt(pointer));
  }
  return list;
}

/** @param {number} pointer */
export function boxAt(pointer) {
  const [x = 0, y = 0, width = 0, height = 0] = new Uint32Array(bench.memory.buffer, pointer, 4);
  return { x, y, width, height };
}

/** Fills the C's input, and returns the length. @param {ArrayLike<number> | string} content */
export function give(content) {
  const bytes = typeof content === 'string' ? encoder.encode(content) : content;
  bytesAt(bench.web_reserve(bytes.length)).set(bytes);
  return bytes.length;
}

/** The same for a name, a NUL and the bytes, of which it returns the length. @param {Held} file */
export function giveFile({ name, bytes }) {
  const head = encoder.encode(`${name}\0`);
  const input = bytesAt(bench.web_reserve(head.length + bytes.length));
  input.set(head);
  input.set(bytes, head.length);
  return bytes.length;
}
