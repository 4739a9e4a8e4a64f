// Loads what the page shows of one monitor.

import { get } from './api.js';
import { resource } from './resource.js';

/** @typedef {import('../types.js').Row} Row */
/** @typedef {import('../types.js').Result} Result */
/** @typedef {import('../types.js').Status} Status */
/** @typedef {import('../types.js').Maps} Maps */
/** @typedef {{ status: Status, maps?: Maps }} Picture */

const HISTORY = 500;
const RECENT = 40;
const NEWS = 10;

/**
 * The monitor's status with the maps of one window. They are loaded together, so that they agree.
 * @param {Row} row
 * @param {string} [result] left out: the latest window
 * @returns {Picture | undefined}
 */
export function pictureOf({ name: monitor, version }, result) {
  return resource(`picture ${result} ${monitor}`, version, async (/** @type {Picture | undefined} */ previous) => {
    /** @type {Status[]} */
    const [status] = await get('api/monitors', { monitor });
    const wanted = result ?? status.lastResult?.id;
    if (!wanted || previous?.maps?.result === wanted) {
      return { status, maps: wanted ? previous?.maps : undefined };
    }

    const maps = await get('api/maps', { monitor, result: wanted });
    return { status, maps: maps && drawable(maps, status) };
  });
}

/**
 * @param {Row} row
 * @returns {{ results: Result[], incidents: import('../types.js').Incident[], audit: import('../types.js').Audit[] } | undefined}
 */
export function historyOf({ name: monitor, version }) {
  return resource(`history ${monitor}`, version, async (/** @type {ReturnType<typeof historyOf>} */ previous) => {
    const [results, incidents, audit] = await Promise.all([
      resultsOf(monitor, previous?.results ?? []),
      get('api/alerts', { monitor }),
      get('api/audit', { monitor }),
    ]);
    return { results, incidents, audit };
  });
}

/**
 * Enough results for a small chart, the newest first.
 * @param {Row} row
 * @returns {Result[] | undefined}
 */
export function recentResultsOf({ name: monitor, version }) {
  return resource(`recent ${monitor}`, version, () => get('api/results', { monitor, limit: RECENT }));
}

/**
 * The newest first. Asks for all only where the latest few do not reach back to those already known.
 * @param {string} monitor
 * @param {Result[]} known
 * @returns {Promise<Result[]>}
 */
async function resultsOf(monitor, known) {
  /** @type {Result[]} */
  const news = known.length ? await get('api/results', { monitor, limit: NEWS }) : [];
  const overlap = news.findIndex((result) => result.id === known[0].id);
  return overlap < 0 ? get('api/results', { monitor, limit: HISTORY }) : [...news.slice(0, overlap), ...known].slice(0, HISTORY);
}

/** @param {import('../types.js').Axis | undefined} axis */
export function binsOf(axis) {
  return axis?.bins ?? (axis?.edges ? axis.edges.length - 1 : undefined);
}

/** @param {import('../types.js').Axis} axis */
function edgesOf({ edges, bins = 1, min = 0, max = bins }) {
  return edges ?? Array.from({ length: bins + 1 }, (_, i) => min + (i * (max - min)) / bins);
}

/**
 * @param {any} maps as the service sends them
 * @param {Status} status
 * @returns {Maps}
 */
function drawable({ result, x, y, nx, ny, stepX, stepY, observed, quantity, values, expected, pulls }, status) {
  return {
    result,
    xEdges: edgesOf(x),
    yEdges: y && edgesOf(y),
    xLabel: status.columns[0] ?? 'x',
    yLabel: status.columns[1] ?? 'y',
    steps: [stepX, stepY],
    bins: [binsOf(status.x) ?? nx, binsOf(status.y) ?? ny],
    observed,
    quantity,
    values,
    expected,
    pulls,
  };
}
