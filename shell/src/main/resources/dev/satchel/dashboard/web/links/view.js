// The agents, projects and folders that this device carries, and how each differs from the store.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { count, dotted, number } from '../lib/format.js';
import { badge, button, card, emblem, empty, iconButton, notice, page, panel, row, rows } from '../lib/parts.js';
import { change, isWaiting } from './change.js';
import { newLink } from './new.js';

/** Linked folders lie outside the store, whose stamp does not tell of them. */
const LOOK_EVERY = 10_000;
const KINDS = [['agent', 'Agents', 'terminal', 'core'], ['project', 'Projects', 'branch', 'domain'], ['folder', 'Folders', 'folder', 'notes']];

export function show(scope) {
  const timer = setInterval(() => document.hidden || scope.refresh(), LOOK_EVERY);
  scope.onClose(() => clearInterval(timer));
  return page('Links', 'Agents, projects and folders that travel with your memory.',
    button('Link…', () => newLink(), { style: 'primary', symbol: 'plus', 'data-key': 'n' }),
    panel(scope, () => Promise.all(['links', 'drift', 'projects'].map(route => get(route))), draw));
}

function draw([{ links }, { changes, problems }, { projects }]) {
  const elsewhere = projects.filter(project => project.paths.length === 0);
  return h('div.stack',
    problems.slice(0, 10).map(problem => notice(problem)),
    links.length === 0
      ? h('div.card', empty('link', 'Nothing is linked on this device',
        'Link an agent to carry its instructions, skills and settings, a project for its agent files, or any folder of notes.',
        button('Link the first', () => newLink()), 'core'))
      : drift(changes),
    KINDS.map(([kind, title, symbol, tone]) => {
      const own = links.filter(link => link.kind === kind);
      return own.length > 0 && card(title, null, rows(own, link => entry(link, emblem(symbol, tone))));
    }),
    elsewhere.length > 0 && card('Projects on other devices', null, rows(elsewhere, project => row({
      lead: emblem('branch', 'plain'),
      title: h('span.name', project.id),
      detail: project.remote,
      actions: button('Link here…', () => newLink('project')),
    }), 5)));
}

function drift(changes) {
  const harmless = changes.filter(each => !isWaiting(each));
  const applyAll = () => act('apply', { take: 'merge', seen: harmless.map(each => each.version) }, done => `Applied ${count(done.changes.length, 'change')}.`);
  return card('Drift', harmless.length > 0 && button(`Apply ${count(harmless.length, 'harmless change')}`, applyAll),
    changes.length
      ? rows([...changes.filter(isWaiting), ...harmless], change, 10)
      : rows([{ lead: emblem('check', 'good'), title: h('span.name', 'No drift'), detail: 'Every linked file is the same here and in the store.' }], row));
}

function entry(link, lead) {
  const { name, path, folder, from, scopes, missing, waiting, differing } = link;
  return row({
    lead,
    title: [h('span.name', name), h('span.faint', dotted(' ', from && `from ${from}`, scopes.length > 0 && scopes.length < 4 && scopes.join(', ')))],
    detail: h('span.path', `${path} ${from ? '←' : '⇄'} ${folder}`),
    actions: [
      waiting > 0 ? badge(`${number(waiting)} waiting`, 'warn')
        : differing > 0 ? badge(`${number(differing)} to carry`, 'domain')
        : missing ? badge('Folder missing', 'bad')
        : badge('In sync', 'good'),
      iconButton('close', `Unlink ${name}`, () => unlink(link)),
    ],
  });
}

function unlink({ name, path, from, kind }) {
  dialog({
    title: `Unlink ${name}?`,
    content: h('p', 'It is no longer carried. The files stay on both sides.'),
    confirm: 'Unlink',
    action: () => act('unlink', { link: kind === 'agent' ? name : path, from }, `Unlinked ${name}.`),
  });
}
