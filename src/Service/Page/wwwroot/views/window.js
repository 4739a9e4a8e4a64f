// One window of a monitor: its figures, its three maps, and its tests.

import * as actions from '../actions/commands.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { setParameter } from '../core/router.js';
import { ago, button, muted, outcomeOf, panel, scrolling, table, timeOf } from './parts.js';

/** @typedef {import('../types.js').Result} Result */
/** @typedef {import('../types.js').Status} Status */
/** @typedef {import('../types.js').Maps} Maps */

/** @type {{ layer: import('../charts/cells.js').Layer, title: string, unit: string }[]} */
const LAYERS = [
  { layer: 'observed', title: 'Window', unit: 'entries' },
  { layer: 'expected', title: 'Reference', unit: 'entries expected' },
  { layer: 'pulls', title: 'Pulls', unit: 'standard deviations' },
];

/**
 * @param {object} shown
 * @param {Status} shown.status
 * @param {Result[]} shown.results the newest first
 * @param {Result | undefined} shown.result
 * @param {string | undefined} shown.pastWindow
 * @param {import('../core/monitor-data.js').Picture | undefined} shown.picture
 * @param {import('../types.js').Incident[]} shown.alerts those that fire
 */
export function windowPanel({ status, results, result, pastWindow, picture, alerts }) {
  const index = results.findIndex(({ id }) => id === result?.id);
  const [older, newer] = index < 0 ? [] : [results[index + 1], results[index - 1]];
  // No single window shows a trend, so its region comes from the alert.
  const trends = pastWindow ? [] : alerts.flatMap(({ kind, regions = [] }) => (kind === 'trend' ? regions : []));
  const show = (id = '') => setParameter('window', id);

  return h('section', { class: 'panel stack', key: 'window', 'aria-label': 'Window' },
    h('div', { class: 'row' },
      h('h2', null, pastWindow ? h('span', { class: 'badge warning' }, 'Past window') : 'Latest window'),
      h('p', { class: 'grow muted' },
        result && [timeOf(result.window.start), ' to ', timeOf(result.window.end), result.run && `, run ${result.run}`]),
      button('‹ Older', () => show(older?.id), { id: 'older', disabled: !older, title: 'Key: [' }),
      button('Newer ›', () => show(newer?.id), { id: 'newer', disabled: !pastWindow, title: 'Key: ]' }),
      button('Latest', () => show(), { disabled: !pastWindow, class: pastWindow && 'primary' })),
    result ? figures(result, status)
      : muted(pastWindow ? 'The result of this window is no longer kept.' : 'No window has closed yet.'),
    result?.notes?.map((note) => muted(note)),
    picture?.maps ? mapsOf(picture.maps, [...result?.regions ?? [], ...trends], status) : result && absence(picture, pastWindow));
}

/**
 * @param {object | undefined} picture
 * @param {string | undefined} pastWindow
 */
function absence(picture, pastWindow) {
  const text = !picture ? 'Loading…' : pastWindow ? 'The maps of this window are no longer kept.' : 'This window has no maps.';
  return h('p', { class: 'muted no-maps' }, text);
}

/**
 * @param {Result} result
 * @param {Status} status
 */
function figures(result, { references, tracking }) {
  const { pValue, effectSize, entries, rate, evidence } = result;
  const reference = references.find(({ id }) => id === result.reference);
  /** @type {(term: string, meaning: string, ...value: import('../core/dom.js').Child[]) => import('../core/dom.js').VNode} */
  const figure = (term, meaning, ...value) => h('div', { title: meaning }, h('dt', null, term), h('dd', null, ...value));
  return h('dl', { class: 'figures' },
    figure('Outcome', 'How this window compares with the reference', outcomeOf(result)),
    figure('Shape p-value', 'The chance that good data differ in shape by this much or more', format.pValue(pValue)),
    figure('Effect size', 'The share of the entries that would have to move, beyond counting noise', format.percent(effectSize)),
    figure('Entries', 'On the axes and outside the masks', format.count(entries)),
    rate && rate.expected > 0 && figure('Rate', 'The entries seen, as a share of those expected',
      `${format.count(100 * rate.observed / rate.expected)}%`),
    evidence && figure('Shape evidence', 'Added up over windows, in powers of ten',
      evidence.level.toFixed(1), h('span', { class: 'muted small' }, ` alerts at ${evidence.warning.toFixed(1)}`)),
    reference && figure(tracking ? 'Anchor' : 'Reference', reference.description, reference.id,
      reference.created && h('span', { class: 'muted small' }, ` made ${ago(reference.created)}`),
      reference.stale && h('span', { class: 'toned warning small' }, `; last matched ${ago(reference.lastMatched)}`)));
}

