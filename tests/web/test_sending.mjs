// Text, bytes, the cursor and the meters, against what the command gives.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  choose, enter, eventually, folder, save, shows, showsRows, simulate, SOURCE_DIR, text, texts,
} from './browser.mjs';
import { pageTest } from './suite.mjs';

async function lastBytes(page) {
  return (await texts(page, '#sent li:first-child code')).join(' ');
}

/** The greatest difference in any channel of any pixel, or Infinity if the sizes differ. */
function pictureDifference(page, ...paths) {
  return page.evaluate(async (files) => {
    const [a, b] = await Promise.all(files.map(async (file) => {
      const bytes = Uint8Array.from(atob(file), (character) => character.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]), { colorSpaceConversion: 'none' });
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return context.getImageData(0, 0, image.width, image.height);
    }));
    let most = a.width === b.width && a.height === b.height ? 0 : Infinity;
    for (let i = 0; i < a.data.length && most < Infinity; i++) {
      const isOpaque = a.data[i | 3] === 255; // a canvas rounds the colour of the others
      most = Math.max(most, isOpaque ? Math.abs(a.data[i] - b.data[i]) : 0);
    }
    return most;
  }, paths.map((path) => readFileSync(path, 'base64')));
}

pageTest('typed text shows with its accents, and saves as the command draws it', async (page) => {
  await enter(page, '#text', 'Tensa\u0303o 25°C');
  await showsRows(page, ['Tensão 25°C', '', '', '']);
  assert.equal((await texts(page, '#sent small')).join('').normalize(), 'Tensão␣25°C');
  const bytes = Buffer.from((await lastBytes(page)).replaceAll(' ', ''), 'hex');

  const saved = await save(page, '#save-png');
  assert.match(saved, /ufpb-uart\.png$/);
  simulate(['--input', '-', '--png', 'same.png'], bytes);
  simulate(['--input', '-', '--png', 'other.png'], bytes.subarray(1));
  assert.ok(await pictureDifference(page, saved, join(folder, 'same.png')) <= 2);
  assert.ok(await pictureDifference(page, saved, join(folder, 'other.png')) > 100);
});

pageTest('the same bytes give the same screen as lcd675 sim, on every link', async (page) => {
  let seed = 675;
  const random = () => (seed = (seed * 48271) % 2147483647) % 256;
  for (const [board, firmware, size] of [
    ['ufpb', 'uart', '16x4'], ['lplex', 'uart', '20x4'], ['ufpb', 'i2c', '16x2'],
    ['lplex', 'spi', '40x2'], ['ufpb', 'dcp', '8x2'],
  ]) {
    // Any byte but those that start a sequence or empty the screen.
    const bytes = Buffer.from(Array.from({ length: 150 }, random)
      .filter((byte) => ![0x0C, 0x1D, 0xC1, 0xFE].includes(byte)));
    const result = simulate(
      ['--board', board, '--firmware', firmware, '--size', size, '--input', '-'], bytes);
    await choose(page, { board, firmware, size });
    await enter(page, '#hex', bytes.toString('hex'));
    await showsRows(page, result.rows);
    await shows(page, '#reading p:last-child', `Cursor at row ${result.cursor[0]}, column ${
      result.cursor[1]}. Backlight ${result.backlight ? 'on' : 'off'}.`);
    assert.equal(await text(page, '#violation-count'), '0');
  }
});

pageTest('a click on a cell moves the cursor, and each control shows its bytes', async (page) => {
  await page.click('.cell[data-row="1"][data-column="5"]');
  assert.equal(await text(page, '#sent li'), 'Go to row 1, column 595');
  await enter(page, '#text', 'x');
  await showsRows(page, ['', '     x', '', '']);

  await page.click('#backlight');
  assert.equal(await lastBytes(page), 'C2');
  await shows(page, '#reading', /Backlight off/);
  await page.click('#clear');
  assert.equal(await lastBytes(page), 'C1');
  await showsRows(page, ['', '', '', '']);
});

pageTest('the cursor blinks, and stands still in a pause', async (page) => {
  await choose(page, { size: '8x2', cursor: 'Blinking cursor' });
  assert.equal(await lastBytes(page), 'FE 0D');
  await shows(page, '#instructions li:last-child', /blink on/);
  const picture = () => page.evaluate(() => document.getElementById('picture').toDataURL());
  const first = await picture();
  await eventually(async () => assert.notEqual(await picture(), first), 150);
  await eventually(async () => assert.equal(await picture(), first), 150);

  await page.click('#pause');
  const status = await text(page, '#status');
  assert.match(status, /^Paused at/);
  await page.waitForTimeout(300);
  await choose(page, { language: 'en' }); // which redraws everything
  assert.equal(await text(page, '#status'), status);
});

