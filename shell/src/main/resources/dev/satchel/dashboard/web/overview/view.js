// The store at a glance, and all that needs a person.
import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { capital, number } from '../lib/format.js';
import { TIERS, button, card, empty, page, quickPanel } from '../lib/parts.js';
import { go, linkTo } from '../lib/router.js';
import { attention } from './attention.js';
import { briefing } from './briefing.js';
import { devices } from './devices.js';
import { sync } from './sync.js';
import { tidying } from './tidying.js';

const MEANINGS = { core: 'In every briefing, whole', domain: 'Listed, and read on demand', archive: 'Found by search' };

export function show(scope) {
  return page('Overview', 'What your agents know, and what needs you.', button('Sync now', () => sync(), { symbol: 'sync' }),
    quickPanel(scope, age => get('tiers', age), drawTiers),
    card('Needs you', null, attention(scope)),
    h('div.columns', briefing(scope), devices(scope)),
    tidying(scope));
}

function drawTiers({ tiers, total }) {
  if (total === 0) {
    return h('div.card', empty('book', 'No memories yet',
      'Write the first one here, bring in a folder with `satchel import PATH`, or let your agents save them after `satchel connect`.',
      button('Write a memory', () => go(linkTo('/memories', { tab: 'new' })), { style: 'primary', symbol: 'plus' }), 'core'));
  }
  return h('div.tiles', TIERS.map(tier =>
    h('a.card.tile', { href: linkTo('/memories', { tier }) },
      h('span.line.name', h(`span.dot.${tier}`), capital(tier)),
      h('span.figure', number(tiers[tier])),
      h('span.small.faint', MEANINGS[tier]))));
}
