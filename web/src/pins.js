// The processor's pins: each shows its level, and an input can be clicked or given a value.
import { byId, isStale, make, onSubmit, part, setText } from './dom.js';
import { labelMessage, say, withDecimalPoints } from './language.js';
import { levelInWords } from './waveform.js';

/** @typedef {{name: string, port: number, level: string, output: boolean}} Pin */

const board = part('pins');
const chooser = byId('pin-name', HTMLSelectElement);
const field = byId('pin-value', HTMLInputElement);
const problem = part('pin-problem');

/** What the user holds each pin at, also in the next run. @type {Map<string, string>} */
const given = new Map();

/** Those that floated before their first click. @type {Set<string>} */
const floated = new Set();

/** @type {Map<string, Pin>} */
let latest = new Map();

/** @type {(text: string) => Promise<string>} */
let setPin;

/** As --set takes them. */
export function givenPins() {
  return [...given].map(([name, value]) => `${name}=${value}`);
}

export function forgetPins() {
  given.clear();
  floated.clear();
  problem.replaceChildren();
}

/** @param {string} name @param {string} value */
async function give(name, value) {
  const refusal = await setPin(`${name}=${value}`);
  problem.replaceChildren(...refusal ? [labelMessage(make('p', ''), refusal)] : []);
  if (!refusal) {
    value.toLowerCase() === 'z' ? given.delete(name) : given.set(name, value);
  }
}

/** The other level, and then let go. A floating pin gets 1, 0 and z. @param {string} name */
function click(name) {
  const { level, output } = latest.get(name) ?? {};
  chooser.value = name;
  if (given.has(name)) {
    give(name, floated.has(name) && given.get(name) === '1' ? '0' : 'z');
  } else if (!output) {
    level === '0' || level === '1' ? floated.delete(name) : floated.add(name);
    give(name, level === '1' ? '0' : '1');
  }
}

/** A row for each port, with its highest bit first. @param {Pin[]} pins */
function lay(pins) {
  const ports = [...new Set(pins.map(({ port }) => port))];
  board.replaceChildren(...ports.map((port) => make('div', 'port', ...pins
    .filter((pin) => pin.port === port).reverse().map(({ name }) => {
      const button = make('button', 'pin', make('small', '', name), make('b', ''), make('i', ''));
      button.dataset.name = name;
      button.style.gridColumn = String(8 - Number(name.at(-1)));
      button.addEventListener('click', () => click(name));
      return button;
    }))));
  chooser.replaceChildren(...pins.map(({ name }) => new Option(name)));
}

/** @param {Pin[]} pins @param {Record<string, string>} wiring the pin of each of the display's */
export function showPins(pins, wiring) {
  latest = new Map(pins.map((pin) => [pin.name, pin]));
  if (isStale(board, [...latest.keys()])) {
    lay(pins);
  }
  for (const button of board.querySelectorAll('button')) {
    const { name = '', level = 'z', output = false } = latest.get(button.dataset.name ?? '') ?? {};
    const role = given.get(name) ?? Object.keys(wiring).find((key) => wiring[key] === name) ?? '';
    if (isStale(button, [level, output, role])) {
      setText(button.children[1] ?? button, level);
      setText(button.children[2] ?? button, given.has(name) ? `=${role}` : role);
      button.className = `pin level-${level}${given.has(name) ? ' given' : ''}`;
      button.setAttribute('aria-disabled', String(output && !given.has(name)));
      button.title = say(output ? 'outputPin' : 'inputPin', { name, level: levelInWords(level) });
      button.setAttribute('aria-label', `${button.title} ${role}`);
    }
  }
}

/** @param {typeof setPin} onSet returns why not, or '' */
export function startPins(onSet) {
  setPin = onSet;
  onSubmit('pin-form', () => (
    give(chooser.value, withDecimalPoints(field.value.replace(/\s/g, '')) || 'z')));
}
