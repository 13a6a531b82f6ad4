// The processor's registers, variables and memory. What changed since the last look is marked.
import { isStale, make, part, setText } from './dom.js';

/** @typedef {[address: number | null, name: string, value: number]} Cell */
/**
 * As shim/processor.c writes it. RAM has the names of its variables.
 * @typedef {{
 *   next: import('./items.js').Frame, pins: import('./pins.js').Pin[],
 *   registers: Cell[], peripherals: Cell[], ram: Cell[], eeprom: Cell[],
 * }} Processor
 */

const COLUMNS = 8;

/** @param {number} value */
function hex(value, digits = 2) {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** @param {Cell[]} cells */
function layNamed(cells) {
  return cells.map(([, name]) => make('span', 'named', make('small', '', name), make('data', '')));
}

/** Rows of eight by address, with gaps where the chip has no memory. @param {Cell[]} cells */
function layMemory(cells) {
  /** @type {Map<number, HTMLElement>} */
  const rows = new Map();
  for (const [address] of cells) {
    const column = (address ?? 0) % COLUMNS;
    const start = (address ?? 0) - column;
    const row = rows.get(start) ?? make('div', 'octet', make('small', '', hex(start, 3)));
    const cell = make('data', '');
    cell.style.gridColumn = String(column + 2);
    row.append(cell);
    rows.set(start, row);
  }
  return [...rows.values()];
}

/** @param {string} id @param {Cell[]} cells @param {(cells: Cell[]) => HTMLElement[]} lay */
function showCells(id, cells, lay) {
  const place = part(id);
  (place.closest('details') ?? place).hidden = cells.length === 0;
  if (isStale(place, cells.map(([address, name]) => [address, name]))) {
    place.replaceChildren(...lay(cells));
  }
  place.querySelectorAll('data').forEach((element, index) => {
    const [, name = '', value = 0] = cells[index] ?? [];
    const changed = element.textContent !== hex(value);
    element.classList.toggle('changed', changed && element.textContent !== '');
    if (changed) {
      setText(element, hex(value));
      element.title = `${name} ${value} 0b${value.toString(2).padStart(8, '0')}`.trim();
    }
  });
}

/** @param {Processor} processor */
export function showRegisters({ next, registers, peripherals, ram, eeprom }) {
  setText(part('counter'), `PC ${hex(next.address, 4)}  ${next.instruction}`);
  showCells('registers', registers, layNamed);
  showCells('variables', ram.filter(([, name]) => name), layNamed);
  showCells('peripherals', peripherals, layNamed);
  showCells('ram', ram, layMemory);
  showCells('eeprom', eeprom, layMemory);
}
