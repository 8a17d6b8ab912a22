// Opens two dashboards in turns, each time in a new browser profile. bench/dashboard.sh runs it.
import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from '../shell/src/test/browser/browser.mjs';

const RUNS = 9;
const [smallUrl, smallStore, largeUrl, largeStore] = process.argv.slice(2);
const sites = [{ url: smallUrl, store: smallStore }, { url: largeUrl, store: largeStore }];
/** What a first screen has when it is whole. Tidying lies below it, and comes later. */
const SCREENS = {
  Overview: ['/', ['.tile', '[aria-label="Needs you"] .row', '[aria-label="Briefing"] .meter', '[aria-label="Devices"] .row']],
  Memories: ['/memories', ['.result']],
};
const browser = await launch();

/** Milliseconds from the start of the navigation, by the page's own clock. */
async function open({ url }, [path, parts, routes = []]) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 } });
  await page.goto(url.replace('/?', `${path}?`), { waitUntil: 'commit' });
  const time = await page.waitForFunction(([selectors, asked]) => selectors.every(part => document.querySelector(part))
    && asked.every(route => performance.getEntriesByType('resource').some(({ name }) => name.includes(route) && !name.includes('stale')))
    && performance.now(), [parts, routes], { timeout: 120_000 });
  const milliseconds = await time.jsonValue();
  // So that the next one does not share the processor with what is left of this.
  await page.waitForFunction(() => !document.querySelector('.loading'), null, { timeout: 300_000 });
  await page.close();
  return milliseconds;
}

async function compare(label, screen, runs, prepare = () => {}) {
  const times = sites.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, site] of sites.entries()) {
      await prepare(site);
      times[i].push(await open(site, screen));
    }
  }
  const [small, large] = times.map(each => each.sort((a, b) => a - b)[runs >> 1]);
  console.log(`${label}: ${small.toFixed(0)} ms and ${large.toFixed(0)} ms, ratio ${(large / small).toFixed(2)}`);
}

async function change({ store }) {
  appendFileSync(`${store}/memory/core/me.md`, 'More.\n');
  await sleep(200);
}

const totals = await Promise.all(sites.map(async ({ url }) => (await (await fetch(url.replace('/?', '/api/tiers?'))).json()).total));
console.log(`${totals.join(' and ')} memories`);
await compare('Overview, the first time', SCREENS.Overview, 1);
for (const [name, screen] of Object.entries(SCREENS)) {
  await compare(name, screen, RUNS);
  await compare(`${name}, just after a change`, screen, 5, change);
}
await compare('Overview, until it shows that change', [...SCREENS.Overview, ['/api/status', '/api/brief']], 5, change);
await browser.close();
