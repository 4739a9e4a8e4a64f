// What the browser remembers. A locked-down kiosk may forbid storage; then it lasts until the page is reloaded.

/** @param {() => Storage} open */
function store(open) {
  /** @type {Map<string, string | undefined>} */
  const fallback = new Map();
  return {
    /** @param {string} name */
    get(name) {
      try {
        return open().getItem(`gofstream.${name}`) || undefined;
      } catch {
        return fallback.get(name);
      }
    },

    /**
     * @param {string} name
     * @param {string | undefined} value undefined to forget it
     */
    set(name, value) {
      try {
        open().setItem(`gofstream.${name}`, value ?? '');
      } catch {
        fallback.set(name, value);
      }
    },
  };
}

export const preferences = store(() => localStorage);

/** Gone when the tab closes: a control room's browser is shared. */
export const secrets = store(() => sessionStorage);
