// Keeps what is shown level with the files: it asks for the store's stamp, and reloads the panels when that changes.
import { get } from './api.js';
import { fill, h } from './dom.js';
import { store } from './router.js';

const EVERY = 1000;
const open = new Set();

/** The panels of one view, or of one part of it. Closing it stops them. */
export class Scope {
  #refreshers = [];
  #closers = [];
  closed = false;

  constructor(parent) {
    open.add(this);
    parent?.onClose(() => this.close());
  }

  onRefresh(refresher) {
    this.#refreshers.push(refresher);
  }

  onClose(closer) {
    this.#closers.push(closer);
  }

  refresh() {
    this.#refreshers.forEach(refresher => refresher());
  }

  close() {
    this.closed = true;
    open.delete(this);
    this.#closers.splice(0).forEach(closer => closer());
  }
}

export function refreshAll() {
  open.forEach(scope => scope.refresh());
}

/**
 * An element that shows `draw(await load())`. It is drawn again only if the answer differs, so focus and selections
 * last. While it loads, any number of refreshes make one more load. `element.reload()` abandons the one under way.
 * With `hurry`, the first load is told that a stale answer will do, and a second follows at once.
 */
export function live(scope, load, draw, drawFailure, hurry = false) {
  const element = h('div', h('div.loading'));
  let drawn, turn = 0, loading = false, again = false;
  element.reload = async () => {
    const mine = ++turn;
    loading = true;
    const stale = hurry && mine === 1;
    again = stale;
    const outcome = await load({ stale }).then(answer => ({ answer }), error => ({ error }));
    if (mine !== turn || scope.closed) return;
    loading = false;
    const now = outcome.error?.message ?? JSON.stringify(outcome.answer);
    if (now !== drawn) {
      drawn = now;
      const redraw = () => fill(element, outcome.error ? drawFailure(outcome.error) : draw(outcome.answer));
      keepingFocus(element, () => keepingLength(element, redraw));
    }
    if (again) element.reload();
  };
  scope.onRefresh(() => (loading ? (again = true) : element.reload()));
  element.reload();
  return element;
}

/** A list that was unfolded with "Show more" stays so. */
function keepingLength(element, redraw) {
  const lists = () => [...element.querySelectorAll('.rows')];
  const before = lists().map(list => list.children.length);
  redraw();
  lists().forEach((list, i) => {
    while (list.children.length < before[i] && list.lastChild.matches('.more')) list.extend();
  });
}

/** If the focus was inside, it goes to the like of what had it, or else stays at this place in the page. */
function keepingFocus(element, redraw) {
  const before = document.activeElement;
  const wasInside = element.contains(before);
  redraw();
  if (!wasInside) return;
  const label = each => `${each.closest('li')?.textContent} ${each.title || each.textContent}`;
  const like = [...element.querySelectorAll(before.localName)].find(each => label(each) === label(before));
  if (!like) element.tabIndex = -1;
  (like ?? element).focus({ preventScroll: true });
}

/** `report` hears how the stores stand, or why that is not known. A hidden tab asks nothing. */
export async function watchStore(report) {
  // Linked folders and teams change outside the store, where no stamp tells of it.
  addEventListener('focus', refreshAll);
  for (let stamp; ; await new Promise(resolve => setTimeout(resolve, EVERY))) {
    if (document.hidden) continue;
    try {
      const { stores } = await get('stores');
      const current = stores.find(each => each.name === store) ?? stores[0];
      report({ stores, current });
      if (stamp !== undefined && stamp !== current?.stamp) refreshAll();
      stamp = current?.stamp;
    } catch (error) {
      report({ error });
      stamp = null;
    }
  }
}
