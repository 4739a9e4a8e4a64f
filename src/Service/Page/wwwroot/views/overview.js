// All monitors, the worst first.

import { board } from '../core/board.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { redraw } from '../core/redraw.js';
import { monitorLink, setParameter } from '../core/router.js';
import { alertCard } from './alert-card.js';
import { ago, button, handlingOf, muted, table, timeOf } from './parts.js';
import { alertsOf, badge, needsAttention } from './standing.js';
import { verdict } from './verdict.js';

/** @typedef {import('../types.js').Row} Row */
/** @typedef {{ row: Row, standing: import('./standing.js').Standing }} Entry */

const MOST_CARDS = 6;
const MOST_NOTICES = 3;
const FIRST_ROWS = 100;
const MORE_ROWS = 500;

let rowLimit = FIRST_ROWS;

/** A row changes far less often than the page is drawn. @type {WeakMap<Row, import('../core/dom.js').VNode>} */
const strips = new WeakMap();

/** @type {import('./parts.js').Column<Entry>[]} */
const COLUMNS = [
  { title: 'State', style: 'tight', cell: ({ standing }) => badge(standing) },
  { title: 'Monitor', cell: ({ row }) => h('a', { href: monitorLink(row.name) }, row.name) },
  { title: 'Remark', style: 'remark muted optional', cell: ({ row }) => h('span', { title: remarkOf(row) }, remarkOf(row)) },
  { title: 'Recent windows', style: 'tight optional', cell: ({ row }) => stripOf(row) },
  { title: 'Shape p', style: 'numeric', cell: ({ row }) => format.pValue(row.pValue) },
  { title: 'Effect', style: 'numeric optional', cell: ({ row }) => format.percent(row.effectSize) },
  { title: 'Entries', style: 'numeric optional', cell: ({ row }) => format.count(row.entries) },
  { title: 'Last window', style: 'numeric muted optional', cell: ({ row }) => ago(row.lastWindow) },
];

/**
 * @param {Entry[]} entries the worst first
 * @param {string} search
 * @param {boolean} isStale
 */
export function overview(entries, search, isStale) {
  // A search narrows only the list: one that was left behind must not hide the next alert.
  const urgent = entries.filter(({ standing }) => needsAttention(standing));
  const cards = urgent.slice(0, MOST_CARDS).map(({ row, standing }) => alertCard(row, standing));
  return [
    verdict(entries.map(({ standing }) => standing), isStale),
    cards.length > 0 && h('div', { class: 'cards' }, cards),
    urgent.length > cards.length && muted(`${format.count(urgent.length - cards.length)} more are first in the list.`),
    board.notices.slice(0, MOST_NOTICES).map(({ time, text }) => h('p', { class: 'notice neutral' }, timeOf(time), ` ${text}`)),
    list(entries, search),
  ].flat();
}

/**
 * @param {Entry[]} entries
 * @param {string} search
 */
function list(entries, search) {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const found = entries.filter(({ row, standing }) =>
    words.every((word) => `${row.name} ${standing.word}`.toLowerCase().includes(word)));
  const showMore = () => {
    rowLimit += MORE_ROWS;
    redraw();
  };

  return h('section', { class: 'panel stack monitors', key: 'list' },
    h('div', { class: 'row' },
      h('h2', { class: 'grow' },
        words.length > 0 && `${format.count(found.length)} of `, format.plural(entries.length, 'monitor')),
      searchBox(search, found[0]?.row)),
    found.length
      ? h('div', { class: 'wide' }, table(COLUMNS, found.slice(0, rowLimit), ({ row }) => ({ key: row.name })))
      : muted(entries.length ? 'No monitor has all these words in its name or state.' : 'Monitors appear when data arrive.'),
    found.length > rowLimit && h('div', { class: 'row', key: 'more' },
      button('Show more', showMore), muted(`${format.count(found.length - rowLimit)} more, none worse than these`)));
}

/**
 * @param {string} search
 * @param {Row | undefined} first what Enter opens
 */
function searchBox(search, first) {
  /** @param {KeyboardEvent} event */
  const onkeydown = ({ key }) => {
    if (key === 'Enter' && first) {
      location.assign(monitorLink(first.name));
    }
  };
  return h('input', {
    id: 'search',
    type: 'search',
    value: search,
    placeholder: 'Search by name or state (key: /)',
    'aria-label': 'Search monitors',
    autocomplete: 'off',
    oninput: (/** @type {{ target: HTMLInputElement }} */ { target }) => setParameter('search', target.value),
    onkeydown,
  });
}

/** @param {Row} row */
function remarkOf(row) {
  const [worst] = alertsOf(row);
  const learning = row.learning && `${row.learning.windows} of ${row.learning.needed} windows learnt`;
  const parts = worst ? [handlingOf(worst), worst.summary] : [row.isSilenced && 'Silenced', learning, row.note];
  return parts.filter(Boolean).join(' · ');
}

/** @param {Row} row */
function stripOf(row) {
  const label = `${row.recent.filter((each) => each === 'drift').length} of the last ${row.recent.length} windows show drift`;
  const strip = strips.get(row) ?? h('div', { class: 'strip', role: 'img', 'aria-label': label, title: label },
    row.recent.map((outcome) => h('i', { class: `window-${outcome}` })));
  strips.set(row, strip);
  return strip;
}
