// The set-up of a test: the command's options, each told or left to a guess.
import { make, onSubmit, part } from './dom.js';
import { label, withDecimalPoints } from './language.js';
import { bench, stringList } from './wasm.js';

/** @typedef {'program' | 'capture'} Kind */

/**
 * `choices` are suggestions, unless the first is empty: then there are no others.
 * @typedef {{
 *   name: string, word: import('./words.js').Word, only?: Kind, hint?: string, choices?: string[],
 * }} Field
 */

/** @type {Field[]} */
const OPTIONS = [
  { name: 'chip', word: 'optionChip', only: 'program', choices: stringList(bench.web_chip_name) },
  { name: 'clock', word: 'optionClock', only: 'program', hint: '4M' },
  { name: 'size', word: 'size', choices: ['8x2', '16x1', '16x2', '16x4', '20x2', '20x4', '40x2'] },
  { name: 'via', word: 'optionVia', choices: ['none', 'pcf8574', '74hc595', '74hc164'] },
  { name: 'board', word: 'board', only: 'program',
    choices: ['', ...stringList(bench.web_run_board_name)] },
  { name: 'sample-rate', word: 'optionRate', only: 'capture', hint: '24M' },
  { name: 'start', word: 'optionStart', only: 'capture', choices: ['', 'power-up', 'mid-run'] },
  { name: 'supply', word: 'optionSupply', only: 'capture', choices: ['', '5', '3.3'] },
  { name: 'pins', word: 'optionPins', hint: 'RS=…,E=…,DB4..7=…' },
  { name: 'for', word: 'optionFor', only: 'program' },
  { name: 'reset-delay', word: 'optionResetDelay', only: 'program', hint: '50ms' },
  { name: 'set', word: 'optionSet', only: 'program', hint: 'RB0=0@1s RA0=2.5V' },
  { name: 'input', word: 'optionInput', only: 'program' },
];

/** @param {Field} option */
function controlFor({ name, hint = '', choices = [] }) {
  const list = document.createElement(choices[0] === '' ? 'select' : 'datalist');
  list.append(...choices.map((choice) => new Option(choice)));
  if (list instanceof HTMLSelectElement) {
    return { input: Object.assign(list, { id: `option-${name}` }), list: '' };
  }
  const input = Object.assign(document.createElement('input'),
    { id: `option-${name}`, placeholder: hint, spellcheck: false, autocapitalize: 'off' });
  list.id = `choices-${name}`;
  input.setAttribute('list', choices.length > 0 ? list.id : '');
  return { input, list };
}

const fields = OPTIONS.map((option) => {
  const { input, list } = controlFor(option);
  const badge = label(make('em', 'guessed'), 'guessed');
  const title = make('span', '', label(make('span', ''), option.word), ' ',
    make('code', '', `--${option.name}`), ' ', badge);
  const element = make('label', `for-${option.name}`, title, input, list);
  // `found` is what the last run put in the field. While that stands, the option is not told.
  return { ...option, input, badge, element, found: '' };
});

/** @param {(typeof fields)[number]} field */
function isTold({ input, found, element }) {
  return !element.hidden && input.value.trim() !== '' && input.value !== found;
}

/** @param {string} name @param {string} text */
function valuesOf(name, text) {
  if (name === 'input' || name === 'pins') {
    return [text];
  }
  const plain = withDecimalPoints(text).trim();
  return name === 'set' ? plain.split(/\s+/) : [plain.replace(/\s/g, '')];
}

/** @returns {[name: string, value: string][]} */
export function toldOptions() {
  return fields.filter(isTold).flatMap(({ name, input }) => valuesOf(name, input.value)
    .map((value) => /** @type {[string, string]} */ ([name, value])));
}

export function forgetOptions() {
  for (const field of fields) {
    field.input.value = field.found = '';
    field.badge.hidden = true;
  }
  part('options-summary').replaceChildren();
}

/** @param {Kind} kind */
export function layOptions(kind) {
  for (const { element, only = kind } of fields) {
    element.hidden = only !== kind;
  }
}

/** Once for each run. @param {import('./verdict.js').Verdict} verdict */
export function showGuesses({ options, guessed }) {
  const summary = [];
  for (const field of fields) {
    const value = options[field.name] ?? '';
    if (field.input.value === field.found) {
      field.input.value = field.found = value;
    }
    field.badge.hidden = !guessed.includes(field.name);
    if (value && value !== 'none') {
      summary.push(make('code', field.badge.hidden ? '' : 'guessed', value), ' ');
    }
  }
  const legend = guessed.length > 0 ? label(make('em', 'guessed'), 'guessedLegend') : '';
  part('options-summary').replaceChildren(...summary, legend);
}

/** @param {() => void} run */
export function startOptions(run) {
  part('option-fields').append(...fields.map(({ element }) => element));
  onSubmit('options-form', () => {
    // A wiring that names an adapter's outputs needs that adapter.
    const namesOutputs = toldOptions()
      .some(([name, value]) => name === 'pins' && /=Q\d/i.test(value));
    for (const field of fields) {
      const keeps = isTold(field) || (namesOutputs && field.name === 'via');
      field.found = keeps ? '' : field.input.value;
    }
    run();
  });
}
