// What the store holds, how it grew and is used, and the journal.
import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { ago, count, number } from '../lib/format.js';
import { bars, card, empty, memoryLink, page, panel } from '../lib/parts.js';
import { linkTo, linkToMemory } from '../lib/router.js';
import { growth, heatMap, scores } from './charts.js';
import { journal } from './journal.js';

const MOST_TYPES = 8;

export function show(scope) {
  return page('Activity', 'How your memory grows, and what agents read.', null,
    panel(scope, () => get('activity'), draw),
    card('Journal', aside('Syncs and changes on this device'), journal(scope)));
}

const aside = text => h('span.small.faint', text);

function draw(census) {
  if (census.total === 0) {
    return h('div.card', empty('pulse', 'Nothing to count yet', 'Growth, scores and use appear here once there are memories.'));
  }
  const reads = Object.values(census.reads).reduce((sum, each) => sum + each, 0);
  return h('div.stack',
    h('div.columns',
      card('Growth', aside(count(census.total, 'memory')), growth(census.growth)),
      card('Types', null, types(census))),
    card('Use', aside(`${count(reads, 'read')} in the last year`), heatMap(census.reads)),
    h('div.columns',
      card('Most used', aside('Reads'), mostUsed(census.mostUsed)),
      card('Never used', census.unused > 0 && h('a.small.link', { href: linkTo('/memories', { sort: 'unused' }) }, `All ${number(census.unused)}`), neverUsed(census.neverUsed))),
    card('Scores', aside('By type, recency and reads. Tidying archives stale ones under 0.3'), scores(census.scores)));
}

function types({ types: all, total }) {
  const shown = all.slice(0, all.length > MOST_TYPES ? MOST_TYPES - 1 : MOST_TYPES);
  const rest = total - shown.reduce((sum, each) => sum + each.count, 0);
  return bars([
    ...shown.map(({ name, count: value }) => ({ label: name || 'No type', value, href: name ? linkTo('/memories', { type: name }) : null })),
    ...(rest > 0 ? [{ label: 'Others', value: rest }] : []),
  ], 'domain');
}

function mostUsed(uses) {
  return uses.length
    ? bars(uses.map(({ path, name, reads }) => ({ label: name, value: reads, href: linkToMemory(path) })), 'core')
    : empty('book', 'Nothing was read yet', 'Reads by agents and by `satchel show` count. Looking here does not.');
}

function neverUsed(uses) {
  return uses.length
    ? h('div.bars', uses.map(({ path, name, changed }) =>
      h('div.line', h('span.grow.clip', memoryLink(path, name)), h('span.number', 'changed ', ago(changed)))))
    : empty('check', 'Every memory has been read', null, null, 'good');
}
