// What `tidy` proposes. It reads every memory, so it waits for the rest of the page.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { capital, count, number, sentence, stem } from '../lib/format.js';
import { badge, button, card, emblem, memoryLink, panel, row, rows } from '../lib/parts.js';

const TONES = { archive: 'archive', revive: 'domain', join: 'notes', mend: 'good', flag: 'warn' };
/** Only a person can put these right. */
const isDoable = ({ action }) => action !== 'flag' && action !== 'disagree';

export function tidying(scope) {
  const load = () => get('brief').catch(() => null).then(() => get('tidy'));
  return card('Tidying', h('span.small.faint', 'Nothing is deleted, and the journal can undo it'), panel(scope, load, draw));
}

function draw({ proposals }) {
  if (proposals.length === 0) {
    return rows([{ lead: emblem('spark', 'good'), title: h('span.name', 'Nothing to tidy'), detail: 'No stale memories, near-duplicates or broken links.' }], row);
  }
  const doable = proposals.filter(isDoable);
  const disputes = proposals.filter(({ action }) => action === 'disagree');
  const others = proposals.filter(({ action }) => action !== 'disagree');
  return h('div.stack',
    doable.length > 1 && h('div.line', h('span.grow.faint', tally(doable)), button('Accept all…', () => acceptAll(doable))),
    disputes.length > 0 && rows(disputes, dispute, 5),
    // `tidy` takes all that it proposes for one memory together.
    others.length > 0 && rows([...Map.groupBy(others, proposal => proposal.path)], entry, 5));
}

function tally(proposals) {
  return [...Map.groupBy(proposals, ({ action }) => action)].map(([action, own]) => `${number(own.length)} to ${action}`).join(', ');
}

/** It names the memories, so that what has come up since is not accepted unseen. */
function acceptAll(proposals) {
  dialog({
    title: `Accept ${count(proposals.length, 'proposal')}?`,
    content: h('p', `${tally(proposals)}. One undo in the journal reverses them all.`),
    confirm: 'Accept all',
    action: () => act('tidy', { only: proposals.map(({ path }) => path) }, ({ applied }) => `Applied ${count(applied, 'proposal')}.`),
  });
}

function dispute({ path, other, reason }) {
  const keep = (right, wrong) => button(`${stem(right)} holds`, () => act('edit', { path: right, supersedes: wrong }, `${stem(right)} now replaces ${stem(wrong)}.`));
  return row({
    title: h('div.line.wrap', badge('Disagree', 'warn'), memoryLink(path), memoryLink(other)),
    detail: h('div', reason),
    actions: [keep(path, other), keep(other, path)],
  });
}

function entry([path, own]) {
  return row({
    title: h('div.line.wrap', [...new Set(own.map(each => each.action))].map(action => badge(capital(action), TONES[action])), memoryLink(path)),
    detail: own.map(({ reason }) => h('div', sentence(reason))),
    actions: [
      button('Pin', () => act('pin', { path }, `Pinned ${stem(path)}; tidying leaves it alone.`), { style: 'quiet', title: 'Leave this memory alone' }),
      own.some(isDoable) && button('Accept', () => act('tidy', { only: path }, `Tidied ${stem(path)}.`)),
    ],
  });
}
