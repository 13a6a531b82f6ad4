// Sorts the files that are to be tested: a program with its listings, or a capture.
import { byId, make, part } from './dom.js';
import { embedded } from './embedded.js';
import { hold, nameOf } from './files.js';
import { label } from './language.js';
import { complain, test } from './trial.js';
import { bench, stringList } from './wasm.js';

/** @typedef {import('./wasm.js').Held} Held */

const PROGRAMS = ['.hex', '.ihx', '.ihex', '.elf'];
const CAPTURES = ['.vcd', '.csv', '.sr'];
const LISTINGS = stringList(bench.web_listing_extension);

/** The program that a later listing belongs to. @type {Held | null} */
let program = null;

/** Listings that came before any program. @type {Held[]} */
let early = [];

/** @param {{name: string}} file */
function extensionOf({ name }) {
  return /\.[^.]*$/.exec(name.toLowerCase())?.[0] ?? '';
}

/** By its name, or else by how it begins. @param {File} file */
async function kindOf(file) {
  const extension = extensionOf(file);
  if (PROGRAMS.includes(extension)) {
    return 'program';
  }
  if (CAPTURES.includes(extension)) {
    return 'capture';
  }
  if (LISTINGS.includes(extension)) {
    return 'listing';
  }
  const start = await file.slice(0, 64).text().catch(() => '');
  return /^\W*:[\da-f]{10}/i.test(start) ? 'program' : 'unknown';
}

/** @param {Held} held @param {Held[]} listings */
function testProgram(held, listings) {
  program = held;
  early = [];
  const rank = (/** @type {Held} */ file) => LISTINGS.indexOf(extensionOf(file));
  test({ program, listings: listings.sort((one, other) => rank(one) - rank(other)) });
}

/** @param {File[]} files */
export async function takeFiles(files) {
  const kinds = await Promise.all(files.map(kindOf));
  const those = (/** @type {string} */ kind) => files.filter((_, index) => kinds[index] === kind);
  // Beside a HEX file, an ELF is its listing.
  const hasHex = those('program').some((file) => extensionOf(file) !== '.elf');
  const elves = those('program').filter((file) => hasHex && extensionOf(file) === '.elf');
  const [main, another] = [...those('program'), ...those('capture')]
    .filter((file) => !elves.includes(file));
  const listings = [...those('listing'), ...elves];
  if (another) {
    complain(label(make('p', ''), 'oneSubject'));
  } else if (main && those('capture').includes(main)) {
    program = null;
    test({ capture: main });
  } else if (main || listings.length > 0) {
    await takeProgram(main, listings);
  } else if (files[0]) {
    complain(label(make('p', ''), 'unknownFile', { name: nameOf(files[0]) }));
  }
}

/** @param {File | undefined} main @param {File[]} listings */
async function takeProgram(main, listings) {
  const all = [];
  for (const file of main ? [...listings, main] : listings) {
    const held = await hold(file, bench.web_program_limit());
    if (!held) {
      complain(label(make('p', ''), 'unreadable', { name: nameOf(file) }));
      return;
    }
    all.push(held);
  }
  const chosen = main ? all.pop() : program;
  if (chosen) {
    testProgram(chosen, [...all, ...early]);
  } else {
    early = all;
    complain(label(make('p', ''), 'listingAlone'));
  }
}

export function startIntake() {
  byId('test-file', HTMLInputElement).accept = [...PROGRAMS, ...CAPTURES, ...LISTINGS].join();
  for (const button of part('examples').querySelectorAll('button')) {
    const [hex, ...listings] = button.value.split(' ');
    const held = (name = '') => ({ name, bytes: embedded(name) });
    button.addEventListener('click', () => testProgram(held(hex), listings.map(held)));
  }
}
