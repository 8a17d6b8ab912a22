// One memory: its text, links or history, and what can be done with it.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { h, icon } from '../lib/dom.js';
import { capital, count, dotted, place, sentence, stem } from '../lib/format.js';
import { live } from '../lib/live.js';
import { prose } from '../lib/markdown.js';
import { TIERS, badge, button, empty, failure, field, iconButton, memoryLink, notice, panel, row, rows, segments } from '../lib/parts.js';
import { go, linkTo, linkToMemory, linkWith } from '../lib/router.js';
import { hasDraft } from './drafts.js';
import { history } from './history.js';

const FAILED = 422;
const TABS = [['', 'Text'], ['links', 'Links'], ['history', 'History']];

export function reader(scope, name, tab = '') {
  // It outlives the redraws of the rest, and follows the store by itself.
  let lower;
  return live(scope, () => get('memory', { path: name }), memory => {
    // The address may hold a wiki link's name, or the memory may have changed its tier.
    if (memory.path !== name) {
      queueMicrotask(() => go(linkWith({ open: memory.path }), { replace: true }));
      return null;
    }
    document.title = `${memory.name} · Satchel`;
    lower ??= tab === 'history' ? history(scope, name) : tab === 'links' ? links(scope, name) : null;
    return h('div.stack',
      toolbar(memory),
      heading(memory),
      // What follows the semicolon is meant for agents.
      memory.caution && notice(`This was ${memory.caution.split(';')[0]}.`, 'notes'),
      memory.state === 'superseded' && h('p.notice.warn', 'No agent is given it, because it is replaced by ', memory.replacedBy.map((path, i) => [i > 0 && ', ', memoryLink(path)]), '.'),
      memory.state === 'expired' && notice(`No agent is given it, because it expired after ${memory.expires}.`),
      memory.goneFiles.length > 0 && notice(`It cites files that are gone: ${memory.goneFiles.join(', ')}.`),
      memory.warnings?.map(warning => notice(warning)),
      memory.content.includes('<!-- CONFLICT: end') && h('p.notice.warn', 'It holds two versions of some words. ', h('a.link', { href: linkTo('/') }, 'Settle that in the overview.')),
      hasDraft(name) && notice('You have changes to this memory that are not saved. Edit brings them back.'),
      !memory.path.startsWith('team/') && h('nav.tabs', { 'aria-label': 'Parts of the memory' }, TABS.filter(([each]) => memory.isMemory || each !== 'links').map(([each, label]) =>
        h('a', { href: linkWith({ tab: each }), ariaCurrent: each === tab ? 'page' : null }, label))),
      lower ?? (memory.tree.length ? prose(memory.tree) : h('p.faint', 'It has no text.')));
  }, error => [back(), error.status === FAILED ? missing(name, error) : failure(error)]);
}

function missing(path, error) {
  return empty('alert', sentence(error.message), 'If it was forgotten, its last text is still in the history.',
    button('Restore it', () => act('restore', { path }, 'Restored.'), { symbol: 'undo' }));
}

function back() {
  return h('a.button.quiet.back', { href: linkWith({ open: null, tab: null }), 'aria-label': 'Back to the list' }, icon('left'));
}

const follow = ({ path }) => go(linkWith({ open: path }), { replace: true });

function toolbar({ path, tier, isMemory, pinned, editable }) {
  const move = to => to !== tier && act('move', { path, tier: to }, `Moved to ${to}.`, follow);
  return h('div.line.wrap',
    back(),
    isMemory && h('div.line.tier', h('span.small.faint', 'Tier'), segments('Move to tier', TIERS.map(each => [each, capital(each)]), tier, move)),
    h('span.grow'),
    h('div.line',
      isMemory && [
        iconButton('pin', pinned ? 'Unpin' : 'Pin, so that tidying leaves it alone',
          () => act('pin', { path, remove: pinned }, pinned ? 'Unpinned.' : 'Pinned.'), { 'aria-pressed': pinned }),
        iconButton('tag', 'Rename', () => rename(path)),
        iconButton('bin', 'Forget', () => forget(path)),
      ],
      editable && button('Edit', () => go(linkToMemory(path, { tab: 'edit' })), { symbol: 'pen', 'data-key': 'e' })));
}

function heading({ path, name, description, type, tags, project, reads, isMemory, state, expires, supersedes, paths }) {
  const filter = (text, by, tone) => h(`a.badge.${tone}`, { href: linkTo('/memories', { ...by, open: path }) }, text);
  return h('header.stack.tight',
    h('div', h('h1', name), h('span.path', path)),
    description && h('p.about', description),
    h('div.line.wrap',
      type && filter(type, { type }, 'domain'),
      project && filter(project, { project }, 'notes'),
      tags.map(tag => filter(`#${tag}`, { tag }, 'plain')),
      supersedes.length > 0 && h('span.small.faint', `Replaces ${supersedes.join(', ')}`),
      expires && state !== 'expired' && h('span.small.faint', `Holds until ${expires}`),
      paths.length > 0 && h('span.small.faint', `For ${paths.join(', ')}`),
      isMemory && h('span.small.faint', reads ? `Read ${count(reads, 'time')}` : 'Never read')));
}

function links(scope, path) {
  const group = (title, none, items) => h('section.stack.tight', { 'aria-label': title },
    h('h2.line', title, badge(items.length)), items.length ? rows(items, row) : h('p.faint', none));
  const plain = other => ({ title: memoryLink(other), detail: other });
  return panel(scope, () => get('related', { path }), ({ backlinks, links: outgoing, related }) => h('div.stack',
    group('Linked from', 'No memory links here.', backlinks.map(plain)),
    group('Links to', 'It links to no other memory.', outgoing.map(plain)),
    group('Similar', 'Nothing is like it.', related.map(hit => ({ title: [memoryLink(hit.path, hit.name), h('span.faint', dotted(' ', place(hit.path)))], detail: h('div.clip', hit.description || hit.snippet) })))));
}

function rename(path) {
  const name = h('input', { value: stem(path), required: true });
  dialog({
    title: 'Rename',
    content: [field('New name', name), h('p.faint', 'Links to it are mended.')],
    confirm: 'Rename',
    action: () => act('rename', { path, name: name.value }, 'Renamed.', follow),
  });
  name.select();
}

function forget(path) {
  dialog({
    title: `Forget ${stem(path)}?`,
    content: h('p', 'It goes from every device. The history keeps its text, and the journal can undo this.'),
    confirm: 'Forget',
    danger: true,
    action: () => act('forget', { path }, `Forgot ${stem(path)}.`, () => go(linkWith({ open: null, tab: null }))),
  });
}
