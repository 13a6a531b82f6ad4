// Which module is on the bench: its board, its program, its glass and its sender.
import { byId, onClick, part } from './dom.js';
import { label } from './language.js';
import { bench, stringAt, stringList } from './wasm.js';

/** @typedef {import('./words.js').Word} Word */

const OWN_PROGRAM = 'file';

const board = byId('board', HTMLSelectElement);
const firmware = byId('firmware', HTMLSelectElement);
const link = byId('link', HTMLSelectElement);
const size = byId('size', HTMLSelectElement);
const ohms = byId('ohms', HTMLSelectElement);
const farads = byId('farads', HTMLSelectElement);

let programName = '';
let senderName = '';
let afterPowerUp = () => {};

export function hasSender() {
  return senderName !== '';
}

/** For the files that are saved, such as "ufpb-uart". */
export function moduleName() {
  const own = programName.replace(/\.hex$/i, '').replace(/[^\p{L}\p{N}]+/gu, '_').slice(0, 60);
  return `${board.value}-${firmware.value === OWN_PROGRAM ? own : firmware.value}`;
}

/** The C's names are also keys of words.js. @param {string} name */
function optionFor(name, word = name) {
  return label(new Option('', name), /** @type {Word} */ (word));
}

/** @param {string} chosen */
function listFirmware(chosen) {
  const apps = stringList((index) => bench.web_app_name(board.selectedIndex, index));
  firmware.replaceChildren(...apps.map((app) => optionFor(app)));
  if (programName) {
    firmware.append(new Option(programName, OWN_PROGRAM));
  }
  firmware.value = chosen;
  firmware.selectedIndex = Math.max(firmware.selectedIndex, 0);
}

function build() {
  const isOwn = firmware.value === OWN_PROGRAM;
  const [columns = 0, rows = 0] = size.value.split('x').map(Number);
  const failure = bench.web_open(board.selectedIndex, isOwn ? -1 : firmware.selectedIndex,
    link.selectedIndex, columns, rows, Number(ohms.value), Number(farads.value), hasSender());
  if (failure) {
    throw new Error(stringAt(failure));
  }
  part('link-field').hidden = !isOwn || bench.web_loaded_board() >= 0;
  part('ohms-field').hidden = part('farads-field').hidden = board.value !== 'lplex';
  part('sender').hidden = !hasSender();
  label(part('sender-name'), 'senderIs', { name: senderName });
  part('own-receiver').hidden = !isOwn;
  label(part('own-receiver-name'), 'senderMeetsOwn', { name: programName });
  afterPowerUp();
}

/** One of our own images brings its board with it. @param {string} name */
export function useProgram(name) {
  programName = name;
  if (bench.web_loaded_board() >= 0) {
    board.selectedIndex = bench.web_loaded_board();
  }
  listFirmware(OWN_PROGRAM);
  build();
}

/** @param {string} name or '' for the page's own sender */
export function useSender(name) {
  senderName = name;
  build();
}

/** @param {() => void} onPowerUp */
export function startSetup(onPowerUp) {
  afterPowerUp = onPowerUp;
  board.append(...stringList(bench.web_board_name).map((name) => optionFor(name)));
  link.append(...stringList(bench.web_link_name).map((name) => (
    optionFor(name, ['voltage', 'frequency'].includes(name) ? `${name}Link` : name))));
  listFirmware('');

  board.addEventListener('change', () => listFirmware(firmware.value));
  for (const chooser of [board, firmware, link, size, ohms, farads]) {
    chooser.addEventListener('change', build);
  }
  onClick('use-firmware', () => {
    listFirmware(stringAt(bench.web_link_name(bench.web_link())));
    build();
    part('sender-wave').focus();
  });
  onClick('remove-sender', () => {
    useSender('');
    part('choose-sender').focus();
  });
  build();
}
