// <heat-map>: one layer of a window, with its regions and masks. As a thumbnail it has no axes and takes no input.

import * as format from '../core/format.js';
import { isDark } from '../core/theme.js';
import { paintCells, rangeOf } from './cells.js';
import { Chart } from './chart.js';
import { Frame } from './frame.js';
import { drawColourBar, hatchMask, outlineCursor, outlineRegion } from './marks.js';

/** @typedef {import('../types.js').Block} Block */
/** @typedef {{ ix: number, iy: number }} Cell */
/**
 * @typedef {object} Model
 * @property {import('../types.js').Maps} maps
 * @property {import('./cells.js').Layer} layer
 * @property {Block[]} regions
 * @property {Block[]} masks
 * @property {boolean} [isThumbnail]
 * @property {(block: Block) => void} [onSelect]
 */

const ARROWS = new Map([['ArrowLeft', [-1, 0]], ['ArrowRight', [1, 0]], ['ArrowDown', [0, -1]], ['ArrowUp', [0, 1]]]);

/** One cursor runs over all maps, so that a cell can be compared across them. @type {{ cell?: Cell, anchor?: Cell }} */
let cursor = {};

/** @extends {Chart<Model>} */
class HeatMap extends Chart {
  /** @type {Frame | undefined} */
  #frame;
  /** The painted cells, kept so that moving the cursor over a large map is cheap. */
  #cells = { canvas: document.createElement('canvas'), maps: {}, look: '' };

