// Requests to the service. Addresses are relative, so that the page also works behind a proxy's path prefix.

import { secrets } from './storage.js';

const READ_TIMEOUT = 10_000;
const WRITE_TIMEOUT = 90_000;

export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @typedef {Record<string, string | number | undefined>} Query */

/**
 * @param {string} path
 * @param {Query} query
 */
function addressOf(path, query) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== '');
  return `${path}?${new URLSearchParams(given.map(([name, value]) => [name, `${value}`]))}`;
}

/**
 * @param {Response} response
 * @returns {Promise<any>} undefined where the service has nothing to give
 */
async function bodyOf(response) {
  if (response.ok) {
    return response.status === 204 ? undefined : response.json();
  }

  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? problem.title ?? `The service answered with status ${response.status}.`);
}

/**
 * @param {string} path
 * @param {Query} [query]
 */
export async function get(path, query = {}) {
  return bodyOf(await fetch(addressOf(path, query), { cache: 'no-store', signal: AbortSignal.timeout(READ_TIMEOUT) }));
}

/**
 * @param {string} path
 * @param {Query} query
 * @param {Blob} body
 * @returns {Promise<import('../types.js').Audit>}
 */
export async function post(path, query, body) {
  const token = secrets.get('token');
  const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
  const signal = AbortSignal.timeout(WRITE_TIMEOUT);
  return bodyOf(await fetch(addressOf(path, query), { method: 'POST', headers, body, signal }));
}
