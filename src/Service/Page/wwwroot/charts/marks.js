// What is drawn over and beside the cells of a map.

import { colour } from '../core/theme.js';
import { countScale, pullScale } from './colours.js';
import { Frame, roundTicks } from './frame.js';

/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/**
 * A region that differs. The outline stands off, or it would hide a single cell.
 * @param {CanvasRenderingContext2D} pen
 * @param {Box} box
 */
export function outlineRegion(pen, { x, y, width, height }) {
  for (const [name, thickness] of /** @type {const} */ ([['panel', 4], ['region', 2]])) {
    pen.strokeStyle = colour(name);
    pen.lineWidth = thickness;
    pen.strokeRect(x - 3, y - 3, width + 6, height + 6);
  }
}

/**
 * A mask. The cells show through, so that one can see when they have recovered.
 * @param {CanvasRenderingContext2D} pen
 * @param {Box} box
 */
export function hatchMask(pen, { x, y, width, height }) {
  pen.save();
  pen.beginPath();
  pen.rect(x, y, width, height);
  pen.clip();
  for (let offset = -height; offset < width; offset += 6) {
    pen.moveTo(x + offset, y + height);
    pen.lineTo(x + offset + height, y);
  }

  pen.strokeStyle = colour('hatch');
  pen.lineWidth = 1;
  pen.stroke();
  pen.restore();
}

/**
 * The cell under the pointer, or the cells being selected.
 * @param {CanvasRenderingContext2D} pen
 * @param {Box} box
 */
export function outlineCursor(pen, { x, y, width, height }) {
  for (const [shade, thickness] of /** @type {const} */ ([['#000', 3], ['#fff', 1]])) {
    pen.strokeStyle = shade;
    pen.lineWidth = thickness;
    pen.strokeRect(x - 0.5, y - 0.5, width + 1, height + 1);
  }
}

/**
 * A pointed end says that values go beyond the scale.
 * @param {CanvasRenderingContext2D} pen
 * @param {Frame} map
 * @param {{ min: number, max: number, isClipped: boolean }} range
 */
export function drawColourBar(pen, map, range) {
  const isPulls = range.min < 0;
  const scale = isPulls ? pullScale() : countScale;
  const [left, width, tip] = [map.right + 10, 10, 7];
  const box = { left, right: left + width, top: map.top + tip, bottom: map.bottom - (isPulls ? tip : 0) };
  const bar = new Frame(box, range, range);
  for (let y = 0; y < bar.height; y++) {
    pen.fillStyle = scale(1 - y / bar.height);
    pen.fillRect(left, bar.top + y, width, 1.5);
  }

  for (const [end, base, point] of [[1, bar.top, map.top], [0, bar.bottom, map.bottom]]) {
    pen.fillStyle = scale(end);
    if (range.isClipped) {
      pen.fill(new Path2D(`M${left} ${base}h${width}L${left + width / 2} ${point}z`));
    }
  }

  pen.fillStyle = colour('muted');
  pen.textAlign = 'left';
  for (const { value, text } of roundTicks(range.min, range.max, bar.height / 32)) {
    pen.fillText(isPulls && value > 0 ? `+${text}` : text, bar.right + 5, bar.y(value));
  }
}
