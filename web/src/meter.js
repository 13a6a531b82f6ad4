// The voltage or the frequency that a meter is given: a slider, and a field for an exact value.
import { parseAmount } from './amount.js';
import { byId, make, part } from './dom.js';
import { formatNumber, groupingMark, label } from './language.js';
import { bench, stringAt } from './wasm.js';

const panel = part('source');
const slider = byId('slider', HTMLInputElement);
const field = byId('amount', HTMLInputElement);
const problem = part('amount-problem');

const meters = {
  voltage: {
    word: /** @type {const} */ ('volts'),
    unit: 'V',
    value: 2.5,
    max: 5,
    positions: 500,
    fromPosition: (/** @type {number} */ at) => at / 100,
    toPosition: (/** @type {number} */ volts) => volts * 100,
  },
  frequency: {
    word: /** @type {const} */ ('hertz'),
    unit: 'Hz',
    value: 1000,
    max: 5e6,
    positions: 300, // 50 to a decade, from 1 Hz to 1 MHz
    fromPosition: (/** @type {number} */ at) => Number((10 ** (at / 50)).toPrecision(3)),
    toPosition: (/** @type {number} */ hertz) => 50 * Math.log10(Math.max(hertz, 1)),
  },
};

/** @type {(typeof meters)[keyof typeof meters]} */
let meter = meters.voltage;

/** @param {number} value */
function setValue(value) {
  meter.value = value;
  problem.replaceChildren();
  slider.setAttribute('aria-valuetext', `${formatNumber(meter.value)} ${meter.unit}`);
  bench.web_set_source(meter.value);
}

export function showMeter() {
  field.value = formatNumber(meter.value);
}

/** @param {boolean} hasSender */
export function restartMeter(hasSender) {
  const link = stringAt(bench.web_link_name(bench.web_link()));
  const isMeter = link === 'voltage' || link === 'frequency';
  panel.hidden = hasSender || !isMeter;
  if (isMeter) {
    meter = meters[link];
    label(part('source-label'), meter.word);
    label(part('source-hint'), 'fastSignal', { hertz: bench.web_recorded_hertz() });
    part('source-hint').hidden = link !== 'frequency';
    slider.max = String(meter.positions);
    slider.valueAsNumber = meter.toPosition(meter.value);
    setValue(meter.value);
    showMeter();
  }
}

function readField() {
  const { unit, max: most } = meter;
  const value = parseAmount(field.value, { unit, most, grouping: groupingMark() });
  if (value >= 0 && value <= most) {
    setValue(value);
    slider.valueAsNumber = meter.toPosition(value);
    showMeter();
  } else {
    problem.replaceChildren(label(make('p', ''), Number.isNaN(value) ? 'notAmount' : 'outOfRange',
      { text: field.value, most, unit }));
  }
}

export function startMeter() {
  slider.addEventListener('input', () => {
    setValue(meter.fromPosition(slider.valueAsNumber));
    showMeter();
  });
  field.addEventListener('change', readField);
}
