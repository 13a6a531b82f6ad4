// HEX files, chosen or dropped.
import { byId, make, onClick, part } from './dom.js';
import { label } from './language.js';
import { useProgram, useSender } from './setup.js';
import { bench, give, stringAt } from './wasm.js';

/** In the order of the C's slots. */
const ROLES = /** @type {const} */ (['board', 'sender']);
const NAME_MAX = 255;

const problem = part('file-problem');
const overlay = part('drop');

/** Spells out what is invisible or turns text around, as the command does. @param {string} name */
function visible(name) {
  return name.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => {
    const point = character.codePointAt(0) ?? 0;
    const digits = point.toString(16).toUpperCase();
    return point < 0x80 ? `\\x${digits.padStart(2, '0')}` : `\\u${digits.padStart(4, '0')}`;
  });
}

/** @param {HTMLElement} message */
function complain(message) {
  problem.replaceChildren(message);
  problem.scrollIntoView({ block: 'nearest' });
}

/** @param {File} file @param {(typeof ROLES)[number]} role */
async function load(file, role) {
  const name = visible(file.name).slice(0, NAME_MAX) || '?';
  const nameBytes = new TextEncoder().encode(`${name}\0`);
  // However large the file, only what the C has room for is read: enough to see the excess.
  const start = file.slice(0, bench.web_input_size() - nameBytes.length);
  const content = await start.arrayBuffer().catch(() => null);
  if (!content) {
    complain(label(make('p', ''), 'unreadable', { name }));
    return;
  }
  const length = give(new Uint8Array(content), give(nameBytes));
  const refusal = stringAt(bench.web_load(ROLES.indexOf(role), length));
  if (refusal) {
    complain(Object.assign(make('p', '', refusal), { lang: 'en' }));
    return;
  }
  problem.replaceChildren();
  (role === 'board' ? useProgram : useSender)(name);
  part('module-card').scrollIntoView();
}

/** @param {DragEvent} event */
function zoneOf({ target }) {
  return target instanceof Element ? target.closest('.zone') : null;
}

/** @param {DragEvent} event */
function carriesFiles(event) {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

function startDropping() {
  /** @param {DragEvent} event */
  const hover = (event) => {
    if (carriesFiles(event)) {
      event.preventDefault();
      overlay.hidden = false;
      for (const zone of overlay.children) {
        zone.classList.toggle('over', zone === zoneOf(event));
      }
    }
  };
  document.addEventListener('dragenter', hover);
  document.addEventListener('dragover', hover);
  overlay.addEventListener('dragleave', (event) => {
    overlay.hidden = event.relatedTarget === null;
  });
  // No pointer event comes during a drag, so this one means that the drag was given up.
  overlay.addEventListener('pointermove', () => {
    overlay.hidden = true;
  });
  document.addEventListener('drop', (event) => {
    if (!carriesFiles(event)) {
      return;
    }
    event.preventDefault();
    overlay.hidden = true;
    const [file, another] = event.dataTransfer?.files ?? [];
    if (file && !another) {
      load(file, zoneOf(event)?.id === 'drop-sender' ? 'sender' : 'board');
    } else {
      complain(label(make('p', ''), 'oneFile'));
    }
  });
}

export function startFiles() {
  for (const role of ROLES) {
    const input = byId(`${role}-file`, HTMLInputElement);
    onClick(`choose-${role}`, () => input.click());
    input.addEventListener('change', async () => {
      const [file] = input.files ?? [];
      if (file) {
        await load(file, role);
      }
      input.value = ''; // so that the same file, built again, can be chosen again
    });
  }
  startDropping();
}
