// How a monitor stands, and so how far up the page it goes.

import { h } from '../core/dom.js';

/** @typedef {import('../types.js').Row} Row */
/** @typedef {import('../types.js').Incident} Incident */
/** @typedef {{ word: string, symbol: string, tone: string }} Standing */

/** From the worst to the best. */
export const STANDINGS = {
  critical: { word: 'Critical', symbol: '◆', tone: 'critical' },
  'no-data': { word: 'No data', symbol: '■', tone: 'critical' },
  warning: { word: 'Warning', symbol: '▲', tone: 'warning' },
  handled: { word: 'In hand', symbol: '◇', tone: 'neutral' },
  waiting: { word: 'Waiting', symbol: '○', tone: 'neutral' },
  learning: { word: 'Learning', symbol: '◐', tone: 'neutral' },
  ok: { word: 'OK', symbol: '✓', tone: 'good' },
};

const RANKS = new Map(Object.values(STANDINGS).map((standing, rank) => [standing, rank]));
const byName = new Intl.Collator('en', { numeric: true }).compare;

/**
 * @param {Incident} alert
 * @returns {Standing}
 */
export function severityOf(alert) {
  return STANDINGS[alert.kind === 'no-data' ? 'no-data' : alert.severity];
}

/** @param {Incident} alert */
export function isHandled(alert) {
  return Boolean(alert.acknowledged ?? alert.silence);
}

/**
 * An alert that someone has acknowledged or silenced steps back, so that a new one stands out.
 * @param {Row} row
 * @returns {Standing}
 */
export function standingOf(row) {
  const [worst] = alertsOf(row);
  return !worst ? STANDINGS[row.health] : isHandled(worst) ? STANDINGS.handled : severityOf(worst);
}

/**
 * The most urgent first, and among equals the newest.
 * @param {Row} row
 */
export function alertsOf(row) {
  return row.alerts.toSorted((a, b) =>
    Number(isHandled(a)) - Number(isHandled(b)) || rankOf(severityOf(a)) - rankOf(severityOf(b))
    || Date.parse(b.time) - Date.parse(a.time));
}

/** @param {Standing} standing */
export function needsAttention(standing) {
  return rankOf(standing) < rankOf(STANDINGS.handled);
}

/**
 * Within a standing the order is by name, not by p-value, so that rows keep still while one reads them.
 * @param {Iterable<Row>} rows
 */
export function worstFirst(rows) {
  return [...rows]
    .map((row) => ({ row, standing: standingOf(row) }))
    .sort((a, b) =>
      rankOf(a.standing) - rankOf(b.standing) || Number(!a.row.note) - Number(!b.row.note) || byName(a.row.name, b.row.name));
}

/** @param {Standing} standing */
export function badge({ word, symbol, tone }) {
  return h('span', { class: `badge ${tone}` }, h('span', { 'aria-hidden': 'true' }, symbol, ' '), word);
}

/** @param {Standing} standing */
function rankOf(standing) {
  return RANKS.get(standing) ?? 0;
}
