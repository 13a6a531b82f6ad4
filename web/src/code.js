// The program's source or its instructions, with breakpoints. Only the rows in view are elements.
import { byId, isPlainKey, make, part, scrollWithin } from './dom.js';
import { formatAddress } from './items.js';
import { label, say } from './language.js';

/** @typedef {import('./items.js').Frame} Frame */
/** @typedef {[address: number | null, text: string, source?: string]} Row */
/** @typedef {{source: Row[], instructions: Row[]}} Code as shim/code.c writes it */

const ROW_PX = 20;
const PAGE_ROWS = 12;

const list = part('code');
const sheet = part('code-rows');
const chooser = byId('code-view', HTMLSelectElement);

/** @type {Set<number>} */
export const breakpoints = new Set();

/** @type {Code} */
let code = { source: [], instructions: [] };

/**
 * The next instruction, and the one that was asked for.
 * @type {{next: Frame | null, pointed: Frame | null}}
 */
const marks = { next: null, pointed: null };

/** The row that the keys act on. */
let cursor = 0;

/** @type {(addresses: number[]) => Promise<boolean>} */
let setBreakpoints;

export function isShowingSource() {
  return chooser.value === 'source';
}

function rowsShown() {
  return isShowingSource() ? code.source : code.instructions;
}

/** A line may be listed several times: its last before the address. @param {Frame} frame */
function sourceIndex(frame) {
  let found = -1;
  code.source.forEach(([address, , source], index) => {
    if (source === frame.source && (found < 0 || (address ?? Infinity) <= frame.address)) {
      found = index;
    }
  });
  return found;
}

/** @param {Frame | null} frame */
function indexOf(frame) {
  if (!frame) {
    return -1;
  }
  return isShowingSource()
    ? sourceIndex(frame)
    : code.instructions.findIndex(([address]) => address === frame.address);
}

/** Its line of source, or else its instruction. @param {Frame} frame */
export function lineOf(frame) {
  return code.source[sourceIndex(frame)]?.[1].trim() || frame.instruction;
}

function draw() {
  const rows = rowsShown();
  const first = Math.floor(list.scrollTop / ROW_PX);
  const [next, pointed] = [indexOf(marks.next), indexOf(marks.pointed)];
  const inView = rows.slice(first, first + Math.ceil(list.clientHeight / ROW_PX) + 1);
  sheet.style.height = `${rows.length * ROW_PX}px`;
  sheet.style.paddingTop = `${first * ROW_PX}px`;
  sheet.replaceChildren(...inView.map(([address, text, source], offset) => {
    const index = first + offset;
    const place = source ?? formatAddress(address ?? 0);
    const row = make('div', 'line', make('span', 'number', place), text);
    row.id = `line-${index}`;
    row.setAttribute('role', 'option');
    row.setAttribute('aria-selected', String(address !== null && breakpoints.has(address)));
    row.setAttribute('aria-disabled', String(address === null));
    row.classList.toggle('next', index === next);
    row.classList.toggle('pointed', index === pointed);
    row.classList.toggle('cursor', index === cursor);
    row.title = index === next ? say('nextInstruction') : '';
    return row;
  }));
  list.setAttribute('aria-activedescendant', `line-${cursor}`);
}

/** Code that has no source, such as a library's, is shown as instructions. @param {Frame} frame */
function reveal(frame, mayChangeView = true) {
  if (mayChangeView && code.source.length > 0 && chooser.dataset.wanted !== 'instructions') {
    chooser.value = sourceIndex(frame) < 0 ? 'instructions' : 'source';
  }
  cursor = Math.max(indexOf(frame), 0);
  sheet.style.height = `${rowsShown().length * ROW_PX}px`;
  const top = cursor * ROW_PX;
  if (top < list.scrollTop || top + 2 * ROW_PX > list.scrollTop + list.clientHeight) {
    list.scrollTop = top - list.clientHeight / 2;
  }
}

/** @param {Frame | null} frame */
export function pointAt(frame) {
  marks.pointed = frame;
  if (frame) {
    reveal(frame);
  }
  draw();
}

/** @param {Frame | null} frame null while the program runs @param {boolean} follow */
export function showNext(frame, follow) {
  marks.next = frame;
  if (frame && (follow || !marks.pointed)) {
    reveal(frame);
  }
  draw();
}

/** @param {Code} program */
export function showCode(program) {
  code = program;
  chooser.hidden = code.source.length === 0;
  chooser.value = chooser.hidden ? 'instructions' : chooser.dataset.wanted ?? 'source';
  const widest = code.source.reduce((most, [, , source = '']) => Math.max(most, source.length), 6);
  list.style.setProperty('--number', `${widest}ch`);
  part('code-problem').replaceChildren();
}

async function toggleBreakpoint() {
  const [address = null] = rowsShown()[cursor] ?? [];
  part('code-problem').replaceChildren();
  if (address === null) {
    part('code-problem').append(label(make('p', ''), 'noCodeHere'));
    return;
  }
  if (!breakpoints.delete(address)) {
    breakpoints.add(address);
  }
  draw();
  if (!await setBreakpoints([...breakpoints])) {
    breakpoints.delete(address);
    part('code-problem').append(label(make('p', ''), 'tooManyBreakpoints'));
  }
  draw();
}

/** @param {KeyboardEvent} event */
function press(event) {
  /** @type {Record<string, number>} */
  const steps = {
    'ArrowDown': 1, 'ArrowUp': -1, 'PageDown': PAGE_ROWS, 'PageUp': -PAGE_ROWS,
    'End': Infinity, 'Home': -Infinity, 'Enter': 0, ' ': 0,
  };
  const step = steps[event.key];
  if (step !== undefined && isPlainKey(event)) {
    event.preventDefault();
    cursor = Math.min(Math.max(cursor + step, 0), rowsShown().length - 1);
    scrollWithin(list, cursor * ROW_PX, ROW_PX);
    step === 0 ? toggleBreakpoint() : draw();
  }
}

/** @param {typeof setBreakpoints} onChange false if they are too many */
export function startCode(onChange) {
  setBreakpoints = onChange;
  list.addEventListener('scroll', draw);
  list.addEventListener('keydown', press);
  sheet.addEventListener('click', ({ clientY }) => {
    cursor = Math.floor((clientY - sheet.getBoundingClientRect().top) / ROW_PX);
    toggleBreakpoint();
  });
  chooser.addEventListener('change', () => {
    chooser.dataset.wanted = chooser.value;
    const frame = marks.pointed ?? marks.next;
    if (frame) {
      reveal(frame, false);
    }
    draw();
  });
  new ResizeObserver(draw).observe(list);
}
