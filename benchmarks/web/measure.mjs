// What the page costs in Chromium: its processor time over real time, how well it keeps real time,
// and how much its memory grows, under each load.
import { statSync } from 'node:fs';
import {
  assemble, choose, drop, enter, launch, load, memoryInUse, newPage, PAGE, text, violationCount,
} from '../../tests/web/browser.mjs';

const WARM_UP_MS = 2000;
const MEASURED_MS = 5000;

const loads = {
  'idle': () => {},
  'voltmeter': (page) => choose(page, { firmware: 'voltmeter' }),
  'frequency meter at 1 MHz': async (page) => {
    await choose(page, { firmware: 'frequency' });
    await enter(page, '#amount', '1000000');
  },
  'a violation every 2.3 µs': (page) => drop(page, 'board', assemble('flood')),
};

const browser = await launch();
const page = await newPage(browser, { locale: 'en' });
await page.devtools.send('Performance.enable');

/** Of the page's own process, all threads. */
async function processorSeconds() {
  const { metrics } = await page.devtools.send('Performance.getMetrics');
  return metrics.find(({ name }) => name === 'ProcessTime').value;
}

/** Pauses or resumes, and returns the real time in seconds. */
function pressPause() {
  return page.evaluate(() => {
    document.getElementById('pause').click();
    return performance.now() / 1000;
  });
}

async function pausedState() {
  const { heap, wasm } = await memoryInUse(page);
  return {
    bytes: heap + wasm,
    simulated: parseFloat((await text(page, '#status')).replace('Paused at', '')),
    violations: await violationCount(page),
  };
}

console.log(`the page: ${Math.round(statSync(PAGE).size / 1000)} kB`);
for (const [name, apply] of Object.entries(loads)) {
  await load(page);
  await apply(page);
  await page.waitForTimeout(WARM_UP_MS);
  await pressPause();
  const before = await pausedState();
  const spent = await processorSeconds();
  const start = await pressPause();
  await page.waitForTimeout(MEASURED_MS);
  const real = await pressPause() - start;
  const share = (await processorSeconds() - spent) / real;
  const after = await pausedState();
  console.log(`${name.padEnd(26)}${(100 * share).toFixed(1).padStart(5)}% of a core, `
    + `${((after.simulated - before.simulated) / real).toFixed(2)} of real time, `
    + `${(after.bytes / 1e6).toFixed(1)} MB (${Math.round((after.bytes - before.bytes) / 1000)} kB `
    + `more after ${after.violations - before.violations} violations)`);
}
await browser.close();
