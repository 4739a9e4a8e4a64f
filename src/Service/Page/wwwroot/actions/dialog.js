// Asks before every change, takes down who and why, and stays open until the monitor has answered.

import { ApiError } from '../core/api.js';
import { board } from '../core/board.js';
import { byId, h, render } from '../core/dom.js';
import { preferences, secrets } from '../core/storage.js';

/** @typedef {import('../core/dom.js').Child} Child */
/** @typedef {Record<string, string | undefined>} Answers by field name; an empty field is undefined */
/**
 * @typedef {object} Question
 * @property {string} title
 * @property {string} explanation what will happen
 * @property {Child} [fields]
 * @property {string} verb the label of the button that does it
 * @property {(answers: Answers, file: File) => Promise<import('../types.js').Audit>} send
 */

const TOAST_TIME = 8000;

let toastTimer = 0;
/** The question on show: a late answer to an earlier one must not close it. */
let current = Symbol('none');

/**
 * @param {string} label
 * @param {import('../core/dom.js').Props} props
 */
export function field(label, props) {
  return h('label', null, label, h('input', props));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {[value: string, text: string][]} options
 * @param {string} [chosen]
 */
export function choice(label, name, options, chosen) {
  return h('label', null, label,
    h('select', { name }, options.map(([value, text]) => h('option', { value, selected: value === chosen }, text))));
}

/** @param {Question} question */
export function ask({ title, explanation, fields, verb, send }) {
  const dialog = /** @type {HTMLDialogElement} */ (byId('dialog'));
  const key = Symbol('question');
  let needsToken = board.needsToken && !secrets.get('token');
  current = key;

  /** @param {SubmitEvent} event */
  async function onsubmit(event) {
    event.preventDefault();
    const form = new FormData(/** @type {HTMLFormElement} */ (event.target));
    const { token, ...answers } = Object.fromEntries(
      [...form].map(([name, value]) => [name, (typeof value === 'string' && value.trim()) || undefined]));
    preferences.set('author', answers.author);
    if (token) {
      secrets.set('token', token);
    }

    draw({ isBusy: true });
    try {
      const { summary } = await send(answers, /** @type {File} */ (form.get('file')));
      toast(summary);
      if (current === key) {
        dialog.close();
      }
    } catch (error) {
      if (error instanceof ApiError && error.status === 401) {
        needsToken = true;
        secrets.set('token', undefined);
      }

      const failure = explain(error);
      if (current === key && dialog.open) {
        draw({ failure });
      } else {
        toast(failure);
      }
    }
  }

  /** @param {{ isBusy?: boolean, failure?: string }} state */
  function draw({ isBusy, failure }) {
    render(dialog, h('form', { class: 'stack', onsubmit },
      h('h2', { id: 'dialog-title' }, title),
      h('p', { class: 'muted' }, explanation),
      fields,
      field('Comment', { name: 'comment', maxlength: 1000, autocomplete: 'off', autofocus: true }),
      field('Your name', { name: 'author', maxlength: 100, value: preferences.get('author') }),
      needsToken && field('Token of the service', { name: 'token', type: 'password', required: true, pattern: '[ -~]+' }),
      failure && h('p', { class: 'notice critical', role: 'alert', key: 'failure' }, failure),
      h('div', { class: 'row buttons', key: 'buttons' },
        h('button', { type: 'button', onclick: () => dialog.close() }, isBusy ? 'Close' : 'Cancel'),
        h('button', { class: 'primary', disabled: isBusy }, isBusy ? 'Waiting for the monitor…' : verb))));
  }

  dialog.replaceChildren();
  draw({});
  dialog.showModal();
}

/** @param {unknown} error */
function explain(error) {
  if (!(error instanceof ApiError)) {
    return 'No answer came. The audit record will show whether it was done.';
  }

  return error.status === 401 ? 'The service did not accept the token. Nothing was changed.'
    : error.status === 409 ? `The monitor refused: ${error.message}` : error.message;
}

/** @param {string} text */
function toast(text) {
  render(byId('toast'), text);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => render(byId('toast')), TOAST_TIME);
}
