// Steps, breakpoints, registers and pins.
import assert from 'node:assert/strict';
import { choose, enter, eventually, shows, text } from './browser.mjs';
import { pageTest } from './suite.mjs';
import { agrees, displays, example, judge, openExample, testing } from './trial.mjs';

/** Presses a button, and waits until the program has stopped before this line. */
async function stopsAt(page, button, line) {
  await page.click(button);
  await shows(page, '[data-state=stopped] .line.next', line);
}

function value(page, name, expected) {
  return eventually(async () => assert.match(await text(page, '.named'),
    new RegExp(`^${name}${expected}$`, 'm')));
}

pageTest('a step enters a call, and a step over runs it to its end', async (page) => {
  await openExample(page, 'hello');
  await stopsAt(page, '#restart', /main +call +lcd_start/);
  await stopsAt(page, '#step', /clrf +PORTB/);
  await stopsAt(page, '#restart', /main +call +lcd_start/);
  await stopsAt(page, '#step-over', /movlw +0x01/);
  await shows(page, '#test-instructions', /entry mode/);
  await stopsAt(page, '#step-over', /call +lcd_command/);
  await value(page, 'W', '01');
  assert.match(await text(page, '#registers .changed'), /01/);
  await choose(page, { 'code-view': 'instructions' });
  assert.match(await text(page, '.line.next'), /^0x0002call/);
});

pageTest('a clicked line stops each pass, and the variables are named', async (page) => {
  await openExample(page, 'hello');
  await page.locator('#code').getByText('incf    index, F').click();
  await stopsAt(page, '#run-again', /incf +index/);
  await value(page, 'W', '48');
  for (const [index, letter] of [['01', '65'], ['02', '6C']]) {
    await page.click('#continue');
    await value(page, 'index', index);
    await value(page, 'W', letter);
  }
  await displays(page, /^He {14}/);
  assert.match(await text(page, '#ram'), /^02002/);

  // The keys take the breakpoint away, and a label alone cannot have one.
  await page.focus('#code');
  await page.keyboard.press('Enter');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await shows(page, '#code-problem', 'That line has no instruction.');
  await testing(page, () => page.click('#run-again'));
  await agrees(page, judge('run', example('hello.hex')));
});

pageTest('a step in C goes from line to line', async (page) => {
  await openExample(page, 'together');
  await page.locator('#code').getByText('put_nibble(rs | (value & 0xF0))').click();
  await stopsAt(page, '#run-again', /^together.c:25/);
  await stopsAt(page, '#step-over', /^together.c:26/);
  await stopsAt(page, '#continue', /^together.c:25/);
  await stopsAt(page, '#step', /static void put_nibble/);
});

pageTest('a click presses a key, and the program runs on from its verdict', async (page) => {
  await openExample(page, 'counter');
  const key = '[data-name="P3.2"]';
  await page.click(key);
  await displays(page, /\n01/);
  await shows(page, `${key} b`, '0');
  await page.click(key);
  await shows(page, `${key} b`, '1');
  await page.click(key);
  await displays(page, /\n02/);
  await stopsAt(page, '#continue', /while \(!KEY\)/);
  assert.equal(await page.getAttribute('[data-name="P2.2"]', 'title'), 'P2.2: output, low');
});

pageTest('a pin takes a voltage, and keeps it for the next run', async (page) => {
  await openExample(page, 'voltmeter');
  await choose(page, { 'pin-name': 'RA0' });
  await enter(page, '#pin-value', 'much');
  await shows(page, '#pin-problem', /much/);
  await enter(page, '#pin-value', '3,3 V');
  await displays(page, /^3.3 Volts/);
  await page.click('#continue');
  await shows(page, '#test-status', /^Stopped/);
  await testing(page, () => page.click('#run-again'));
  await agrees(page, judge('run', example('voltmeter.hex'), '--set', 'RA0=3.3V'));
});
