// The address holds all that a shifter would want to pass on: the view, the search, the monitor and the window.

/** @typedef {{ view: string, monitor: string, query: URLSearchParams }} Route */

/** @returns {Route} */
export function currentRoute() {
  const [path, ...query] = location.hash.replace(/^#\/?/, '').split('?');
  const [view, ...name] = path.split('/');
  return { view: view || 'monitors', monitor: decode(name.join('/')), query: new URLSearchParams(query.join('?')) };
}

/**
 * @param {string} monitor
 * @param {string} [result] a past window to show in place of the latest
 */
export function monitorLink(monitor, result) {
  return `#/monitors/${encodeURIComponent(monitor)}${result ? `?${new URLSearchParams({ window: result })}` : ''}`;
}

/**
 * Changes one parameter of the address, without adding to the browser's history.
 * @param {string} name
 * @param {string} value empty to remove it
 */
export function setParameter(name, value) {
  const { query } = currentRoute();
  if (value) {
    query.set(name, value);
  } else {
    query.delete(name);
  }

  history.replaceState(null, '', `${location.hash.split('?')[0] || '#/'}${query.size ? `?${query}` : ''}`);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

/** @param {string} text */
function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    // A name that was typed with a bare percent sign.
    return text;
  }
}
