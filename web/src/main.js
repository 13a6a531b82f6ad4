// Starts the parts, and says when each is redrawn.
import { setAway, setPaused, showClock, startClock } from './clock.js';
import { showPicture, showReading, startDisplay } from './display.js';
import { onClick, part } from './dom.js';
import { startDropping } from './dropping.js';
import { startChooser } from './files.js';
import { restartFindings, rewordFindings, showFindings, startFindings } from './findings.js';
import { startIntake, takeFiles } from './intake.js';
import { startLanguage } from './language.js';
import { restartMeter, showMeter, startMeter } from './meter.js';
import { loadIntoModule } from './module_files.js';
import { startProtocol } from './protocol.js';
import { startSaving } from './saving.js';
import { cursorActions, restartSending, showSending, startSending } from './sending.js';
import { hasSender, startSetup } from './setup.js';
import { showResult, startTrial } from './trial.js';
import { goTo, startUses, useShown } from './uses.js';
import { retakeWaveform } from './verdict.js';
import { bench } from './wasm.js';
import { closeWaveform, showWaveform, startWaveform } from './waveform.js';

/** Text changes no faster than it can be read. */
const TEXT_PERIOD_MS = 200;

let nextText = 0;

function showAll() {
  showPicture(true);
  showReading(true);
  showSending();
  showFindings(true);
  showClock();
}

function afterTick() {
  showPicture();
  showSending();
  if (performance.now() >= nextText) {
    nextText = performance.now() + TEXT_PERIOD_MS;
    showReading();
    showFindings();
    showClock();
  }
}

function afterRestart() {
  restartSending();
  restartMeter(hasSender());
  setPaused(false);
  showAll();
}

function afterPowerUp() {
  restartFindings();
  afterRestart();
}

/** After a change of the use, or of the language. */
function showUse() {
  setAway(useShown() !== 'module');
  if (useShown() === 'module') {
    showAll();
    showMeter();
    rewordFindings();
  } else {
    retakeWaveform();
    showResult();
  }
}

/** @type {Record<string, (files: File[]) => void>} */
const takers = {
  board: (files) => loadIntoModule('board', files),
  sender: (files) => loadIntoModule('sender', files),
  test(files) {
    goTo('test');
    takeFiles(files);
  },
};

startLanguage(() => {
  showUse();
  showWaveform();
});
startSending();
startProtocol();
startMeter();
startFindings();
startWaveform();
startTrial();
startIntake();
startDropping(takers);
Object.entries(takers).forEach(([role, take]) => startChooser(role, take));
startSaving();
startSetup(afterPowerUp);
startDisplay(cursorActions);
onClick('reset', () => {
  bench.web_reset();
  afterRestart();
});
onClick('power', () => {
  bench.web_cycle_power();
  afterPowerUp();
});
startClock(afterTick, showAll);
startUses(() => {
  closeWaveform();
  showUse();
});
part('not-started').remove();
