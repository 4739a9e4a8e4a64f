// The whole detector in one line.

import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { needsAttention, STANDINGS } from './standing.js';

/** @typedef {import('./standing.js').Standing} Standing */

/**
 * @param {Standing[]} standings of all monitors, the worst first
 * @param {boolean} isStale
 */
export function verdict(standings, isStale) {
  const urgent = standings.filter(needsAttention).length;
  const { tone, headline } = urgent
    ? { tone: standings[0].tone, headline: `${format.plural(urgent, 'monitor')} need${urgent === 1 ? 's' : ''} attention` }
    : calm(standings, isStale);
  const tally = Object.values(STANDINGS)
    .map((standing) => ({ standing, count: standings.filter((each) => each === standing).length }))
    .filter(({ count }) => count > 0)
    .map(({ standing: { word }, count }) => `${format.count(count)} ${word === 'OK' ? word : word.toLowerCase()}`);

  return h('section', { class: `verdict notice row ${tone}` },
    h('h1', { class: 'grow', 'aria-live': 'polite' }, headline),
    h('p', null, isStale && tally.length > 0 && 'Last known: ', tally.join(' · ')));
}

/**
 * "All is well" is said only where every monitor is testing and the page is live.
 * @param {Standing[]} standings
 * @param {boolean} isStale
 */
function calm(standings, isStale) {
  if (isStale) {
    return { tone: 'neutral', headline: 'The state of the detector is not known' };
  }

  if (standings.length && standings.every((standing) => standing === STANDINGS.ok)) {
    const all = standings.length === 1 ? 'The monitor is' : `All ${format.count(standings.length)} monitors are`;
    return { tone: 'good', headline: `${all} OK` };
  }

  const headline = standings.includes(STANDINGS.handled) ? 'No new alerts'
    : standings.includes(STANDINGS.ok) ? 'No alerts, but not every monitor is testing yet'
      : standings.includes(STANDINGS.learning) ? 'Learning what good data look like' : 'Waiting for data';
  return { tone: 'neutral', headline };
}
