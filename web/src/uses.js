// The page's two uses, of which one is shown. The address names it, so a link can too.
import { part } from './dom.js';

/** @typedef {'module' | 'test'} Use */

/** @type {Use[]} */
const USES = ['module', 'test'];

/** @type {Use | null} */
let shown = null;

/** @type {(use: Use) => void} */
let afterChange = () => {};

export function useShown() {
  return shown;
}

/** @param {Use} use */
function show(use) {
  if (use === shown) {
    return;
  }
  shown = use;
  for (const each of USES) {
    part(`${each}-use`).hidden = each !== use;
    part(`to-${each}`).setAttribute('aria-current', each === use ? 'page' : 'false');
  }
  part('drop-board').hidden = part('drop-sender').hidden = use === 'test';
  part(`${use}-wave`).append(part('wave-card'));
  afterChange(use);
}

/** @param {Use} use */
export function goTo(use) {
  show(use);
  location.hash = use;
}

/** @param {(use: Use) => void} onChange */
export function startUses(onChange) {
  const follow = () => show(location.hash === '#test' ? 'test' : 'module');
  afterChange = onChange;
  window.addEventListener('hashchange', follow);
  follow();
}
