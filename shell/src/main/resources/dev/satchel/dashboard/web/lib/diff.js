// A unified diff, coloured.
import { h } from './dom.js';
import { count } from './format.js';
import { button } from './parts.js';

const FIRST_LINES = 2000;
const TAGS = { '+': 'ins', '-': 'del', '@': 'span.faint' };
/** Characters that are not seen, or that reorder what is: code could hide behind them from whoever approves it. */
const UNSEEN = /[\0-\x08\x0b-\x1f\x7f-\x9f\u200b\u2028-\u202e\u2066-\u2069\u{e0000}-\u{e007f}]/gu;
const spelled = character => `⟨U+${character.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}⟩`;

export function diff(text) {
  if (!text) return h('p.small.faint', 'The text is the same.');
  const lines = text.trimEnd().split(/\r?\n/).map(line => line.replace(UNSEEN, spelled));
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
