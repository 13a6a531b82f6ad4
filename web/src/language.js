// The chosen language. An element that names its words in data-say follows a change by itself.
import { byId } from './dom.js';
import { bench, give, stringAt } from './wasm.js';
import { LANGUAGES, words } from './words.js';

/** @typedef {import('./words.js').Word} Word */
/** @typedef {Record<string, string | number>} Values */

const STORAGE_KEY = 'lcd675-language';
const chooser = byId('language', HTMLSelectElement);

let language = 'en';
let numbers = new Intl.NumberFormat(language);

/** @param {number} value */
export function formatNumber(value) {
  return numbers.format(value);
}

/** The mark between thousands. */
export function groupingMark() {
  return numbers.formatToParts(1e6).find(({ type }) => type === 'group')?.value ?? ',';
}

export function languageTag() {
  return language;
}

/** As the C reads numbers. In English, 1,000 is left to be refused. @param {string} text */
export function withDecimalPoints(text) {
  const comma = language === 'en' ? /(\d),(?=\d)(?!\d{3}(?:\D|$))/g : /(\d),(?=\d)/g;
  return text.replace(comma, '$1.');
}

/** A word that has no entry stands for itself. @param {string} word @param {Values} values */
function lookUp(word, values) {
  if (word === 'message') {
    give(String(values.english));
    return stringAt(bench.web_translate());
  }
  const text = words[/** @type {Word} */ (word)]?.[LANGUAGES.indexOf(language)] ?? word;
  return text.replace(/\{(\w+)\}/g, (_, name) => {
    const value = values[name] ?? '';
    return typeof value === 'number' ? formatNumber(value) : value;
  });
}

/** @param {Word} word @param {Values} values */
export function say(word, values = {}) {
  return lookUp(word, values);
}

/**
 * Gives the element these words, now and after each change of language.
 * @template {HTMLElement} T
 * @param {T} element
 * @param {Word} word
 * @param {Values} values
 */
export function label(element, word, values = {}) {
  element.dataset.say = word;
  element.dataset.values = JSON.stringify(values);
  element.textContent = lookUp(word, values);
  return element;
}

/**
 * The same for a message of the C's.
 * @template {HTMLElement} T
 * @param {T} element
 * @param {string} english
 */
export function labelMessage(element, english) {
  return label(element, 'message', { english });
}

/** @param {string} tag such as "pt-PT" */
function speak(tag) {
  language = tag.toLowerCase().startsWith('pt') ? 'pt-BR' : 'en';
  numbers = new Intl.NumberFormat(language);
  give(language);
  bench.web_speak();
  document.documentElement.lang = chooser.value = language;
  for (const element of document.querySelectorAll('[data-say]')) {
    const values = JSON.parse(element.getAttribute('data-values') ?? '{}');
    element.textContent = lookUp(element.getAttribute('data-say') ?? '', values);
  }
  for (const attribute of ['aria-label', 'placeholder', 'title']) {
    for (const element of document.querySelectorAll(`[data-${attribute}]`)) {
      element.setAttribute(attribute, lookUp(element.getAttribute(`data-${attribute}`) ?? '', {}));
    }
  }
}

/** A browser may deny storage to a file. @param {(storage: Storage) => string | null | void} use */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

// At once, since other modules word their elements as they load.
speak(withStorage((storage) => storage.getItem(STORAGE_KEY)) || navigator.language);

/** @param {() => void} onChange redraws what was worded with say() */
export function startLanguage(onChange) {
  chooser.addEventListener('change', () => {
    speak(chooser.value);
    withStorage((storage) => storage.setItem(STORAGE_KEY, language));
    onChange();
  });
}
