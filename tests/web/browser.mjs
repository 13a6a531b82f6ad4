// Opens the page as a double-click does, in the system's Chromium, and acts on it as a user.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

export const { PAGE, LCD675, SOURCE_DIR, IMAGE_DIR } = process.env;
const playwright = createRequire(join(SOURCE_DIR, 'web/'))('playwright-core');

// Long, so that a loaded machine does not fail a test.
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60000);

export const folder = mkdtempSync(join(tmpdir(), 'lcd675-web-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

function which(name) {
  return execFileSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).trim();
}

export function launch() {
  const executablePath = process.env.CHROMIUM ?? which('chromium');
  return playwright.chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Playwright's public `firefox` needs its own build; this one drives a stock Firefox by BiDi. */
export function launchFirefox(options) {
  const executablePath = process.env.FIREFOX ?? which('firefox-esr');
  return playwright._bidiFirefox.launch({ executablePath, channel: 'moz-firefox', ...options });
}

/** Runs in the page, and keeps the last verdict that a worker has given it. */
function overhearWorkers() {
  window.Worker = class extends Worker {
    constructor(address) {
      super(address);
      window.verdict = null;
      this.addEventListener('message', ({ data }) => {
        window.verdict = data.answer?.verdict ?? window.verdict;
      });
    }
  };
}

/** Adds `faults`: the page's errors, and its requests for anything but itself. */
export async function newPage(browser, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, ...options });
  page.setDefaultTimeout(PATIENCE_MS);
  page.faults = [];
  page.on('pageerror', (error) => page.faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && page.faults.push(message.text()));
  page.on('request', (request) => {
    if (request.url() !== pathToFileURL(PAGE).href && !request.url().startsWith('blob:')) {
      page.faults.push(`a request for ${request.url()}`);
    }
  });
  await page.addInitScript(overhearWorkers);
  if (browser.browserType() === playwright.chromium) {
    page.devtools = await page.context().newCDPSession(page);
  }
  return page;
}

export async function load(page) {
  await page.goto(pathToFileURL(PAGE).href);
  await eventually(async () => {
    assert.deepEqual(page.faults, []);
    assert.ok(await page.isVisible('#display'));
  });
}

/** Tries until `check` stops throwing. */
export async function eventually(check, periodMs = 100) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await sleep(periodMs);
    }
  }
}

export function texts(page, selector) {
  return page.evaluate((all) => [...document.querySelectorAll(all)].map((e) => e.textContent),
    selector);
}

export async function text(page, selector) {
  return (await texts(page, selector)).join('\n');
}

/** Waits until the text of an element is `expected`, or matches it. */
export function shows(page, selector, expected) {
  const compare = expected instanceof RegExp ? assert.match : assert.equal;
  return eventually(async () => compare(await text(page, selector), expected));
}

/** Waits until a screen reader is given these rows, but for the blanks at their ends. */
export function showsRows(page, expected) {
  return eventually(async () => {
    const lines = (await texts(page, '#reading p')).slice(0, -1);
    const rows = lines.map((line) => line.replace(/^Row \d: (blank$)?/, '').trimEnd());
    assert.deepEqual(rows, expected.map((row) => row.trimEnd()));
  });
}

export async function enter(page, field, value) {
  await page.fill(field, value);
  await page.keyboard.press('Enter');
}

export async function choose(page, choices) {
  for (const [id, value] of Object.entries(choices)) {
    await page.selectOption(`#${id}`, value);
  }
}

/** A drag from the desktop, on to the third of the page for `role`. */
export async function drop(page, role, ...files) {
  const { width, height } = page.viewportSize();
  const place = { x: width * { test: 0.15, board: 0.5, sender: 0.85 }[role], y: height / 2 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await page.devtools.send('Input.dispatchDragEvent',
      { type, ...place, data: { items: [], files, dragOperationsMask: 1 } });
  }
}

/** Presses a button that saves, and returns the file's path. */
export async function save(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  const path = join(folder, download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

export function writeFile(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function assemble(name) {
  const hex = join(folder, `${name}.hex`);
  execFileSync('gpasm', ['-q', '-o', hex, join(SOURCE_DIR, `tests/web/programs/${name}.asm`)]);
  return hex;
}

export function command(words, input = '', variables = {}) {
  const env = { ...process.env, LC_ALL: '', LANGUAGE: 'en', ...variables };
  return spawnSync(LCD675, words, { cwd: folder, input, env, encoding: 'utf8' });
}

export function simulate(words, input = '') {
  const { stdout, stderr } = command(['sim', '--json', ...words], input);
  assert.ok(stdout, stderr);
  return JSON.parse(stdout);
}

/** A violation of the command's JSON, as the page lists it. */
export function listed({ time_us: time, grade, rule, message, where: [frame] = [] }) {
  const address = frame?.address.toString(16).toUpperCase().padStart(4, '0');
  const place = frame ? `${frame.source ?? `0x${address}`} ` : '';
  return `${(time / 1000).toFixed(3)} ms ${grade} ${rule} ${place}${message}`;
}

export async function violationCount(page) {
  return Number((await text(page, '#violation-count')).replace(/\D/g, ''));
}

/** After a collection: the bytes of the heap and of WebAssembly's memory, and the DOM's nodes. */
export async function memoryInUse({ devtools }) {
  await devtools.send('HeapProfiler.collectGarbage');
  const { result: prototype } = await devtools.send('Runtime.evaluate',
    { expression: 'WebAssembly.Memory.prototype' });
  const { objects } = await devtools.send('Runtime.queryObjects',
    { prototypeObjectId: prototype.objectId });
  const { result: wasm } = await devtools.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration: 'function () { return this[0].buffer.byteLength; }',
  });
  const { usedSize } = await devtools.send('Runtime.getHeapUsage');
  const { nodes } = await devtools.send('Memory.getDOMCounters');
  return { heap: usedSize, wasm: wasm.value, nodes };
}
