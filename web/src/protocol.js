// What the module's bytes mean: for the log of bytes sent, and as a table.
import { make, part } from './dom.js';
import { formatHex } from './hex.js';
import { label } from './language.js';
import { bench, stringAt } from './wasm.js';

/** @typedef {import('./words.js').Word} Word */
/** @typedef {import('./language.js').Values} Values */

/**
 * `form` has a word for each byte: its value, a range, or a letter for any value. `values` gets the
 * last byte.
 * @typedef {{form: string, word: Word, values?(byte: number): Values}} Command
 */

/** lcd675_dialect */
const DIALECT = { raw: 1, ufpbI2c: 2 };
const SETTING = 0x1D;
const INSTRUCTION = 0xFE;
const SPACE = 0x20;

/** The first that matches counts. @type {Command[]} */
const COMMANDS = [
  { form: '20–7F', word: 'meansPrint' },
  { form: '80–BF', word: 'meansGoto', values: (at) => ({ row: at >> 4 & 3, column: at & 15 }) },
  { form: 'C0', word: 'meansHome' },
  { form: 'C1', word: 'meansClear' },
  { form: 'C2', word: 'meansLightOff' },
  { form: 'C3', word: 'meansLightOn' },
  { form: 'C4–FC', word: 'meansPrint' },
  { form: 'FF', word: 'meansPrint' },
  { form: '00–07', word: 'meansGlyph', values: (glyph) => ({ glyph }) },
  { form: '08', word: 'meansBack' },
  { form: '09', word: 'meansSpace' },
  { form: '0A', word: 'meansNextRow' },
  { form: '0C', word: 'meansClear' },
  { form: '0D', word: 'meansRowStart' },
  { form: '10 n', word: 'meansLiteral', values: (code) => ({ code: formatHex([code]) }) },
  { form: '1D 4C 43 a n c', word: 'meansSetting' },
  { form: 'FD 00', word: 'meansLightOff' },
  { form: 'FD n', word: 'meansLightOn' },
  { form: 'FE 01', word: 'meansClear' },
  { form: 'FE 02–03', word: 'meansUnshift' },
  { form: 'FE 08–0F', word: 'meansStyle' },
  { form: 'FE 10–13', word: 'meansBack' },
  { form: 'FE 14–17', word: 'meansForward' },
  { form: 'FE 18–1B', word: 'meansLeft' },
  { form: 'FE 1C–1F', word: 'meansRight' },
  { form: 'FE 40–7F', word: 'meansDraw', values: (at) => ({ glyph: at >> 3 & 7 }) },
  { form: 'FE 80–FF', word: 'meansAddress', values: (at) => ({ address: formatHex([at & 127]) }) },
];

/** What stands in the table for each value. */
const PLACEHOLDERS = { row: '0–3', column: '0–15', glyph: '0–7', code: 'n', address: '00–7F' };

/** @param {string} word @param {number | undefined} byte */
function fits(word, byte = -1) {
  const [least = 0, most = least] = word.split('–').map((digits) => parseInt(digits, 16));
  return word.length === 1 || (byte >= least && byte <= most);
}

/** The command that these bytes start with. @param {number[]} bytes */
function commandAt(bytes) {
  const kin = COMMANDS.map((command) => ({ ...command, parts: command.form.split(' ') }))
    .filter(({ parts }) => fits(parts[0] ?? '', bytes[0]));
  const size = kin[0]?.parts.length ?? 1;
  const found = kin.find(({ parts }) => parts.every((word, at) => fits(word, bytes[at])));
  /** @type {Word} */
  const word = size > bytes.length ? 'meansUnfinished' : found?.word ?? 'meansNothing';
  return { size, word, values: found?.values?.(bytes[size - 1] ?? 0) ?? {} };
}

/** @param {number[]} bytes @returns {{size: number, word: Word, values: Values}} */
function inDialect(bytes) {
  const [first = 0] = bytes;
  if (bench.web_dialect() === DIALECT.raw && fits('80–C3', first)) {
    return { size: 1, word: 'meansPrint', values: {} };
  }
  if (bench.web_dialect() === DIALECT.ufpbI2c && first < SPACE && first !== SETTING) {
    return { ...commandAt([INSTRUCTION, first]), size: 1 };
  }
  return commandAt(bytes);
}

/** A space would leave its byte with no caption. @param {string} letter */
export function letterCaption(letter) {
  return make('small', '', { ' ': '␣', '\n': '↵' }[letter] ?? letter);
}

/** Cuts bytes into commands, each with its meaning. @param {number[]} bytes */
export function explain(bytes) {
  const commands = [];
  let drawing = false;
  for (let rest = bytes; rest.length > 0;) {
    /** @type {number} */
    const dots = drawing ? [...rest, SPACE].findIndex((byte) => byte >= SPACE) : 0;
    /** @type {{size: number, word: Word, values: Values}} */
    const { size, word, values } = dots > 0
      ? { size: dots, word: 'meansDots', values: {} }
      : inDialect(rest);
    const caption = word === 'meansPrint'
      ? letterCaption(stringAt(bench.web_code_text(rest[0] ?? 0)))
      : label(make('small', ''), word, values);
    commands.push({ bytes: rest.slice(0, size), caption });
    drawing = word === 'meansDraw';
    rest = rest.slice(size);
  }
  return commands;
}

export function startProtocol() {
  part('commands').append(...COMMANDS.map(({ form, word }) => make('tr', '',
    make('td', '', make('code', '', form)), label(make('td', ''), word, PLACEHOLDERS))));
}
