// The bar above every view, and the banner that says when the page cannot be trusted.

import { board, lostFor, now } from '../core/board.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { redraw } from '../core/redraw.js';
import { isFailing } from '../core/resource.js';
import { secrets } from '../core/storage.js';
import { isDark, toggleTheme } from '../core/theme.js';
import { button } from './parts.js';
import { badge } from './standing.js';

const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'long' });

/** Why what is on show may be out of date, or undefined where it is live. */
export function staleness() {
  if (lostFor()) {
    const known = board.cursor ? ' What you see is old, and new alerts will not show.' : '';
    return `No answer from the service for ${format.duration(lostFor())}.${known} Trying again…`;
  }

  return board.problem
    ? `${board.problem} What you see may be old, and new alerts may not show.`
    : isFailing() ? 'Part of this view could not be loaded, and may be old. Trying again…' : undefined;
}

/**
 * @param {string} view
 * @param {import('./standing.js').Standing[]} urgent of the monitors that need attention, the worst first
 */
export function header(view, urgent) {
  const stale = staleness();
  /** @type {(name: string, ...label: import('../core/dom.js').Child[]) => import('../core/dom.js').VNode} */
  const link = (name, ...label) => h('a', { href: `#/${name}`, 'aria-current': name === view && 'page' }, ...label);
  const forgetToken = () => {
    secrets.set('token', undefined);
    redraw();
  };

  return [
    h('div', { class: 'bar row' },
      h('a', { class: 'brand', href: '#/' }, h('img', { src: 'page/icon.svg', alt: '', width: 16, height: 16 }), 'GofStream'),
      h('nav', null,
        link('monitors', 'Monitors'),
        link('alerts', 'Alerts', urgent.length > 0 && [' ', h('span', { class: `badge ${urgent[0].tone}` }, urgent.length)]),
        link('audit', 'Audit record')),
      h('span', { class: 'clock muted' }, clock.format(now())),
      badge(stale ? { word: 'Not live', symbol: '▲', tone: 'warning' }
        : board.cursor ? { word: 'Live', symbol: '●', tone: 'good' } : { word: 'Connecting', symbol: '○', tone: 'neutral' }),
      secrets.get('token') && button('Forget token', forgetToken),
      button(isDark() ? 'Light theme' : 'Dark theme', toggleTheme, { key: 'theme' })),
    stale !== undefined && h('p', { class: 'stale-banner', role: 'alert' }, stale),
  ];
}
