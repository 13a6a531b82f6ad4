// Keyboards, phones, screen readers, Portuguese, and the file itself.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { LANGUAGES, words } from '../../web/src/words.js';
import {
  choose, enter, eventually, load, PAGE, shows, showsRows, SOURCE_DIR, text,
} from './browser.mjs';
import { pageTest } from './suite.mjs';

async function tabTo(page, id, key = 'Tab') {
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press(key);
    if (await page.evaluate(() => document.activeElement.id) === id) {
      return;
    }
  }
  assert.fail(`the keyboard never reaches #${id}`);
}

pageTest('it works by keyboard alone', async (page) => {
  const { keyboard } = page;
  await tabTo(page, 'keys');
  await keyboard.press('ArrowDown');
  await keyboard.press('ArrowRight');
  await keyboard.type('keys\n');
  await showsRows(page, ['', ' keys', '', '']);

  await tabTo(page, 'size');
  await keyboard.press('ArrowUp');
  await showsRows(page, ['', '']);
  await shows(page, '#instructions', /display on/);

  await tabTo(page, 'instructions');
  await keyboard.press('Home');
  await keyboard.press('ArrowDown');
  assert.equal(await text(page, '#wave-caption'), await text(page, '#instructions-1'));
  assert.equal(await page.getAttribute('#instructions', 'aria-activedescendant'), 'instructions-1');

  await tabTo(page, 'plot');
  for (const key of ['+', 'ArrowLeft']) {
    const drawn = await page.getAttribute('[data-pin=E] .trace', 'd');
    await keyboard.press(key);
    assert.notEqual(await page.getAttribute('[data-pin=E] .trace', 'd'), drawn, key);
  }
});

pageTest('a dead key gives its accent, and its Enter sends nothing', async (page) => {
  const compose = (mark) => page.devtools.send('Input.imeSetComposition',
    { text: mark, selectionStart: 1, selectionEnd: 1 });
  await page.click('.cell');
  await compose('´');
  await page.keyboard.insertText('É');
  await compose('~');
  await page.dispatchEvent('#text', 'keydown', { key: 'Enter', isComposing: true });
  await page.keyboard.insertText('ã');
  await page.keyboard.press('Enter');
  await showsRows(page, ['Éã', '', '', '']);
});

pageTest('a screen reader gets the rows, and a name for every control', async (page) => {
  await choose(page, { board: 'lplex' });
  await enter(page, '#text', 'Olá €');
  await showsRows(page, ['Olá €', '', '', '']);
  const { nodes } = await page.devtools.send('Accessibility.getFullAXTree');
  const heard = nodes.filter((node) => !node.ignored);
  const focusable = heard.filter(({ properties }) => (
    properties?.some(({ name, value }) => name === 'focusable' && value.value)));
  assert.ok(focusable.length > 20);
  assert.deepEqual(focusable.filter(({ name }) => !name?.value).map(({ role }) => role.value), []);
  const display = focusable.find(({ name }) => name.value === 'Display');
  assert.match(display.description.value, /Row 0: Olá € +Row 1: blank.*column 5\. Backlight on/);
});

pageTest("it speaks the browser's Portuguese, and fits a phone", async (page) => {
  assert.equal(await page.getAttribute('html', 'lang'), 'pt-BR');
  await choose(page, { board: 'lplex', size: '40x2' });
  await page.fill('#text', 'Ação');
  await page.getByRole('button', { name: 'Enviar o texto' }).tap();
  await shows(page, '#reading p:first-child', /^Linha 0: Ação/);
  await shows(page, '#instructions li:last-child', /write 'o'/);
  await page.tap('#instructions li:last-child');
  assert.match(await text(page, '#wave-levels'), /^Na marca:.* RS \d,\d+ V/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);

  await choose(page, { language: 'en' });
  assert.match(await text(page, '#wave-levels'), /^At the mark/);
  assert.equal(await text(page, '#sent b'), 'Text');
  await load(page);
  assert.equal(await text(page, '#clear'), 'Clear');
}, { locale: 'pt-BR', viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true });

pageTest('every phrase exists in each language, with the same values', async (page) => {
  const used = await page.evaluate(() => ['say', 'aria-label', 'placeholder', 'title'].flatMap(
    (key) => [...document.querySelectorAll(`[data-${key}]`)]
      .map((element) => element.getAttribute(`data-${key}`))));
  const valuesOf = (phrase) => (phrase.match(/\{\w+\}/g) ?? []).sort();
  assert.deepEqual(used.filter((word) => !words[word]), []);
  for (const [word, phrases] of Object.entries(words)) {
    assert.deepEqual(phrases.map(valuesOf), LANGUAGES.map(() => valuesOf(phrases[0])), word);
  }
});

pageTest('the file is under 1.5 MB, and its policy refuses the network', async (page) => {
  assert.ok(statSync(PAGE).size < 1.5e6);
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const outcome = await page.evaluate(
    (url) => fetch(url, { mode: 'no-cors' }).then(() => 'fetched', () => 'refused'),
    `http://127.0.0.1:${server.address().port}/`);
  server.close();
  assert.deepEqual([outcome, requests], ['refused', 0]);
  await eventually(() => assert.match(page.faults.join('\n'), /Content Security Policy/));
  await page.evaluate(() => null); // by now the last of its complaints has come
  page.faults.length = 0;
});

pageTest('the types in wasm.js name just the functions of exports.h', () => {
  const names = (path) => [...new Set(readFileSync(join(SOURCE_DIR, path), 'utf8')
    .match(/\bweb_\w+(?=\()/g))].sort();
  assert.deepEqual(names('web/src/wasm.js'), names('web/shim/exports.h'));
});
