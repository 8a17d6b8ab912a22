// The charts of the activity view.
import { axis, chart, legend } from '../lib/chart.js';
import { h } from '../lib/dom.js';
import { capital, count } from '../lib/format.js';
import { TIERS } from '../lib/parts.js';
import { colour } from '../lib/theme.js';

const DAY = 86_400_000;
const WEEKS = 52;

/** As the server writes a day, which this locale happens to do too. */
const dayOf = time => new Date(time).toLocaleDateString('sv');
const noon = day => new Date(`${day}T12:00`).getTime();
const spoken = (day, year) => new Date(noon(day)).toLocaleDateString('en', { day: 'numeric', month: 'short', year });
const month = day => (day.endsWith('-01-01') ? day.slice(0, 4) : new Date(noon(day)).toLocaleDateString('en', { month: 'short' }));

function daysBetween(first, last) {
  return Array.from({ length: Math.round((noon(last) - noon(first)) / DAY) + 1 }, (_, i) => dayOf(noon(first) + i * DAY));
}

/** A point for every day since the first commit, and for a week at least. A wrong clock cannot stretch it past ten years. */
export function growth(commits) {
  const today = dayOf(Date.now());
  const first = [commits[0]?.day ?? today, dayOf(Date.now() - 6 * DAY)].sort()[0];
  const days = daysBetween([first, dayOf(Date.now() - 3653 * DAY)].sort()[1], today);
  const byMonth = { formatter: month, interval: (_, day) => day.endsWith(days.length > 730 ? '-01-01' : '-01') };
  let next = 0;
  const counts = days.map(day => {
    while (commits[next] && (commits[next].day <= day || day === today)) next++;
    return commits[next - 1]?.tiers ?? {};
  });
  return chart(`Memories in each tier since ${spoken(days[0], 'numeric')}`, () => ({
    legend: legend(),
    tooltip: { trigger: 'axis' },
    xAxis: axis({ type: 'category', boundaryGap: false, data: days, axisLabel: days.length > 120 ? byMonth : { formatter: day => spoken(day) } }),
    yAxis: axis({ type: 'value', minInterval: 1, splitNumber: 4 }),
    series: TIERS.map(tier => ({
      name: capital(tier), type: 'line', stack: 'all', showSymbol: false, color: colour(tier),
      lineStyle: { width: 1.5 }, areaStyle: { opacity: 0.28 }, data: counts.map(tiers => tiers[tier] ?? 0),
    })),
  }));
}

export function scores(byTier) {
  const bands = byTier.core.map((_, i) => `${i / 10}–${(i + 1) / 10}`);
  return chart('How many memories have each score', () => ({
    legend: legend(),
    tooltip: { trigger: 'axis', axisPointer: { type: 'none' } },
    xAxis: axis({ type: 'category', data: bands }),
    yAxis: axis({ type: 'value', minInterval: 1, splitNumber: 4 }),
    series: TIERS.map(tier => ({ name: capital(tier), type: 'bar', stack: 'all', barMaxWidth: 56, color: colour(tier), data: byTier[tier] })),
  }));
}

export function heatMap(reads) {
  const days = daysBetween(dayOf(Date.now() - (WEEKS * 7 + (new Date().getDay() + 6) % 7) * DAY), dayOf(Date.now()));
  const most = Math.max(4, ...Object.values(reads));
  const label = () => ({ color: colour('faint'), fontSize: 11 });
  const scroller = h('div.scrolls', chart('Reads on each day of the last year', () => ({
    tooltip: { formatter: ({ value: [day] }) => `${spoken(day, 'numeric')}: ${count(reads[day] ?? 0, 'read')}` },
    // By the square root, so that one busy day does not wash out the others.
    visualMap: { show: false, min: 0, max: Math.sqrt(most), inRange: { color: [colour('sunken'), colour('core')] } },
    calendar: {
      range: [days[0], days.at(-1)], top: 22, right: 6, bottom: 2, left: 34,
      splitLine: { show: false }, yearLabel: { show: false }, itemStyle: { color: 'transparent', borderWidth: 0 },
      dayLabel: { ...label(), firstDay: 1, nameMap: ['', 'Mon', '', 'Wed', '', 'Fri', ''] },
      monthLabel: { ...label(), nameMap: 'EN' },
    },
    series: {
      type: 'heatmap', coordinateSystem: 'calendar', data: days.map(day => [day, Math.sqrt(reads[day] ?? 0)]),
      itemStyle: { borderColor: colour('surface'), borderWidth: 3, borderRadius: 5 },
    },
  }), 'chart.calendar'));
  // On a narrow screen, today is what matters.
  requestAnimationFrame(() => (scroller.scrollLeft = scroller.scrollWidth));
  return scroller;
}
