// The C side: its functions, and how text and bytes cross to and from it.

/**
 * shim/exports.h, which says what each does. A pointer is a number, and C's bool is 0 or 1.
 * @typedef {{
 *   memory: WebAssembly.Memory,
 *   _initialize(): void,
 *   web_input(): number,
 *   web_input_size(): number,
 *   web_board_name(board: number): number,
 *   web_link_name(link: number): number,
 *   web_app_name(board: number, index: number): number,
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
 *   web_note_count(): number,
 *   web_note(index: number): number,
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
 *   web_violation_time(index: number): number,
 *   web_violation_rule(index: number): number,
 *   web_violation_message(index: number): number,
 *   web_violation_pin(index: number): number,
 *   web_violation_span(index: number): number,
 *   web_forget_violations(): void,
 *   web_event_count(): number,
 *   web_event_time(number: number): number,
 *   web_event_text(number: number): number,
 *   web_clip_violation(index: number): number,
 *   web_clip_around(time: number): number,
 *   web_clip_time(sample: number): number,
 *   web_clip_level(sample: number, wire: number): number,
 *   web_clip_volts(sample: number, wire: number, time: number): number,
 *   web_wire_name(wire: number): number,
 *   web_supply_volts(): number,
 *   web_threshold_volts(high: boolean): number,
 *   web_vcd_first(): number,
 *   web_vcd_next(): number,
 * }} Bench
 */

const code = atob(document.getElementById('wasm')?.textContent ?? '');
const binary = new Uint8Array(code.length).map((_, index) => code.charCodeAt(index));

// snprintf() links the C library's stderr, to which nothing writes.
const WASI_ENOSYS = 52;
const absent = () => WASI_ENOSYS;
const { instance } = await WebAssembly.instantiate(binary, {
  wasi_snapshot_preview1: { fd_close: absent, fd_seek: absent, fd_write: absent },
});

export const bench = /** @type {Bench} */ (/** @type {unknown} */ (instance.exports));
bench._initialize();

// The C never allocates, so the memory never grows and this view stays good.
export const memory = new Uint8Array(bench.memory.buffer);

const decoder = new TextDecoder();

/** A C string; NULL is the empty one. @param {number} pointer */
export function stringAt(pointer) {
  return pointer ? decoder.decode(memory.subarray(pointer, memory.indexOf(0, pointer))) : '';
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
  const [x = 0, y = 0, width = 0, height = 0] = new Uint32Array(memory.buffer, pointer, 4);
  return { x, y, width, height };
}

/** Fills the C's input, and returns the length. @param {ArrayLike<number>} bytes */
export function give(bytes, offset = 0) {
  const start = bench.web_input();
  memory.subarray(start, start + bench.web_input_size()).set(bytes, offset);
  return bytes.length;
}
