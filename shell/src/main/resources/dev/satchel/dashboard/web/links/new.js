// Asks what to link, and shows what that would carry before it is done.
import { act } from '../lib/act.js';
import { get, post } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { fill, h } from '../lib/dom.js';
import { capital, count, sentence } from '../lib/format.js';
import { badge, field, notice, row, rows, segments } from '../lib/parts.js';

const KINDS = [['agent', 'An agent'], ['project', 'A project'], ['folder', 'Any folder']];

export async function newLink(kind = 'agent') {
  const { agents, scopes } = await get('agents');
  const content = h('div.stack');
  const forms = { agent: () => agentForm(agents, scopes), project: projectForm, folder: folderForm };
  function choose(chosen) {
    fill(content, segments('What to link', KINDS, chosen, choose), forms[chosen]());
    content.querySelector('input, select').focus();
  }
  dialog({ title: 'Link', content, confirm: 'Preview', action: () => preview(valuesOf(content.closest('form'))) });
  choose(kind);
}

function valuesOf(form) {
  const data = new FormData(form);
  const values = Object.fromEntries([...data.keys()].map(name => [name, data.getAll(name)]));
  const boxes = form.querySelectorAll('[name="scope"]').length;
  if (boxes > 0 && !values.scope) throw new Error('Choose at least one thing to carry.');
  return { ...values, scope: values.scope?.length === boxes ? [] : values.scope };
}

function agentForm(agents, scopes) {
  const options = () => agents.map(({ id, title, installed }) => h('option', { value: id }, title, !installed && ' (not found here)'));
  return [
    h('div.fields',
      field('Agent', h('select', { name: 'target', value: agents.find(agent => agent.installed)?.id }, options())),
      field('Gets', h('select', { name: 'from' }, h('option', { value: '' }, 'Its own toolkit'),
        agents.map(({ id, title }) => h('option', { value: id }, `That of ${title}`))))),
    h('div.fields', { role: 'group', 'aria-label': 'What to carry' }, scopes.map(scope =>
      h('label.line', h('input', { type: 'checkbox', name: 'scope', value: scope, checked: true }), scope === 'mcp' ? 'MCP servers' : capital(scope)))),
    h('p.small.faint', 'Credentials stay on this device, and incoming code waits for your approval.'),
  ];
}

const pathField = (label, placeholder) => field(label, h('input', { name: 'target', required: true, placeholder, pattern: '([~\\/]|[A-Za-z]:).*', title: 'A whole path, or one that begins with ~' }));

function projectForm() {
  return [pathField('Its git work tree', '~/code/app'), h('p.small.faint', 'Its untracked agent files and its memory are carried, and follow its remote to other devices.')];
}

function folderForm() {
  return [
    pathField('Folder', '~/Documents/Vault'),
    field('Name in the store', h('input', { name: 'as', required: true, placeholder: 'vault' })),
    h('p.small.faint', 'All of it is carried, and its markdown is searched.'),
  ];
}

async function preview(parameters) {
  const { links: [link], changes, waiting, warnings = [] } = await post('link', { ...parameters, 'dry-run': true });
  const all = [...changes, ...waiting];
  dialog({
    title: `Link ${link.name}?`,
    content: [
      h('p.path', `${link.path} ${link.from ? '←' : '⇄'} ${link.folder}`),
      warnings.slice(0, 5).map(warning => notice(warning)),
      h('p', all.length ? `${count(changes.length, 'file')} would be carried now${waiting.length ? `, and ${waiting.length} would wait for you` : ''}.` : 'There is nothing to carry yet.'),
      rows(all, ({ path, direction, reason }) => row({
        title: h('span.path', path),
        detail: reason && sentence(`Waits: ${reason}`),
        actions: badge({ incoming: 'To this device', outgoing: 'To the store', both: 'Merged' }[direction], reason ? 'warn' : 'plain'),
      }), 6),
    ],
    confirm: 'Link',
    action: () => act('link', parameters, `Linked ${link.name}.`),
  });
}
