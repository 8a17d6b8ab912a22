// Makes elements. Strings only ever become text nodes: the page never parses HTML, and its policy forbids that.
import { ICONS } from './icons.js';

const SVG = 'http://www.w3.org/2000/svg';

/** `h('a.name', { href }, 'text', child, [more])`. Properties are optional; false and null children are left out. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const properties = children[0]?.constructor === Object ? children.shift() : {};
  fill(element, children);
  for (const [name, value] of Object.entries(properties)) {
    if (value === undefined || value === null) continue;
    if (name === 'style') Object.assign(element.style, value);
    else if (name.includes('-') || name === 'list') element.setAttribute(name, value);
    else element[name] = value;
  }
  return element;
}

export function fill(element, ...children) {
  const fragment = document.createDocumentFragment();
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) fragment.append(child);
  }
  element.replaceChildren(fragment);
  return element;
}

export function icon(name) {
  const svg = document.createElementNS(SVG, 'svg');
  const path = document.createElementNS(SVG, 'path');
  path.setAttribute('d', ICONS[name]);
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.classList.add('icon');
  svg.ariaHidden = 'true';
  svg.append(path);
  return svg;
}

/** Calls `action` once the calls have paused for this long. */
export function afterPause(milliseconds, action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}
