// Shows a test's verdict: its screens, its notes, its violations and what the display received.
import { lineOf, pointAt } from './code.js';
import { paintScreen } from './display.js';
import { byId, isStale, make, onClick, part, setText } from './dom.js';
import { eventItem, placeOf, showCount, subjectOf, timeStamp, violationItem } from './items.js';
import { label } from './language.js';
import { Listbox } from './listbox.js';
import { closeWaveform, openWaveform, revealWaveform } from './waveform.js';

/** @typedef {import('./items.js').Frame} Frame */
/** @typedef {import('./items.js').Violation} Violation */
/** @typedef {import('./clip.js').Clip} Clip */
/**
 * The keys of docs/results.md that are shown, and two that shim/result.c adds.
 * @typedef {{
 *   verdict: 'right' | 'risky' | 'wrong' | 'unjudged', sentence: string, time_us: number,
 *   text: string[], meant: string[], screens: {time_us: number, text: string[]}[],
 *   violations: Violation[], violation_count: number, notes: {message: string, where?: Frame[]}[],
 *   pins: Record<string, string>, guessed: string[], serial?: string,
 *   end?: {message: string, where?: Frame[]},
 *   options: Record<string, string | null>, caveats: string[],
 * }} Verdict
 */
/**
 * `meant` is null unless it differs, and both screens are if there is no display.
 * @typedef {{
 *   verdict: Verdict, screen: Uint8Array | null, meant: Uint8Array | null,
 *   processor: import('./registers.js').Processor | null,
 * }} Result
 */
/**
 * @typedef {{ofViolation(index: number): Promise<Clip | null>,
 *   around(ns: number): Promise<Clip | null>}} Clips
 */

/** @type {Clips} */
let clips;

/** The pin or the channel of each signal. @type {Record<string, string>} */
let wiring = {};

let violationsSeen = 0;

/** @param {Clip | null} clip @param {HTMLElement} item */
function showClip(clip, item) {
  for (const lane of clip?.lanes ?? []) {
    lane.alias = wiring[lane.name] === lane.name ? '' : wiring[lane.name] ?? '';
  }
  openWaveform(clip, subjectOf(item), item);
}

/** @param {Frame} frame @param {...(Node | string)} children */
function linkTo(frame, ...children) {
  const button = make('button', 'link', ...children);
  button.addEventListener('click', () => {
    pointAt(frame);
    part('code-card').scrollIntoView({ block: 'nearest' });
  });
  return button;
}

/** Each call that led to a violation, and to the write before it. @param {Violation} violation */
function showCalls({ where = [], rule }) {
  part('calls').replaceChildren(...where.map((frame, index) => {
    const begins = frame.earlier && !where[index - 1]?.earlier;
    const earlier = rule.startsWith('stack') ? 'earlierJump' : 'earlierWrite';
    const word = index === 0 ? 'at' : begins ? earlier : 'calledFrom';
    return make('li', begins ? 'earlier' : '', label(make('span', ''), word), ' ',
      linkTo(frame, placeOf(frame)), frame.name ? ` (${frame.name})` : '', ' ',
      make('code', '', lineOf(frame)));
  }));
  pointAt(where[0] ?? null);
}

const violations = new Listbox(part('test-violations'), async (item) => {
  transfers.chooseNone();
  showCalls(/** @type {Violation} */ (subjectOf(item)));
  showClip(await clips.ofViolation(Number(item.dataset.number)), item);
});

const transfers = new Listbox(part('test-instructions'), async (item) => {
  violations.chooseNone();
  part('calls').replaceChildren();
  showClip(await clips.around(subjectOf(item).time_us * 1e3), item);
});

/** A mistake in a loop is listed once. @param {Verdict} verdict */
function showViolations({ violations: all, violation_count: total }) {
  showCount(part('test-count'), total);
  if (isStale(violations.element, null)) {
    violations.reword(all.map(violationItem));
  }
  all.forEach((violation, index) => {
    if (index >= violationsSeen && violation.repeats === undefined) {
      violations.add(violationItem(violation), index);
    }
  });
  const hidden = total - violations.element.children.length;
  label(part('test-repeats'), 'repeats', { count: hidden }).hidden = hidden === 0;
  if (violationsSeen === 0) {
    violations.chooseFirst();
  }
  violationsSeen = all.length;
}

/** @param {string} id @param {Uint8Array | null} screen @param {string[]} rows */
function showScreen(id, screen, rows) {
  const canvas = byId(id, HTMLCanvasElement);
  part(`${id}-figure`).hidden = !screen;
  if (screen && isStale(canvas, screen.join())) {
    paintScreen(canvas, screen);
    canvas.setAttribute('aria-label', rows.join('\n'));
  }
}

/** @param {{message: string, where?: Frame[]}} remark */
function remarkOf({ message, where: [frame] = [] }) {
  return make('p', '', ...frame ? [linkTo(frame, placeOf(frame)), ': '] : [], message);
}

/** @param {string} id @param {{message: string, where?: Frame[]}[]} remarks */
function showRemarks(id, remarks) {
  if (isStale(part(id), remarks)) {
    part(id).replaceChildren(...remarks.map(remarkOf));
  }
}

/** @param {Verdict} verdict */
function showHistory({ screens, serial = '' }) {
  part('history').hidden = screens.length < 2;
  label(part('history-title'), 'screensShown', { count: screens.length });
  if (isStale(part('history'), screens)) {
    part('history-list').replaceChildren(...screens.map(({ time_us: time, text }) => (
      make('li', '', timeStamp(time), make('pre', '', text.join('\n'))))));
  }
  part('serial').hidden = serial === '';
  setText(part('serial-text'), serial);
}

/** @param {Result} result @param {string} state as in trial.js */
export function showVerdict({ verdict, screen, meant }, state) {
  wiring = verdict.pins;
  part('outcome').className = verdict.verdict;
  if (isStale(part('outcome'), verdict.sentence)) {
    const [, word = '', rest = ''] = /^([^:,]{0,20}[:,])?(.*)$/s.exec(verdict.sentence) ?? [];
    part('outcome').replaceChildren(make('b', '', word), rest);
  }
  const status = state === 'finished' ? 'after' : state === 'live' ? 'soFar' : 'stoppedAt';
  part('test-status').replaceChildren(label(make('span', ''), status), timeStamp(verdict.time_us));
  showScreen('shown', screen, verdict.text);
  showScreen('meant', meant, verdict.meant);
  showRemarks('test-notes', verdict.notes);
  showRemarks('caveats', [...verdict.caveats.map((message) => ({ message })),
    ...verdict.end ? [verdict.end] : []]);
  showHistory(verdict);
  showViolations(verdict);
}

/** @param {import('./items.js').Transfer[]} events */
export function showTransfers(events) {
  if (isStale(transfers.element, events)) {
    transfers.keep(0);
    events.forEach((event, index) => transfers.add(eventItem(event), index));
  }
}

/** The page has one waveform, which its other use may have had. */
export function retakeWaveform() {
  violations.chooseAgain();
  transfers.chooseAgain();
}

export function restartVerdict() {
  violationsSeen = 0;
  violations.keep(0);
  transfers.chooseNone();
  part('calls').replaceChildren();
  pointAt(null);
  closeWaveform();
}

/** @param {Clips} source */
export function startVerdict(source) {
  clips = source;
  onClick('test-instructions', revealWaveform);
}
