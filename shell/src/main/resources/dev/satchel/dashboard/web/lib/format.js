// Numbers, times and Satchel's messages, in words.
import { h } from './dom.js';

const RELATIVE = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
const UNITS = [['year', 31_536_000], ['month', 2_592_000], ['day', 86_400], ['hour', 3600], ['minute', 60]];

export const number = value => value.toLocaleString('en');

/** "1 memory", "2 memories". */
export function count(amount, noun) {
  return `${number(amount)} ${amount === 1 ? noun : noun.replace(/y$/, 'ie') + 's'}`;
}

export const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

export const stem = path => path.split('/').pop().replace(/\.(md|markdown)$/i, '');

/** Where a file lies, if not among the user's own memories. */
export const place = path => (path.startsWith('memory/') ? '' : path.split('/').slice(0, -1).slice(0, 2).join('/'));

function since(time) {
  const seconds = (Date.now() - new Date(time)) / 1000;
  const [unit, length] = UNITS.find(([, each]) => seconds >= each) ?? [];
  return unit ? RELATIVE.format(-Math.floor(seconds / length), unit) : 'just now';
}

export function ago(time) {
  return h('time', { dateTime: time, title: new Date(time).toLocaleString() }, since(time));
}

setInterval(() => document.querySelectorAll('time').forEach(time => (time.textContent = since(time.dateTime))), 30_000);

/** A message with its `commands` set as code. */
export function sentence(text) {
  return text.split('`').map((part, i) => (i % 2 ? h('code', part) : part));
}

/** The parts that there are, with dots between them. */
export function dotted(...parts) {
  return parts.filter(Boolean).map((part, i) => [i > 0 && ' · ', part]);
}
