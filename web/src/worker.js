// The worker's side of job.js: it has its own copy of the C, and runs one program or one capture.
import { openSource, refill } from './capture_source.js';
import { bench, bytesAt, give, giveFile, imports, jsonAt, stringAt } from './wasm.js';

/** @typedef {import('./wasm.js').Held} Held */
/** @typedef {[name: string, value: string][]} Options */

/** By web_progress. */
const PROGRESS = /** @type {const} */ (['going', 'stopped', 'finished', 'later', 'failed']);
/** By rig_step. */
const STEPS = /** @type {const} */ (['none', 'into', 'over']);

const BUDGET_MS = 50; // real, between two answers
const SLICE_NS = 5e6; // simulated, between two looks at the real clock

/** As it was at the last conclusion. @type {import('./registers.js').Processor | null} */
let processor = null;

/** @param {string} name @param {Options} options */
function giveOptions(name, options) {
  const texts = [name, ...options.flat()];
  bench.web_take_options(give(texts.map((text) => `${text.replaceAll('\0', '')}\0`).join('')));
}

/** @param {boolean} meant */
function screen(meant) {
  const pointer = bench.web_result_screen(meant);
  return pointer ? bytesAt(pointer, bench.web_screen_size()).slice() : null;
}

const calls = {
  /** @param {Held} program @param {Held[]} listings @param {Options} options */
  openProgram(program, listings, options) {
    let refusal = stringAt(bench.web_take_program(giveFile(program)));
    const isForAvr = !refusal && Boolean(bench.web_program_is_for_avr());
    const listing = listings.find((file) => !refusal && bench.web_take_listing(giveFile(file)));
    giveOptions(program.name, options);
    refusal ||= stringAt(bench.web_start_program());
    /** @type {import('./code.js').Code | null} */
    const code = refusal ? null : jsonAt(bench.web_code());
    return { refusal, isForAvr, code, listing: listing?.name ?? '' };
  },

  /** For so much simulated time, or to the test's end if that is Infinity. @param {number} ns */
  advanceProgram(ns) {
    const deadline = performance.now() + BUDGET_MS;
    let progress = 0;
    for (let left = ns; left > 0 && progress === 0 && performance.now() < deadline;) {
      progress = bench.web_advance_program(Math.min(left, SLICE_NS), ns < Infinity);
      left -= SLICE_NS;
    }
    return { progress: PROGRESS[progress], ns: bench.web_program_time() };
  },

  /** @param {boolean} finished */
  concludeProgram(finished) {
    processor = jsonAt(bench.web_processor());
    bench.web_conclude_program(finished);
  },

  /** @param {(typeof STEPS)[number]} kind @param {boolean} byLine */
  step: (kind, byLine) => bench.web_step(STEPS.indexOf(kind), byLine),

  /** False if there are too many. @param {number[]} addresses */
  setBreakpoints(addresses) {
    bench.web_clear_breakpoints();
    return addresses.every((address) => bench.web_set_breakpoint(address));
  },

  /** Returns why not, or ''. @param {string} text PIN=VALUE */
  setPin(text) {
    give(text);
    return stringAt(bench.web_set_pin());
  },

  /** Returns why not, or ''. @param {File} file @param {string} name @param {Options} options */
  async checkCapture(file, name, options) {
    imports.page_progress = (share) => postMessage({ share });
    await openSource(file);
    giveOptions(name, options);
    const refusal = stringAt(bench.web_start_capture(file.size));
    while (!refusal) {
      const progress = PROGRESS[bench.web_advance_capture()];
      if (progress === 'later') {
        await refill();
      } else if (progress !== 'going') {
        return progress === 'failed' ? stringAt(bench.web_capture_failure()) : '';
      }
    }
    return refusal;
  },

  /** @param {string} language @returns {import('./verdict.js').Result} */
  result(language) {
    give(language);
    bench.web_speak();
    return {
      verdict: jsonAt(bench.web_result()),
      screen: screen(false),
      meant: screen(true),
      processor,
    };
  },

  /** @returns {import('./items.js').Transfer[]} */
  events: () => jsonAt(bench.web_events(0)),

  /** @param {number} index @returns {import('./clip.js').Clip | null} */
  clipViolation: (index) => jsonAt(bench.web_clip_violation(index)),

  /** @param {number} ns @returns {import('./clip.js').Clip | null} */
  clipAround: (ns) => jsonAt(bench.web_clip_around(ns)),
};

/** @typedef {typeof calls} Calls */

// One call at a time, so that the answers keep their order.
let queue = Promise.resolve();
addEventListener('message', ({ data: { name, values } }) => {
  const call = /** @type {(...all: unknown[]) => unknown} */ (calls[/** @type {'step'} */ (name)]);
  queue = queue.then(async () => postMessage({ answer: await call(...values) }))
    .catch(reportError);
});
postMessage({ answer: 'ready' });
