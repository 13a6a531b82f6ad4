// "Test my program" with programs: the verdict, the guesses, and files that are not right.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  assemble, choose, command, drop, enter, eventually, folder, IMAGE_DIR, shows, text, texts,
  writeFile,
} from './browser.mjs';
import { pageTest } from './suite.mjs';
import { agrees, example, judge, openExample, testing } from './trial.mjs';

const OUTCOMES = {
  hello: 'right', hasty: 'wrong', voltmeter: 'right', counter: 'right', together: 'risky',
};

/** The left and right ends of each shape that matches, in the chart's pixels. */
function extents(page, selector) {
  return page.$$eval(selector, (all) => all.map((shape) => shape.getBBox())
    .map(({ x, width }) => [x, x + width]));
}

pageTest("each example gets the verdict that it promises, which is the command's", async (page) => {
  assert.equal((await texts(page, '#examples button')).length, Object.keys(OUTCOMES).length);
  for (const [name, outcome] of Object.entries(OUTCOMES)) {
    const expected = judge('run', example(`${name}.hex`));
    assert.equal(expected.verdict, outcome, name);
    await openExample(page, name);
    await agrees(page, expected);
    assert.equal(await page.isVisible('#meant'), name === 'hasty', name);
  }
});

pageTest('the examples are built from their sources', () => {
  execFileSync(example('build.sh'), [folder]);
  for (const name of Object.keys(OUTCOMES)) {
    const listing = ['counter', 'together'].includes(name) ? 'rst' : 'lst';
    for (const file of [`${name}.hex`, `${name}.${listing}`]) {
      assert.ok(readFileSync(join(folder, file)).equals(readFileSync(example(file))), file);
    }
  }
});

pageTest('a violation shows its line, its lane, both times and both nibbles', async (page) => {
  await testing(page, () => drop(page, 'test', example('hasty.lst'), example('hasty.hex')));
  const [{ measured, required, where }] = judge('run', example('hasty.hex')).violations;
  assert.deepEqual(await texts(page, '#calls button'), where.map(({ source }) => source));
  assert.match(await text(page, '.line.pointed'), /^lcd.inc:\d+ +bcf +PORTB, E_PIN/);
  await page.click('#calls li:last-child button');
  await shows(page, '.line.pointed', /^hasty.asm:15 +call +lcd_command/);

  await shows(page, '.at-fault .pin', 'ERB4');
  assert.deepEqual(await texts(page, '.dimension text'),
    [`measured: ${measured / 1e6} ms`, `minimum: ${required / 1e6} ms`]);
  const [[start, end], [from, to]] = await extents(page, '.dimension path');
  assert.equal(start, from);
  assert.ok(Math.abs((end - start) / (to - from) - measured / required) < 0.005);
  assert.ok(Math.abs(end - (await extents(page, '#chart .mark'))[0][0]) < 0.01);

  // Its two nibbles are 200 µs apart, and the fault is in the first.
  await openExample(page, 'together');
  await shows(page, '.at-fault .pin', 'RSP1.3');
  assert.equal((await page.getAttribute('[data-pin=E] .high', 'd')).match(/M/g).length, 2);
  assert.deepEqual(await texts(page, '#chart .value'), ['57']);
  await page.click('#close-up');
  const [, [before, edge]] = await extents(page, '.dimension path');
  assert.ok(edge - before > 50);
});

pageTest('each guess is shown, can be changed, and is kept for a new build', async (page) => {
  const hex = example('hello.hex');
  await testing(page, () => drop(page, 'test', hex, example('hello.lst')));
  assert.match(await text(page, '#options-summary'), /pic16f877a 4M 16x2 RS=RB6,/);
  await page.click('#options summary');
  assert.ok(await page.isVisible('.for-pins .guessed'));

  await page.fill('#option-size', '20x4');
  await testing(page, () => enter(page, '#option-clock', '18,4320 MHz'));
  const faster = judge('run', hex, '--clock', '18.432M', '--size', '20x4');
  assert.equal(faster.verdict, 'wrong');
  await agrees(page, faster);
  assert.ok(await page.isHidden('.for-clock .guessed'));
  await testing(page, () => drop(page, 'test', hex, example('hello.lst')));
  await agrees(page, faster);

  await enter(page, '#option-pins', 'RS=RZ9');
  await shows(page, '#test-problem', /^hello.hex: .*RZ9/);
  assert.ok(await page.isHidden('#results'));
  await testing(page, () => page.click('#guess-again'));
  await agrees(page, judge('run', hex));
});

