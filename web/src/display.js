// The display: the bench's picture, a cell to click over each character, and its text.
import { byId, isPlainKey, make, part, setText } from './dom.js';
import { say } from './language.js';
import { bench, boxAt, bytesAt, stringAt } from './wasm.js';

const SCALE_MIN = 3;
const SCALE_MAX = 10;
const DOT_MAX_PX = 5.2; // so that a small display is not blown up to the width of the page
const READING_PERIOD_MS = 600; // so that a busy screen does not bury a listener
const DRAW_SHARE = 0.2; // of real time, however often the screen changes

const frame = part('display');
const canvas = byId('picture', HTMLCanvasElement);
const keys = byId('keys', HTMLInputElement); // a dead key composes only in a field
const cells = part('cells');
const reading = part('reading');

let layout = '';
let widthPx = 0;
let stale = true;
let textIsStale = true;
let nextDraw = 0;
let nextReading = 0;

/**
 * @param {HTMLCanvasElement} target
 * @param {number} pixels
 * @param {number} scale
 */
export function paint(target, pixels, scale) {
  const box = boxAt(bench.web_picture_box());
  const [width, height] = [box.width * scale, box.height * scale];
  if (target.width !== width || target.height !== height) {
    Object.assign(target, { width, height });
  }
  const rgba = new Uint8ClampedArray(bench.memory.buffer, pixels, width * height * 4);
  target.getContext('2d')?.putImageData(new ImageData(rgba, width, height), 0, 0);
}

/**
 * Draws a screen that a worker has sent.
 * @param {HTMLCanvasElement} target
 * @param {Uint8Array} screen
 */
export function paintScreen(target, screen) {
  bytesAt(bench.web_screen()).set(screen);
  paint(target, bench.web_draw_still(), bench.web_still_scale());
  target.style.maxWidth = `${boxAt(bench.web_picture_box()).width * DOT_MAX_PX}px`;
  stale = true;
}

function layCells() {
  const whole = boxAt(bench.web_picture_box());
  const wanted = `${whole.width}x${whole.height}`;
  if (wanted === layout) {
    return;
  }
  layout = wanted;
  frame.style.maxWidth = `${whole.width * DOT_MAX_PX}px`;
  widthPx = frame.clientWidth;
  cells.replaceChildren();
  for (let row = 0; row < bench.web_rows(); row++) {
    for (let column = 0; column < bench.web_columns(); column++) {
      // Half a dot wider all round, so that no click falls between two cells.
      const box = boxAt(bench.web_cell_box(row, column));
      const cell = make('div', 'cell');
      Object.assign(cell.dataset, { row, column });
      Object.assign(cell.style, {
        left: `${(100 * (box.x - 0.5)) / whole.width}%`,
        top: `${(100 * (box.y - 0.5)) / whole.height}%`,
        width: `${(100 * (box.width + 1)) / whole.width}%`,
        height: `${(100 * (box.height + 1)) / whole.height}%`,
      });
      cells.append(cell);
    }
  }
}

function draw() {
  layCells();
  const dotPx = (widthPx * devicePixelRatio) / boxAt(bench.web_picture_box()).width;
  const sharp = Math.min(Math.max(Math.ceil(dotPx), SCALE_MIN), SCALE_MAX);
  for (let scale = sharp; scale >= SCALE_MIN; scale--) {
    const pixels = bench.web_draw(scale);
    if (pixels) {
      paint(canvas, pixels, scale);
      return;
    }
  }
}

/** Draws the picture if it has changed. `now` does so even if one was drawn a moment ago. */
export function showPicture(now = false) {
  const start = performance.now();
  if (!now && start < nextDraw) {
    return;
  }
  if (bench.web_look() || stale) {
    draw();
    stale = false;
    textIsStale = true;
    nextDraw = start + (performance.now() - start) / DRAW_SHARE;
  }
}

/** @param {number} row */
function rowText(row) {
  return Array.from({ length: bench.web_columns() },
    (_, column) => stringAt(bench.web_cell_text(row, column))).join('');
}

function stateText() {
  const cell = bench.web_cursor_cell();
  const columns = bench.web_columns();
  const cursor = cell < 0
    ? say('cursorOffScreen')
    : say('cursorAt', { row: Math.floor(cell / columns), column: cell % columns });
  return `${cursor} ${say(bench.web_backlight_is_on() ? 'lightOn' : 'lightOff')}`;
}

/** For screen readers. Only a line that changed is touched, so only that one is read out. */
export function showReading(always = false) {
  if (!always && (!textIsStale || performance.now() < nextReading)) {
    return;
  }
  nextReading = performance.now() + READING_PERIOD_MS;
  textIsStale = false;
  const lines = Array.from({ length: bench.web_rows() }, (_, row) => {
    const text = rowText(row);
    return say('displayRow', { row }) + (text.trim() ? text : say('blankRow'));
  });
  lines.push(stateText());
  if (reading.children.length !== lines.length) {
    reading.replaceChildren(...lines.map(() => make('p', '')));
  }
  [...reading.children].forEach((line, index) => setText(line, lines[index] ?? ''));
}

/**
 * @param {{
 *   goTo(row: number, column: number): void, move(cells: number): void,
 *   startTyping(text: string): void,
 * }} actions
 */
export function startDisplay(actions) {
  new ResizeObserver(() => {
    widthPx = frame.clientWidth;
    stale = true;
    showPicture(true);
  }).observe(frame);

  cells.addEventListener('click', ({ target }) => {
    keys.focus({ preventScroll: true });
    if (target instanceof HTMLElement && target.dataset.row) {
      actions.goTo(Number(target.dataset.row), Number(target.dataset.column));
    }
  });
  const passOn = () => {
    const text = keys.value;
    if (text) {
      keys.value = '';
      actions.startTyping(text);
    }
  };
  keys.addEventListener('compositionend', passOn);
  keys.addEventListener('input', (event) => (
    /** @type {InputEvent} */ (event).isComposing || passOn()));
  keys.addEventListener('keydown', (event) => {
    const columns = bench.web_columns();
    /** @type {Record<string, number>} */
    const moves = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns };
    const move = moves[event.key];
    if (move && isPlainKey(event)) {
      event.preventDefault();
      actions.move(move);
    }
  });
}
