// The controls that send, and the log of the bytes that each action sent.
import { setPaused } from './clock.js';
import { byId, make, onClick, onSubmit, part } from './dom.js';
import { formatHex, parseHex } from './hex.js';
import { label } from './language.js';
import { explain, letterCaption } from './protocol.js';
import { bench, bytesAt, give, stringAt } from './wasm.js';

/** @typedef {import('./words.js').Word} Word */
/** @typedef {import('./language.js').Values} Values */
/** @typedef {{bytes: number[], caption?: HTMLElement}} Group */

const ACTIONS_KEPT = 30;
const QUOTED_MAX = 20;

const panel = part('sending');
const textField = byId('text', HTMLTextAreaElement);
const hexField = byId('hex', HTMLInputElement);
const cursorStyle = byId('cursor', HTMLSelectElement);
const lightButton = part('backlight');
const log = part('sent');
const problem = part('send-problem');
const notice = part('send-notice');
const encoder = new TextEncoder();

/** @param {Word} word @param {Values} values */
function complain(word, values = {}) {
  notice.replaceChildren();
  problem.replaceChildren(label(make('p', ''), word, values));
  return false;
}

/** @param {Word} word @param {Values} values @param {Group[]} groups */
function addToLog(word, values, groups) {
  const chips = groups.filter(({ bytes }) => bytes.length > 0).map(({ bytes, caption }) => (
    make('span', 'bytes', make('code', '', formatHex(bytes)), caption ?? '')));
  const shown = chips.length > 0 ? chips : [label(make('small', ''), 'noBytes')];
  log.prepend(make('li', '', label(make('b', ''), word, values), make('span', 'groups', ...shown)));
  log.children[ACTIONS_KEPT]?.remove();
  log.scrollTop = 0;
}

/** Whether there is room for an action with this much input. */
function begin(length = 0) {
  if (panel.hidden) {
    return false;
  }
  problem.replaceChildren();
  notice.replaceChildren();
  setPaused(false);
  const limit = bench.web_send_limit();
  if (length > limit) {
    return complain('tooLong', { limit });
  }
  return Boolean(bench.web_can_send()) || complain('stillSending');
}

/** The bytes of the call that returned this count, or null. @param {number} count */
function sent(count) {
  if (count < 0) {
    complain('refused');
    return null;
  }
  return [...bytesAt(bench.web_sent(), count)];
}

/** Returns whether it was sent. @param {Word} word @param {() => number} send */
function act(word, send, values = {}) {
  const bytes = begin() && sent(send());
  if (bytes) {
    addToLog(word, values, [{ bytes }]);
  }
  return Boolean(bytes);
}

/** The plain characters that were sent in a letter's place, if any. @param {number[]} bytes */
function plainText(bytes) {
  const isPlain = bytes.every((byte) => byte >= 0x20 && byte < 0x80);
  return isPlain ? bytes.map((byte) => stringAt(bench.web_code_text(byte))).join('') : '';
}

/** Letter by letter, each with its accents, so that the log can say which bytes are whose. */
function sendText() {
  if (textField.value === '') {
    complain('noText');
    return;
  }
  if (!begin(encoder.encode(textField.value).length)) {
    return;
  }
  const groups = [];
  const replaced = new Set();
  let [isFull, overflowed] = [false, false];
  for (const letter of textField.value.match(/\P{M}\p{M}*/gu) ?? []) {
    const cell = bench.web_next_cell();
    const bytes = sent(bench.web_send_text(give(letter)));
    if (!bytes) {
      return;
    }
    groups.push({ bytes, caption: letterCaption(letter) });
    const plain = plainText(bytes);
    if (plain.trim() && plain.normalize('NFKC') !== letter.normalize('NFKC')) {
      replaced.add(`${letter} → ${plain}`);
    }
    overflowed ||= isFull && letter !== '\n';
    isFull ||= bench.web_next_cell() < cell;
  }
  addToLog('text', {}, groups);
  textField.value = '';
  if (overflowed) {
    notice.append(label(make('p', ''), 'overflowed'));
  }
  if (replaced.size > 0) {
    const letters = [...replaced].slice(0, QUOTED_MAX).join(', ');
    notice.append(label(make('p', ''), 'replaced', { letters }));
  }
}

function sendHex() {
  const { bytes, wrong } = parseHex(hexField.value);
  if (wrong) {
    complain('notHex', { word: wrong.slice(0, QUOTED_MAX) });
  } else if (bytes.length === 0) {
    complain('noHex');
  } else if (begin(bytes.length) && sent(bench.web_send_bytes(give(bytes)))) {
    addToLog('bytes', {}, explain(bytes));
    hexField.value = '';
  }
}

/** The button holds what was asked for last, which the display may not have reached yet. */
function switchLight() {
  const on = lightButton.getAttribute('aria-pressed') !== 'true';
  if (bench.web_light_is_wired_on()) {
    complain('lightWiredOn');
  } else if (act(on ? 'lightOnAction' : 'lightOffAction', () => bench.web_backlight(on))) {
    lightButton.setAttribute('aria-pressed', String(on));
  }
}

/** What the display's cells and keys do. */
export const cursorActions = {
  /** @param {number} row @param {number} column */
  goTo(row, column) {
    act('gotoAction', () => bench.web_goto(row, column), { row, column });
  },
  /** @param {number} cells */
  move(cells) {
    act('moveAction', () => bench.web_move(cells));
  },
  /** @param {string} text */
  startTyping(text) {
    textField.value += text;
    textField.focus();
  },
};

/** The controls follow the display, whoever changed it, once it has shown all that was sent. */
export function showSending() {
  if (!bench.web_is_idle()) {
    return;
  }
  const lit = String(Boolean(bench.web_light_is_on()));
  if (lightButton.getAttribute('aria-pressed') !== lit) {
    lightButton.setAttribute('aria-pressed', lit);
  }
  if (cursorStyle.selectedIndex !== bench.web_cursor_style()) {
    cursorStyle.selectedIndex = bench.web_cursor_style();
  }
}

export function restartSending() {
  panel.hidden = part('display-hint').hidden = !bench.web_can_send();
  part('cells').hidden = panel.hidden;
  for (const list of [log, problem, notice]) {
    list.replaceChildren();
  }
  lightButton.setAttribute('aria-pressed', 'true');
}

export function startSending() {
  onSubmit('text-form', sendText);
  onSubmit('hex-form', sendHex);
  textField.addEventListener('keydown', (event) => {
    // While a dead key or an input method is composing, Enter belongs to it.
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) {
      event.preventDefault();
      sendText();
    }
  });
  onClick('clear', () => act('clear', bench.web_clear));
  onClick('home', () => act('home', bench.web_home));
  onClick('new-row', () => act('newRow', () => bench.web_send_text(give('\n'))));
  onClick('backlight', switchLight);
  cursorStyle.addEventListener('change', () => {
    act('cursor', () => bench.web_cursor(cursorStyle.selectedIndex));
  });
}
