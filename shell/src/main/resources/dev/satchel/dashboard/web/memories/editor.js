// Markdown beside its preview, for a memory that exists or a new one.
import { act } from '../lib/act.js';
import { get, post } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { afterPause, fill, h } from '../lib/dom.js';
import { capital } from '../lib/format.js';
import { Scope } from '../lib/live.js';
import { prose } from '../lib/markdown.js';
import { TIERS, button, failure, field, notice, panel } from '../lib/parts.js';
import { go, linkToMemory, linkWith } from '../lib/router.js';
import { dropDraft, hasDraft, keepDraft, readDraft } from './drafts.js';

const NEW = '(new)';
const TYPES = ['user', 'feedback', 'project', 'reference'];

export function editor(scope, path) {
  const element = h('div', h('div.loading'));
  get('memory', { path }).then(memory => {
    if (scope.closed) return;
    if (!memory.editable) return go(linkWith({ tab: null }), { replace: true });
    // The save is a change from `base`, so the server merges it with whatever happened to the file since.
    const { base, content } = readDraft(path) ?? { base: memory.content, content: memory.content };
    const changed = notice('This file has changed since you began. Saving merges both changes.');
    changed.hidden = memory.content === base;
    scope.onRefresh(() => get('memory', { path }).then(now => (changed.hidden = now.content === base), () => {}));
    fill(element, form(scope, {
      draft: path, path, content,
      title: memory.name,
      above: [changed, /\[REDACTED:/.test(base) && notice('Each [REDACTED:…] marker stands for a hidden value. Leave it as it is to keep that value.', 'plain')],
      remember: text => (text === base ? dropDraft(path) : keepDraft(path, { base, content: text })),
      save: (text, done) => act('save', { path: memory.path, base, content: text }, ({ changes }) => (changes.length ? 'Saved.' : 'Nothing changed.'), done),
    }));
  }, error => fill(element, failure(error), hasDraft(path) && h('pre.verbatim', readDraft(path).content)));
  return element;
}

export function newMemory(scope) {
  const { content = '', ...kept } = readDraft(NEW) ?? {};
  const input = (name, properties) => h('input', { name, value: kept[name] ?? '', autocomplete: 'off', ...properties });
  const inputs = [
    input('name', { placeholder: 'release-checklist' }),
    h('select', { name: 'tier', value: kept.tier ?? 'domain' }, TIERS.map(tier => h('option', { value: tier }, capital(tier)))),
    input('type', { list: 'known-types', placeholder: 'feedback' }),
    input('tags', { placeholder: 'ops, git' }),
    input('project', { placeholder: 'Every project' }),
    input('supersedes', { placeholder: 'old-name' }),
    input('expires', { type: 'date' }),
    input('paths', { placeholder: 'src/billing/**' }),
    input('description', { placeholder: 'One line that tells an agent when to read it' }),
  ];
  const values = () => Object.fromEntries(inputs.map(each => [each.name, each.value]));
  const fields = inputs.map(each => field(capital(each.name), each));
  return form(scope, {
    draft: NEW, content,
    title: 'New memory',
    above: [h('div.fields', fields.slice(0, -1)), fields.at(-1), h('datalist', { id: 'known-types' }, TYPES.map(value => h('option', { value })))],
    remember: text => keepDraft(NEW, { ...values(), content: text }),
    save(text, done) {
      const { tags, paths, ...rest } = values();
      const missing = !rest.name.trim() ? 'a name' : !(text + rest.description).trim() && 'some text';
      if (missing) throw new Error(`Give it ${missing} first.`);
      return act('add', { ...rest, tag: tags.split(',').map(tag => tag.trim()), paths: paths.split(/\s+/), text }, 'Added.', done);
    },
  });
}

function form(scope, { draft, path, content, title, above, remember, save }) {
  const text = h('textarea', { value: content, 'aria-label': 'Markdown', placeholder: 'Write in markdown', spellcheck: false });
  const preview = panel(new Scope(scope), () => post('preview', { path, content: text.value }), ({ description, tree }) =>
    h('div.stack.tight', description && h('p.about', description), tree.length ? prose(tree) : h('p.faint', 'The preview appears here.')));
  text.oninput = afterPause(200, () => !scope.closed && preview.reload());
  const leave = link => {
    dropDraft(draft);
    go(link, { replace: true });
  };
  const close = () => leave(linkWith({ tab: null }));
  const cancel = () => (hasDraft(draft)
    ? dialog({ title: 'Discard your changes?', confirm: 'Discard', danger: true, action: close })
    : close());
  const submit = button('Save', async () => {
    text.readOnly = true;
    try {
      await save(text.value, saved => leave(linkToMemory(saved.path)));
    } finally {
      text.readOnly = false;
    }
  }, { style: 'primary', title: 'Ctrl+S' });
  const element = h('div.writing', {
    oninput: () => remember(text.value),
    onkeydown(event) {
      if ((event.ctrlKey || event.metaKey) && ['s', 'Enter'].includes(event.key)) {
        event.preventDefault();
        submit.click();
      }
    },
  },
  h('div.line', h('div.grow', h('h1.clip', title), h('span.path', path)), button('Cancel', cancel), submit),
  above,
  h('div.editor', text, h('section.preview', { 'aria-label': 'Preview' }, preview)));
  requestAnimationFrame(() => {
    text.setSelectionRange(0, 0);
    element.querySelector('input, textarea').focus({ preventScroll: true });
  });
  return element;
}
