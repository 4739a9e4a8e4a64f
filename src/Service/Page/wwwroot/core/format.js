// Numbers and times as people read them.

const NOTHING = '–';
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const timeOfDay = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const dayAndTime = new Intl.DateTimeFormat('sv-SE', { dateStyle: 'short', timeStyle: 'medium' });

/** @param {number | undefined} value */
export function count(value) {
  return value === undefined ? NOTHING : whole.format(value);
}

/**
 * @param {number} value
 * @param {string} noun
 */
export function plural(value, noun) {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

/** @param {number} exponent */
export function powerOfTen(exponent) {
  return `10${exponent < 0 ? '⁻' : ''}${[...`${Math.abs(exponent)}`].map((digit) => SUPERSCRIPTS[Number(digit)]).join('')}`;
}

/**
 * @param {number | undefined} value
 * @param {number} [digits] significant digits
 */
export function number(value, digits = 3) {
  if (value === undefined || !Number.isFinite(value)) {
    return NOTHING;
  }

  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e12)) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
    return `${Number(mantissa) === 1 ? '' : `${Number(mantissa)}×`}${powerOfTen(Number(exponent))}`.replace('-', '−');
  }

  return (size >= 10 ** digits ? whole.format(value) : `${Number(value.toPrecision(digits))}`).replace('-', '−');
}

/** @param {number} value */
export function tick(value) {
  return Math.abs(value) >= 1e4 && Number(value.toPrecision(3)) === value ? compact.format(value) : number(value, 7);
}

/** @param {number | undefined} value */
export function pValue(value) {
  // The engine reports nothing smaller.
  return value !== undefined && value <= 1e-300 ? `≤${powerOfTen(-300)}` : number(value, 2);
}

/** @param {number | undefined} fraction */
export function percent(fraction) {
  return fraction === undefined ? NOTHING : Math.abs(fraction) < 5e-5 ? '0%' : `${number(100 * fraction, 2)}%`;
}

/** @param {number} milliseconds */
export function duration(milliseconds) {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  if (seconds < 90) {
    return `${seconds} s`;
  }

  const minutes = Math.round(seconds / 60);
  const hours = Math.round(minutes / 60);
  return minutes < 90 ? `${minutes} min` : hours < 48 ? `${hours} h` : `${Math.round(hours / 24)} days`;
}

/**
 * In the browser's time zone, with the date unless it is today.
 * @param {string | number} moment
 */
export function time(moment) {
  const date = new Date(moment);
  return (date.toDateString() === new Date().toDateString() ? timeOfDay : dayAndTime).format(date);
}

/**
 * @param {import('../types.js').Block} block
 */
export function block({ x, y }) {
  /** @param {number[]} ends */
  const range = ([first, last]) => (first === last ? `${first}` : `${first}–${last}`);
  return y ? `x ${range(x)}, y ${range(y)}` : `x ${range(x)}`;
}
