// The address holds all that says what is shown, so it can be bookmarked and the back button works.

/** Null for the default store. Choosing another loads the page anew. */
export const store = new URLSearchParams(location.search).get('store');

let onChange;

export function address() {
  return Object.fromEntries(new URLSearchParams(location.search));
}

/** Leaves out what is empty or false. */
export function toQuery(parameters) {
  return new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));
}

export function linkTo(path, parameters = {}) {
  const query = String(toQuery({ ...parameters, store }));
  return query ? `${path}?${query}` : path;
}

/** The present address, with some parameters changed. */
export function linkWith(changes) {
  return linkTo(location.pathname, { ...address(), ...changes });
}

export function linkToMemory(path, more = {}) {
  const rest = location.pathname === '/memories' ? address() : {};
  return linkTo('/memories', { ...rest, tab: null, open: path, ...more });
}

export function go(link, { replace = false } = {}) {
  history[replace ? 'replaceState' : 'pushState'](null, '', link);
  onChange();
}

export function startRouter(listener) {
  onChange = listener;
  addEventListener('popstate', listener);
  addEventListener('click', event => {
    const link = event.target.closest('a[href^="/"]');
    if (link && !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)) {
      event.preventDefault();
      link.closest('dialog')?.close();
      go(link.href);
    }
  });
  // The cookie has the token by now, and a bookmark or a screenshot should not.
  go(linkWith({ token: null, ticket: null }), { replace: true });
}
