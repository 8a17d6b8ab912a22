// What stands around every view: navigation, the store, the theme, and whether Satchel still answers.
import { fill, h, icon } from './lib/dom.js';
import { sentence } from './lib/format.js';
import { showKeys } from './lib/keys.js';
import { iconButton } from './lib/parts.js';
import { linkTo, store } from './lib/router.js';
import { toggleTheme } from './lib/theme.js';

const CONDITIONS = {
  starting: ['plain', 'Starting'],
  level: ['good', 'Up to date'],
  'needs-person': ['warn', 'Needs you'],
  'deletion-waiting': ['warn', 'Needs you'],
  failed: ['bad', 'Not syncing'],
};

export function frame(views, main) {
  const links = views.map(view => h('a', { href: linkTo(view.path) }, icon(view.icon), view.title));
  const chooser = h('select', {
    hidden: true,
    'aria-label': 'Store',
    onchange: () => location.assign(`${location.pathname}?${new URLSearchParams({ store: chooser.value })}`),
  });
  const state = h('a.line.grow.small.faint', { href: linkTo('/') });
  const offline = h('p.offline', { hidden: true, role: 'alert' });
  const help = iconButton('keyboard', 'Keyboard shortcuts', showKeys);
  help.classList.add('with-keyboard');
  document.body.append(
    h('button.button.skip', { onclick: () => main.focus() }, 'Skip to the content'),
    offline,
    h('aside.rail',
      h('a.brand', { href: linkTo('/') }, h('img', { src: '/assets/icon.svg', alt: '', width: 26, height: 26 }), 'Satchel'),
      chooser,
      h('nav', { 'aria-label': 'Views' }, links),
      h('footer', state, help, iconButton('moon', 'Switch between light and dark', toggleTheme))),
    h('div.frame', main));

  function listStores(stores, current) {
    const names = stores.map(each => each.name);
    if (names.join('/') !== [...chooser.options].map(option => option.value).join('/')) {
      fill(chooser, names.map(name => h('option', { value: name, selected: name === (store ?? current.name) }, name)));
      chooser.hidden = names.length < 2;
    }
  }

  return {
    select(view) {
      links.forEach((link, i) => (link.ariaCurrent = views[i] === view ? 'page' : null));
    },
    report({ stores, current, error }) {
      offline.hidden = !error;
      if (error) {
        const text = `${error.message} ${error.hint}`;
        if (offline.dataset.text !== text) fill(offline, sentence((offline.dataset.text = text)));
      } else if (current) {
        listStores(stores, current);
        const [tone, label] = CONDITIONS[current.condition];
        state.title = current.state;
        if (state.textContent !== label) fill(state, h(`span.dot.${tone}`), h('span.clip', label));
      }
    },
  };
}
