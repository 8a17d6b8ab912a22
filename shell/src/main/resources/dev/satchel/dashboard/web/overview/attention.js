// Conflicts, held-back files and changes that await approval, each with the ways to settle it.
import { act } from '../lib/act.js';
import { get } from '../lib/api.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { capital, sentence } from '../lib/format.js';
import { button, emblem, memoryLink, quickPanel, row, rows } from '../lib/parts.js';
import { change, isWaiting } from '../links/change.js';
import { conflict } from './conflict.js';
import { sync } from './sync.js';

const FIRST_CONFLICTS = 10;
const MOST_FINDINGS = 10;

export function attention(scope) {
  return quickPanel(scope, load, draw);
}

async function load(age) {
  const [status, { stores }, drift] = await Promise.all([
    get('status', age), get('stores'), get('drift').catch(error => ({ changes: [], problems: [error.message] })),
  ]);
  const { conflicts, held, findings, approvals, warnings = [] } = status;
  // One that is settled meanwhile is left out.
  const opened = await Promise.all(conflicts.slice(0, FIRST_CONFLICTS).map(({ path }) => get('conflict', { path }).catch(() => null)));
  const { condition, state } = stores.find(each => each.name === status.store) ?? {};
  return {
    conflicts: opened.filter(Boolean),
    moreConflicts: conflicts.length - opened.length,
    device: status.device,
    held, findings, approvals,
    waiting: drift.changes.filter(isWaiting),
    deletionWaits: condition === 'deletion-waiting',
    warnings: [...(condition === 'failed' ? [`The last sync failed. ${state}`] : []), ...warnings, ...drift.problems],
  };
}

function draw({ conflicts, moreConflicts, device, held, findings, approvals, waiting, deletionWaits, warnings }) {
  const items = [
    deletionWaits && deletion,
    ...conflicts.map(open => () => conflict(open, device)),
    moreConflicts > 0 && (() => warning(`${moreConflicts} more conflicts follow once these are settled.`)),
    approvals.length > 0 && (() => approval(approvals)),
    ...waiting.map(each => () => change(each)),
    ...held.map(hold => () => heldBack(hold, findings.filter(finding => finding.path === hold.path))),
    ...warnings.map(text => () => warning(text)),
  ].filter(Boolean);
  return rows(items.length ? items : [calm], item => item());
}

function calm() {
  return row({
    lead: emblem('check', 'good'),
    title: h('span.name', 'Nothing needs you'),
    detail: 'No conflicts, no secrets held back, and nothing awaits approval.',
  });
}

function warning(text) {
  return row({ lead: emblem('alert', 'warn'), title: sentence(text) });
}

function deletion() {
  return row({
    lead: emblem('bin', 'bad'),
    title: h('span.name', 'A sync would delete many files'),
    detail: 'Nothing syncs until you decide.',
    actions: button('Review…', () => sync()),
  });
}

function approval(approvals) {
  return row({
    lead: emblem('shield', 'notes'),
    title: h('span.name', 'A change would protect less'),
    detail: [approvals.map(text => h('div', sentence(text))), 'This device keeps the stricter rules until you approve.'],
    actions: button('Approve', () => act('approve', { approvals }, 'Approved.')),
  });
}

function heldBack({ path, reason, id }, findings) {
  const redact = () => act('redact', { path }, 'Redacted. The journal can undo it.');
  const allowed = id ? [id] : findings.slice(0, MOST_FINDINGS).map(finding => finding.id).filter(Boolean);
  const what = findings.slice(0, MOST_FINDINGS).map(({ line, rule, preview, excerpt }) =>
    h('div', line ? `Line ${line}` : 'Its name', ` looks like a secret: ${rule} `, h('code', excerpt || preview)));
  return row({
    lead: emblem('key', 'bad'),
    title: ['Held back ', /\.md$/i.test(path) ? memoryLink(path) : h('span.name', path)],
    detail: what.length ? what : sentence(`${capital(reason)}.`),
    actions: [
      allowed.length > 0 && button('Allow…', () => allow(path, allowed, what)),
      findings.some(finding => finding.line > 0) && button('Redact', redact, { style: 'primary' }),
    ],
  });
}

function allow(path, ids, what) {
  dialog({
    title: 'Let it through?',
    content: [h('p', h('code', path), ' will be pushed as it is. What reaches the remote stays in its history.'),
      h('div.faint', what.map(line => line.cloneNode(true)))],
    confirm: 'Allow',
    danger: true,
    action: async () => {
      for (const id of ids) await act('allow', { id }, 'Allowed. It goes out with the next sync.');
    },
  });
}
