// One file's conflicts, side by side. It is settled once each place has a choice.
import { act } from '../lib/act.js';
import { h } from '../lib/dom.js';
import { ago, count, dotted, stem } from '../lib/format.js';
import { button, emblem, memoryLink, row } from '../lib/parts.js';
import { linkToMemory } from '../lib/router.js';

const SEGMENTER = new Intl.Segmenter(undefined, { granularity: 'word' });
const words = text => Array.from(SEGMENTER.segment(text), ({ segment }) => segment);

export function conflict({ path, version, places }, device) {
  const keep = places.map(() => null);
  const isText = places[0]?.line !== undefined;

  function place({ line, versions }, index) {
    const buttons = {};
    const choice = (value, label) => (buttons[value] = button(label, async () => {
      keep[index] = value;
      Object.entries(buttons).forEach(([each, element]) => (element.ariaPressed = String(each === value)));
      if (keep.every(Boolean)) await act('resolve', { path, version, keep }, `Settled ${stem(path)}.`);
    }));
    return h('div.stack.tight',
      h('div.sides', versions.map((side, i) => h('div.side',
        h('header.line', h('span.grow.small', label(side, device)), choice(i ? 'second' : 'first', 'Keep this')),
        h('pre.verbatim', { tabIndex: 0 }, side.text ? differing(side.text, versions[1 - i].text) : h('span.faint', '(deleted)'))))),
      h('div.line', h('span.grow.small.faint', isText ? `Line ${line}` : 'Two files'), choice('both', 'Keep both')));
  }

  return row({
    lead: emblem('fork', 'warn'),
    title: ['Conflict in ', isText ? memoryLink(path) : h('span.name', path)],
    detail: places.length > 1 ? `Choose for each of ${count(places.length, 'place')}.` : 'The same words were changed twice. The history keeps both.',
    actions: isText && h('a.button', { href: linkToMemory(path, { tab: 'edit' }) }, 'Edit by hand'),
    below: h('div.stack', places.map(place)),
  });
}

function label({ device, time, file }, here) {
  return [h('span.name', device || file), h('span.faint', dotted(' ', device === here && 'this device', time && ago(time)))];
}

/** Marks the words that the other side lacks. */
function differing(text, other) {
  const shared = new Set(words(other));
  return words(text.trimEnd()).map(word => (shared.has(word) || !word.trim() ? word : h('mark', word)));
}
