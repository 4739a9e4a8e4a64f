// Keys that work anywhere on the page.

import { currentRoute } from './router.js';

/** @param {string} id */
const element = (id) => document.getElementById(id);

/** @type {Map<string, () => void>} */
const SHORTCUTS = new Map([
  ['/', () => {
    if (!element('search')) {
      addEventListener('hashchange', () => setTimeout(() => element('search')?.focus()), { once: true });
      location.assign('#/');
    }
    element('search')?.focus();
  }],
  ['[', () => element('older')?.click()],
  [']', () => element('newer')?.click()],
  ['Escape', () => currentRoute().monitor && location.assign('#/')],
]);

addEventListener('keydown', (event) => {
  const isTyping = event.target instanceof Element && event.target.closest('input, select, dialog');
  const shortcut = SHORTCUTS.get(event.key);
  // Ctrl together with Alt is AltGr, which many keyboards need for brackets.
  if (shortcut && !isTyping && !event.metaKey && (!event.ctrlKey || event.altKey) && !document.querySelector('dialog[open]')) {
    event.preventDefault();
    shortcut();
  }
});
