// Starts the parts, and says when each is redrawn.
import { setPaused, showClock, startClock } from './clock.js';
import { showPicture, showReading, startDisplay } from './display.js';
import { onClick, part } from './dom.js';
import { startFiles } from './files.js';
import { restartFindings, showFindings, startFindings } from './findings.js';
import { startLanguage } from './language.js';
import { restartMeter, showMeter, startMeter } from './meter.js';
import { startProtocol } from './protocol.js';
import { startSaving } from './saving.js';
import { cursorActions, restartSending, showSending, startSending } from './sending.js';
import { hasSender, startSetup } from './setup.js';
import { bench } from './wasm.js';
import { showWaveform, startWaveform } from './waveform.js';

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

startLanguage(() => {
  showAll();
  showMeter();
  showWaveform();
});
startSending();
startProtocol();
startMeter();
startFindings();
startWaveform();
startFiles();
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
part('not-started').remove();
