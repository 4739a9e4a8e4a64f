// The page's copy of the overview. It asks for changes once a second. A stream would hold one of the browser's six
// connections for each open tab, and its silence would not tell a calm detector from a dead link.

import { get } from './api.js';

/** @typedef {import('../types.js').Row} Row */

const POLL_INTERVAL = 1000;
const LOST_AFTER = 6000;

export const board = {
  /** @type {Map<string, Row>} */
  rows: new Map(),
  /** Changes whenever any monitor does. Empty until the first answer. */
  cursor: '',
  /** Why the service cannot vouch for its data, if it cannot. @type {string | undefined} */
  problem: undefined,
  /** What the service has reported lately, such as lost messages. @type {{ time: string, text: string }[]} */
  notices: [],
  needsToken: false,
  /** Names the page's files as the service has them. */
  edition: '',
};

let answeredAt = performance.now();
let failedAt = -Infinity;
let askedAt = Infinity;
let clockOffset = 0;

/** The time on the service's clock, which a control room's computer need not share. */
export function now() {
  return Date.now() + clockOffset;
}

/**
 * The milliseconds since the service last answered, where it has failed to for too long; else 0. Timers that the browser
 * slows in a hidden tab are no failure.
 */
export function lostFor() {
  const silence = performance.now() - answeredAt;
  return silence > LOST_AFTER && (failedAt > answeredAt || performance.now() - askedAt > LOST_AFTER) ? silence : 0;
}

/** @param {() => void} onAnswer */
export async function follow(onAnswer) {
  for (;;) {
    askedAt = performance.now();
    try {
      take(await get('page/overview', { since: board.cursor }));
    } catch {
      failedAt = performance.now();
    }

    askedAt = Infinity;
    queueMicrotask(onAnswer);
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  }
}

/** @param {{ changes: { cursor: string, isWhole: boolean, rows: Row[] }, now: string } & typeof board} overview */
function take({ changes: { cursor, isWhole, rows }, now: serviceTime, problem, notices, needsToken, edition }) {
  // A tab stays open for months, and must not read a new release's answers with an old release's code.
  if (board.edition && board.edition !== edition) {
    location.reload();
  }

  if (isWhole) {
    board.rows.clear();
  }

  rows.forEach((row) => board.rows.set(row.name, row));
  Object.assign(board, { cursor, problem, notices, needsToken, edition });
  clockOffset = Date.parse(serviceTime) - Date.now();
  answeredAt = performance.now();
}
