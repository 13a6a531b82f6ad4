// A list of numbered items, of which one is chosen by pointer or keys.
import { isPlainKey, scrollWithin } from './dom.js';

const PAGE = 8;

export class Listbox {
  /** @type {Element | null} */
  #chosen = null;

  /** @param {HTMLElement} element @param {(item: HTMLElement) => void} onChoose */
  constructor(element, onChoose) {
    this.element = element;
    this.onChoose = onChoose;
    element.addEventListener('click', ({ target }) => {
      this.#choose(target instanceof Element ? target.closest('[role=option]') : null);
    });
    element.addEventListener('keydown', (event) => this.#press(event));
  }

  /** @param {HTMLElement} item @param {number} number */
  add(item, number) {
    item.id = `${this.element.id}-${number}`;
    item.dataset.number = String(number);
    item.setAttribute('role', 'option');
    this.element.append(item);
  }

  /** Drops the earliest items. @param {number} count how many stay */
  keep(count) {
    for (const item of [...this.element.children].slice(0, -count || undefined)) {
      if (item === this.#chosen) {
        this.chooseNone();
      }
      item.remove();
    }
  }

  /** Whether the user is choosing in it. */
  get isInUse() {
    return this.#chosen !== null && document.activeElement === this.element;
  }

  /** @param {Element[]} items by number; their contents replace those of the listed ones */
  reword(items) {
    for (const item of this.element.querySelectorAll('li')) {
      item.replaceChildren(...items[Number(item.dataset.number)]?.childNodes ?? []);
    }
    this.chooseAgain();
  }

  chooseAgain() {
    this.#choose(this.#chosen);
  }

  chooseFirst() {
    this.#choose(this.element.firstElementChild);
  }

  chooseNone() {
    this.#chosen?.removeAttribute('aria-selected');
    this.element.removeAttribute('aria-activedescendant');
    this.#chosen = null;
  }

  /** @param {Element | null | undefined} item */
  #choose(item) {
    if (item instanceof HTMLElement) {
      this.chooseNone();
      this.#chosen = item;
      item.setAttribute('aria-selected', 'true');
      this.element.setAttribute('aria-activedescendant', item.id);
      scrollWithin(this.element, item.offsetTop, item.offsetHeight);
      this.onChoose(item);
    }
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const items = [...this.element.children];
    /** @type {Record<string, number>} */
    const steps = {
      ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE, End: Infinity, Home: -Infinity,
      Enter: 0,
    };
    const step = steps[event.key];
    if (step !== undefined && isPlainKey(event)) {
      event.preventDefault();
      // With nothing chosen, down starts from the first item and up from the last.
      const from = this.#chosen ? items.indexOf(this.#chosen) : step < 0 ? items.length : -1;
      this.#choose(items[Math.min(Math.max(from + step, 0), items.length - 1)]);
    }
  }
}
