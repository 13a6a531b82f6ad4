// Keeps the module in step with real time, and leaves the browser time of its own.
import { byId, part, setText } from './dom.js';
import { label, say } from './language.js';
import { bench } from './wasm.js';

const TICK_MS = 33;
const SLICE_MS = 4; // simulated, between two looks at the real clock
const BUDGET_MS = 20; // real, in one go
const LAG_MAX_MS = 400; // a longer lag is given up, not raced after
const SPEED_WINDOW_MS = 1000;
const NS_PER_MS = 1e6;

const pauseButton = byId('pause', HTMLButtonElement);
const status = part('status');

let paused = false;
let away = false;
let timer = 0;
let lastTick = 0;
let owedMs = 0;
let percent = 100;
let period = { start: 0, simulatedMs: 0 };
let afterTick = () => {};

/** @param {number} start */
function catchUp(start) {
  owedMs = Math.min(owedMs + start - lastTick, LAG_MAX_MS);
  lastTick = start;
  while (owedMs > 0 && performance.now() - start < BUDGET_MS) {
    const slice = Math.min(owedMs, SLICE_MS);
    bench.web_run(slice * NS_PER_MS);
    owedMs -= slice;
    period.simulatedMs += slice;
  }
  if (start - period.start >= SPEED_WINDOW_MS) {
    percent = Math.round((100 * period.simulatedMs) / (start - period.start));
    period = { start, simulatedMs: 0 };
  }
}

function tick() {
  catchUp(performance.now());
  afterTick();
  timer = setTimeout(tick, owedMs > 0 ? 0 : TICK_MS);
}

/** A hidden page stands still, and costs nothing. */
function schedule() {
  clearTimeout(timer);
  if (!paused && !away && !document.hidden) {
    lastTick = performance.now();
    period = { start: lastTick, simulatedMs: 0 };
    timer = setTimeout(tick, 0);
  }
}

export function showClock() {
  const seconds = bench.web_now() / 1e9;
  const state = paused ? 'paused' : percent < 90 ? 'slow' : 'running';
  setText(status, say(state, { percent, seconds: paused ? seconds : Math.floor(seconds) }));
  if (status.className !== state) {
    status.className = state;
  }
}

/** @param {boolean} pause */
export function setPaused(pause) {
  if (pause !== paused) {
    paused = pause;
    label(pauseButton, paused ? 'resume' : 'pause');
    schedule();
  }
}

/** The module stands still while the page's other use is shown. @param {boolean} isAway */
export function setAway(isAway) {
  away = isAway;
  schedule();
}

/** @param {() => void} onTick @param {() => void} onPause */
export function startClock(onTick, onPause) {
  afterTick = onTick;
  pauseButton.addEventListener('click', () => {
    setPaused(!paused);
    onPause();
  });
  document.addEventListener('visibilitychange', schedule);
  schedule();
}
