// A memory's commits, each with its diff, and the way back to it.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { diff } from '../lib/diff.js';
import { fill, h } from '../lib/dom.js';
import { ago, capital, dotted } from '../lib/format.js';
import { badge, button, empty, failure, panel, row, rows } from '../lib/parts.js';

const MOST = 200;

export function history(scope, path) {
  return panel(scope, () => get('history', { path, limit: MOST }), ({ commits }) => (commits.length
    ? rows(commits, commit => entry(path, commit, commit === commits[0]))
    : empty('clock', 'No history yet', 'It begins with the first sync that commits this file.')));
}

function entry(path, { commit, time, device, author, summary, paths }, isLatest) {
  const changes = h('div', { hidden: true });
  const toggle = button('Changes', async () => {
    changes.hidden = !changes.hidden;
    toggle.ariaExpanded = String(!changes.hidden);
    if (!changes.hasChildNodes()) {
      fill(changes, h('div.loading'));
      // `paths` has the file's name at the time.
      fill(changes, await get('diff', { path: paths.includes(path) ? path : paths.at(-1), commit }).then(draw, failure));
    }
  }, { 'aria-expanded': false });
  if (isLatest) toggle.click();
  return row({
    title: h('span.name', capital(summary)),
    detail: dotted(ago(time), device, author !== device && author, h('span.path', commit.slice(0, 8))),
    actions: [
      isLatest ? badge('Latest', 'good') : button('Restore', () => act('restore', { path, from: commit }, 'Restored that text.'), { style: 'quiet', symbol: 'undo' }),
      toggle,
    ],
    below: changes,
  });
}

function draw({ changes }) {
  return changes.map(change => [change.from && h('p.path', `${change.from} → ${change.path}`), diff(change.diff)]);
}
