// Both uses in Firefox, in Portuguese, on an X server of its own with a Brazilian keyboard.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { choose, eventually, launchFirefox, load, newPage, shows, text } from './browser.mjs';
import { agrees, displays, example, judge, openExample, session, testing } from './trial.mjs';

const NAME = 'the page in Firefox';

/** Returns the environment of a program that is to use it. */
async function startX(suite) {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1200x900x24', '-noreset',
    '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] });
  suite.after(() => server.kill());
  const [number] = await once(server.stdout, 'data');
  const env = {
    ...process.env,
    DISPLAY: `:${parseInt(number)}`,
    GTK_IM_MODULE: 'gtk-im-context-simple',
    MOZ_ENABLE_WAYLAND: '0',
  };
  execFileSync('setxkbmap', ['br'], { env });
  return env;
}

async function testInFirefox(suite) {
  const env = await startX(suite);
  // Under automation Firefox only pretends to have the focus, and then composes no accents.
  const firefoxUserPrefs = { 'intl.accept_languages': 'pt-BR', 'focusmanager.testmode': false };
  const browser = await launchFirefox({ headless: false, env, firefoxUserPrefs });
  try {
    const page = await newPage(browser);
    await load(page);

    await suite.test('dead keys type accents, even from the display', async () => {
      const xdotool = (...words) => execFileSync('xdotool', words, { env });
      await eventually(() => xdotool('search', '--name', 'Bancada', 'windowfocus', '--sync'));
      await page.click('.cell');
      xdotool('key', 'dead_acute', 'E');
      await eventually(async () => assert.equal(await page.inputValue('#text'), 'É'));
      xdotool('key', 'space', 'a', 'ccedilla', 'dead_tilde', 'a', 'o', 'Return');
      await shows(page, '#reading p:first-child', /^Linha 0: É ação +$/);
    });

    await suite.test('a program gets its verdict in Portuguese, and steps', async () => {
      await openExample(page, 'hasty');
      await displays(page, /for me!/);
      assert.match(await text(page, '#outcome'), /^Errado/);
      await shows(page, '.dimension.required', 'mínimo: 1,52 ms');
      await page.click('#restart');
      await shows(page, '[data-state=stopped] .line.next', /call +lcd_start/);
    });

    await suite.test("the verdicts of a program and of a session are the command's", async () => {
      await choose(page, { language: 'en' });
      for (const [verb, paths] of [
        ['run', [example('together.hex'), example('together.rst')]], ['check', [session()]],
      ]) {
        await testing(page, () => page.setInputFiles('#test-file', paths));
        await agrees(page, judge(verb, paths[0]));
      }
    });
    assert.deepEqual(page.faults, []);
  } finally {
    await browser.close();
  }
}

export function runFirefoxTests() {
  test(NAME, { skip: !NAME.includes(process.env.ONLY ?? '') }, testInFirefox);
}
