// Draws a clip as SVG: a lane for each pin, a tall one for each RC node, and the times in question.
import { voltsAt } from './clip.js';
import { formatNumber, say } from './language.js';

/** @typedef {import('./clip.js').Clip} Clip */
/** @typedef {import('./clip.js').Lane} Lane */
/** @typedef {import('./clip.js').Dimension} Dimension */
/**
 * @typedef {{
 *   clip: Clip, mark: number, pin: string, dimensions: Dimension[], start: number, span: number,
 * }} View
 */
/** @typedef {{sample: number, from: number, to: number}} Stretch */
/** @typedef {{x(time: number): number, time(x: number): number, right: number}} Axis */

export const LEFT_PX = 72;
const AXIS_PX = 24;
const LANE_PX = 16;
const NODE_LANE_PX = 62;
const GAP_PX = 12;
const TICK_PX = 66; // at least, between two labels
const ROW_PX = 26; // of a dimension
const LETTER_PX = 6.7;
const ALIAS_LETTERS = 6;

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = '') {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.textContent = text;
  return element;
}

/** The part of each sample that is in view. @param {View} view */
function stretches({ clip: { times }, start, span }) {
  return times.slice(1).map((end, sample) => ({
    sample,
    from: Math.max(times[sample] ?? 0, start),
    to: Math.min(end, start + span),
  })).filter(({ from, to }) => from < to);
}

/** @param {Stretch[]} shown @param {Axis} axis @param {Lane} lane @param {number} top */
function drawLevels(shown, axis, lane, top) {
  let [line, high, doubt] = ['', '', ''];
  for (const { sample, from, to } of shown) {
    const level = lane.levels[sample];
    const y = top + LANE_PX * (level === '1' ? 0 : level === '0' ? 1 : 0.5);
    const block = `M${axis.x(from)} ${top}H${axis.x(to)}v${LANE_PX}H${axis.x(from)}z`;
    line += `${line ? 'L' : 'M'}${axis.x(from)} ${y}H${axis.x(to)}`;
    high += level === '1' ? block : '';
    doubt += level === 'x' ? block : '';
  }
  return [shape('path', { class: 'high', d: high }), shape('path', { class: 'doubt', d: doubt }),
    shape('path', { class: 'trace', d: line })];
}

/**
 * @param {Stretch[]} shown
 * @param {Axis} axis
 * @param {Lane} lane
 * @param {number} top
 * @param {Clip} clip
 */
function drawVolts(shown, axis, lane, top, { supply, low, high }) {
  const y = (/** @type {number} */ volts) => (
    (top + NODE_LANE_PX * (1 - volts / supply)).toFixed(1));
  const points = [];
  for (const { sample, from, to } of shown) {
    for (let x = axis.x(from); x < axis.x(to); x++) {
      points.push(`${x},${y(voltsAt(lane, sample, Math.max(axis.time(x), from)))}`);
    }
    points.push(`${axis.x(to)},${y(voltsAt(lane, sample, to))}`);
  }
  const band = `M${LEFT_PX} ${y(high)}H${axis.right}V${y(low)}H${LEFT_PX}`;
  return [
    shape('path', { class: 'band', d: band }),
    ...[low, high].flatMap((volts) => [
      shape('path', { class: 'threshold', d: `M${LEFT_PX} ${y(volts)}H${axis.right}` }),
      shape('text', { class: 'volts', x: LEFT_PX - 5, y: y(volts) }, `${formatNumber(volts)} V`),
    ]),
    shape('polyline', { class: 'trace analog', points: points.join(' ') }),
  ];
}

/** Times count from the mark. @param {View} view @param {Axis} axis @param {number} bottom */
function drawTicks({ mark, start, span }, axis, bottom) {
  const least = (span * TICK_PX) / (axis.right - LEFT_PX);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const [unit, name] = step >= 1e5 ? [1e6, 'ms'] : step >= 100 ? [1e3, 'µs'] : [1, 'ns'];
  const shapes = [];
  for (let at = Math.ceil((start - mark) / step) * step; mark + at < start + span; at += step) {
    const x = axis.x(mark + at);
    const sign = at > 0 ? '+' : '−';
    const text = at === 0 ? '0' : `${sign}${formatNumber(Math.abs(at) / unit)} ${name}`;
    shapes.push(shape('path', { class: at === 0 ? 'mark' : 'grid', d: `M${x} 0V${bottom}` }));
    if (x < axis.right - TICK_PX / 2) {
      shapes.push(shape('text', { class: 'tick', x, y: bottom + AXIS_PX / 2 }, text));
    }
  }
  return shapes;
}

