// "Test my program": runs what was dropped in a worker, and keeps the views up to date.
import { breakpoints, isShowingSource, showCode, showNext, startCode } from './code.js';
import { byId, make, onClick, part } from './dom.js';
import { nameOf } from './files.js';
import { Job } from './job.js';
import { label, labelMessage, languageTag } from './language.js';
import { forgetOptions, layOptions, showGuesses, startOptions, toldOptions } from './options.js';
import { forgetPins, givenPins, showPins, startPins } from './pins.js';
import { showRegisters } from './registers.js';
import { restartVerdict, showTransfers, showVerdict, startVerdict } from './verdict.js';

/** @typedef {import('./wasm.js').Held} Held */
/** @typedef {{program: Held, listings: Held[]} | {capture: File}} Subject */

const TICK_MS = 40;
const LAG_MAX_MS = 400; // a longer lag is given up, not raced after

const meter = byId('progress', HTMLProgressElement);
const problem = part('test-problem');

/** @type {Subject | null} */
let subject = null;

/** @type {Job | null} */
let job = null;

/**
 * While `testing`, a program runs as the command runs it, to its verdict. While `live`, it runs in
 * real time, with no end.
 * @typedef {'nothing' | 'testing' | 'finished' | 'live' | 'stopped'} State
 */

/** @type {State} */
let state = 'nothing';

/** Counts the live runs, so that one knows when it is no longer wanted. */
let turn = 0;

/** @param {State} next */
function enter(next) {
  state = next;
  turn++;
  part('busy').hidden = state !== 'testing';
  part('test-use').dataset.state = state;
  label(part('continue'), state === 'live' ? 'pause' : 'continue');
}

/** @param {HTMLElement} message */
export function complain(message) {
  problem.replaceChildren(message);
  problem.scrollIntoView({ block: 'nearest' });
}

/** The options stay in view, since one of them may be the cure. @param {HTMLElement} message */
function giveUp(message) {
  job?.end();
  job = null;
  enter('nothing');
  part('results').hidden = true;
  complain(message);
}

/** @param {string} refusal */
function refuse(refusal) {
  giveUp(labelMessage(make('p', ''), refusal));
  byId('options', HTMLDetailsElement).open ||= refusal.includes('--');
}

/** Fetches the last conclusion, in the page's language. */
export async function showResult() {
  if (!job || state === 'testing') {
    return;
  }
  const result = await job.call('result', languageTag());
  const { verdict, processor } = result;
  part('results').hidden = false;
  part('results').classList.toggle('of-capture', !processor);
  showGuesses(verdict);
  showVerdict(result, state);
  if (processor) {
    showNext(state === 'live' ? null : processor.next, state === 'stopped');
    showPins(processor.pins, verdict.pins);
    showRegisters(processor);
  }
  if (state !== 'live') {
    showTransfers(await job.call('events'));
  }
}

/** @param {Job} running @param {'finished' | 'stopped'} next */
async function halt(running, next) {
  await running.call('concludeProgram', next === 'finished');
  enter(next);
  await showResult();
}

/** @param {'none' | 'into' | 'over'} step */
async function runLive(step) {
  const running = job;
  if (!running || state === 'testing') {
    return;
  }
  enter('live');
  const mine = turn;
  await running.call('setBreakpoints', [...breakpoints]);
  await running.call('step', step, isShowingSource());
  for (let last = performance.now() - TICK_MS; mine === turn;) {
    const now = performance.now();
    const owedNs = Math.min(now - last, LAG_MAX_MS) * 1e6;
    const { progress } = await running.call('advanceProgram', owedNs);
    last = now;
    if (progress === 'stopped') {
      await halt(running, 'stopped');
    } else if (mine === turn && part('test-use').hidden === false && !document.hidden) {
      await running.call('concludeProgram', false);
      await showResult();
      await new Promise((resolve) => setTimeout(resolve, TICK_MS));
    } else {
      pause();
    }
  }
}

function pause() {
  if (job && state === 'live') {
    enter('stopped');
    halt(job, 'stopped');
  }
}

