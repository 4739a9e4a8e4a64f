// What a monitor cannot see: the smallest faults that it would catch, and the cells that it has learnt to distrust.

import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { muted, panel, scrolling, table } from './parts.js';

/** @param {import('../types.js').Status} status */
export function sensitivityPanel({ sensitivity, tracking, y }) {
  if (!sensitivity) {
    return false;
  }

  const { cell, block, blockCells, wholeMap, distrusted, tolerated } = sensitivity;
  const faults = [
    { extent: 'A typical cell', ...cell },
    ...(blockCells > 1 ? [{ extent: `A block of ${format.plural(blockCells, 'cell')}`, ...block }] : []),
    ...(wholeMap ? [{ extent: 'Half of the map', ...wholeMap }] : []),
  ];
  const bins = (/** @type {import('../types.js').Block} */ each) => format.block({ x: each.x, y: y && each.y });
  return panel('What it can see', null,
    muted('The smallest changes that raise an alert about half of the time.'),
    table([
      { title: 'In one window', cell: ({ extent }) => extent },
      { title: 'Loss', style: 'numeric', cell: ({ deficit }) => size(deficit) },
      { title: 'Gain', style: 'numeric', cell: ({ excess }) => size(excess) },
      Boolean(tracking) && { title: 'Lasting loss', style: 'numeric', cell: ({ lastingDeficit }) => size(lastingDeficit) },
      Boolean(tracking) && { title: 'Lasting gain', style: 'numeric', cell: ({ lastingExcess }) => size(lastingExcess) },
    ], faults, ({ extent }) => ({ key: extent })),
    distrusted.length + tolerated.length > 0 && scrolling([
      tolerated.length > 0 && table([
        { title: 'Large but usual, so no alert', cell: bins },
        { title: 'Level, at worst', style: 'numeric', cell: ({ ratio }) => times(ratio) },
        { title: 'Of the windows', style: 'numeric', cell: ({ share }) => format.percent(share) },
      ], tolerated, () => ({})),
      distrusted.length > 0 && table([
        { title: 'Distrusted cells', cell: bins },
        { title: 'Loss needed', style: 'numeric', cell: ({ deficit }) => times(deficit) },
        { title: 'Gain needed', style: 'numeric', cell: ({ excess }) => times(excess) },
      ], distrusted, () => ({})),
    ]));
}

/** @param {number | undefined} fraction */
function size(fraction) {
  return fraction === undefined ? h('span', { class: 'toned warning' }, 'not seen') : format.percent(fraction);
}

/** @param {number} factor */
function times(factor) {
  return `${format.number(factor, 2)}×`;
}
