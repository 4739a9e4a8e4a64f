// Dark or light: the system's choice until the shifter makes their own.

import { preferences } from './storage.js';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export function isDark() {
  return document.documentElement.dataset.theme === 'dark';
}

export function toggleTheme() {
  preferences.set('theme', isDark() ? 'light' : 'dark');
  apply();
}

/**
 * The value of one of the style sheet's colours, for drawing on a canvas.
 * @param {string} name
 */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

function apply() {
  document.documentElement.dataset.theme = preferences.get('theme') ?? (systemIsDark.matches ? 'dark' : 'light');
  dispatchEvent(new Event('themechange'));
}

systemIsDark.addEventListener('change', apply);
apply();