pageTest('hex is read as people write it, and anything else sends nothing', async (page) => {
  for (const written of ['c1 48 69', 'C14869', '0xC1, 48,69', '\\xC1\\x48\\x69', 'C1h 48h $69',
    "0b11000001 01001000b b'01101001'"]) {
    await enter(page, '#hex', written);
    assert.equal(await lastBytes(page), 'C1 48 69', written);
  }
  for (const word of ['4G', '6', '0b0100', '123']) {
    await enter(page, '#hex', `41 ${word} 42`);
    assert.match(await text(page, '#send-problem'), new RegExp(`^“${word}” is not a byte`));
  }
  await enter(page, '#hex', '41'.repeat(1025));
  assert.match(await text(page, '#send-problem'), /the limit is 1,024 bytes/);
  assert.equal((await texts(page, '#sent li')).length, 6);
  await showsRows(page, ['Hi', '', '', '']);
});

pageTest('an accent leaves alone a glyph that raw bytes have put on the screen', async (page) => {
  await enter(page, '#hex', `FE 40 ${'15 '.repeat(8 * 8)} 80 01 02 03 04 05 06 07`);
  await showsRows(page, ['₁₂₃₄₅₆₇', '', '', '']);
  await enter(page, '#text', 'ã');
  await showsRows(page, ['₁₂₃₄₅₆₇ã', '', '', '']);
});

pageTest('reset clears the screen, and stored settings outlast the power', async (page) => {
  await enter(page, '#text', 'before');
  await showsRows(page, ['before', '', '', '']);
  await page.click('#reset');
  await showsRows(page, ['', '', '', '']);

  // A start-up script of one letter.
  await enter(page, '#hex', '1D 4C 43 08 5A 9E  1D 4C 43 05 01 FA  21 21 21 21 21 21 21 21');
  await showsRows(page, ['!!!!!!!!', '', '', '']);
  await page.click('#power');
  await showsRows(page, ['Z', '', '', '']);
});

pageTest('the meters follow their slider', async (page) => {
  await choose(page, { firmware: 'voltmeter' });
  assert.ok(await page.isHidden('#text'));
  await page.fill('#slider', '125');
  assert.equal(await page.inputValue('#amount'), '1.25');
  await shows(page, '#reading p:first-child',
    `Row 0: ${simulate(['--firmware', 'voltmeter', '--volts', '1.25']).rows[0]}`);

  await choose(page, { firmware: 'frequency' });
  await page.press('#slider', 'End');
  assert.equal(await page.getAttribute('#slider', 'aria-valuetext'), '1,000,000 Hz');
  await eventually(async () => {
    const hertz = (await text(page, '#reading p:first-child')).slice('Row 0'.length);
    assert.ok(Math.abs(hertz.replace(/\D/g, '') - 1e6) <= 1, hertz);
  }, 250);
  // A million edges a second have not pushed the start-up out of the waveform.
  await page.click('#pause');
  await page.click('#instructions li:first-child');
  assert.match(await text(page, '#wave-levels'), /E high/);
});

pageTest('each byte sent has its meaning, and the table lists the commands', async (page) => {
  await enter(page, '#hex', 'C1 48 69 95 FE 48 1F 11 20 01 FD 00 0B FE');
  assert.deepEqual(await texts(page, '#sent small'), ['clear', 'H', 'i', 'go to row 1, column 5',
    'draw glyph 1', 'rows of dots', '␣', 'print glyph 1', 'backlight off', 'ignored',
    'unfinished command']);
  assert.equal((await texts(page, '#sent code'))[5], '1F 11');

  const header = readFileSync(join(SOURCE_DIR, 'protocol/lcd675_protocol.h'), 'utf8');
  const codes = header.slice(0, header.indexOf('#define LCD675_SETTING_KEY')).match(/(?<=0x)\w\w/g);
  const listed = (await texts(page, '#commands code')).map((form) => form.slice(0, 2));
  assert.ok(codes.length > 10);
  assert.deepEqual(codes.filter((code) => !listed.includes(code)), []);
});

