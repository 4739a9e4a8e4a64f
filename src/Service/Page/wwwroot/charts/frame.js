// The plotting area of a chart: where values land, and the axes around them.

import * as format from '../core/format.js';
import { colour } from '../core/theme.js';

/** @typedef {{ value: number, text: string }} Tick */
/** @typedef {{ min: number, max: number, label?: string, ticks?: Tick[] }} Range */

/**
 * Round values between two limits.
 * @param {number} min
 * @param {number} max
 * @param {number} most
 * @param {(value: number) => string} [write]
 * @returns {Tick[]}
 */
export function roundTicks(min, max, most, write = format.tick) {
  const rough = (max - min) / Math.max(most, 1);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, i) => {
    const value = Number(((first + i) * step).toPrecision(12));
    return { value, text: write(value) };
  });
}

export class Frame {
  /**
   * @param {{ left: number, top: number, right: number, bottom: number }} box in pixels
   * @param {Range} xRange
   * @param {Range} yRange
   */
  constructor({ left, top, right, bottom }, xRange, yRange) {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    this.width = right - left;
    this.height = bottom - top;
    this.xRange = xRange;
    this.yRange = yRange;
  }

  /** @param {number} value */
  x(value) {
    return this.left + ((value - this.xRange.min) / (this.xRange.max - this.xRange.min)) * this.width;
  }

  /**
   * Values off the scale land on its end.
   * @param {number} value
   */
  y(value) {
    const { min, max } = this.yRange;
    return this.bottom - Math.min(Math.max((value - min) / (max - min), 0), 1) * this.height;
  }

  /** @param {{ x: number, y: number }} point */
  contains({ x, y }) {
    return x >= this.left && x <= this.right && y >= this.top && y <= this.bottom;
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {boolean} withGrid
   */
  drawAxes(pen, withGrid) {
    const { left, top, right, bottom, xRange, yRange } = this;
    const [ink, line] = [colour('muted'), colour('line')];
    pen.textAlign = 'right';
    pen.textBaseline = 'middle';
    for (const { value, text } of yRange.ticks ?? roundTicks(yRange.min, yRange.max, this.height / 36)) {
      pen.fillStyle = line;
      pen.fillRect(left - 4, Math.round(this.y(value)), withGrid ? this.width + 4 : 4, 1);
      pen.fillStyle = ink;
      pen.fillText(text, left - 7, this.y(value));
    }

    pen.textAlign = 'center';
    for (const { value, text } of xRange.ticks ?? roundTicks(xRange.min, xRange.max, this.width / 48)) {
      pen.fillStyle = line;
      pen.fillRect(Math.round(this.x(value)), bottom, 1, 5);
      pen.fillStyle = ink;
      pen.fillText(text, this.x(value), bottom + 14);
    }

    pen.fillText(xRange.label ?? '', (left + right) / 2, bottom + 31, this.width);
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.fillText(yRange.label ?? '', -(top + bottom) / 2, 7, this.height);
    pen.restore();
  }
}
