// Quantities as people write them.

/** @type {Record<string, number>} */
const POWERS = { m: -3, k: 3, K: 3, M: 6 };

/**
 * Takes "3.3", "3,3 V", "10k", "4k7", "1e6" and "2.5 MHz". "1,000" is a thousand where the comma
 * groups digits, unless that is above `most`.
 * @param {string} text
 * @param {{unit: string, most: number, grouping: string}} rules
 * @returns {number} NaN if it is no such quantity
 */
export function parseAmount(text, { unit, most, grouping }) {
  const bare = text.replace(/\s/g, '').replace(new RegExp(`${unit}$`, 'i'), '')
    .replace(/^(\d+)([kKM])(\d+)$/, '$1.$3$2');
  const [, digits = '', prefix = ''] = /^(.*?)([mkKM]?)$/.exec(bare) ?? [];
  const value = (/** @type {string} */ plain) => (
    /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)
      ? Number((Number(plain) * 10 ** (POWERS[prefix] ?? 0)).toPrecision(12))
      : NaN);
  const isGrouped = new RegExp(`^[1-9]\\d{0,2}([${grouping}]\\d{3})+$`).test(digits);
  const grouped = isGrouped ? value(digits.replaceAll(grouping, '')) : NaN;
  const decimal = value(digits.replace(',', '.'));
  return grouped <= most || Number.isNaN(decimal) ? grouped : decimal;
}
