import { redraw } from './redraw.js';

const RETRY_AFTER = 3000;
const KEPT = 40;

/** @typedef {{ value?: any, version?: unknown, isLoading: boolean, failedAt: number }} Entry */

/** In the order of last use. @type {Map<string, Entry>} */
const entries = new Map();

/**
 * What is known of something that the service holds. Where that is older than the version, it is loaded anew and the page
 * redrawn; until then the old value stays on show.
 * @template T
 * @param {string} key
 * @param {unknown} version
 * @param {(previous: T | undefined) => Promise<T>} load
 * @returns {T | undefined}
 */
export function resource(key, version, load) {
  const entry = entries.get(key) ?? { isLoading: false, failedAt: -Infinity };
  entries.delete(key);
  entries.set(key, entry);
  if (entries.size > KEPT) {
    entries.delete([...entries.keys()][0]);
  }

  if (entry.version !== version && !entry.isLoading && performance.now() - entry.failedAt > RETRY_AFTER) {
    entry.isLoading = true;
    load(entry.value)
      .then((value) => Object.assign(entry, { value, version, failedAt: -Infinity }), () => (entry.failedAt = performance.now()))
      .finally(() => {
        entry.isLoading = false;
        redraw();
      });
  }

  return entry.value;
}

/** Whether something on show could not be brought up to date. */
export function isFailing() {
  return [...entries.values()].some((entry) => performance.now() - entry.failedAt < 2 * RETRY_AFTER);
}
