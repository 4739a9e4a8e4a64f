// A monitor that needs attention: what is wrong, and a picture of where.

import { h } from '../core/dom.js';
import { pictureOf } from '../core/monitor-data.js';
import { monitorLink } from '../core/router.js';
import { handlingOf, KINDS, timeOf } from './parts.js';
import { alertsOf, badge } from './standing.js';

/**
 * @param {import('../types.js').Row} row
 * @param {import('./standing.js').Standing} standing
 */
export function alertCard(row, standing) {
  const alerts = alertsOf(row);
  const [worst] = alerts;
  const picture = worst.kind === 'shape' ? pictureOf(row) : undefined;
  const maps = picture?.maps;

  return h('article', { class: `card panel ${standing.tone}`, key: row.name },
    h('div', { class: 'stack' },
      h('p', { class: 'row small' },
        badge(standing),
        h('span', { class: 'muted' }, worst.kind !== 'no-data' && `${KINDS[worst.kind]}, `, 'since ', timeOf(worst.since))),
      h('h2', null, h('a', { href: monitorLink(row.name) }, row.name)),
      alerts.map((alert) => h('p', null, alert.summary)),
      h('p', { class: 'muted small' }, handlingOf(worst))),
    maps?.pulls && h('heat-map', {
      class: 'thumbnail',
      role: 'img',
      'aria-label': 'Pulls of the latest window',
      model: { maps, layer: 'pulls', regions: worst.regions ?? [], masks: picture?.status.masks, isThumbnail: true },
    }));
}