/**
 * @param {Maps} maps
 * @param {import('../types.js').Region[]} regions
 * @param {Status} status
 */
function mapsOf(maps, regions, status) {
  const { masks, unbinned } = status;
  const onSelect = unbinned ? undefined : (/** @type {import('../types.js').Block} */ block) => actions.mask(status, block);
  return [
    h('div', { class: 'thirds' }, LAYERS.map(({ layer, title, unit }) =>
      h('figure', { key: layer },
        h('figcaption', null, title, h('span', { class: 'muted small' }, unit.replace('entries', maps.quantity ?? 'entries'))),
        maps[layer]
          ? h('heat-map', {
            tabindex: 0,
            role: 'application',
            'aria-label': `${title}. Arrow keys read cells, Shift selects, Enter masks.`,
            model: { maps, layer, regions, masks, onSelect },
          })
          : h('p', { class: 'muted no-maps' }, 'There is no reference yet.')))),
    h('p', { class: 'row muted small' },
      h('span', null, h('i', { class: 'key region' }), 'Region that differs'),
      !maps.yEdges && maps.expected && h('span', null, h('i', { class: 'key line' }), 'Reference'),
      masks.length > 0 && h('span', null, h('i', { class: 'key mask' }), 'Masked'),
      h('span', { class: 'grow' }, 'Blue pulls: too few entries. Orange: too many.'),
      maps.steps.some((step) => step > 1) && h('span', null, `Each cell shows ${maps.steps.join(' × ')} bins.`),
      !unbinned && h('span', null, 'Drag over a map to mask cells.')),
  ];
}

/**
 * @param {Status} status
 * @param {Result | undefined} result
 */
export function testsPanel(status, result) {
  if (result?.pValue === undefined) {
    return panel('Tests', null, muted('Nothing was tested.'));
  }

  const { pValue, tests, rate, regions, fitted = {}, replicates } = result;
  /** @type {{ method: string, statistic?: number, pValue: number }[]} */
  const rows = [{ method: 'Combined', pValue }, ...tests, ...(rate ? [{ method: 'Rate', pValue: rate.pValue }] : [])];
  return panel('Tests', replicates !== undefined && muted(format.plural(replicates, 'replicate')), scrolling([
    table([
      { title: 'Method', cell: (test) => test.method },
      { title: 'Statistic', style: 'numeric', cell: (test) => format.number(test.statistic, 4) },
      { title: 'p-value', style: 'numeric', cell: (test) => format.pValue(test.pValue) },
    ], rows, (test) => ({ key: test.method })),
    regions.length > 0 && table([
      { title: 'Region, in bins', cell: (region) => format.block({ x: region.x, y: status.y && region.y }) },
      { title: 'Observed', style: 'numeric',
        cell: ({ value, observed }) => (value ? format.number(value.observed, 4) : format.count(observed)) },
      { title: 'Expected', style: 'numeric',
        cell: ({ value, expected }) => (value ? format.number(value.expected, 4) : format.number(expected)) },
      { title: 'p-value', style: 'numeric', cell: (region) => format.pValue(region.pValue) },
    ], regions, () => ({})),
    Object.entries(fitted).map(([name, value]) => muted(`Fitted ${name}: ${format.number(value, 5)}`)),
  ]));
}
