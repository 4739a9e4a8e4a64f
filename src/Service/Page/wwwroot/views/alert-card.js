// A monitor that needs attention: what is wrong, and a picture of where.

import { h } from '../core/dom.js';
import { pictureOf, recentResultsOf } from '../core/monitor-data.js';
import { monitorLink } from '../core/router.js';
import { rateTrend } from './history.js';
import { handlingOf, KINDS, timeOf } from './parts.js';
import { alertsOf, badge, isHandled } from './standing.js';

/** @typedef {import('../types.js').Row} Row */

const MOST_SUMMARIES = 3;

/**
 * @param {Row} row
 * @param {import('./standing.js').Standing} standing
 */
export function alertCard(row, standing) {
  const alerts = alertsOf(row);
  const [worst] = alerts;
  return h('article', { class: `card panel ${standing.tone}`, key: row.name },
    h('div', { class: 'stack' },
      h('p', { class: 'row small' },
        badge(standing),
        h('span', { class: 'muted' }, worst.kind !== 'no-data' && `${KINDS[worst.kind]}, `, 'since ', timeOf(worst.since))),
      h('h2', null, h('a', { href: monitorLink(row.name) }, row.name)),
      alerts.slice(0, MOST_SUMMARIES).map((alert) => h('p', { class: isHandled(alert) && 'muted' }, alert.summary)),
      alerts.length > MOST_SUMMARIES && h('p', { class: 'muted' }, `And ${alerts.length - MOST_SUMMARIES} more.`),
      h('p', { class: 'muted small' }, handlingOf(worst))),
    ['shape', 'trend'].includes(worst.kind) && pullsOf(row, alerts.flatMap(({ regions = [] }) => regions)),
    worst.kind === 'rate' && rateOf(row));
}

/**
 * @param {Row} row
 * @param {import('../types.js').Region[]} regions
 */
function pullsOf(row, regions) {
  const { maps, status } = pictureOf(row) ?? {};
  const model = { maps, layer: 'pulls', regions, masks: status?.masks, isThumbnail: true };
  return maps?.pulls && h('heat-map', { class: 'thumbnail', role: 'img', 'aria-label': 'Pulls of the latest window', model });
}

/** @param {Row} row */
function rateOf(row) {
  const results = recentResultsOf(row) ?? [];
  return results.length > 0
    && h('trend-chart', { class: 'thumbnail', role: 'img', 'aria-label': 'Rate over time', model: rateTrend(results) });
}
