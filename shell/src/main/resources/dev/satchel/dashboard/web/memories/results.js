// One page of a list or of a search.
import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { capital, count, number, place } from '../lib/format.js';
import { badge, button, empty, iconButton } from '../lib/parts.js';
import { address, go, linkTo, linkToMemory, linkWith } from '../lib/router.js';

const PAGE = 50;
/** With fewer hits than this, names that hold the typed letters are added: a search needs four to finish a word. */
const FEW = 5;

export async function loadResults({ q = '', tier, type, tag, project, sort, page }) {
  const filter = { tier, type, tag, project };
  const offset = (Math.max(1, parseInt(page) || 1) - 1) * PAGE;
  const asked = { q, ...filter, sort };
  if (!q.trim()) {
    const order = sort === 'unused' ? { unused: true } : { sort };
    const { memories, total } = await get('memories', { ...filter, ...order, offset, limit: PAGE });
    return { asked, items: memories, offset, total, hasMore: offset + PAGE < total };
  }
  const { results, notes } = await get('search', { q, ...filter, limit: offset + PAGE + 1 });
  const named = results.length < FEW ? (await get('memories', { ...filter, name: q.trim(), limit: PAGE - FEW })).memories : [];
  const items = [...results, ...named.filter(each => !results.some(hit => hit.path === each.path))];
  return { asked, items: items.slice(offset, offset + PAGE), offset, notes, hasMore: items.length > offset + PAGE };
}

export function drawResults({ asked, items, offset, total, notes = [], hasMore }) {
  if (items.length === 0) {
    return Object.values(asked).some(Boolean) || offset > 0
      ? empty('search', 'Nothing found', 'Try other words, or fewer filters.', button('Show all', () => go(linkTo('/memories'))))
      : empty('book', 'No memories yet', 'Write one with New, or bring in a folder with `satchel import PATH`.');
  }
  const turn = by => () => go(linkWith({ page: offset / PAGE + 1 + by }));
  const range = `${number(offset + 1)}–${number(offset + items.length)}`;
  const isPaged = offset > 0 || hasMore;
  return [
    h('div.found', items.map(item => result(item, asked)), notes.map(note => h('p.small.faint.result', note))),
    h('div.pager.line',
      h('span.grow.small.faint', total === undefined
        ? (isPaged ? `Results ${range}` : count(items.length, 'result'))
        : (isPaged ? `${range} of ${number(total)}` : count(total, 'memory'))),
      iconButton('left', 'Previous page', turn(-1), { disabled: offset === 0 }),
      iconButton('right', 'Next page', turn(1), { disabled: !hasMore })),
  ];
}

function result({ path, name, tier, type, summary, snippet, highlights, reads, project, state }, { q, sort }) {
  const text = snippet === undefined ? withoutMarkup(summary) : marked(snippet, highlights);
  const at = name.toLowerCase().indexOf(q.trim().toLowerCase());
  return h('a.result', { href: linkToMemory(path), title: path, 'data-path': path, ariaCurrent: path === address().open ? 'true' : null },
    h('span.line', h(`span.dot.${tier}`, { title: tier, role: 'img', 'aria-label': tier }),
      h('span.name.grow.clip', marked(name, q.trim() && at >= 0 ? [[at, at + q.trim().length]] : [])),
      h('span.small.faint.clip', sort === 'reads' && !q ? count(reads, 'read') : project || place(path) || type),
      ['superseded', 'expired'].includes(state) && badge(capital(state), 'warn')),
    text && h('p', text));
}

/** A line of markdown as its words. */
function withoutMarkup(line) {
  return line.replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1').replace(/\[\[(?:[^[\]|]*\|)?([^[\]]*)\]\]/g, '$1').replace(/\*\*|`/g, '');
}

/** Two lines are shown, so a text whose first match comes late begins shortly before it. */
function marked(text, spans) {
  let done = spans[0]?.[0] > 60 ? Math.max(0, text.lastIndexOf(' ', spans[0][0] - 25)) : 0;
  const parts = [done > 0 && '…'];
  for (const [start, end] of spans) {
    parts.push(text.slice(done, start), h('mark', text.slice(start, end)));
    done = end;
  }
  return [...parts, text.slice(done)];
}