pageTest('an empty box gets a message, in place of an old one', async (page) => {
  await enter(page, '#hex', 'zz');
  await enter(page, '#text', '');
  assert.equal(await text(page, '#send-problem'), 'Type some text first.');
  await enter(page, '#hex', ' ');
  assert.match(await text(page, '#send-problem'), /^Type some bytes first/);
});

pageTest('raw bytes between texts use up no glyph slots', async (page) => {
  const rows = ['', '', '', ''];
  const sendRaw = async (bytes, row) => {
    await enter(page, '#hex', bytes);
    await shows(page, '#reading p:last-child', new RegExp(`row ${row}, column 0`));
  };
  for (let row = 0; row < 4; row++) {
    await enter(page, '#text', rows[row] = 'ação é');
    await sendRaw('0A', (row + 1) % 4);
    await showsRows(page, rows);
  }
  await enter(page, '#hex', 'C1');
  await showsRows(page, ['', '', '', '']);
  await enter(page, '#text', 'áàâêíóôú');
  await showsRows(page, ['áàâêíóôú', '', '', '']);
});

pageTest('text can start a row, and a notice says when it was changed', async (page) => {
  await choose(page, { size: '8x2' });
  await page.focus('#text');
  await page.keyboard.type('one');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('two\n');
  await showsRows(page, ['one', 'two']);
  await page.click('#new-row');
  await enter(page, '#text', 'exactly sixteen!');
  assert.equal(await text(page, '#send-notice'), '');
  await enter(page, '#text', 'exactly seventeen');
  assert.match(await text(page, '#send-notice'), /^The text ran past the last row/);

  await page.click('#clear');
  await enter(page, '#text', 'áàâêíóôúã☃');
  await showsRows(page, ['áàâêíóôú', 'a?']);
  assert.match(await text(page, '#send-notice'), /^Shown differently: ã → a, ☃ → \?\./);
});

pageTest('a reset during a long send is a clean restart, on every link', async (page) => {
  for (const firmware of ['uart', 'i2c', 'spi', 'dcp']) {
    await choose(page, { firmware });
    await enter(page, '#text', 'x'.repeat(1000));
    await shows(page, '#instructions', /write 'x'/);
    await page.click('#reset');
    await enter(page, '#text', firmware);
    await showsRows(page, [firmware, '', '', '']);
  }
});

pageTest('the backlight follows quick presses, or says why it cannot', async (page) => {
  await page.evaluate(() => [1, 2, 3].forEach(() => document.getElementById('backlight').click()));
  assert.deepEqual(await texts(page, '#sent code'), ['C2', 'C3', 'C2']);
  await choose(page, { board: 'lplex', firmware: 'i2c' });
  await page.click('#backlight');
  assert.match(await text(page, '#send-problem'), /the light is always on/);
});

pageTest('a click on a shifted display reaches the cell that was clicked', async (page) => {
  await enter(page, '#hex', '41 42 43 44 FE 18 FE 18 FE 18');
  await showsRows(page, ['D', '', '', '']);
  for (const [row, column] of [[0, 2], [1, 15], [2, 15]]) {
    await page.click(`.cell[data-row="${row}"][data-column="${column}"]`);
    await enter(page, '#text', String(row));
  }
  await showsRows(page, ['D 0', '1'.padStart(16), '2'.padStart(16), '']);
});

pageTest('a meter takes a comma and a prefix, and refuses what it cannot give', async (page) => {
  await choose(page, { firmware: 'voltmeter' });
  await enter(page, '#amount', '3,3');
  await shows(page, '#reading p:first-child',
    `Row 0: ${simulate(['--firmware', 'voltmeter', '--volts', '3.3']).rows[0]}`);
  for (const [written, message] of [['7', /from 0 to 5 V/], ['-1', /from 0/], ['x', /not a num/]]) {
    await enter(page, '#amount', written);
    assert.match(await text(page, '#amount-problem'), message);
    assert.equal(await page.getAttribute('#slider', 'aria-valuetext'), '3.3 V');
  }
  await choose(page, { firmware: 'frequency' });
  for (const [written, hertz] of [['10k', '10,000'], ['4k7', '4,700'], ['2,5 MHz', '2,500,000'],
    ['1,500', '1,500'], ['1.500', '1.5'], ['1e3', '1,000']]) {
    await enter(page, '#amount', written);
    assert.equal(await page.inputValue('#amount'), hertz, written);
  }
});
