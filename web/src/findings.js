// What the bench found: violations, the instructions that the display received, and notes.
import { make, onClick, part, setText } from './dom.js';
import { formatNumber, label } from './language.js';
import { Listbox } from './listbox.js';
import { bench, stringAt } from './wasm.js';
import { closeWaveform, openWaveform, revealWaveform } from './waveform.js';

const FOLLOW_PX = 30; // a list scrolled this near to its end stays at its end
const LISTING_SHARE = 0.03; // of real time, however fast the instructions come
const SENDER_SPAN_NS = 1e6; // a byte at 9600 baud

const notes = part('notes');
const counter = part('violation-count');
const banner = part('violation-banner');

let nextEvent = 0;
let nextListing = 0;
let shownNotes = '';

const violations = new Listbox(part('violations'), (item) => {
  const index = Number(item.dataset.number);
  instructions.chooseNone();
  openWaveform({
    samples: bench.web_clip_violation(index),
    time: bench.web_violation_time(index),
    span: bench.web_violation_span(index),
    pin: stringAt(bench.web_violation_pin(index)),
    caption: item,
  });
});

const instructions = new Listbox(part('instructions'), (item) => {
  const time = Number(item.dataset.time);
  violations.chooseNone();
  openWaveform({ samples: bench.web_clip_around(time), time, span: 0, pin: '', caption: item });
});

/** As the command writes it. @param {number} time */
function timeStamp(time) {
  return make('span', 'time', `${(time / 1e6).toFixed(3)} ms `);
}

function showViolations() {
  const total = bench.web_violation_count();
  const listed = bench.web_violations_listed();
  for (let index = violations.element.children.length; index < listed; index++) {
    violations.add(make('li', '', timeStamp(bench.web_violation_time(index)),
      make('span', 'rule', stringAt(bench.web_violation_rule(index))), ' ',
      make('span', 'message', stringAt(bench.web_violation_message(index)))), index);
  }
  if (counter.textContent !== formatNumber(total)) {
    counter.textContent = formatNumber(total);
    counter.classList.toggle('bad', total > 0);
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
  for (let number = first; number < total; number++) {
    const time = bench.web_event_time(number);
    const text = make('span', 'event', stringAt(bench.web_event_text(number)));
    const item = make('li', '', timeStamp(time), text);
    item.dataset.time = String(time);
    instructions.add(item, number);
  }
  nextEvent = total;
  instructions.keep(bench.web_events_kept());
  if (follows) {
    list.scrollTop = list.scrollHeight;
  }
}

function showNotes() {
  const texts = Array.from({ length: bench.web_note_count() },
    (_, index) => stringAt(bench.web_note(index)));
  if (texts.join('\n') !== shownNotes) {
    shownNotes = texts.join('\n');
    notes.replaceChildren(...texts.map((text) => make('p', '', text)));
  }
}

/** A sender that is not understood causes no instruction, so there would be none to choose. */
function showSenderWaveform() {
  const time = bench.web_last_line_change();
  violations.chooseNone();
  instructions.chooseNone();
  openWaveform({
    samples: bench.web_clip_around(time),
    time,
    span: SENDER_SPAN_NS,
    pin: '',
    caption: make('p', '', timeStamp(time)),
  });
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

export function restartFindings() {
  violations.keep(0);
  instructions.keep(0);
  nextEvent = 0;
  label(part('violations-none'), 'violationsNone');
  setText(part('waiver'), stringAt(bench.web_waiver()));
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
