// The lists of incidents and of operators' commands, for one monitor or for all.

import { get } from '../core/api.js';
import { board } from '../core/board.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { resource } from '../core/resource.js';
import { monitorLink } from '../core/router.js';
import { handlingOf, KINDS, muted, table, timeOf } from './parts.js';
import { badge, severityOf } from './standing.js';

/** @typedef {import('../types.js').Incident} Incident */
/** @typedef {import('../types.js').Audit} Audit */

const MOST = 200;
const RESOLVED = { word: 'Resolved', symbol: '✓', tone: 'neutral' };

/** @type {import('./parts.js').Column<{ monitor: string }>} */
const MONITOR = { title: 'Monitor', style: 'name', cell: ({ monitor }) => h('a', { href: monitorLink(monitor) }, monitor) };

/**
 * @param {Incident[]} incidents
 * @param {boolean} withMonitor
 */
export function incidentTable(incidents, withMonitor) {
  /** @param {Incident} incident */
  const began = ({ monitor, firstResult, since }) =>
    firstResult ? h('a', { href: monitorLink(monitor, firstResult), title: 'Show that window' }, timeOf(since)) : timeOf(since);
  /** @param {Incident} incident */
  const lasted = ({ state, time, since }) => (state === 'firing' ? '…' : format.duration(Date.parse(time) - Date.parse(since)));

  return incidents.length === 0 ? muted('No alerts.') : table([
    { title: 'State', style: 'tight', cell: (each) => badge(each.state === 'resolved' ? RESOLVED : severityOf(each)) },
    withMonitor && MONITOR,
    { title: 'Kind', style: 'tight', cell: ({ kind }) => KINDS[kind] },
    { title: 'Began', style: 'tight', cell: began },
    { title: 'Lasted', style: 'tight numeric', cell: lasted },
    {
      title: 'What was wrong',
      cell: (each) => [
        h('p', null, each.cause ?? each.summary),
        h('p', { class: 'muted small' }, each.cause ? each.summary : handlingOf(each)),
      ],
    },
  ], incidents, ({ incident }) => ({ key: incident }));
}

/**
 * @param {Audit[]} records
 * @param {boolean} withMonitor
 */
export function auditTable(records, withMonitor) {
  return records.length === 0 ? muted('Nothing has been changed.') : table([
    { title: 'Time', style: 'tight', cell: ({ time }) => timeOf(time) },
    withMonitor && MONITOR,
    { title: 'Who', cell: ({ author }) => author ?? '–' },
    { title: 'Action', style: 'tight', cell: ({ action }) => action },
    {
      title: 'Outcome',
      cell: ({ applied, summary }) => h('p', null, !applied && h('span', { class: 'toned warning' }, 'Refused: '), summary),
    },
    { title: 'Comment', cell: ({ comment }) => h('p', null, comment) },
  ], records, ({ id }) => ({ key: id }));
}

/**
 * @template T
 * @param {string} title
 * @param {string} path
 * @param {(items: T[], withMonitor: boolean) => import('../core/dom.js').Child} tableOf
 */
function listView(title, path, tableOf) {
  /** @type {T[] | undefined} */
  const items = resource(path, board.cursor, () => get(path, { limit: MOST }));
  return [
    h('h1', null, title),
    h('section', { class: 'panel wide', key: path }, items ? tableOf(items, true) : muted('Loading…')),
    items?.length === MOST && muted(`The first ${MOST} are shown. Each monitor's page has its own.`),
  ];
}

export function alertsView() {
  return listView('Alerts', 'api/alerts', incidentTable);
}

export function auditView() {
  return listView('Audit record', 'api/audit', auditTable);
}
