// The waveform around the chosen violation or instruction, and moving about in it.
import { drawChart, LEFT_PX } from './chart.js';
import { dimensionsOf, levelsAtMark, transferAround } from './clip.js';
import { byId, isPlainKey, make, onClick, part } from './dom.js';
import { formatNumber, label, say } from './language.js';
import { bench } from './wasm.js';

/** @typedef {import('./clip.js').Clip} Clip */
/** @typedef {import('./items.js').Violation} Violation */

const SPAN_MIN_NS = 200;
const SPAN_MAX_NS = 2e9;
const CHARGING_NS = 250e3; // before a strobe, in which a capacitor gets its level
const MARGIN = 0.12; // of what must be in view, at each side
const LEVEL_WORDS = /** @type {const} */ ({ 0: 'level0', 1: 'level1', z: 'levelZ', x: 'levelX' });

const svg = byId('chart', SVGSVGElement);
const plot = part('plot');
const caption = part('wave-caption');
const message = part('wave-message');

/** @type {import('./chart.js').View | null} */
let view = null;

/** The moments that are in view at first. @type {number[]} */
let moments = [];

/** @param {number} value @param {number} least @param {number} most */
function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

/** @param {string} level "0", "1", "z" or "x" */
export function levelInWords(level) {
  return say(LEVEL_WORDS[/** @type {'z'} */ (level)]);
}

/** @param {{name: string, level: string, volts: number}} pin */
function inWords({ name, level, volts }) {
  return Number.isNaN(volts)
    ? `${name} ${levelInWords(level)}`
    : `${name} ${formatNumber(Math.round(volts * 100) / 100)} V`;
}

export function showWaveform() {
  if (!view) {
    return;
  }
  const { times } = view.clip;
  const middle = clamp(view.start + view.span / 2,
    Math.min(times[0] ?? 0, ...moments) - view.span / 4,
    Math.max(times.at(-1) ?? 0, ...moments) + view.span / 4);
  view.start = middle - view.span / 2;
  drawChart(svg, view, plot.clientWidth);
  const levels = levelsAtMark(view.clip, view.mark)
    .flatMap((pin) => [' · ', make('span', '', inWords(pin))]);
  part('wave-levels').replaceChildren(say('waveformAt'), ...levels.slice(1));
}

/** Brings these moments into view. @param {number[]} times */
function frame(times) {
  if (view) {
    const [first, last] = [Math.min(...times), Math.max(...times)];
    view.span = Math.max((last - first) * (1 + 2 * MARGIN), SPAN_MIN_NS);
    view.start = (first + last - view.span) / 2;
    showWaveform();
  }
}

function centre() {
  frame(moments);
}

function closeUp() {
  frame(view?.dimensions.flatMap(({ from, to }) => [from, to]) ?? []);
}

/** The mark stays where it is while it is in view. @param {number} factor */
function zoom(factor) {
  if (view) {
    const place = (view.mark - view.start) / view.span;
    const pivot = place >= 0 && place <= 1 ? place : 0.5;
    const span = clamp(view.span * factor, SPAN_MIN_NS, Math.max(SPAN_MAX_NS, view.span));
    view.start += pivot * (view.span - span);
    view.span = span;
    showWaveform();
  }
}

/** @param {number} widths */
function pan(widths) {
  if (view) {
    view.start += widths * view.span;
    showWaveform();
  }
}

export function closeWaveform() {
  view = null;
  caption.replaceChildren();
  label(message, 'waveformNone');
  message.hidden = false;
  part('wave').hidden = part('wave-tools').hidden = true;
}

/**
 * @param {Clip | null} clip null if that moment is no longer kept
 * @param {{time_us: number} & Partial<Violation>} subject
 * @param {Element} item its text becomes the caption
 * @param {number} [lead] how much before the subject is in view, in place of its strobes
 */
export function openWaveform(clip, subject, item, lead) {
  closeWaveform();
  caption.replaceChildren(...item.cloneNode(true).childNodes);
  label(message, 'waveformLost');
  if (!clip) {
    return;
  }
  const mark = Math.round(subject.time_us * 1e3);
  const dimensions = dimensionsOf(subject, mark);
  const pin = subject.pin?.replace('/', '') ?? (dimensions.length > 0 ? 'E' : '');
  view = { clip, mark, pin, dimensions, start: 0, span: 1 };
  moments = lead ? [mark - lead, mark] : [
    mark, ...transferAround(clip, mark),
    ...dimensions.flatMap(({ from, to }) => [from, to]),
    ...(subject.rule === 'busy' ? transferAround(clip, mark - (subject.measured ?? 0) - 1) : []),
  ];
  if (clip.lanes.some(({ curves }) => curves)) {
    moments.push(Math.min(...moments) - CHARGING_NS);
  }
  message.hidden = true;
  part('wave').hidden = part('wave-tools').hidden = false;
  part('close-up').hidden = dimensions.length === 0;
  centre();
}

/** On a narrow page the waveform is a screen away from the lists. */
export function revealWaveform() {
  if (caption.hasChildNodes()) {
    part('wave-card').scrollIntoView({ block: 'nearest' });
  }
}

function startDragging() {
  let lastX = 0;
  plot.addEventListener('pointerdown', (event) => {
    lastX = event.clientX;
    plot.setPointerCapture(event.pointerId);
  });
  plot.addEventListener('pointermove', (event) => {
    if (plot.hasPointerCapture(event.pointerId)) {
      pan((lastX - event.clientX) / (plot.clientWidth - LEFT_PX));
      lastX = event.clientX;
    }
  });
}

export function startWaveform() {
  label(part('wave-kept'), 'waveformKept', { count: bench.web_samples_kept() });
  onClick('zoom-in', () => zoom(0.5));
  onClick('zoom-out', () => zoom(2));
  onClick('fit', centre);
  onClick('close-up', closeUp);
  plot.addEventListener('keydown', (event) => {
    /** @type {Record<string, () => void>} */
    const keys = {
      'ArrowLeft': () => pan(-0.1),
      'ArrowRight': () => pan(0.1),
      '+': () => zoom(0.5),
      '=': () => zoom(0.5),
      '-': () => zoom(2),
      'Home': centre,
    };
    if (keys[event.key] && isPlainKey(event)) {
      event.preventDefault();
      keys[event.key]?.();
    }
  });
  startDragging();
  window.addEventListener('resize', showWaveform);
}
