// HEX files for the module's board, or for its sender.
import { make, part } from './dom.js';
import { hold, nameOf } from './files.js';
import { label, labelMessage } from './language.js';
import { useProgram, useSender } from './setup.js';
import { bench, giveFile, stringAt } from './wasm.js';

/** In the order of the C's slots. */
const ROLES = /** @type {const} */ (['board', 'sender']);

const problem = part('file-problem');

/** @param {HTMLElement} message */
function complain(message) {
  problem.replaceChildren(message);
  problem.scrollIntoView({ block: 'nearest' });
}

/** @param {(typeof ROLES)[number]} role @param {File[]} files */
export async function loadIntoModule(role, [file, another]) {
  if (!file || another) {
    complain(label(make('p', ''), 'oneFile'));
    return;
  }
  const held = await hold(file, bench.web_load_limit());
  if (!held) {
    complain(label(make('p', ''), 'unreadable', { name: nameOf(file) }));
    return;
  }
  if (!bench.web_take_program(giveFile(held)) && bench.web_program_is_for_other_chip()) {
    complain(label(make('p', ''), 'otherChip', { name: held.name }));
    return;
  }
  const refusal = stringAt(bench.web_load(ROLES.indexOf(role), giveFile(held)));
  if (refusal) {
    complain(labelMessage(make('p', ''), refusal));
    return;
  }
  problem.replaceChildren();
  (role === 'board' ? useProgram : useSender)(held.name);
  part('module-card').scrollIntoView();
}
