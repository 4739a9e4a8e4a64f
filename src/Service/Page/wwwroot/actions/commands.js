// What a shifter can tell a monitor.

import { post } from '../core/api.js';
import { now } from '../core/board.js';
import { h } from '../core/dom.js';
import * as format from '../core/format.js';
import { binsOf } from '../core/monitor-data.js';
import { ask, choice, field } from './dialog.js';

/** @typedef {import('../types.js').Incident} Incident */
/** @typedef {import('../types.js').Status} Status */
/** @typedef {import('../types.js').Block} Block */
/** @typedef {import('./dialog.js').Answers} Answers */

const MASKING = 'Masked cells are left out of every test, so no fault in them will be seen.';

/** @type {[string, string][]} */
const HOURS = [['0.5', '30 minutes'], ['2', '2 hours'], ['8', '8 hours'], ['24', '1 day'], ['168', '1 week']];

/**
 * @param {string} action
 * @param {string} monitor
 * @param {Answers} answers
 * @param {object} [details]
 */
function send(action, monitor, { author, comment, hours }, details) {
  const until = hours && new Date(now() + Number(hours) * 3_600_000).toISOString();
  const command = JSON.stringify({ action, monitor, author, comment, until, ...details });
  return post('api/commands', {}, new Blob([command], { type: 'application/json' }));
}

/** @param {string} withoutEnd */
function lasting(withoutEnd) {
  return choice('How long', 'hours', [['', withoutEnd], ...HOURS]);
}

/** @param {Incident} alert */
export function acknowledge({ monitor, incident }) {
  ask({
    title: `Acknowledge the alert of ${monitor}`,
    explanation: 'Tells the crew that someone has it in hand. The alert goes on firing, but steps back on the overview.',
    fields: lasting('Until it resolves'),
    verb: 'Acknowledge',
    send: (answers) => send('acknowledge', monitor, answers, { incident }),
  });
}

/** @param {string} monitor */
export function silence(monitor) {
  ask({
    title: `Silence ${monitor}`,
    explanation: 'Holds back notifications. Testing goes on, and alerts still show here.',
    fields: h('div', { class: 'row' },
      choice('Alerts', 'kind', [['', 'All'], ['shape', 'Shape'], ['trend', 'Trend'], ['rate', 'Rate'], ['no-data', 'No data']]),
      choice('How long', 'hours', HOURS, '2')),
    verb: 'Silence',
    send: (answers) => send('silence', monitor, answers, { kind: answers.kind }),
  });
}

/**
 * @param {string} monitor
 * @param {string | undefined} kind
 */
export function unsilence(monitor, kind) {
  ask({
    title: `End the silence of ${monitor}`,
    explanation: 'Notifications go out again.',
    verb: 'End silence',
    send: (answers) => send('unsilence', monitor, answers, { kind }),
  });
}

/**
 * One region is masked exactly as it was shown, though the alert's may move while the question is open.
 * @param {Incident} alert
 * @param {Status} status
 */
export function maskRegions({ monitor, incident, regions = [] }, status) {
  if (regions.length === 1) {
    mask(status, regions[0]);
    return;
  }

  /** @type {[string, string][]} */
  const options = regions.map(({ x, y, observed, expected }, i) =>
    [`${i}`, `${format.block({ x, y: status.y && y })}: ${format.count(observed)} for ${format.number(expected)} expected`]);
  ask({
    title: `Mask regions of ${monitor}`,
    explanation: MASKING,
    fields: [choice('Region', 'region', [...options, ['', 'All regions of the alert']]), lasting('Until it is removed')],
    verb: 'Mask',
    send: (answers) => {
      const region = answers.region === undefined ? undefined : regions[Number(answers.region)];
      return send('mask', monitor, answers, region ? { x: region.x, y: status.y && region.y } : { incident });
    },
  });
}

/**
 * @param {Status} status
 * @param {Block} [block]
 */
export function mask(status, block) {
  /** @param {'x' | 'y'} axis */
  const ends = (axis) => status[axis] && h('div', { class: 'row' }, ['First', 'Last'].map((end, i) =>
    field(`${end} bin along ${axis}`, {
      name: `${axis}${i}`,
      type: 'number',
      required: true,
      min: 0,
      max: (binsOf(status[axis]) ?? 1) - 1,
      value: block?.[axis]?.[i],
    })));
  ask({
    title: `Mask cells of ${status.name}`,
    explanation: `${MASKING} Bins count from 0.`,
    fields: [ends('x'), ends('y'), lasting('Until it is removed')],
    verb: 'Mask',
    send: (answers) => send('mask', status.name, answers,
      { x: [answers.x0, answers.x1].map(Number), y: status.y && [answers.y0, answers.y1].map(Number) }),
  });
}

/**
 * @param {Status} status
 * @param {import('../types.js').Mask} masked
 */
export function unmask(status, { id, x, y }) {
  ask({
    title: `Unmask ${format.block({ x, y: status.y && y })} of ${status.name}`,
    explanation: 'These cells are tested again from the next window on.',
    verb: 'Unmask',
    send: (answers) => send('unmask', status.name, answers, { mask: id }),
  });
}

/** @param {string} monitor */
export function adopt(monitor) {
  ask({
    title: `Adopt recent windows of ${monitor}`,
    explanation: 'What they show counts as good from now on, and so does any fault in them. The old reference can be restored.',
    fields: field('Latest windows to take', {
      name: 'windows', type: 'number', min: 1, placeholder: 'All that are kept, or those since the change began',
    }),
    verb: 'Adopt',
    send: (answers) => send('adopt-reference', monitor, answers, { windows: answers.windows && Number(answers.windows) }),
  });
}

/** @param {string} monitor */
export function upload(monitor) {
  ask({
    title: `Upload a reference for ${monitor}`,
    explanation: 'A histogram or a model, in any format that the configuration takes. The old reference can be restored.',
    fields: [
      field('File', { name: 'file', type: 'file', required: true }),
      field('Label', { name: 'label', placeholder: 'Only where references are chosen by label' }),
    ],
    verb: 'Upload',
    send: ({ label, author, comment }, file) => post('api/references', { monitor, name: file.name, label, author, comment },
      file.slice(0, file.size, 'application/octet-stream')),
  });
}

/**
 * @param {string} monitor
 * @param {import('../types.js').Reference} reference
 */
export function restore(monitor, { id, description }) {
  ask({
    title: `Restore reference ${id} of ${monitor}`,
    explanation: `Windows are tested against it again (${description}).`,
    verb: 'Restore',
    send: (answers) => send('restore-reference', monitor, answers, { reference: id }),
  });
}
