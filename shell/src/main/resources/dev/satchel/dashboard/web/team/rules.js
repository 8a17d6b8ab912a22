// The rules that `distill` proposed, with their evidence.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { count, sentence } from '../lib/format.js';
import { badge, button, empty, field, memoryLink, notice, panel, row, rows } from '../lib/parts.js';

export function rules(scope) {
  return panel(scope, () => get('rules'), ({ rules: all }) => (all.length
    ? rows(all, entry, 10)
    : empty('spark', 'No rule is waiting', '`satchel distill` has a model propose rules from your memories. It is off until you enable it.', null, 'notes')));
}

function entry({ id, rule, reason, category, confidence, project, team, evidence, unverified }) {
  return row({
    title: h('span.name', sentence(rule)),
    detail: sentence(reason),
    actions: [
      button('Reject', () => act('rules/reject', { id }, 'Rejected. It will not be proposed again.'), { style: 'quiet' }),
      // What is shown of a secret must not be saved in its place.
      !rule.includes('[REDACTED:') && button('Edit…', () => edit(id, rule)),
      button('Accept', () => act('rules/accept', { id }, 'Accepted. It is a memory now.'), { style: 'primary' }),
    ],
    below: h('div.stack.tight',
      h('div.line.wrap', category && badge(category, 'domain'), team && badge(`From ${team}`, 'core'), project && badge(project, 'notes'), badge(`${Math.round(confidence * 100)}% confident`)),
      unverified && notice(`Unverified: ${unverified}`),
      h('details.evidence', h('summary.small.faint', `Evidence: ${count(evidence.length, 'quote')}`),
        evidence.map(({ path, quote }) => h('blockquote.small', quote, ' — ', memoryLink(path))))),
  });
}

function edit(id, rule) {
  const text = h('textarea', { value: rule, rows: 4, required: true });
  dialog({
    title: 'Reword the rule',
    content: field('Rule', text),
    confirm: 'Save',
    action: () => act('rules/edit', { id, text: text.value }, 'Saved. It is still a proposal.'),
  });
}
