// This device's operations, newest first, each with undo.
import { act } from '../lib/act.js';
import { get, post } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { ago, capital, dotted } from '../lib/format.js';
import { badge, button, emblem, empty, notice, panel, row, rows } from '../lib/parts.js';

const MOST = 500;
const KINDS = {
  command: ['terminal', 'core', 'Command'],
  outside: ['folder', 'notes', 'Files outside the store'],
  edits: ['pen', 'plain', 'Edited with another program'],
  received: ['down', 'domain', 'Received in a sync'],
};

export function journal(scope) {
  return panel(scope, () => get('journal', { limit: MOST }), ({ operations }) => {
    const undone = new Set();
    // Newest first, so an undo that was itself undone is known as such by the time it comes.
    operations.forEach(({ id, undoes }) => undone.has(id) || undone.add(undoes));
    return operations.length
      ? rows(operations, operation => entry(operation, undone.has(operation.id)), 10)
      : empty('clock', 'The journal is empty', 'Every change and sync on this device is listed here, and can be undone.');
  });
}

function entry({ id, time, kind, summary, undoes }, isUndone) {
  const [symbol, tone, label] = KINDS[kind] ?? KINDS.command;
  return row({
    lead: emblem(undoes ? 'undo' : symbol, tone),
    title: h('span.name.brief', { title: summary }, capital(summary)),
    detail: dotted(label, ago(time)),
    actions: isUndone ? badge('Undone') : button('Undo', () => undo(id, summary), { style: 'quiet', symbol: 'undo' }),
  });
}

async function undo(id, summary) {
  const { changes, warnings = [] } = await post('undo', { id, 'dry-run': true });
  dialog({
    title: `Undo “${summary}”?`,
    content: [
      changes.length
        ? rows(changes, ({ action, path, from }) => row({ lead: badge(capital(action)), title: h('span.path', from ? `${from} → ${path}` : path) }), 8)
        : h('p', 'No file would change.'),
      warnings.slice(0, 5).map(warning => notice(warning)),
    ],
    confirm: 'Undo',
    action: () => act('undo', { id }, `Undid: ${summary}.`),
  });
}
