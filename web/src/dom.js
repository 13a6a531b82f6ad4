// Finding and making elements. Text enters the page as text nodes alone, never as markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${kind.name} #${id}`);
  }
  return found;
}

/** @param {string} id */
export function part(id) {
  return byId(id, HTMLElement);
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * Leaves the same text alone, so that nothing is laid out, or read aloud, twice.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @type {WeakMap<Element, string>} */
const builtFrom = new WeakMap();

/**
 * Whether the element is yet to be built from this data. One that is left alone keeps its focus.
 * @param {Element} element
 * @param {unknown} data
 */
export function isStale(element, data) {
  const key = JSON.stringify([document.documentElement.lang, data]);
  const differs = builtFrom.get(element) !== key;
  builtFrom.set(element, key);
  return differs;
}

/** @param {string} id @param {() => void} action */
export function onSubmit(id, action) {
  part(id).addEventListener('submit', (event) => {
    event.preventDefault();
    action();
  });
}

/** @param {string} id @param {() => void} action */
export function onClick(id, action) {
  part(id).addEventListener('click', action);
}

/**
 * Scrolls a list, and not the page, until a part of it is in view.
 * @param {Element} list
 * @param {number} top
 * @param {number} height
 */
export function scrollWithin(list, top, height) {
  list.scrollTop = Math.min(Math.max(list.scrollTop, top + height - list.clientHeight), top);
}

/** Ctrl, Alt and Meta belong to the browser. @param {KeyboardEvent} event */
export function isPlainKey(event) {
  return !event.ctrlKey && !event.altKey && !event.metaKey;
}
