// The items of the lists of violations and of transfers, from the keys of the verdict's JSON.
import { make } from './dom.js';
import { formatNumber, label } from './language.js';

/**
 * @typedef {{
 *   address: number, instruction: string, name?: string, source?: string, earlier?: boolean,
 * }} Frame
 */
/**
 * @typedef {{
 *   rule: string, grade: 'error' | 'warning', time_us: number, message: string, pin?: string,
 *   measured?: number, required?: number, unit?: string, repeats?: number, where?: Frame[],
 * }} Violation
 */
/** @typedef {{time_us: number, value: number, lost: boolean, text: string}} Transfer */

/** @type {WeakMap<Element, Violation | Transfer>} */
const subjects = new WeakMap();

/** What an item was made from. @param {Element} item */
export function subjectOf(item) {
  return subjects.get(item) ?? { time_us: 0 };
}

/** As the command writes it. @param {number} us */
export function timeStamp(us) {
  const [whole = '', part = ''] = (us / 1e3).toFixed(3).split('.');
  return label(make('span', 'time'), 'timeStamp', { whole, part });
}

/** @param {number} address */
export function formatAddress(address) {
  return `0x${address.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** "main.c:14", or else the address. @param {Frame} frame */
export function placeOf({ source, address }) {
  return source ?? formatAddress(address);
}

/** @param {Violation} violation */
export function violationItem(violation) {
  const { time_us: time, grade, rule, message, where: [frame] = [] } = violation;
  const item = make('li', '', timeStamp(time), label(make('span', `grade ${grade}`), grade), ' ',
    make('span', 'rule', rule), ' ', frame ? make('span', 'place', `${placeOf(frame)} `) : '',
    make('span', 'message', message));
  subjects.set(item, violation);
  return item;
}

/** @param {Transfer} event */
export function eventItem(event) {
  const item = make('li', '', timeStamp(event.time_us), make('span', 'event', event.text));
  subjects.set(item, event);
  return item;
}

/** Returns whether it has changed. @param {Element} counter @param {number} total */
export function showCount(counter, total) {
  const changed = counter.textContent !== formatNumber(total);
  if (changed) {
    counter.textContent = formatNumber(total);
    counter.classList.toggle('bad', total > 0);
  }
  return changed;
}
