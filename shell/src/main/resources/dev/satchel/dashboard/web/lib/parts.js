// The pieces that views are made of.
import { h, icon } from './dom.js';
import { number, sentence, stem } from './format.js';
import { live } from './live.js';
import { linkToMemory } from './router.js';
import { toastFailure } from './toast.js';

export const TIERS = ['core', 'domain', 'archive'];

export function page(title, subtitle, actions, ...content) {
  return h('div.page.stack', h('header', h('div.grow', h('h1', title), h('p.faint', subtitle)), actions), content);
}

export function card(title, aside, ...content) {
  return h('section.card', { 'aria-label': title }, h('header', h('h2.grow', title), aside), content);
}

/** Stays level with the store, and shows a failure in its place. */
export function panel(scope, load, draw) {
  return live(scope, load, draw, failure);
}

/** For answers whose cost grows with the store: `load({ stale })` shows the last one while the next is worked out. */
export function quickPanel(scope, load, draw) {
  return live(scope, load, draw, failure, true);
}

export function empty(symbol, title, text, action, tone = 'plain') {
  return h('div.empty', emblem(symbol, tone), h('h3', title), text && h('p', sentence(text)), action);
}

export function failure(error) {
  return empty('alert', sentence(error.message), error.hint, null, 'bad');
}

export const emblem = (symbol, tone) => h(`span.emblem.${tone}`, icon(symbol));
export const badge = (text, tone = 'plain') => h(`span.badge.${tone}`, text);
export const notice = (text, tone = 'warn') => h(`p.notice.${tone}`, sentence(text));
export const field = (label, control) => h('label.field', h('span', label), control);

export function memoryLink(path, name = stem(path)) {
  return h('a.name', { href: linkToMemory(path), title: path }, name);
}

/** Runs `action` once at a time, and shows its failure. It stays enabled meanwhile, so that it keeps the focus. */
export function button(label, action, { style, symbol, ...properties } = {}) {
  const element = h(style ? `button.button.${style}` : 'button.button', { type: 'button', ...properties }, symbol && icon(symbol), label);
  element.onclick = async () => {
    if (element.ariaBusy) return;
    element.ariaBusy = 'true';
    try {
      await action();
    } catch (error) {
      toastFailure(error);
    } finally {
      element.ariaBusy = null;
    }
  };
  return element;
}

export function iconButton(symbol, label, action, properties) {
  return button(null, action, { style: 'quiet', symbol, title: label, 'aria-label': label, ...properties });
}

/** One of a few `[value, label]`. */
export function segments(label, choices, chosen, choose) {
  return h('div.segments', { role: 'group', 'aria-label': label }, choices.map(([value, text]) =>
    h('button', { type: 'button', value, 'aria-pressed': value === chosen, onclick: async () => {
      try {
        await choose(value);
      } catch (error) {
        toastFailure(error);
      }
    } }, text)));
}

export function row({ lead, title, detail, actions, below }) {
  return h('li.row', lead, h('div.grow', h('div', title), detail && h('div.small.faint', detail)),
    actions && h('div.line.wrap', actions), below && h('div.below', below));
}

/** Draws the first few items, and more on request. */
export function rows(items, draw, step = 20) {
  const list = h('ul.rows');
  let shown = 0;
  const label = h('span');
  const more = h('li.row.more', button(label, () => {
    const first = list.children.length - 1;
    list.extend();
    Object.assign(list.children[first], { tabIndex: -1 }).focus({ preventScroll: true });
  }, { style: 'quiet' }));
  list.extend = () => {
    more.remove();
    list.append(...items.slice(shown, (shown += step)).map(draw));
    label.textContent = `Show more (${number(items.length - shown)})`;
    if (shown < items.length) list.append(more);
  };
  list.extend();
  return list;
}

/** `parts` are `[tone, share from 0 to 1]`. */
export function meter(parts) {
  return h('div.meter', { 'aria-hidden': true }, parts.filter(([, share]) => share > 0)
    .map(([tone, share]) => h(`span.${tone}`, { style: { width: `${share * 100}%` } })));
}

/** Labelled bars, against the longest. */
export function bars(items, tone) {
  const most = Math.max(...items.map(item => item.value));
  return h('div.bars', items.map(({ label, value, href }) =>
    h(href ? 'a.bar' : 'div.bar', { href, title: label },
      h('span.clip', label), meter([[tone, value / most]]), h('span.number', number(value)))));
}
