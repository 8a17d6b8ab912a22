// How far each device is. Of the others, only what they have pushed can be known.
import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { ago, count, dotted, number, sentence } from '../lib/format.js';
import { badge, card, emblem, quickPanel, row, rows } from '../lib/parts.js';

export function devices(scope) {
  return card('Devices', null, quickPanel(scope, age => Promise.all([get('devices', age), get('status', age)]), ([{ devices: all }, status]) => {
    const here = all.find(device => device.current) ?? { name: status.device, current: true };
    return h('div.stack.tight',
      rows([here, ...all.filter(device => device !== here)], device => (device.current ? own(device, status) : other(device)), 6),
      h('p.small.faint', status.remote
        ? ['Through ', h('span.path', status.remote)]
        : sentence('No remote yet. `satchel config remote URL` shares this store with your other machines.')));
  }));
}

function own(device, { remote, lastSync, outgoing, incoming, held }) {
  const waiting = [
    outgoing.length > 0 && badge(`${number(outgoing.length)} to send`, 'warn'),
    incoming.length > 0 && badge(`${number(incoming.length)} to receive`, 'warn'),
    held.length > 0 && badge(`${number(held.length)} held back`, 'bad'),
  ].filter(Boolean);
  return row({
    lead: emblem('device', 'core'),
    title: [h('span.name', device.name), h('span.faint', ' · this device')],
    detail: dotted(device.purpose || device.os, remote && (lastSync ? ['synced ', ago(lastSync)] : 'never synced')),
    actions: !remote ? badge('Local only') : waiting.length ? waiting : badge('In sync', 'good'),
  });
}

function other({ name, os, purpose, seen, behind }) {
  return row({
    lead: emblem('device', 'plain'),
    title: h('span.name', name),
    detail: dotted(purpose || os, seen && ['last change ', ago(seen)]),
    actions: !seen ? badge('Not heard from')
      : behind === 0 ? badge('Has everything', 'good')
      : h('span.badge.plain', { title: 'It may have pulled them: a pull leaves no trace here.' }, `${count(behind, 'change')} since`),
  });
}
