// What the bench found in the module: violations, the display's instructions, and notes.
import { isStale, make, onClick, part } from './dom.js';
import { eventItem, showCount, subjectOf, timeStamp, violationItem } from './items.js';
import { label, labelMessage } from './language.js';
import { Listbox } from './listbox.js';
import { bench, jsonAt, stringAt } from './wasm.js';
import { closeWaveform, openWaveform, revealWaveform } from './waveform.js';

const FOLLOW_PX = 30; // a list scrolled this near to its end stays at its end
const LISTING_SHARE = 0.03; // of real time, however fast the instructions come
const SENDER_SPAN_NS = 1e6; // a byte at 9600 baud
const PATIENCE_NS = 1.2e9; // a program gets this long before a blank screen is explained

const notes = part('notes');
const counter = part('violation-count');
const banner = part('violation-banner');

let nextEvent = 0;
let nextListing = 0;

const violations = new Listbox(part('violations'), (item) => {
  instructions.chooseNone();
  const clip = jsonAt(bench.web_clip_violation(Number(item.dataset.number)));
  openWaveform(clip, subjectOf(item), item);
});

const instructions = new Listbox(part('instructions'), (item) => {
  const subject = subjectOf(item);
  violations.chooseNone();
  openWaveform(jsonAt(bench.web_clip_around(subject.time_us * 1e3)), subject, item);
});

/** @returns {import('./items.js').Violation[]} */
function violationsKept() {
  bench.web_conclude_module();
  return jsonAt(bench.web_result()).violations;
}

function showViolations() {
  const total = bench.web_violation_count();
  const shown = violations.element.children.length;
  if (shown < bench.web_violations_listed()) {
    violationsKept().slice(shown)
      .forEach((violation, index) => violations.add(violationItem(violation), shown + index));
  }
  if (showCount(counter, total)) {
    banner.hidden = total === 0;
  }
}

function showInstructions() {
  const list = instructions.element;
  const total = bench.web_event_count();
  if (total === nextEvent || instructions.isInUse) {
    return;
  }
  const follows = list.scrollHeight - list.scrollTop - list.clientHeight < FOLLOW_PX;
  const first = Math.max(nextEvent, total - bench.web_events_kept());
  /** @type {import('./items.js').Transfer[]} */
  const events = jsonAt(bench.web_events(first));
  events.forEach((event, index) => instructions.add(eventItem(event), first + index));
  nextEvent = total;
  instructions.keep(bench.web_events_kept());
  if (follows) {
    list.scrollTop = list.scrollHeight;
  }
}

function showNotes() {
  /** @type {string[]} */
  const texts = bench.web_now() < PATIENCE_NS ? [] : jsonAt(bench.web_conclude_module());
  if (isStale(notes, texts)) {
    // A time or a count that only goes up is not read aloud again.
    const words = (/** @type {string} */ text) => text.replace(/[\d.,]/g, '');
    const isNews = words(texts.join('')) !== words(notes.textContent);
    notes.setAttribute('aria-live', isNews ? 'polite' : 'off');
    notes.replaceChildren(...texts.map((text) => make('p', '', text)));
  }
}

/** A sender that is not understood causes no instruction, so there would be none to choose. */
function showSenderWaveform() {
  const time = bench.web_last_line_change();
  violations.chooseNone();
  instructions.chooseNone();
  openWaveform(jsonAt(bench.web_clip_around(time)), { time_us: time / 1e3 },
    make('p', '', timeStamp(time / 1e3)), SENDER_SPAN_NS);
}

/** `now` lists the instructions even if a flood of them was listed a moment ago. */
export function showFindings(now = false) {
  showViolations();
  showNotes();
  const start = performance.now();
  if (now || start >= nextListing) {
    showInstructions();
    nextListing = start + (performance.now() - start) / LISTING_SHARE;
  }
}

/** For another language, or to take the waveform back from the page's other use. */
export function rewordFindings() {
  violations.reword(violationsKept().map(violationItem));
  instructions.chooseAgain();
}

export function restartFindings() {
  violations.keep(0);
  instructions.keep(0);
  nextEvent = 0;
  label(part('violations-none'), 'violationsNone');
  labelMessage(part('waiver'), stringAt(bench.web_waiver()));
  closeWaveform();
}

export function startFindings() {
  label(part('violations-kept'), 'violationsKept', { count: bench.web_violations_kept() });
  label(part('instructions-kept'), 'instructionsKept', { count: bench.web_events_kept() });
  instructions.element.addEventListener('blur', showInstructions);
  onClick('forget', () => {
    bench.web_forget_violations();
    violations.keep(0);
    label(part('violations-none'), 'violationsEmptied');
    showViolations();
  });
  onClick('violation-banner', () => {
    violations.chooseFirst();
    violations.element.focus();
  });
  onClick('sender-wave', showSenderWaveform);
  for (const id of ['violations', 'instructions', 'violation-banner', 'sender-wave']) {
    onClick(id, revealWaveform);
  }
}
