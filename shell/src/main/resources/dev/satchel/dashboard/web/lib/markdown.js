// Makes elements of the tree that the server parsed from markdown.
import { h } from './dom.js';
import { ago, dotted } from './format.js';
import { badge } from './parts.js';
import { linkToMemory } from './router.js';

const PLAIN = new Set('p h1 h2 h3 h4 h5 h6 ul li em strong code pre blockquote hr br table thead tbody tr th td'.split(' '));
const CONFLICT = /^<!-- CONFLICT: (?:(?:other )?version from (.{1,100}) at (\d[\d:TZ-]+)|end) -->$/;
const HIDDEN = /\[REDACTED:([\w.-]+?)(?:\.[0-9a-f]{8})?\]/;

export function prose(tree) {
  return h('div.prose', tree.map(node));
}

function node(item) {
  if (typeof item === 'string') {
    return item.split(HIDDEN).map((part, i) => (i % 2 ? badge(`${part} hidden`, 'warn') : part));
  }
  const children = withTick(item).map(node);
  switch (item.tag) {
    case 'a':
      return link(item, children);
    case 'image':
      // Loading it would tell its host what is read here, and when.
      return h('span.picture', { title: 'Images are not loaded' }, link(item, ['Image', children.length > 0 && ': ', children]));
    case 'markup':
      return divider(item.children[0]) ?? h('pre.markup', children);
    case 'ol':
      return h('ol', { start: item.start }, children);
    default:
      return h(PLAIN.has(item.tag) ? item.tag : 'span', children);
  }
}

/** The comments that a merge puts around two versions of the same words. */
function divider(markup) {
  const [found, device, time] = CONFLICT.exec(markup.trim()) ?? [];
  return found && h('p.divide', h('span', device ? dotted(`Version from ${device}`, ago(time)) : 'End of the conflict'));
}

function link({ href, path }, children) {
  if (href) return h('a', { href, title: href, target: '_blank', rel: 'noopener noreferrer' }, children);
  return path ? h('a', { href: linkToMemory(path) }, children) : h('span', children);
}

/** The box that begins an item of a task list. */
function withTick({ tag, children }) {
  const [first, ...rest] = children;
  return tag === 'p' && typeof first === 'string'
    ? [first.replace(/^\[([ xX])\] /, (_, mark) => (mark === ' ' ? '☐ ' : '☑ ')), ...rest]
    : children;
}