pageTest('a listing may come before its program or after it, but must fit', async (page) => {
  await drop(page, 'test', example('hasty.lst'));
  await shows(page, '#test-problem', /Now drop the .hex/);
  const alone = writeFile('alone.hex', readFileSync(example('hello.hex')));
  await testing(page, () => drop(page, 'test', alone));
  assert.match(await text(page, '#test-notes'), /hasty.lst/);
  assert.match(await text(page, '.line.next'), /^0x\w{4}goto/);

  await testing(page, () => drop(page, 'test', example('hello.lst')));
  assert.equal(await text(page, '#subject'), 'alone.hex, with hello.lst');
  assert.match(await text(page, '.line.next'), /done +goto +done/);
});

pageTest('a return without a call is traced to its jump, and there is no display', async (page) => {
  const hex = assemble('jumps_in');
  await testing(page, () => drop(page, 'test', hex, hex.replace(/hex$/, 'lst')));
  assert.deepEqual(await page.evaluate(() => window.verdict.violations),
    judge('run', hex).violations);
  assert.match(await text(page, '#calls .earlier'), /^The jump .* jumps_in.asm:7 .*goto +routine/);
  assert.ok(await page.isHidden('#shown'));
});

pageTest('our own board is found, with the voltage on its capacitors', async (page) => {
  const hex = join(IMAGE_DIR, 'lplex-voltmeter.hex');
  await testing(page, () => drop(page, 'test', hex));
  await agrees(page, judge('run', hex));
  await page.click('#test-instructions li:first-child');
  await shows(page, '#wave-levels', /RS \d(\.\d+)? V/);
});

pageTest("a file that cannot be run gets the command's message", async (page) => {
  const huge = writeFile('huge.hex', ':00000001FF\n');
  truncateSync(huge, 5e9);
  for (const path of [
    writeFile('checksum.hex', ':020000000000FF\n:00000001FF\n'),
    writeFile('empty.hex', ''),
    writeFile('<b>%s\u202E.hex', '<script>alert(1)</script>'),
  ]) {
    await drop(page, 'test', path);
    await shows(page, '#test-problem',
      command(['run', basename(path)]).stderr.replace(/^lcd675: /, '').trimEnd());
  }
  for (const [files, message] of [
    [[huge], /^huge.hex is too large/],
    [[example('hello.asm')], /^hello.asm is not a program.*compile it first/],
    [[example('hello.hex'), example('hasty.hex')], /one program or one capture/],
  ]) {
    await drop(page, 'test', ...files);
    await shows(page, '#test-problem', message);
  }
});

pageTest('an AVR program is sent to the command', async (page) => {
  const source = writeFile('blink.c', 'int main(void) { for (;;) {} }');
  execFileSync('avr-gcc', ['-mmcu=atmega328p', '-o', 'blink.elf', source], { cwd: folder });
  execFileSync('avr-objcopy', ['-O', 'ihex', 'blink.elf', 'blink.hex'], { cwd: folder });
  for (const name of ['blink.hex', 'blink.elf']) {
    await drop(page, 'test', join(folder, name));
    await shows(page, '#test-problem', new RegExp(`^${name} is for an AVR.*lcd675 run`));
  }
});

pageTest('the verdict is in Portuguese, and comes into view on a phone', async (page) => {
  const english = judge('run', example('hasty.hex'));
  await openExample(page, 'hasty');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  for (const id of ['outcome', 'shown']) {
    await eventually(async () => {
      const { y, height } = await page.locator(`#${id}`).boundingBox();
      assert.ok(y >= 0 && y + height <= 641, `${id} at ${y}`);
    });
  }
  const { stdout } = command(['run', example('hasty.hex')], '', { LANGUAGE: 'pt_BR' });
  for (const selector of ['#outcome', '#test-violations li:first-child .message']) {
    assert.ok(stdout.includes(await text(page, selector)), selector);
  }
  assert.match(await text(page, '#test-violations'), /^\d+,\d{3} ms erro busy/);

  assert.equal(await text(page, '.for-pins > span'), 'Ligações --pins deduzido');

  await choose(page, { language: 'en' });
  await shows(page, '#outcome', english.sentence);
  await agrees(page, english);
}, { locale: 'pt-BR', viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true });

pageTest('each use gets its waveform back, and the browser goes back to the other',
  async (page) => {
    await choose(page, { board: 'lplex', farads: '100e-9' });
    await page.click('#violation-banner');
    const caption = await text(page, '#wave-caption');
    await openExample(page, 'together');
    await page.click('#to-module');
    await shows(page, '#module-use #wave-caption', caption);
    await page.goBack();
    await shows(page, '#test-use #wave-caption', /address-setup/);
  });