/** @param {number} ns */
function formatTime(ns) {
  const size = Math.abs(ns);
  const [unit, name] = size >= 1e6 ? [1e6, 'ms'] : size >= 1e3 ? [1e3, 'µs'] : [1, 'ns'];
  return `${formatNumber(ns / unit)} ${name}`;
}

/** As on a drawing: a line between two marks. @param {Dimension} dimension @param {Axis} axis */
function drawDimension({ word, ns, from, to }, axis, top = 0) {
  const inView = (/** @type {number} */ x) => Math.min(Math.max(x, LEFT_PX), axis.right);
  const [left, right] = [axis.x(from), axis.x(to)];
  const y = top + ROW_PX - 7;
  const ends = [left, right].filter((x) => x === inView(x)).map((x) => `M${x} ${y - 4}v8`);
  const text = say(word, { time: formatTime(ns) });
  const half = (text.length * LETTER_PX) / 2;
  const middle = (inView(left) + inView(right)) / 2;
  const group = shape('g', { class: `dimension ${word === 'measured' ? word : 'required'}` });
  group.append(shape('path', { d: `M${inView(left)} ${y}H${inView(right)}${ends.join('')}` }),
    shape('text', { x: Math.min(Math.max(middle, half), axis.right - half), y: y - 11 }, text));
  return group;
}

/** The value of each transfer, where there is room. @param {Clip} clip @param {Axis} axis */
function drawValues({ events }, axis, top = 0) {
  const shapes = [];
  let taken = LEFT_PX - LETTER_PX;
  for (const { time_us: time, value, lost } of events) {
    const x = axis.x(time * 1e3);
    if (x - 2 * LETTER_PX >= taken && x <= axis.right) {
      shapes.push(shape('text', { class: lost ? 'value lost' : 'value', x, y: top },
        value.toString(16).toUpperCase().padStart(2, '0')));
      taken = x + LETTER_PX / 2;
    }
  }
  return shapes;
}

/** @param {SVGSVGElement} svg @param {View} view @param {number} width */
export function drawChart(svg, view, width) {
  const pxPerNs = (width - LEFT_PX) / view.span;
  /** @type {Axis} */
  const axis = {
    x: (time) => Math.round(10 * (LEFT_PX + (time - view.start) * pxPerNs)) / 10,
    time: (x) => view.start + (x - LEFT_PX) / pxPerNs,
    right: width,
  };
  const shown = stretches(view);
  const groups = view.dimensions.map((each, row) => drawDimension(each, axis, row * ROW_PX));
  let top = view.dimensions.length * ROW_PX + GAP_PX;
  groups.push(...drawValues(view.clip, axis, top));
  top += GAP_PX;
  for (const lane of view.clip.lanes) {
    const { name, alias, curves } = lane;
    const height = (curves ? NODE_LANE_PX : LANE_PX) + GAP_PX;
    const group = shape('g', { class: name === view.pin ? 'at-fault' : '', 'data-pin': name });
    const title = shape('text', { class: 'pin', x: 0, y: top + LANE_PX / 2 }, name);
    title.append(shape('tspan', { class: 'alias', dx: 4 }, alias.slice(0, ALIAS_LETTERS)));
    group.append(shape('rect', { class: 'lane', x: 0, y: top - GAP_PX / 2, width, height }), title,
      ...(curves ? drawVolts : drawLevels)(shown, axis, lane, top, view.clip));
    top += height;
    groups.push(group, shape('path', { class: 'grid', d: `M0 ${top - GAP_PX / 2}H${width}` }));
  }
  svg.setAttribute('height', String(top + AXIS_PX));
  svg.replaceChildren(...drawTicks(view, axis, top - GAP_PX / 2), ...groups);
}
