// Users' programs, good and bad.
import assert from 'node:assert/strict';
import { readFileSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import {
  assemble, choose, command, drop, enter, eventually, IMAGE_DIR, save, shows, showsRows, simulate,
  SOURCE_DIR, text, writeFile,
} from './browser.mjs';
import { pageTest } from './suite.mjs';

const image = (name) => readFileSync(join(IMAGE_DIR, `${name}.hex`), 'utf8');
const sender = join(SOURCE_DIR, 'examples/sender/sender.hex');

pageTest('a dropped program runs on the board, and its link can be chosen', async (page) => {
  // One more word, at 3FE, makes it a stranger's. It is saved as Windows tools save.
  const program = `\uFEFF:0207FC000000FB\n${image('ufpb-spi')}`.replaceAll('\n', '\r\n');
  await drop(page, 'board', writeFile('MINE.HEX', program));
  await shows(page, '#firmware option:checked', 'MINE.HEX');
  await choose(page, { link: 'spi' });
  await enter(page, '#text', 'by SPI');
  await showsRows(page, ['by SPI', '', '', '']);
});

pageTest('a chosen image of ours brings its board and its link', async (page) => {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'),
    page.click('#choose-board')]);
  await chooser.setFiles(join(IMAGE_DIR, 'lplex-dcp.hex'));
  await shows(page, '#board option:checked', /^lplex/);
  assert.ok(await page.isHidden('#link'));
  await enter(page, '#text', 'by DCP');
  await showsRows(page, ['by DCP', '', '', '']);
});

pageTest('a sender runs on a second PIC, and is explained if not understood', async (page) => {
  await drop(page, 'sender', sender);
  await showsRows(page, simulate(['--sender', sender]).rows);
  await shows(page, '#status', /, [2-9]\d* s$|, 1\d+ s$/);
  assert.equal(await text(page, '#notes'), '');

  await choose(page, { firmware: 'dcp' });
  await shows(page, '#notes', simulate(['--firmware', 'dcp', '--sender', sender]).notes[0].message);
  await page.click('#sender-wave');
  assert.match(await page.getAttribute('[data-pin=GP2] .trace', 'd'), /(L.*){4}/);

  await page.click('#remove-sender');
  await enter(page, '#text', 'mine');
  await showsRows(page, ['mine', '', '', '']);
  assert.equal(await text(page, '#notes'), '');
});

pageTest('a sender that waits is not called miswired, and its watchdog gets a note',
  async (page) => {
    await drop(page, 'sender', assemble('waits'));
    await shows(page, '#notes', /^in the first [\d.]+ s, nothing was sent on the sender's GP2$/);
    await drop(page, 'sender', assemble('watched'));
    await shows(page, '#notes', /the sender's watchdog has reset it/);
  });

pageTest('a program that gets nowhere is explained as the command explains it', async (page) => {
  const program = assemble('unconfigured');
  await drop(page, 'board', program);
  await shows(page, '#notes p:first-child', simulate(['--firmware', program]).notes[0].message);
});

pageTest("a bad or huge file gets the command's message, and changes nothing", async (page) => {
  const good = image('ufpb-uart');
  const huge = writeFile('huge.hex', good);
  truncateSync(huge, 5e9);
  await enter(page, '#text', 'still');
  for (const path of [
    writeFile('checksum.hex', ':020000000000FF\n:00000001FF\n'),
    writeFile('cut.hex', good.slice(0, 1000)),
    writeFile('empty.hex', ''),
    writeFile('markup.hex', '<script>alert(1)</script>'),
    writeFile('one-over.hex', good.padEnd(1024 * 1024 + 1, '\n')),
    huge,
  ]) {
    const { status, stderr } = command(['sim', '--firmware', basename(path)]);
    assert.equal(status, 2);
    await drop(page, 'board', path);
    await shows(page, '#file-problem', stderr.replace(/^lcd675: /, '').trimEnd());
  }
  await drop(page, 'board', writeFile('eeprom.hex', ':02420000670055\n:00000001FF\n'));
  await shows(page, '#file-problem', 'eeprom.hex holds no program');
  for (const name of ['hello', 'counter']) {
    await drop(page, 'board', join(SOURCE_DIR, `examples/programs/${name}.hex`));
    await shows(page, '#file-problem', new RegExp(`^${name}.hex is not for the PIC12F675`));
  }
  await drop(page, 'sender', sender, huge);
  await shows(page, '#file-problem', 'Drop one file at a time.');
  await enter(page, '#text', ' here');
  await showsRows(page, ['still here', '', '', '']);

  await drop(page, 'board', writeFile('just-fits.hex', good.padEnd(1024 * 1024, '\n')));
  await shows(page, '#firmware option:checked', 'just-fits.hex');
  assert.equal(await text(page, '#file-problem'), '');
});

pageTest("a file's name, and typed text, are never markup", async (page) => {
  const name = '<img src=x onerror=alert(1)>&amp;{name}$&%s\u202E\x1B.hex';
  const spelled = name.replace('\u202E\x1B', '\\u202E\\x1B');
  await drop(page, 'board', writeFile(name, 'bad'));
  await shows(page, '#file-problem',
    command(['sim', '--firmware', name]).stderr.replace(/^lcd675: /, '').trimEnd());

  await drop(page, 'board', writeFile(name, image('ufpb-uart')));
  await shows(page, '#firmware option:checked', spelled);
  await enter(page, '#text', '<img src=x>');
  await showsRows(page, ['<img src=x>', '', '', '']);
  assert.match(basename(await save(page, '#save-vcd')), /^ufpb-\w+\.vcd$/);

  await drop(page, 'sender', writeFile(name, readFileSync(sender)));
  await shows(page, '#sender-name', `Sender: ${spelled}`);
  assert.equal(await page.locator('img').count(), 0);
});

pageTest('a sender says that a program is still on the board, and a reset restarts it',
  async (page) => {
    await drop(page, 'board', assemble('unconfigured'));
    await shows(page, '#firmware option:checked', 'unconfigured.hex');
    await drop(page, 'sender', sender);
    await shows(page, '#own-receiver:not([hidden]) p', /unconfigured.hex is still on the board/);
    await page.click('#use-firmware');
    const { rows } = simulate(['--sender', sender]);
    await showsRows(page, rows);
    const clears = async () => (await text(page, '#instructions')).match(/clear/g).length;
    const before = await clears();
    await page.click('#reset');
    await eventually(async () => assert.ok(await clears() > before));
    await showsRows(page, rows);
  });

pageTest('a file dropped again lists its whole run, and brings the display into view',
  async (page) => {
    const path = join(IMAGE_DIR, 'ufpb-voltmeter.hex');
    await page.click('#instructions li:first-child');
    const inView = () => page.evaluate(() => (
      document.getElementById('display').getBoundingClientRect().top >= 0));
    assert.ok(!await inView());
    await drop(page, 'board', path);
    await shows(page, '#instructions', /write 'V'/);
    assert.ok(await inView());
  });

pageTest('a pressed button does not look like one under the pointer', async (page) => {
  const background = async (id) => {
    await page.hover(id);
    return page.$eval(id, (button) => getComputedStyle(button).backgroundColor);
  };
  assert.notEqual(await background('#backlight'), await background('#clear'));
});
