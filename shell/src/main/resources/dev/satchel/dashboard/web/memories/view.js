// The shelf of memories, and beside it the one that the address opens.
import { fill, h } from '../lib/dom.js';
import { Scope } from '../lib/live.js';
import { empty } from '../lib/parts.js';
import { editor, newMemory } from './editor.js';
import { reader } from './reader.js';
import { shelf } from './shelf.js';

export function show(scope) {
  const list = shelf(scope);
  const desk = h('article.desk');
  const element = h('div.library', list.element, desk);
  let shown, own;
  scope.onClose(() => own?.close());
  scope.onAddress = address => {
    list.follow(address);
    const { open, tab } = address;
    const editing = tab === 'new' || (tab === 'edit' && Boolean(open));
    element.classList.toggle('open', editing || Boolean(open));
    element.classList.toggle('editing', editing);
    if (shown === (shown = JSON.stringify([open, tab]))) return;
    own?.close();
    own = new Scope();
    fill(desk, tab === 'new' ? newMemory(own)
      : editing ? editor(own, open)
      : open ? reader(own, open, tab)
      : empty('book', 'Choose a memory', 'Press `/` to search, `j` and `k` to move, `n` to write a new one.'));
    desk.scrollTo(0, 0);
    scrollTo(0, 0);
  };
  return element;
}
