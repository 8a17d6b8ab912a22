// One linked file that differs from the store, and its review.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { diff } from '../lib/diff.js';
import { h } from '../lib/dom.js';
import { dotted, sentence } from '../lib/format.js';
import { badge, button, emblem, notice, row } from '../lib/parts.js';

const DIRECTIONS = {
  incoming: ['down', 'Changed in the store'],
  outgoing: ['up', 'Changed here'],
  both: ['fork', 'Changed on both sides'],
};
const WAITS = { approval: 'Awaits approval', consent: 'Awaits consent', choice: 'Awaits your choice' };

export const isWaiting = ({ waitsFor }) => waitsFor !== 'nothing';

export function change(each) {
  const [symbol, direction] = DIRECTIONS[each.direction];
  return row({
    lead: each.waitsFor === 'approval' ? emblem('shield', 'notes') : emblem(symbol, isWaiting(each) ? 'warn' : 'plain'),
    title: h('span.name', each.path),
    detail: dotted(direction, each.action !== 'edit' && (each.action === 'add' ? 'added' : 'removed'), each.reason && sentence(each.reason)),
    actions: [isWaiting(each) && badge(WAITS[each.waitsFor], 'warn'), button('Review…', () => review(each))],
  });
}

/** The answer carries the version that was shown, so it never counts for a later change. */
async function review({ path, local }) {
  const now = (await get('drift', { link: path, diff: true })).changes.find(each => each.path === path && each.local === local);
  if (!now) throw new Error('It no longer differs.');
  async function take(side) {
    await act('apply', { link: path, take: side, seen: now.version }, ({ changes }) => {
      if (changes.length === 0) throw new Error('Nothing was applied: the file has changed meanwhile. Review it again.');
      return 'Applied. The journal can undo it.';
    });
    close();
  }
  const close = dialog({
    title: now.direction === 'outgoing' ? 'What would change in the store' : 'What would change on this device',
    content: [
      h('p.path', now.direction === 'outgoing' ? path : local),
      now.reason && notice(`This waits because ${now.reason}.`),
      diff(now.diff),
      h('p.small.faint', `${DIRECTIONS[now.direction][1]}. Keeping this device’s version puts it in the store, for every device.`),
    ],
    other: [
      now.direction !== 'outgoing' && button('Keep this device’s', () => take('local')),
      now.direction !== 'incoming' && button('Take the store’s', () => take('store')),
    ],
    confirm: now.waitsFor === 'approval' ? 'Approve' : now.direction === 'both' ? 'Merge' : 'Apply',
    action: () => take('merge'),
  });
}
