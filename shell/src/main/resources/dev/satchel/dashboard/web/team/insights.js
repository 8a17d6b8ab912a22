// Your profile beside the team's mean, never beside another person, and what only one member knows.
import { act } from '../lib/act.js';
import { axis, chart, legend } from '../lib/chart.js';
import { dialog } from '../lib/dialog.js';
import { h } from '../lib/dom.js';
import { count, number } from '../lib/format.js';
import { badge, button, card, empty, meter, row, rows } from '../lib/parts.js';
import { linkTo } from '../lib/router.js';
import { colour } from '../lib/theme.js';

const MOST_TYPES = 4;
const percent = share => `${Math.round(share * 100)}%`;
const plain = value => number(Math.round(value * 10) / 10);

export function insights(team, { enabled, member, members, mean, gaps }) {
  const own = members.find(each => each.name === member);
  const optIn = !own && button('Opt in…', () => choose(team, 'enable'), { style: 'primary' });
  if (!enabled) {
    return h('div.card', empty('pulse', 'Insights are off', 'Opt in to see your profile beside the team’s mean, and what only one member knows. No model is used, and nobody is ranked.', optIn, 'notes'));
  }
  return [
    card('Your profile', optIn || button('Opt out…', () => choose(team, 'disable'), { style: 'quiet' }),
      h('div.columns.roomy', measures(own, mean), weeks(own, mean))),
    card('Knowledge gaps', h('span.small.faint', 'Concepts that only one member knows'), gaps.length
      ? rows(gaps, gap => row({
        title: h('a.name', { href: linkTo('/memories', { q: gap.concept }) }, gap.concept),
        actions: [h('span.number', count(gap.memories, 'memory')), badge(gap.member === member ? 'Only you' : gap.member || 'Not opted in', gap.member === member ? 'core' : 'plain')],
      }), 6)
      : empty('check', 'No concept is known to one member only', null, null, 'good')),
  ];
}

function measures(own, mean) {
  const types = Object.keys(mean.types).sort((a, b) => mean.types[b] - mean.types[a]).slice(0, MOST_TYPES);
  const all = [
    ...types.map(type => [`Type: ${type || 'none'}`, profile => profile.types[type] ?? 0, percent]),
    ['Concepts covered', profile => profile.coverage, percent],
    ['Files mentioned', profile => profile.files, plain],
    ['Focus on few folders', profile => profile.concentration, percent],
    ['Steadiness', profile => profile.steadiness, percent],
    ['Survived the merge', profile => profile.survival, percent],
  ];
  return h('div.bars',
    h('div.pair.small.faint', h('span'), h('span'), h('span.line', h('span.dot.core'), 'You'), h('span.line', h('span.dot.plain'), 'Mean')),
    all.map(([label, measure, shown]) => {
      const most = shown === percent ? 1 : Math.max(measure(own ?? mean), measure(mean));
      return h('div.pair', h('span.clip', { title: label }, label),
        h('div', meter([['core', own ? measure(own) / most : 0]]), meter([['plain', measure(mean) / most]])),
        h('span.name', own ? shown(measure(own)) : '–'), h('span.number', shown(measure(mean))));
    }));
}

function weeks(own, mean) {
  const mondays = Object.keys((own ?? mean).weeks);
  const spoken = day => new Date(`${day}T12:00`).toLocaleDateString('en', { day: 'numeric', month: 'short' });
  return chart('Contributions in each of the last twelve weeks', () => ({
    legend: legend(),
    tooltip: { trigger: 'axis', axisPointer: { type: 'none' } },
    xAxis: axis({ type: 'category', data: mondays.map(spoken) }),
    yAxis: axis({ type: 'value', minInterval: 1, splitNumber: 4 }),
    series: [
      own && { name: 'Yours, by the week of their last change', type: 'bar', color: colour('core'), data: mondays.map(day => own.weeks[day]) },
      { name: 'Mean', type: 'line', color: colour('archive'), showSymbol: false, data: mondays.map(day => mean.weeks[day] ?? 0) },
    ].filter(Boolean),
  }), 'chart.tall');
}

function choose({ name }, choice) {
  const joining = choice === 'enable';
  dialog({
    title: joining ? 'Opt in to insights?' : 'Opt out of insights?',
    content: h('p', joining ? `Everyone in ${name} can then see your profile. It counts only what you have shared.` : 'Your profile is no longer shown, to you or to others, unless the team has opted in as a whole.'),
    confirm: joining ? 'Opt in' : 'Opt out',
    action: () => act('team/insights', { team: name, [choice]: true }, joining ? 'You have opted in.' : 'You have opted out.'),
  });
}
