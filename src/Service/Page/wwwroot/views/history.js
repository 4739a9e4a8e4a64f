// A monitor's past windows, as charts and as a list.

import { roundTicks } from '../charts/frame.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { monitorLink, setParameter } from '../core/router.js';
import { culprit, muted, outcomeOf, OUTCOMES, panel, scrolling, table, timeOf } from './parts.js';

/** @typedef {import('../types.js').Result} Result */
/** @typedef {{ value?: number, expected?: number, isBad: boolean, text: string }} Reading */

/** Gross faults reach 10⁻³⁰⁰, which would flatten all else. */
const LOWEST_EXPONENT = -12;
const MOST_LISTED = 100;

/**
 * @param {Result[]} results the newest first
 * @param {string | undefined} selected
 */
export function historyPanel(results, selected) {
  const onSelect = (/** @type {string} */ id) => setParameter('window', id);
  /** @type {(title: string, unit: string, trend: ReturnType<typeof trendOf>) => import('../core/dom.js').VNode} */
  const chart = (title, unit, trend) => h('figure', null,
    h('figcaption', null, title, h('span', { class: 'muted small' }, unit)),
    h('trend-chart', { role: 'img', 'aria-label': `${title} over time`, model: { ...trend, selected, onSelect } }));

  return panel('Over time', muted(`${format.plural(results.length, 'window')}; click one to see it`),
    h('div', { class: 'thirds' },
      chart('p-value', 'of the shape', trendOf(results, pValueOf, powersOfTen)),
      chart('Effect size', 'per cent', trendOf(results, effectOf, linear)),
      chart('Rate', `entries per ${hasExposure(results) ? 'unit of exposure' : 'window'}`, rateTrend(results))));
}

/** @param {Result[]} results the newest first */
export function rateTrend(results) {
  const perExposure = hasExposure(results);
  return trendOf(results, (result) => rateOf(result, perExposure), linear);
}

/** @param {Result[]} results */
function hasExposure(results) {
  return results.some((result) => result.exposure);
}

/**
 * @param {Result[]} results the newest first
 * @param {(result: Result) => Reading} read
 * @param {typeof linear} rangeOf
 */
function trendOf(results, read, rangeOf) {
  const points = results.map((result) => ({ id: result.id, time: Date.parse(result.window.end), ...read(result) })).reverse();
  return { points, range: rangeOf(points.flatMap(({ value, expected }) => [value ?? 0, expected ?? 0])) };
}

/** @param {Result} result */
function pValueOf(result) {
  const { pValue, outcome } = result;
  const text = pValue === undefined ? OUTCOMES[outcome] : `p = ${format.pValue(pValue)}`;
  return { value: pValue && Math.log10(pValue), isBad: culprit(result) === 'shape', text };
}

/** @param {Result} result */
function effectOf(result) {
  const { effectSize } = result;
  return { value: effectSize && 100 * effectSize, isBad: culprit(result) === 'shape', text: format.percent(effectSize) };
}

/**
 * @param {Result} result
 * @param {boolean} perExposure
 */
function rateOf(result, perExposure) {
  const { entries, exposure, rate } = result;
  /** @param {number | undefined} count */
  const per = (count) => (!perExposure ? count : count === undefined || !exposure ? undefined : count / exposure);
  const [value, expected] = [per(rate?.observed ?? entries), per(rate?.expected)];
  const text = `${format.number(value, 4)}${rate ? `, expected ${format.number(expected, 4)}` : ''}`;
  return { value, expected, isBad: culprit(result) === 'rate', text };
}

/**
 * @param {number[]} values
 * @returns {import('../charts/frame.js').Range}
 */
function linear(values) {
  return { min: 0, max: 1.1 * Math.max(...values) || 1 };
}

/** @param {number[]} exponents */
function powersOfTen(exponents) {
  const min = Math.max(LOWEST_EXPONENT, Math.min(-3, Math.floor(Math.min(...exponents))));
  /** @param {number} exponent */
  const write = (exponent) => (exponent === 0 ? '1' : `${exponent === LOWEST_EXPONENT ? '≤' : ''}${format.powerOfTen(exponent)}`);
  return { min, max: 0, ticks: roundTicks(min, 0, Math.min(-min, 6), write) };
}

/**
 * @param {string} monitor
 * @param {Result[]} results the newest first
 * @param {string | undefined} selected
 */
export function windowsPanel(monitor, results, selected) {
  return panel('Past windows', null, results.length === 0 ? muted('None yet.') : scrolling(table([
    { title: 'End', cell: ({ id, window }) => h('a', { href: monitorLink(monitor, id) }, timeOf(window.end)) },
    { title: 'Run', cell: ({ run }) => run },
    { title: 'Outcome', cell: outcomeOf },
    { title: 'Shape p', style: 'numeric', cell: ({ pValue }) => format.pValue(pValue) },
    { title: 'Effect', style: 'numeric', cell: ({ effectSize }) => format.percent(effectSize) },
    { title: 'Entries', style: 'numeric', cell: ({ entries }) => format.count(entries) },
    { title: 'Reference', cell: ({ reference }) => reference },
  ], results.slice(0, MOST_LISTED), ({ id }) => ({ key: id, 'aria-current': id === selected && 'true' }))));
}
