// A team's contributions and insights, and the rules that wait for an answer.
import { get } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { ago, count, dotted, number } from '../lib/format.js';
import { bars, card, empty, notice, page, panel, segments } from '../lib/parts.js';
import { address, go, linkWith } from '../lib/router.js';
import { insights } from './insights.js';
import { rules } from './rules.js';

export function show(scope) {
  return page('Team', 'What you know together, and the rules drawn from it.', null,
    panel(scope, load, draw),
    card('Proposed rules', h('span.small.faint', 'None applies until you accept it'), rules(scope)));
}

async function load() {
  const { teams } = await get('team');
  const team = teams.find(each => each.name === address().team) ?? teams[0];
  return { names: teams.map(each => each.name), team, figures: team && (await get('team/insights', { team: team.name })) };
}

function draw({ names, team, figures }) {
  if (!team) {
    return h('div.card', empty('people', 'You are in no team on this device',
      '`satchel team join URL` joins one, and `satchel team init DIR` starts one. Only what you choose with `satchel share` is ever sent.', null, 'domain'));
  }
  const tile = (label, value, detail) => h('div.card.tile', h('span.name', label), h('span.figure', number(value)), h('span.small.faint', detail));
  return h('div.stack',
    h('div.line.wrap',
      names.length > 1 ? segments('Team', names.map(name => [name, name]), team.name, name => go(linkWith({ team: name }))) : h('h2', team.name),
      h('span.small.faint.grow', dotted(h('span.path', team.url), team.fetched && ['fetched ', ago(team.fetched)]))),
    team.waiting > 0 && notice(`${count(team.waiting, 'memory')} will go to the team with the next sync.`),
    h('div.tiles',
      tile('Memories', team.active, `Active; ${number(team.archived)} archived`),
      tile('Members', team.members.length, 'Who have shared something'),
      tile('Yours', team.shared.length, `Shared as ${team.member}`)),
    h('div.columns', card('Contributions', null, contributions(team)), card('Projects', h('span.small.faint', 'Active memories'), projects(team))),
    insights(team, figures));
}

/** By name, since people are not ranked. */
function contributions({ members, member }) {
  return members.length
    ? h('div.scrolls.short', bars(members.map(({ name, contributions: value }) => ({ label: name === member ? `${name} (you)` : name, value })), 'core'))
    : empty('people', 'Nobody has shared yet', '`satchel share --type decision` shows what it would send, and asks.');
}

function projects({ projects: all }) {
  return all.length
    ? h('div.scrolls.short', bars(all.map(({ name, active }) => ({ label: name, value: active })), 'domain'))
    : empty('branch', 'Nothing is merged yet', 'The team’s CI, or anyone with `satchel team merge`, joins the contributions.');
}
