// One monitor: what is wrong and what can be done about it, then the pictures, then the details.

import * as actions from '../actions/commands.js';
import { board } from '../core/board.js';
import { h } from '../core/dom.js';
import { historyOf, pictureOf } from '../core/monitor-data.js';
import { historyPanel, windowsPanel } from './history.js';
import { button, handlingOf, KINDS, muted, noteText, panel, scrolling, timeOf } from './parts.js';
import { auditTable, incidentTable } from './records.js';
import { sensitivityPanel } from './sensitivity.js';
import { masksPanel, referencesPanel, setupPanel } from './setup.js';
import { alertsOf, badge, isHandled, severityOf, standingOf } from './standing.js';
import { testsPanel, windowPanel } from './window.js';

/** @typedef {import('../types.js').Status} Status */

/**
 * @param {string} name
 * @param {string | undefined} pastWindow the id of a result to show in place of the latest
 */
export function monitorView(name, pastWindow) {
  const row = board.rows.get(name);
  if (!row) {
    return [h('h1', null, name), muted('There is no monitor of this name. ', h('a', { href: '#/' }, 'See all monitors'), '.')];
  }

  const latest = pictureOf(row);
  const history = historyOf(row);
  if (!latest || !history) {
    return [h('h1', null, name), muted('Loading…')];
  }

  const { status } = latest;
  const picture = pastWindow ? pictureOf(row, pastWindow) : latest;
  const result = pastWindow ? history.results.find(({ id }) => id === pastWindow) : status.lastResult;
  return [
    h('div', { class: 'row', key: 'title' },
      h('h1', null, name),
      badge(standingOf(row)),
      h('p', { class: 'grow muted' }, row.learning && `${row.learning.windows} of ${row.learning.needed} windows learnt`),
      button('Silence…', () => actions.silence(name))),
    ...alertsOf(row).map((alert) => alertNotice(alert, status)),
    ...remarks(status),
    windowPanel({ status, results: history.results, result, pastWindow, picture, alerts: row.alerts }),
    history.results.length > 0 && historyPanel(history.results, pastWindow),
    h('div', { class: 'halves', key: 'details' },
      testsPanel(status, result),
      windowsPanel(name, history.results, result?.id),
      sensitivityPanel(status),
      referencesPanel(status),
      panel('Alerts', null, scrolling(incidentTable(history.incidents, false))),
      !status.unbinned && masksPanel(status),
      panel('Audit record', null, scrolling(auditTable(history.audit, false))),
      setupPanel(status)),
  ];
}

/**
 * @param {import('../types.js').Incident} alert
 * @param {Status} status
 */
function alertNotice(alert, status) {
  const { monitor, kind, label, regions = [] } = alert;
  const canMask = regions.length > 0 && !status.unbinned;
  return h('section', { class: `alert notice row ${isHandled(alert) ? 'neutral' : severityOf(alert).tone}`, key: alert.incident },
    h('div', { class: 'grow' },
      h('p', { class: 'summary' }, alert.summary),
      h('p', { class: 'small' },
        `${KINDS[kind]} alert${label ? ` for ${label}` : ''}, ${alert.severity}, since `, timeOf(alert.since)),
      h('p', { class: 'small' }, handlingOf(alert))),
    !alert.acknowledged && button('Acknowledge…', () => actions.acknowledge(alert), { class: 'primary' }),
    canMask && button(regions.length > 1 ? 'Mask regions…' : 'Mask region…', () => actions.maskRegions(alert, status)),
    kind !== 'no-data' && button('Adopt as reference…', () => actions.adopt(monitor)));
}

/** @param {Status} status */
function remarks({ name, silences, notes }) {
  // One command that silences every kind gives one line.
  const groups = Map.groupBy(silences, ({ note }) => noteText('silenced', note));
  return [
    ...notes.map((note) => h('p', { class: 'notice warning' }, note)),
    ...[...groups].map(([text, group]) => {
      const kind = group.length === 1 ? group[0].kind : undefined;
      const kinds = group.length < Object.keys(KINDS).length ? group.map((each) => KINDS[each.kind]).join(' and ') : 'All';
      return h('div', { class: 'notice row neutral', key: text },
        h('p', { class: 'grow' }, `${kinds} alerts are ${text}`),
        button('End silence…', () => actions.unsilence(name, kind)));
    }),
  ];
}
