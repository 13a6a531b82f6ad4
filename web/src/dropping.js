// Files that are dragged on to the page.
import { part } from './dom.js';

const overlay = part('drop');

/** @param {DragEvent} event */
function zoneOf({ target }) {
  const zone = target instanceof Element ? target.closest('.zone') : null;
  return zone ?? part('drop-test');
}

/** @param {DragEvent} event */
function carriesFiles(event) {
  return event.dataTransfer?.types.includes('Files') ?? false;
}

/** @param {DragEvent} event */
function hover(event) {
  if (carriesFiles(event)) {
    event.preventDefault();
    overlay.hidden = false;
    for (const zone of overlay.children) {
      zone.classList.toggle('over', zone === zoneOf(event));
    }
  }
}

/** @param {Record<string, (files: File[]) => void>} takers ROLE for the zone #drop-ROLE */
export function startDropping(takers) {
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
    if (carriesFiles(event)) {
      event.preventDefault();
      overlay.hidden = true;
      takers[zoneOf(event).id.replace('drop-', '')]?.([...event.dataTransfer?.files ?? []]);
    }
  });
}
