// Reads a clip: a stretch of the wires, as shim/clip.c writes it. Times are in nanoseconds.
import { bench } from './wasm.js';

/**
 * `levels` has a letter for each sample: 0, 1, x or z. A wire with a capacitor has `curves` too.
 * @typedef {{name: string, alias: string, levels: string, curves?: number[][]}} Lane
 */
/**
 * `times` has the start of each sample, and then the end. The last three are volts.
 * @typedef {{
 *   times: number[], lanes: Lane[], events: import('./items.js').Transfer[],
 *   supply: number, low: number, high: number,
 * }} Clip
 */
/**
 * @typedef {{word: 'measured' | 'minimum' | 'maximum', ns: number, from: number, to: number}}
 *   Dimension
 */

const STROBES_OF_A_TRANSFER = 2;

/** NaN without a capacitor. @param {Lane} lane @param {number} sample @param {number} time */
export function voltsAt({ curves }, sample, time) {
  return curves ? bench.web_curve_volts(time, ...curves[sample] ?? []) : NaN;
}

/** Each pin as the mark is reached, which is what a fall of E latches. @param {Clip} clip */
export function levelsAtMark({ times, lanes }, mark = 0) {
  const sample = Math.max(times.slice(0, -1).filter((time) => time < mark).length - 1, 0);
  return lanes.map((lane) => (
    { name: lane.name, level: lane.levels[sample] ?? 'x', volts: voltsAt(lane, sample, mark) }));
}

/** When E, or E2, rose and fell. @param {Clip} clip */
function strobesOf({ times, lanes }) {
  return lanes.filter(({ name }) => /^E2?$/.test(name))
    .flatMap(({ levels }) => [...levels.matchAll(/1+/g)])
    .map(({ 0: { length }, index }) => (
      { rise: times[index] ?? 0, fall: times[index + length] ?? 0 }))
    .sort((one, other) => one.rise - other.rise);
}

/** The edges of E in the transfer that began last by then: both nibbles. @param {Clip} clip */
export function transferAround(clip, time = 0) {
  const strobes = strobesOf(clip);
  const rise = strobes.filter((strobe) => strobe.rise <= time).at(-1)?.rise;
  if (rise === undefined) {
    return [];
  }
  const ends = clip.events.map((event) => Math.round(event.time_us * 1e3));
  const start = ends.filter((end) => end <= rise).at(-1) ?? -Infinity;
  const end = ends.find((each) => each > rise) ?? rise;
  return strobes.filter((strobe) => strobe.rise >= start && strobe.rise <= end)
    .slice(-STROBES_OF_A_TRANSFER).flatMap((strobe) => [strobe.rise, strobe.fall]);
}

/**
 * The measured time ends at the mark. The required one starts with it, but a set-up time counts
 * back from the edge of E. A negative set-up time is that of a change after the edge.
 * @param {Partial<import('./items.js').Violation>} violation
 * @param {number} mark
 * @returns {Dimension[]}
 */
export function dimensionsOf({ rule = '', unit, measured = 0, required = 0 }, mark) {
  if (unit !== 'ns') {
    return [];
  }
  const start = mark - Math.abs(measured);
  const from = rule.endsWith('-setup') ? (measured < 0 ? start : mark) - required : start;
  return [
    { word: 'measured', ns: measured, from: start, to: mark },
    { word: measured > required ? 'maximum' : 'minimum', ns: required, from, to: from + required },
  ];
}
