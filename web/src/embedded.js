// The files that join.sh has put in the page.

/** @param {string} id */
export function embedded(id) {
  const text = atob(document.getElementById(id)?.textContent ?? '');
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
