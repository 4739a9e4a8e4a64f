// Draws the view that the address names, again whenever anything changes.

import './charts/heat-map.js';
import './charts/trend-chart.js';
import './core/keys.js';
import { board, follow } from './core/board.js';
import { byId, h, render } from './core/dom.js';
import { redraw } from './core/redraw.js';
import { currentRoute } from './core/router.js';
import { header, staleness } from './views/header.js';
import { monitorView } from './views/monitor.js';
import { overview } from './views/overview.js';
import { muted } from './views/parts.js';
import { alertsView, auditView } from './views/records.js';
import { needsAttention, worstFirst } from './views/standing.js';

/** Ages go on counting, and a request that hangs is noticed, while no answer comes. */
const CLOCK_INTERVAL = 1000;

/** @type {string | undefined} */
let place;

function draw() {
  const { view, monitor, query } = currentRoute();
  const entries = worstFirst(board.rows.values());
  const urgent = entries.map(({ standing }) => standing).filter(needsAttention);
  const isStale = staleness() !== undefined;
  const main = byId('view');
  if (place !== `${view}/${monitor}`) {
    main.replaceChildren();
    if (place !== undefined) {
      main.focus();
      scrollTo(0, 0);
    }
    place = `${view}/${monitor}`;
  }

  render(byId('header'), header(view, urgent));
  main.classList.toggle('stale', isStale);
  const alarm = isStale ? 'NOT LIVE · ' : urgent.length ? `(${urgent.length}) ` : '';
  document.title = `${alarm}${monitor && `${monitor} · `}GofStream`;
  render(main, !board.cursor ? muted('Connecting…')
    : view === 'alerts' ? alertsView()
      : view === 'audit' ? auditView()
        : monitor ? monitorView(monitor, query.get('window') ?? undefined)
          : overview(entries, query.get('search') ?? '', isStale));
}

// A page that has frozen looks like a detector that is fine.
function drawOrAdmit() {
  try {
    draw();
  } catch (error) {
    document.title = 'NOT LIVE · GofStream';
    render(byId('view'), h('p', { class: 'notice critical', role: 'alert' }, `This view cannot be drawn: ${error}`));
    throw error;
  }
}

addEventListener('redraw', drawOrAdmit);
addEventListener('hashchange', redraw);
addEventListener('themechange', redraw);
setInterval(redraw, CLOCK_INTERVAL);
follow(redraw);
redraw();
