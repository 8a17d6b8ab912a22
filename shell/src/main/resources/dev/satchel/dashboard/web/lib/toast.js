// Short news in a corner, which screen readers announce.
import { h, icon } from './dom.js';
import { sentence } from './format.js';

const SECONDS = { good: 4, warn: 12, bad: 15 };
const corner = document.body.appendChild(h('div.toasts', { role: 'status', popover: 'manual' }));
corner.showPopover();

export function toast(text, tone = 'good') {
  const element = h('div.toast', h(`span.dot.${tone}`), h('span.grow', sentence(text)),
    h('button.button.quiet', { 'aria-label': 'Dismiss', onclick: () => element.remove() }, icon('close')));
  corner.append(element);
  if (document.querySelector('dialog')) {
    // What is shown last lies on top.
    corner.hidePopover();
    corner.showPopover();
  }
  if (corner.children.length > 3) corner.firstChild.remove();
  setTimeout(() => element.remove(), SECONDS[tone] * 1000);
}

export function toastFailure(error) {
  toast(`${error.message} ${error.hint ?? ''}`, 'bad');
}
