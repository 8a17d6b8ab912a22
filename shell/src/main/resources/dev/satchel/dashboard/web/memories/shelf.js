// The search field, the filters, and one page of what they find.
import { get } from '../lib/api.js';
import { afterPause, fill, h, icon } from '../lib/dom.js';
import { capital } from '../lib/format.js';
import { TIERS, button, field, panel, segments } from '../lib/parts.js';
import { address, go, linkWith } from '../lib/router.js';
import { drawResults, loadResults } from './results.js';

const FACETS = ['type', 'tag', 'project'];
const ORDERS = [['', 'Tier and name'], ['changed', 'Last changed'], ['reads', 'Most read'], ['unused', 'Never read']];

/** Changes what is listed. Typing replaces the address, so that the back button does not undo each letter. */
const narrow = changes => go(linkWith({ ...changes, page: null }), { replace: true });

export function shelf(scope) {
  const search = h('input', {
    type: 'search', placeholder: 'Search by keyword or meaning', 'aria-label': 'Search', 'data-key': '/', autocomplete: 'off',
    oninput: afterPause(120, () => !scope.closed && narrow({ q: search.value })),
  });
  const tiers = h('div.line.grow');
  const more = filters(scope);
  const results = panel(scope, () => loadResults(address()), drawResults);
  const scroller = h('div.results', results);
  const element = h('section.shelf', { 'aria-label': 'Memories' },
    h('header.stack.tight',
      h('div.line', h('h1.grow', 'Memories'),
        button('New', () => go(linkWith({ tab: 'new' })), { style: 'primary', symbol: 'plus', 'data-key': 'n' })),
      h('div.search', icon('search'), search, h('kbd.with-keyboard', '/')),
      h('div.line', tiers, more.toggle),
      more.element),
    scroller);
  listenForSteps(scope, element, search);

  const listing = ({ open, tab, find, ...rest }) => JSON.stringify(rest);
  let listed = listing(address());
  let q, tier;
  function follow(now) {
    if (q !== (q = now.q ?? '') && document.activeElement !== search) search.value = q;
    if (tier !== (tier = now.tier ?? '')) {
      const hadFocus = tiers.contains(document.activeElement);
      fill(tiers, segments('Tier', [['', 'All'], ...TIERS.map(each => [each, capital(each)])], tier, each => narrow({ tier: each })));
      if (hadFocus) tiers.querySelector('[aria-pressed="true"]').focus();
    }
    more.follow(now);
    results.querySelectorAll('.result').forEach(link => (link.ariaCurrent = link.dataset.path === now.open ? 'true' : null));
    if (listed !== (listed = listing(now))) results.reload().then(() => scroller.scrollTo(0, 0));
    if (now.find) {
      search.focus();
      go(linkWith({ find: null }), { replace: true });
    }
  }
  return { element, follow };
}

function filters(scope) {
  const inputs = FACETS.map(name => h('input', {
    name, list: `${name}s`, placeholder: 'Any', autocomplete: 'off', onfocus: suggest,
    oninput: afterPause(200, () => !scope.closed && narrow(Object.fromEntries(inputs.map(input => [input.name, input.value])))),
  }));
  const lists = FACETS.map(name => h('datalist', { id: `${name}s` }));
  const order = h('select', { onchange: () => narrow({ sort: order.value }) }, ORDERS.map(([value, label]) => h('option', { value }, label)));
  const element = h('div.fields', inputs.map(input => field(capital(input.name), input)), field('Order', order), lists);
  const toggle = button(null, () => reveal(element.hidden), { symbol: 'filter', title: 'Filters', 'aria-label': 'Filters' });
  reveal(false);

  function reveal(shown) {
    element.hidden = !shown;
    toggle.ariaExpanded = String(shown);
  }

  /** Counting them reads every memory, so it waits until someone wants them. */
  async function suggest() {
    const census = await get('activity').catch(() => ({}));
    lists.forEach(list => fill(list, census[list.id]?.filter(each => each.name).map(each => h('option', { value: each.name }))));
  }

  function follow(now) {
    inputs.filter(input => input !== document.activeElement).forEach(input => (input.value = now[input.name] ?? ''));
    order.value = now.sort ?? '';
    order.disabled = Boolean(now.q);
    if ([...FACETS, 'sort'].some(name => now[name])) reveal(true);
  }
  return { element, toggle, follow };
}

/** j and k open the next and the previous memory; so do the arrow keys in the list and in the search field. */
function listenForSteps(scope, element, search) {
  function step(event) {
    const inList = event.target === search || event.target.matches('.result');
    const typing = event.target.matches('input, textarea, select') || document.querySelector('dialog');
    const by = (inList && { ArrowDown: 1, ArrowUp: -1 }[event.key]) || (event.target === search && event.key === 'Enter' && 1)
      || (!typing && { j: 1, k: -1 }[event.key]);
    if (!by || event.ctrlKey || event.metaKey || event.isComposing || !element.checkVisibility()) return;
    event.preventDefault();
    const links = [...element.querySelectorAll('a.result')];
    const next = links[event.target === search ? 0 : links.findIndex(link => link.ariaCurrent) + by];
    (next ?? (by < 0 && inList ? search : null))?.focus();
    next?.click();
  }
  addEventListener('keydown', step);
  scope.onClose(() => removeEventListener('keydown', step));
}