  constructor() {
    super();
    this.addEventListener('pointerdown', (event) => {
      const cell = event.button === 0 ? this.#cellAt(this.pointOf(event)) : undefined;
      if (cell) {
        this.setPointerCapture(event.pointerId);
        this.#moveCursor({ cell, anchor: cell });
      }
    });
    this.addEventListener('pointermove', (event) =>
      this.#moveCursor({ ...cursor, cell: this.#cellAt(this.pointOf(event), cursor.anchor !== undefined) }));
    this.addEventListener('pointerup', () => {
      const { cell, anchor } = cursor;
      if (cell && anchor && (cell.ix !== anchor.ix || cell.iy !== anchor.iy)) {
        this.#select();
      } else {
        this.#moveCursor({ cell });
      }
    });
    this.addEventListener('dblclick', () => this.#select());
    this.addEventListener('keydown', (event) => this.#onKey(event));
    ['pointerleave', 'pointercancel', 'blur'].forEach((type) => this.addEventListener(type, () => this.#moveCursor({})));
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    if (!this.model.isThumbnail) {
      cursor = {};
    }
  }

  /** @type {Chart<Model>['paint']} */
  paint = (pen, width, height) => {
    const { maps, layer, regions, masks, isThumbnail } = this.model;
    const { xEdges, yEdges } = maps;
    const range = rangeOf(maps, layer);
    const box = isThumbnail
      ? { left: 5, top: 5, right: width - 5, bottom: height - 5 }
      : { left: 54, top: 8, right: width - (yEdges ? 62 : 14), bottom: height - 40 };
    const xRange = { min: xEdges[0], max: xEdges[xEdges.length - 1], label: maps.xLabel };
    const frame = new Frame(box, xRange, yEdges ? { min: yEdges[0], max: yEdges[yEdges.length - 1], label: maps.yLabel } : range);
    this.#frame = frame;

    if (!isThumbnail) {
      frame.drawAxes(pen, !yEdges);
      if (yEdges) {
        drawColourBar(pen, frame, range);
      }
    }

    pen.imageSmoothingEnabled = false;
    pen.drawImage(this.#paintedCells(frame, width, height), 0, 0);
    masks.forEach((block) => hatchMask(pen, this.#boxOf(block, frame)));
    regions.forEach((block) => outlineRegion(pen, this.#boxOf(block, frame)));
    const selection = this.#selection();
    if (selection && !isThumbnail) {
      outlineCursor(pen, this.#boxOf(selection, frame));
    }

    if (this.matches(':hover, :focus') && selection && !isThumbnail) {
      const { x, y, width: boxWidth } = this.#boxOf(selection, frame);
      this.showTip(this.#describe(selection), x + boxWidth / 2, y);
    } else {
      this.showTip('');
    }
  };

  /**
   * @param {Frame} frame
   * @param {number} width
   * @param {number} height
   */
  #paintedCells(frame, width, height) {
    const { maps, layer } = this.model;
    const look = [layer, width, height, isDark()].join();
    const { canvas } = this.#cells;
    if (this.#cells.maps !== maps || this.#cells.look !== look) {
      Object.assign(canvas, { width, height });
      paintCells(/** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d')), frame, maps, layer);
      this.#cells = { canvas, maps, look };
    }

    return canvas;
  }

  /**
   * @param {Block} block
   * @param {Frame} frame
   */
  #boxOf(block, frame) {
    const { xEdges, yEdges } = this.model.maps;
    const [x, y] = this.#cellsOf(block);
    const [left, right] = [xEdges[x[0]], xEdges[x[1] + 1]].map((edge) => Math.round(frame.x(edge)));
    const [top, bottom] = yEdges
      ? [yEdges[y[1] + 1], yEdges[y[0]]].map((edge) => Math.round(frame.y(edge)))
      : [frame.top, frame.bottom];
    return { x: left, y: top, width: right - left, height: bottom - top };
  }

  /**
   * The first and last cell along each axis. On a large grid a cell holds several of the bins that blocks count in.
   * @param {Block} block
   */
  #cellsOf({ x, y = [0, 0] }) {
    return [x, y].map((ends, axis) => ends.map((bin) => Math.floor(bin / this.model.maps.steps[axis])));
  }

  /**
   * @param {{ x: number, y: number }} point
   * @param {boolean} [nearest] whether a point outside the map gives the nearest cell
   * @returns {Cell | undefined}
   */
  #cellAt(point, nearest) {
    const frame = this.#frame;
    const { maps: { xEdges, yEdges = [0, 1] }, isThumbnail } = this.model;
    if (!frame || isThumbnail || !(nearest || frame.contains(point))) {
      return undefined;
    }

    const ix = xEdges.slice(1, -1).filter((edge) => frame.x(edge) <= point.x).length;
    return { ix, iy: yEdges.slice(1, -1).filter((edge) => frame.y(edge) >= point.y).length };
  }

  /** @returns {Block | undefined} */
  #selection() {
    const { cell, anchor = cell } = cursor;
    const { steps, bins, yEdges } = this.model.maps;
    /** @type {(axis: number, a: number, b: number) => number[]} */
    const ends = (axis, a, b) => [Math.min(a, b) * steps[axis], Math.min((Math.max(a, b) + 1) * steps[axis], bins[axis]) - 1];
    return cell && anchor && { x: ends(0, cell.ix, anchor.ix), y: yEdges && ends(1, cell.iy, anchor.iy) };
  }

  /** @param {Block} block */
  #describe(block) {
    const { xEdges, yEdges, xLabel, yLabel, observed, quantity, values, expected, pulls } = this.model.maps;
    const [x, y] = this.#cellsOf(block);
    const ny = yEdges ? yEdges.length - 1 : 1;
    /** @param {number[]} cells */
    const sum = (cells) => {
      let total = 0;
      for (let ix = x[0]; ix <= x[1]; ix++) {
        cells.slice(ix * ny + y[0], ix * ny + y[1] + 1).forEach((value) => (total += value));
      }
      return total;
    };
    /** @type {(label: string, edges: number[], bins: number[]) => string} */
    const span = (label, edges, [first, last]) =>
      `${label}: ${format.number(edges[first], 4)} to ${format.number(edges[last + 1], 4)}`;
    const isOneCell = x[0] === x[1] && y[0] === y[1];
    const pull = isOneCell ? pulls?.[x[0] * ny + y[0]] : undefined;
    return [
      `Bins ${format.block(block)}`,
      span(xLabel, xEdges, x),
      yEdges && span(yLabel, yEdges, y),
      `${values ? 'Entries' : 'Observed'} ${format.count(sum(observed))}`,
      values && isOneCell && `Observed ${quantity} ${format.number(sum(values), 4)}`,
      expected && (!values || isOneCell) && `Expected ${format.number(sum(expected), values ? 4 : undefined)}`,
      pull !== undefined && `Pull ${pull > 0 ? '+' : ''}${format.number(pull, 2)} σ`,
    ].filter(Boolean).join('\n');
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { maps: { xEdges, yEdges = [0, 1] }, regions: [worst] } = this.model;
    const step = ARROWS.get(event.key);
    if (step && !event.altKey) {
      /** @type {(bin: number, edges: number[]) => number} */
      const within = (bin, edges) => Math.min(Math.max(bin, 0), edges.length - 2);
      const from = cursor.cell;
      const [[ix], [iy]] = this.#cellsOf(worst ?? { x: [0, 0] });
      const cell = from
        ? { ix: within(from.ix + step[0], xEdges), iy: within(from.iy + step[1], yEdges) }
        : { ix, iy };
      this.#moveCursor({ cell, anchor: event.shiftKey ? (cursor.anchor ?? from) : undefined });
      event.preventDefault();
    } else if (event.key === 'Enter') {
      this.#select();
      event.preventDefault();
    }
  }

  #select() {
    const selection = this.#selection();
    this.#moveCursor({});
    if (selection) {
      this.model.onSelect?.(selection);
    }
  }

  /** @param {typeof cursor} next */
  #moveCursor(next) {
    cursor = next;
    document.querySelectorAll('heat-map:not(.thumbnail)').forEach((map) => /** @type {HeatMap} */ (map).repaint());
  }
}

customElements.define('heat-map', HeatMap);
