// How full the agents' briefing is, and with what.
import { get } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { count, number } from '../lib/format.js';
import { button, card, memoryLink, meter, quickPanel } from '../lib/parts.js';

export function briefing(scope) {
  const read = async () => dialog({ title: 'What an agent gets', content: h('pre.verbatim', { tabIndex: 0 }, (await get('brief')).text) });
  return card('Briefing', button('Read it', read, { style: 'quiet' }), quickPanel(scope, age => get('brief', age), draw));
}

function draw({ size, budget, parts, coreLeftOut, domainShown, domainLeftOut }) {
  const known = [
    ['core', 'Core memories', parts.core],
    ['domain', domainLeftOut ? `Domain list, ${number(domainShown)} of ${number(domainShown + domainLeftOut)}` : 'Domain list', parts.domain],
    ['notes', 'Notes', parts.notes],
    ...(parts.project ? [['good', 'This project', parts.project]] : []),
    ['bad', 'Warnings', parts.warnings],
  ];
  const all = [...known, ['plain', 'Instructions', size - known.reduce((sum, part) => sum + part[2], 0)]];
  return h('div.stack.tight',
    h('p', h('span.figure', `${Math.round((100 * size) / budget)}%`), h('span.faint', ` of ${count(budget, 'character')}`)),
    meter(all.map(([tone, , length]) => [tone, length / budget])),
    h('div.legend', all.map(([tone, label, length]) =>
      h('div.line', h(`span.dot.${tone}`), h('span.grow', label), h('span.number', number(length))))),
    coreLeftOut.length > 0 && h('p.notice.warn', 'Core does not fit. Shorten these, or move them to domain: ',
      coreLeftOut.slice(0, 10).map((path, i) => [i > 0 && ', ', memoryLink(path)]), coreLeftOut.length > 10 && ' and more', '.'));
}
