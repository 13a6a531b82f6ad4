// "Test my program" with captures.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { command, drop, enter, shows, text, writeFile } from './browser.mjs';
import { pageTest } from './suite.mjs';
import { agrees, judge, recording, session, testing } from './trial.mjs';

pageTest("each recording that is easy to misjudge gets the command's verdict", async (page) => {
  const names = readdirSync(recording(''));
  assert.ok(names.length > 20);
  await page.click('#to-test');
  for (const name of names) {
    await testing(page, () => page.setInputFiles('#test-file', recording(name)));
    await agrees(page, judge('check', recording(name)));
  }
  assert.ok(await page.isHidden('#code-card'));
});

pageTest('a sigrok session is unpacked, and its violation has a waveform', async (page) => {
  const path = session();
  await testing(page, () => drop(page, 'test', path));
  await agrees(page, judge('check', path));
  await shows(page, '.dimension.measured', /^measured: 1\.\d+ ms$/);

  await page.click('#options summary');
  await page.selectOption('#option-start', 'power-up');
  await testing(page, () => enter(page, '#option-size', '20x4'));
  await agrees(page, judge('check', path, '--size', '20x4', '--start', 'power-up'));
});

pageTest("a backpack's guessed wiring can be changed", async (page) => {
  const path = recording('backpack.vcd');
  await testing(page, () => drop(page, 'test', path));
  await page.click('#options summary');
  const pins = (await page.inputValue('#option-pins')).replace('BACKLIGHT=Q3,', '');
  await testing(page, () => enter(page, '#option-pins', pins));
  await agrees(page, judge('check', path, '--via', 'pcf8574:0x27', '--pins', pins));
});

pageTest('a damaged capture is refused, with the cause', async (page) => {
  const whole = readFileSync(session());
  const flipped = Buffer.from(whole);
  flipped[whole.indexOf('logic-1-1') + 60] ^= 0x10;
  const vcd = writeFile('bad.vcd', `${readFileSync(recording('long-e.vcd'))}\n#oops\n`);
  for (const [path, message] of [
    [writeFile('cut.sr', whole.subarray(0, -30)), /^cut.sr: the session is damaged, cut short/],
    [writeFile('flipped.sr', flipped), /^flipped.sr: .*damaged/],
    [vcd, command(['check', basename(vcd)]).stderr.replace(/^lcd675: /, '').trimEnd()],
  ]) {
    await drop(page, 'test', path);
    await shows(page, '#test-problem', message);
  }
});

pageTest('a large capture shows its progress, and can be cancelled', async (page) => {
  const start = readFileSync(recording('clear-2ms.vcd'), 'utf8');
  const [, wire] = /\$var \w+ 1 (\S+) D4/.exec(start);
  const change = `1${wire}\n0${wire}\n`;
  const path = writeFile('large.vcd', `${start}\n${change.repeat(3e6)}`);
  await page.evaluate(() => new MutationObserver(() => {
    const { value } = document.getElementById('progress');
    if (value > 0 && value < 1) {
      window.seen = document.getElementById('busy-text').textContent;
      document.getElementById('cancel').click();
    }
  }).observe(document.getElementById('progress'), { attributes: true }));
  await drop(page, 'test', path);
  await shows(page, '#test-problem', 'The test was cancelled.');
  assert.match(await page.evaluate(() => window.seen), /^Reading: \d\d?%$/);
  assert.ok(await page.isHidden('#busy'));
  assert.equal(await text(page, '#outcome'), '');
});
