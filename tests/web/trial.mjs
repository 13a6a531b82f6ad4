// Acts on "Test my program", and holds its verdict against the command's.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { command, eventually, folder, listed, SOURCE_DIR, text, texts } from './browser.mjs';

export const example = (name) => join(SOURCE_DIR, 'examples/programs', name);
export const recording = (name) => join(SOURCE_DIR, 'tests/cases/captures', name);

/** Does something that starts a test, and waits until that has come to this state. */
export async function testing(page, action, state = 'finished') {
  await page.evaluate(() => {
    window.verdict = null;
  });
  await action();
  await eventually(async () => {
    assert.equal(await text(page, '#test-problem'), '');
    assert.ok(await page.evaluate(() => window.verdict));
    assert.equal(await page.getAttribute('#test-use', 'data-state'), state);
  }, 30);
}

export async function openExample(page, name) {
  await page.click('#to-test');
  await testing(page, () => page.click(`#examples [value^=${name}]`));
}

export function judge(...words) {
  const { stdout, stderr } = command([...words, '--json']);
  assert.ok(stdout, stderr);
  return JSON.parse(stdout);
}

/** Every key of the two verdicts is the same, and the page shows what they say. */
export async function agrees(page, expected) {
  const verdict = await page.evaluate(() => window.verdict);
  const without = (object, keys) => Object.fromEntries(
    Object.entries(object).filter(([key]) => !keys.includes(key)));
  assert.deepEqual(without(verdict, ['options', 'caveats']),
    without(expected, ['program', 'board', 'capture']));
  assert.equal(await text(page, '#outcome'), expected.sentence);
  assert.equal(await page.getAttribute('#shown', 'aria-label'), expected.text.join('\n'));
  assert.deepEqual(await texts(page, '#test-violations li'),
    expected.violations.filter(({ repeats }) => repeats === undefined).map(listed));
  const notes = await texts(page, '#test-notes p');
  assert.equal(notes.length, expected.notes.length);
  expected.notes.forEach(({ message }, index) => assert.ok(notes[index].endsWith(message)));
}

/** Waits until the display has a row that matches. */
export function displays(page, pattern) {
  return eventually(async () => (
    assert.match(await page.getAttribute('#shown', 'aria-label'), pattern)));
}

/** A sigrok session of the "hasty" example, at 10 MHz. */
export function session() {
  command(['run', example('hasty.hex'), '--for', '0.15', '--vcd', 'hasty.vcd']);
  execFileSync('sigrok-cli', ['-I', 'vcd:downsample=10', '-i', 'hasty.vcd', '-o', 'hasty.sr',
    '-C', 'RS,RW,E,DB4,DB5,DB6,DB7'], { cwd: folder });
  return join(folder, 'hasty.sr');
}
