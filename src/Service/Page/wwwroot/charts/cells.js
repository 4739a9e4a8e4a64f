// Paints the cells of a map: colours in two dimensions, bars in one.

import { colour } from '../core/theme.js';
import { countScale, PULL_LIMIT, pullScale } from './colours.js';

/** @typedef {import('../types.js').Maps} Maps */
/** @typedef {import('./frame.js').Frame} Frame */
/** @typedef {'observed' | 'expected' | 'pulls'} Layer */
/** @typedef {{ first: number, last: number, from: number, to: number }} Strip */

/**
 * The limits of a layer's scale. Both count maps share one, and a hot cell must not wash out all the other colours.
 * @param {Maps} maps
 * @param {Layer} layer
 */
export function rangeOf(maps, layer) {
  if (layer === 'pulls') {
    return { min: -PULL_LIMIT, max: PULL_LIMIT, isClipped: true };
  }

  if (maps.values) {
    return rangeOfValues(maps, maps.values);
  }

  /** @param {number[] | undefined} values */
  const largest = (values) => (values ?? []).reduce((most, value) => Math.max(most, value), 0);
  const [observed, expected] = [largest(maps.observed), largest(maps.expected)];
  // Colours follow the reference alone, so that they mean the same from one window to the next.
  const top = maps.yEdges && expected ? 1.2 * expected + 2 * Math.sqrt(expected) : 1.05 * Math.max(observed, expected);
  const max = Math.max(top, 1);
  return { min: 0, max, isClipped: observed > max };
}

/**
 * Efficiencies and means vary little beside their size, so their colours span only what there is. Bars start at 0.
 * @param {Maps} maps
 * @param {number[]} values
 */
function rangeOfValues(maps, values) {
  const shown = [...values.filter((_, cell) => maps.observed[cell] > 0), ...(maps.expected ?? []).filter(Boolean)];
  const start = maps.yEdges ? (shown[0] ?? 0) : 0;
  const min = shown.reduce((least, value) => Math.min(least, value), start);
  const max = shown.reduce((most, value) => Math.max(most, value), start);
  return { min, max: max > min ? max : min + 1, isClipped: false };
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Frame} frame
 * @param {Maps} maps
 * @param {Layer} layer
 */
export function paintCells(pen, frame, maps, layer) {
  const values = (layer === 'observed' && maps.values) || (maps[layer] ?? []);
  const { min, max } = rangeOf(maps, layer);
  const scale = layer === 'pulls' ? pullScale() : countScale;
  const rows = maps.yEdges ? stripsOf(maps.yEdges, (edge) => frame.y(edge)) : undefined;
  const [blank, bar, deficit, excess] = ['page', 'bar', 'deficit', 'excess'].map(colour);

  for (const column of stripsOf(maps.xEdges, (edge) => frame.x(edge))) {
    for (const row of rows ?? [{ first: 0, last: 0, from: 0, to: 0 }]) {
      const cell = worstCell(maps, column, row);
      const value = values[cell];
      if (rows) {
        // Cells that are rightly empty, as outside a Dalitz plot, must not look like dead ones.
        const hasNoValue = maps.values && layer === 'observed' && maps.quantity !== 'weight';
        const isBlank = !maps.observed[cell] && (hasNoValue || !maps.expected?.[cell]);
        pen.fillStyle = isBlank ? blank : scale((value - min) / (max - min));
        pen.fillRect(column.from, row.from, column.to - column.from, row.to - row.from);
      } else {
        pen.fillStyle = layer !== 'pulls' ? bar : value > 0 ? excess : deficit;
        pen.fillRect(column.from, frame.y(0), column.to - column.from, frame.y(value) - frame.y(0));
      }
    }
  }

  if (!rows && layer === 'observed' && maps.expected) {
    traceExpected(pen, frame, maps.xEdges, maps.expected);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Frame} frame
 * @param {number[]} edges
 * @param {number[]} expected
 */
function traceExpected(pen, frame, edges, expected) {
  pen.beginPath();
  expected.forEach((value, bin) => {
    pen.lineTo(Math.round(frame.x(edges[bin])), Math.round(frame.y(value)));
    pen.lineTo(Math.round(frame.x(edges[bin + 1])), Math.round(frame.y(value)));
  });
  pen.strokeStyle = colour('text');
  pen.lineWidth = 1.5;
  pen.stroke();
}

/**
 * Joins bins that are narrower than a pixel, and puts every edge on a pixel so that no seams show.
 * @param {number[]} edges
 * @param {(edge: number) => number} place
 */
function stripsOf(edges, place) {
  const pixels = edges.map((edge) => Math.round(place(edge)));
  /** @type {Strip[]} */
  const strips = [];
  for (let first = 0, last = 0; last < edges.length - 1; last++) {
    if (pixels[last + 1] !== pixels[first]) {
      strips.push({ first, last, from: pixels[first], to: pixels[last + 1] });
      first = last + 1;
    } else if (last === edges.length - 2 && strips.length) {
      strips[strips.length - 1].last = last;
    }
  }

  return strips;
}

/**
 * Of the cells under one pixel, the one with the largest pull: a single bad cell stays visible on a map of any size.
 * @param {Maps} maps
 * @param {Strip} column
 * @param {Strip} row
 */
function worstCell({ pulls, yEdges }, column, row) {
  const ny = yEdges ? yEdges.length - 1 : 1;
  let worst = column.first * ny + row.first;
  for (let ix = column.first; pulls && ix <= column.last; ix++) {
    for (let cell = ix * ny + row.first; cell <= ix * ny + row.last; cell++) {
      if (Math.abs(pulls[cell]) > Math.abs(pulls[worst])) {
        worst = cell;
      }
    }
  }

  return worst;
}
