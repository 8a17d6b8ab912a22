// Keyboard shortcuts. An element with `data-key` is clicked, or focused if it is a field, when that key is pressed.
import { dialog } from './dialog.js';
import { h } from './dom.js';
import { go, linkTo } from './router.js';

const KEYS = [
  ['1 – 5', 'Go to a view'],
  ['/', 'Search the memories'],
  ['j  k', 'Next and previous memory; the arrow keys do it in the list'],
  ['n', 'New memory'],
  ['e', 'Edit the open memory'],
  ['Ctrl S', 'Save'],
  ['Esc', 'Leave a field, or close a dialog'],
  ['?', 'These shortcuts'],
];

export function showKeys() {
  dialog({ title: 'Keyboard shortcuts', content: h('div.keys', KEYS.map(([key, does]) => [h('span', h('kbd', key)), h('span', does)])) });
}

export function listenForKeys(views) {
  addEventListener('keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || document.querySelector('dialog')) return;
    if (event.target.matches('input, textarea, select')) {
      if (event.key === 'Escape') event.target.blur();
      return;
    }
    const target = [...document.querySelectorAll('[data-key]')].find(each => each.dataset.key === event.key && each.checkVisibility());
    const view = /^\d$/.test(event.key) && views[event.key - 1];
    if (target) target.matches('input') ? target.select() : target.click();
    else if (view) go(linkTo(view.path));
    else if (event.key === '/') go(linkTo('/memories', { find: 1 }));
    else if (event.key === '?') showKeys();
    else return;
    event.preventDefault();
  });
}
