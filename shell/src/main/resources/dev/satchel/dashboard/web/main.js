// Puts the frame on the page, and shows the view that the address names.
import { h } from './lib/dom.js';
import { listenForKeys } from './lib/keys.js';
import { Scope, watchStore } from './lib/live.js';
import { address, startRouter } from './lib/router.js';
import { failure } from './lib/parts.js';
import { frame } from './frame.js';

const VIEWS = [
  { path: '/', title: 'Overview', icon: 'home', load: () => import('./overview/view.js') },
  { path: '/memories', title: 'Memories', icon: 'book', load: () => import('./memories/view.js') },
  { path: '/activity', title: 'Activity', icon: 'pulse', load: () => import('./activity/view.js') },
  { path: '/links', title: 'Links', icon: 'link', load: () => import('./links/view.js') },
  { path: '/team', title: 'Team', icon: 'people', load: () => import('./team/view.js') },
];

const main = h('main', { tabIndex: -1 });
const around = frame(VIEWS, main);
let shown = null;

/** A view's `show(scope)` returns its element, and may set `scope.onAddress` to follow the address by itself. */
async function route() {
  if (shown?.path === location.pathname && shown.scope.onAddress) {
    shown.scope.onAddress(address());
    return;
  }
  const view = VIEWS.find(each => each.path === location.pathname) ?? VIEWS[0];
  const isFirst = !shown;
  shown?.scope.close();
  const scope = new Scope();
  shown = { path: view.path, scope };
  around.select(view);
  document.title = `${view.title} · Satchel`;
  const element = await view.load().then(module => !scope.closed && module.show(scope)).catch(failure);
  if (!scope.closed) {
    main.replaceChildren(element);
    scrollTo(0, 0);
    if (!isFirst) main.focus({ preventScroll: true });
    scope.onAddress?.(address());
  }
}

startRouter(route);
listenForKeys(VIEWS);
watchStore(around.report);
