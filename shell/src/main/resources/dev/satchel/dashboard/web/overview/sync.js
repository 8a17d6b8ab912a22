// Syncs at once, and asks the question that a large deletion waits for.
import { act } from '../lib/act.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { count } from '../lib/format.js';
import { button, row, rows } from '../lib/parts.js';

const OUTCOMES = {
  'no-remote': 'Committed on this device; the store has no remote.',
  rewritten: 'Nothing was synced: the remote’s history was replaced. `satchel sync` says what to do.',
  'deletion-waiting': 'The sync waits for your answer.',
};

export function sync(answer = {}) {
  return act('sync', answer, inWords, ({ deleting }) => deleting && ask(deleting));
}

function inWords({ outcome, received, sent }) {
  return OUTCOMES[outcome]
    ?? (received.length + sent.length ? `Received ${count(received.length, 'change')}, sent ${sent.length}.` : 'Nothing to send or receive.');
}

function ask(paths) {
  const close = dialog({
    title: `Delete ${count(paths.length, 'file')} on every device?`,
    content: rows(paths, path => row({ title: h('span.path', path) }), 8),
    other: button('Keep the files', () => sync({ 'keep-files': true }).then(close)),
    confirm: 'Delete them',
    danger: true,
    action: () => sync({ yes: true }),
  });
}
