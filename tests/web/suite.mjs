// One browser for all the tests. Each gets the page freshly loaded, and must leave no fault.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launch, load, newPage } from './browser.mjs';

const cases = [];

/** `options` are those of a browser context, for a test that needs one of its own. */
export function pageTest(name, body, options) {
  if (name.includes(process.env.ONLY ?? '')) {
    cases.push({ name, body, options });
  }
}

export function runPageTests() {
  test('the page in Chromium', { skip: cases.length === 0 }, async (suite) => {
    const browser = await launch();
    suite.after(() => browser.close());
    const shared = await newPage(browser, { locale: 'en-GB' });
    for (const { name, body, options } of cases) {
      await suite.test(name, async () => {
        const page = options ? await newPage(browser, options) : shared;
        page.faults.length = 0;
        await load(page);
        await body(page);
        assert.deepEqual(page.faults, []);
        await (options ? page.close() : null);
      });
    }
  });
}
