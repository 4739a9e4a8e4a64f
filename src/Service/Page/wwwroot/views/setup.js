// What a monitor tests against: its references, masks and settings.

import * as actions from '../actions/commands.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { ago, button, muted, noteText, panel, scrolling, table } from './parts.js';
import { badge } from './standing.js';

/** @typedef {import('../types.js').Status} Status */

const IN_USE = { word: 'In use', symbol: '●', tone: 'good' };

/** @param {Status} status */
export function referencesPanel({ name, references }) {
  const buttons = [button('Adopt recent windows…', () => actions.adopt(name)), button('Upload…', () => actions.upload(name))];
  return panel('References', buttons, references.length === 0 ? muted('None yet.') : scrolling(table([
    { title: 'Id', cell: ({ id }) => id },
    references.some(({ label }) => label) && { title: 'Label', cell: ({ label }) => label },
    {
      title: 'Origin',
      cell: ({ description, author, comment }) => [
        h('p', null, description),
        h('p', { class: 'muted small' }, [author, comment].filter(Boolean).join(': ')),
      ],
    },
    { title: 'Made', style: 'numeric', cell: ({ created }) => created && ago(created) },
    { title: 'Last matched', style: 'numeric', cell: ({ lastMatched }) => ago(lastMatched) },
    {
      title: 'Use',
      style: 'tight',
      cell: (each) => (each.inUse ? badge(IN_USE) : button('Restore…', () => actions.restore(name, each))),
    },
  ], references, ({ id }) => ({ key: id }))));
}

/** @param {Status} status */
export function masksPanel(status) {
  const add = button('Add mask…', () => actions.mask(status), { disabled: !status.x });
  return panel('Masks', add, status.masks.length === 0 ? muted('Every cell is tested.') : scrolling(table([
    { title: 'Bins', style: 'tight', cell: ({ x, y }) => format.block({ x, y: status.y && y }) },
    { title: 'Origin', cell: ({ note }) => h('p', null, note ? noteText(`Added ${ago(note.time)}`, note) : 'Configured') },
    { title: 'Use', style: 'tight', cell: (mask) => mask.note && button('Unmask…', () => actions.unmask(status, mask)) },
  ], status.masks, ({ id }) => ({ key: id }))));
}

/** @param {Status} status */
export function setupPanel({ source, window, windows, falseAlarmEvery, tolerance, tracking, minEffect, counters }) {
  const modes = tolerance.modes ? ` and ${format.plural(tolerance.modes, 'smooth pattern')}` : '';
  const shape = tracking ? 'learnt all the time' : `${format.percent(tolerance.shape)}${modes}`;
  const trends = tracking?.trendLimit ? `a slow change of ${format.percent(tracking.trendLimit)} warns` : 'no slow change warns';
  const facts = [
    ['Source', source],
    ['Window', `${window}; ${format.count(windows)} so far`],
    ['False alarms', falseAlarmEvery],
    ['Tolerance', `shape ${shape}, rate ${format.percent(tolerance.rate)}`],
    ...(tracking ? [['Tracking', `about the last ${format.plural(tracking.windows, 'window')}; ${trends}`]] : []),
    ...(minEffect ? [['Least effect', format.percent(minEffect)]] : []),
  ];
  return panel('Settings and entries', null,
    h('dl', { class: 'facts' }, facts.map(([term, value]) => [h('dt', null, term), h('dd', null, value)])),
    counters.length > 0 && table([
      { title: 'Fate', style: 'tight', cell: ({ name }) => name },
      { title: 'Entries', style: 'tight numeric', cell: ({ entries }) => format.count(entries) },
      { title: 'Meaning', style: 'muted', cell: ({ explanation }) => explanation },
    ], counters, ({ name }) => ({ key: name })));
}
