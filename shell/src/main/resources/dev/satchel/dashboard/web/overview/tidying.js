// What `tidy` proposes. It reads every memory, so it waits for the rest of the page.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { capital, sentence, stem } from '../lib/format.js';
import { badge, button, card, emblem, memoryLink, panel, row, rows } from '../lib/parts.js';

const TONES = { archive: 'archive', revive: 'domain', join: 'notes', mend: 'good', flag: 'warn' };

export function tidying(scope) {
  const load = () => get('brief').catch(() => null).then(() => get('tidy'));
  return card('Tidying', h('span.small.faint', 'Nothing is deleted, and the journal can undo it'), panel(scope, load, draw));
}

function draw({ proposals }) {
  if (proposals.length === 0) {
    return rows([{ lead: emblem('spark', 'good'), title: h('span.name', 'Nothing to tidy'), detail: 'No stale memories, near-duplicates or broken links.' }], row);
  }
  // `tidy` takes all that it proposes for one memory together.
  return rows([...Map.groupBy(proposals, proposal => proposal.path)], ([path, own]) => row({
    title: h('div.line.wrap', [...new Set(own.map(each => each.action))].map(action => badge(capital(action), TONES[action])), memoryLink(path)),
    detail: own.map(({ reason }) => h('div', sentence(reason))),
    actions: [
      button('Pin', () => act('pin', { path }, `Pinned ${stem(path)}; tidying leaves it alone.`), { style: 'quiet', title: 'Leave this memory alone' }),
      own.some(({ action }) => action !== 'flag') && button('Accept', () => act('tidy', { only: path }, `Tidied ${stem(path)}.`)),
    ],
  }), 5);
}
