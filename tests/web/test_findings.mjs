// Violations, instructions and their waveforms.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import {
  assemble, choose, command, drop, enter, eventually, listed, memoryInUse, save, shows, showsRows,
  simulate, text, texts, violationCount,
} from './browser.mjs';
import { pageTest } from './suite.mjs';

pageTest('a violation on lplex shows its voltage against the thresholds', async (page) => {
  const [first] = simulate(['--board', 'lplex', '--rc', '1k,100n', '--for', '0.25']).violations;
  const [, pin] = /^(\w+) was at/.exec(first.message);
  await choose(page, { board: 'lplex', farads: '100e-9' });
  await page.click('#violation-banner');
  assert.equal(await text(page, '#violations [aria-selected]'), listed(first));
  assert.equal(await text(page, '#wave-caption'), listed(first));
  assert.deepEqual(await texts(page, '.at-fault text'), [pin, '0.6 V', '2.2 V']);

  // The curve, read off the drawing at the mark, has the voltage that the message gives.
  const volts = await page.evaluate(() => {
    const [low, high] = [...document.querySelectorAll('.at-fault .threshold')]
      .map((line) => line.getBBox().y);
    const mark = document.querySelector('#chart .mark').getBBox().x;
    const [point] = [...document.querySelector('.at-fault .trace').points]
      .sort((a, b) => Math.abs(a.x - mark) - Math.abs(b.x - mark));
    return 0.6 + (1.6 * (point.y - low)) / (high - low);
  });
  assert.ok(Math.abs(volts - first.measured / 1000) < 0.05, `${volts} V`);

  const ticks = await text(page, '#chart .tick');
  await page.click('#zoom-in');
  assert.notEqual(await text(page, '#chart .tick'), ticks);
  await page.click('#fit');
  assert.equal(await text(page, '#chart .tick'), ticks);
});

pageTest('an instruction shows the nibble that the display latched', async (page) => {
  await enter(page, '#text', 'Y');
  await shows(page, '#instructions li:last-child', /59 {2}write 'Y' at DDRAM 00$/);
  await page.click('#instructions li:last-child');
  assert.match(await text(page, '#wave-levels'),
    /E high · RS high · DB7 high · DB6 low · DB5 low · DB4 high/);
});

pageTest('an instruction whose moment has left the ring says so', async (page) => {
  await drop(page, 'board', assemble('flood'));
  await shows(page, '#violations li:first-child', /start-up/);
  await shows(page, '#instructions li:first-child', /ms/);
  await page.focus('#instructions');
  await eventually(async () => {
    await page.keyboard.press('Home');
    assert.match(await text(page, '#wave-message:not([hidden])'), /no longer kept/);
  });
  assert.ok(await page.isHidden('#chart'));
});

pageTest('the saved VCD gives lcd675 check the same screen', async (page) => {
  for (const board of ['ufpb', 'lplex']) {
    await choose(page, { board });
    await enter(page, '#text', `VCD of ${board}`);
    await showsRows(page, [`VCD of ${board}`, '', '', '']);
    const path = await save(page, '#save-vcd');
    const { status, stdout } = command(['check', path, '--size', '16x4', '--json']);
    assert.equal(JSON.parse(stdout).rows[0].trimEnd(), `VCD of ${board}`);
    assert.equal(status, 0);
  }
});

pageTest('a million violations take no memory, and the first keep their waveform', async (page) => {
  const program = assemble('flood');
  rmSync(program.replace(/hex$/, 'lst')); // which the command would use
  const reach = (count) => eventually(async () => (
    assert.ok(await violationCount(page) >= count)), 250);
  // In a pause, so that no node is caught between its removal and its collection.
  const measure = async () => {
    await page.click('#pause');
    const use = await memoryInUse(page);
    await page.click('#pause');
    return use;
  };
  await drop(page, 'board', program);
  await reach(100e3);
  const before = await measure();
  const start = await violationCount(page);
  await reach(start + 1e6);
  const after = await measure();
  assert.equal(after.wasm, before.wasm);
  assert.ok(after.nodes <= before.nodes + 50, `${before.nodes} nodes, then ${after.nodes}`);
  assert.ok(after.heap <= before.heap + 500e3, `${before.heap} bytes, then ${after.heap}`);

  const items = await texts(page, '#violations li');
  assert.equal(items.length, 100);
  assert.deepEqual(items.slice(0, 20),
    simulate(['--firmware', program, '--for', '0.1']).violations.slice(0, 20).map(listed));
  await page.click('#violation-banner');
  assert.match(await page.getAttribute('[data-pin=E] .trace', 'd'), /(L.*){2}/);

  const first = await text(page, '#violations li:first-child');
  await page.click('#forget');
  await shows(page, '#violations li:first-child', /ms/);
  assert.notEqual(await text(page, '#violations li:first-child'), first);
});

pageTest('an emptied list does not claim that no rule was broken', async (page) => {
  await choose(page, { board: 'lplex', farads: '100e-9' });
  await shows(page, '#violations', /ms/);
  await page.click('#pause');
  assert.equal(await text(page, '#pause'), 'Resume');
  await page.click('#forget');
  assert.match(await text(page, '#violations-none'), /^The list was emptied/);
});
