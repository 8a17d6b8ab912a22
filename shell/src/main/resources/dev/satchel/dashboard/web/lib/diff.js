// A unified diff, coloured.
import { h } from './dom.js';
import { count } from './format.js';
import { button } from './parts.js';

const FIRST_LINES = 2000;
const TAGS = { '+': 'ins', '-': 'del', '@': 'span.faint' };

export function diff(text) {
  if (!text) return h('p.small.faint', 'The text is the same.');
  const lines = text.replace(/\n$/, '').split('\n');
  const element = h('pre.diff', { tabIndex: 0 });
  const draw = some => some.forEach(line => element.append(h(TAGS[line[0]] ?? 'span', line)));
  draw(lines.slice(0, FIRST_LINES));
  if (lines.length > FIRST_LINES) {
    const rest = h('span', button(`Show ${count(lines.length - FIRST_LINES, 'more line')}`, () => {
      rest.remove();
      draw(lines.slice(FIRST_LINES));
    }));
    element.append(rest);
  }
  return element;
}
