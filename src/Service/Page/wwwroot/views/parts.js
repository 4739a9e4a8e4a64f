// Pieces that several views share.

import { now } from '../core/board.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';

/** @typedef {import('../core/dom.js').Child} Child */

export const OUTCOMES = { compatible: 'Compatible', drift: 'Drift', 'no-data': 'No data', learning: 'Learning' };
export const KINDS = { shape: 'Shape', trend: 'Trend', rate: 'Rate', 'no-data': 'No data' };

/**
 * @template T
 * @typedef {{ title: string, style?: string, cell: (item: T) => Child }} Column
 */

/**
 * @template T
 * @param {(Column<T> | false)[]} columns
 * @param {T[]} items
 * @param {(item: T) => import('../core/dom.js').Props} propsOf the row's key, and any attributes
 */
export function table(columns, items, propsOf) {
  const shown = columns.filter((column) => column !== false);
  return h('table', null,
    h('thead', null, h('tr', null, shown.map(({ title, style }) => h('th', { class: style, scope: 'col' }, title)))),
    h('tbody', null, items.map((item) =>
      h('tr', propsOf(item), shown.map(({ style, cell }) => h('td', { class: style }, cell(item)))))));
}

/**
 * @param {string} title
 * @param {Child} buttons
 * @param {...Child} content
 */
export function panel(title, buttons, ...content) {
  return h('section', { class: 'panel stack', key: title, 'aria-label': title },
    h('div', { class: 'row' }, h('h2', { class: 'grow' }, title), buttons), ...content);
}

/**
 * Content that scrolls by itself, also from the keyboard.
 * @param {Child} content
 */
export function scrolling(content) {
  return h('div', { class: 'scroll', tabindex: 0 }, content);
}

/**
 * @param {string} label
 * @param {() => void} onclick
 * @param {import('../core/dom.js').Props} [props]
 */
export function button(label, onclick, props) {
  return h('button', { type: 'button', key: label, onclick, ...props }, label);
}

/** @param {...Child} text */
export function muted(...text) {
  return h('p', { class: 'muted' }, ...text);
}

/**
 * Which of its two tests makes a window drift, if one does: that with the smaller p-value.
 * @param {import('../types.js').Result} result
 */
export function culprit({ outcome, pValue = 1, rate }) {
  return outcome !== 'drift' ? undefined : rate && rate.pValue < pValue ? 'rate' : 'shape';
}

/** @param {import('../types.js').Result} result */
export function outcomeOf(result) {
  const test = culprit(result);
  return test ? h('span', { class: 'toned critical' }, `${KINDS[test]} drift`) : OUTCOMES[result.outcome];
}

/** @param {string} moment */
export function timeOf(moment) {
  return h('time', { datetime: moment, title: new Date(moment).toISOString() }, format.time(moment));
}

/** @param {string | undefined} moment */
export function ago(moment) {
  return moment ? `${format.duration(now() - Date.parse(moment))} ago` : 'never';
}

/**
 * @param {string} deed such as "Acknowledged"
 * @param {import('../types.js').Note} note
 */
export function noteText(deed, { author, until, comment }) {
  return `${deed}${author ? ` by ${author}` : ''}${until ? ` until ${format.time(until)}` : ''}${comment ? `: ${comment}` : ''}`;
}

/** @param {import('../types.js').Incident} alert */
export function handlingOf({ acknowledged, silence }) {
  return [acknowledged && noteText('Acknowledged', acknowledged), silence && noteText('Silenced', silence)]
    .filter(Boolean).join(' · ');
}
