// <trend-chart>: one number for each past window, against time. A click shows that window.

import * as format from '../core/format.js';
import { colour } from '../core/theme.js';
import { Chart } from './chart.js';
import { Frame } from './frame.js';

/** @typedef {{ id: string, time: number, value?: number, expected?: number, isBad: boolean, text: string }} Point */
/**
 * @typedef {object} Model
 * @property {Point[]} points oldest first
 * @property {import('./frame.js').Range} range
 * @property {string} [selected] the id of the window on show
 * @property {(id: string) => void} [onSelect]
 */

const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400];

/**
 * Round times of the browser's time zone.
 * @param {number} min
 * @param {number} max
 * @param {number} most
 */
function timeTicks(min, max, most) {
  const rough = (max - min) / 1000 / Math.max(most, 1);
  const step = 1000 * (TICK_SECONDS.find((seconds) => seconds >= rough) ?? Math.ceil(rough / 86400) * 86400);
  const zone = new Date(min).getTimezoneOffset() * 60_000;
  const style = new Intl.DateTimeFormat('en-GB',
    step >= 86_400_000 ? { day: 'numeric', month: 'short' } : { timeStyle: step >= 60_000 ? 'short' : 'medium' });
  const ticks = [];
  for (let value = Math.ceil((min - zone) / step) * step + zone; value <= max; value += step) {
    ticks.push({ value, text: style.format(value) });
  }

  return ticks;
}

/** @extends {Chart<Model>} */
class TrendChart extends Chart {
  /** @type {number | undefined} */
  #pointerX;
  /** @type {Point | undefined} */
  #hovered;

  constructor() {
    super();
    this.addEventListener('pointermove', (event) => this.#hover(this.pointOf(event).x));
    this.addEventListener('pointerleave', () => this.#hover(undefined));
    this.addEventListener('click', () => this.#hovered && this.model.onSelect?.(this.#hovered.id));
  }

  /** @type {Chart<Model>['paint']} */
  paint = (pen, width, height) => {
    const { points, range, selected } = this.model;
    const times = points.map((point) => point.time);
    const margin = Math.max(500, (Math.max(...times) - Math.min(...times)) / 80);
    const [min, max] = [Math.min(...times) - margin, Math.max(...times) + margin];
    const box = { left: 54, top: 10, right: width - 24, bottom: height - 24 };
    const frame = new Frame(box, { min, max, ticks: timeTicks(min, max, (box.right - box.left) / 70) }, range);
    frame.drawAxes(pen, true);

    /** @param {Point} point */
    const distance = (point) => Math.abs(frame.x(point.time) - (this.#pointerX ?? NaN));
    this.#hovered = this.#pointerX === undefined ? undefined : points.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    pen.fillStyle = colour('accent');
    for (const point of points.filter((each) => each.id === selected || each === this.#hovered)) {
      pen.fillRect(Math.round(frame.x(point.time)), frame.top, 1, frame.height);
    }

    this.#line(pen, frame, 'expected', [4, 4]);
    this.#line(pen, frame, 'value', []);
    const [good, bad] = [colour('bar'), colour('region')];
    for (const { time, value, isBad } of points) {
      if (value !== undefined) {
        // Bad windows differ in shape as well as in colour.
        const [x, y] = [frame.x(time), frame.y(value)];
        pen.fillStyle = isBad ? bad : good;
        pen.fill(new Path2D(isBad ? `M${x} ${y - 4}l4 4l-4 4l-4 -4z` : `M${x - 2} ${y}a2 2 0 1 0 4 0a2 2 0 1 0 -4 0`));
      }
    }

    const point = this.#hovered;
    const text = point ? `${format.time(point.time)}\n${point.text}` : '';
    this.showTip(text, point && frame.x(point.time), frame.y(point?.value ?? 0));
  };

  /**
   * A window without the value leaves a gap.
   * @param {CanvasRenderingContext2D} pen
   * @param {Frame} frame
   * @param {'value' | 'expected'} field
   * @param {number[]} dashes
   */
  #line(pen, frame, field, dashes) {
    pen.beginPath();
    this.model.points.forEach((point, i, points) => {
      const value = point[field];
      if (value !== undefined) {
        pen[points[i - 1]?.[field] === undefined ? 'moveTo' : 'lineTo'](frame.x(point.time), frame.y(value));
      }
    });
    pen.setLineDash(dashes);
    pen.strokeStyle = colour(dashes.length ? 'text' : 'bar');
    pen.lineWidth = 1;
    pen.stroke();
  }

  /** @param {number | undefined} x */
  #hover(x) {
    this.#pointerX = x;
    this.repaint();
  }
}

customElements.define('trend-chart', TrendChart);
