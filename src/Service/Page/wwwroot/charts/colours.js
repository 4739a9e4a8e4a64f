// Colour scales. None relies on telling red from green: counts rise in lightness, and pulls go from blue to orange.

import { isDark } from '../core/theme.js';

/** Pulls beyond this many standard deviations take the colour of the scale's end. */
export const PULL_LIMIT = 5;

const STEPS = 255;

/** @typedef {(fraction: number) => string} Scale */

/**
 * @param {string} stops evenly spaced colours
 * @returns {Scale}
 */
function scaleOf(stops) {
  const channels = stops.split(' ').map((hex) => [0, 2, 4].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const table = Array.from({ length: STEPS }, (_, step) => {
    const position = (step / (STEPS - 1)) * (channels.length - 1);
    const below = Math.min(Math.floor(position), channels.length - 2);
    const mixed = channels[below].map((low, i) => Math.round(low + (position - below) * (channels[below + 1][i] - low)));
    return `rgb(${mixed.join(' ')})`;
  });
  return (fraction) => table[Math.round(Math.min(Math.max(fraction, 0), 1) * (STEPS - 1))];
}

/** Viridis, by van der Walt and Smith. */
export const countScale = scaleOf('440154 482475 414487 355f8d 2a788e 21918c 22a884 44bf70 7ad151 bddf26 fde725');

// Both stay close to the background up to two standard deviations, so that noise does not draw the eye.
const pullsOnLight = scaleOf('08306b 2166ac 74add1 d1e5f0 ecf1f5 f7f7f7 f8f1e9 fee0b6 f5a54a c85a0a 7f2704');
const pullsOnDark = scaleOf('b5e0ff 58aef0 2c6ba3 1f3a54 1b2633 191d24 29241f 4a3420 a3601c f09a35 ffdc9e');

export function pullScale() {
  return isDark() ? pullsOnDark : pullsOnLight;
}