/** @param {Job} running @param {{program: Held, listings: Held[]}} files */
async function testProgram(running, { program, listings }, stopAtOnce = false) {
  const sets = givenPins().map((text) => /** @type {[string, string]} */ (['set', text]));
  const opened = await running.call('openProgram', program, listings, [...toldOptions(), ...sets]);
  if (!opened.code && opened.isForAvr) {
    giveUp(label(make('p', ''), 'forAvr', { name: program.name }));
    return;
  }
  if (!opened.code) {
    refuse(opened.refusal);
    return;
  }
  label(part('subject'), opened.listing ? 'withListing' : 'withoutListing',
    { name: program.name, listing: opened.listing });
  showCode(opened.code);
  await running.call('setBreakpoints', [...breakpoints]);
  await running.call('step', stopAtOnce ? 'into' : 'none', false);
  for (;;) {
    const { progress, ns } = await running.call('advanceProgram', Infinity);
    label(part('busy-text'), 'simulated', { seconds: Math.floor(ns / 1e8) / 10 });
    if (progress !== 'going') {
      await halt(running, progress === 'finished' ? progress : 'stopped');
      return;
    }
  }
}

/** @param {number} share */
function showProgress(share) {
  meter.value = share;
  label(part('busy-text'), 'reading', { percent: Math.floor(100 * share) });
}

/** @param {Job} running @param {File} file */
async function testCapture(running, file) {
  const refusal = await running.call('checkCapture', file, nameOf(file), toldOptions());
  if (refusal) {
    refuse(refusal);
  } else {
    enter('finished');
    await showResult();
  }
}

async function start(stopAtOnce = false) {
  if (!subject) {
    return;
  }
  job?.end();
  job = new Job(showProgress, (cause) => giveUp(label(make('p', ''), 'failed', { cause })));
  enter('testing');
  meter.removeAttribute('value');
  label(part('busy-text'), 'starting');
  problem.replaceChildren();
  restartVerdict();
  await ('capture' in subject
    ? testCapture(job, subject.capture)
    : testProgram(job, subject, stopAtOnce));
}

/** @param {Subject} files */
function nameOfSubject(files) {
  return 'capture' in files ? nameOf(files.capture) : files.program.name;
}

/** A file of the same name is a new build, so it keeps its set-up. @param {Subject} next */
export async function test(next) {
  if (!subject || nameOfSubject(subject) !== nameOfSubject(next)) {
    forgetOptions();
    forgetPins();
  }
  breakpoints.clear();
  subject = next;
  layOptions('capture' in next ? 'capture' : 'program');
  label(part('subject'), 'named', { name: nameOfSubject(next) });
  part('results').hidden = true;
  part('test-use').classList.add('has-subject');
  part('intake').scrollIntoView({ block: 'nearest' });
  await start();
  if (state === 'finished') {
    part('outcome').focus({ preventScroll: true });
    part('screens').scrollIntoView({ block: 'nearest' });
  }
}

/** Returns why not, or ''. A program that has had its verdict runs on. @param {string} text */
async function setPin(text) {
  const refusal = await job?.call('setPin', text) ?? '';
  if (!refusal && state === 'finished') {
    runLive('none');
  } else if (!refusal && job && state === 'stopped') {
    halt(job, 'stopped');
  }
  return refusal;
}

export function startTrial() {
  startOptions(() => start());
  startPins(setPin);
  startCode(async (addresses) => await job?.call('setBreakpoints', addresses) ?? false);
  startVerdict({
    ofViolation: async (index) => await job?.call('clipViolation', index) ?? null,
    around: async (ns) => await job?.call('clipAround', ns) ?? null,
  });
  onClick('cancel', () => giveUp(label(make('p', ''), 'cancelled')));
  onClick('guess-again', () => {
    forgetOptions();
    forgetPins();
    start();
  });
  onClick('run-again', () => start());
  onClick('restart', () => start(true));
  onClick('continue', () => (state === 'live' ? pause() : runLive('none')));
  onClick('step', () => runLive('into'));
  onClick('step-over', () => runLive('over'));
}
