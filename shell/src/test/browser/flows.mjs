// The dashboard's main flows, as a person goes through them. Usage: node flows.mjs URL STORE
// BrowserIT prepares the store. An error in the console, or a request to another host, fails the run.
import assert from 'node:assert/strict';
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from './browser.mjs';

const [url, store] = process.argv.slice(2);
const { origin } = new URL(url);
const file = path => join(store, 'memory', path);
const read = path => readFileSync(file(path), 'utf8');

const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, reducedMotion: 'reduce' });
const problems = [];
page.on('console', message => message.type() === 'error' && problems.push(`${message.text()} ${message.location().url}`));
page.on('pageerror', error => problems.push(error.stack));
page.on('request', request => request.url().startsWith(origin) || problems.push(`It asked for ${request.url()}`));

const see = (text, within = page) => within.getByText(text).first().waitFor();
const press = (name, within = page) => within.getByRole('button', { name, exact: true }).first().click();
const follow = name => page.getByRole('link', { name, exact: true }).first().click();
const dialog = page.getByRole('dialog');

const flows = {
  async 'the address loses its secret'() {
    await page.goto(url);
    await see('Needs you');
    assert.equal(page.url(), `${origin}/`);
  },

  async 'all that needs a person is settled in the overview'() {
    await press('Keep this', page.locator('.side', { hasText: 'Fridays' }));
    await see('Settled deploy.');
    assert.equal(read('domain/deploy.md'), 'We deploy on Fridays.\n\nTag the release first.\n');
    await press('Redact');
    await see('Redacted.');
    assert.doesNotMatch(read('domain/ci.md'), /ghp_/);
    await press('Approve');
    await see('Nothing needs you');
    await see('desktop', page.getByRole('region', { name: 'Devices' }));
  },

  async 'a file that is saved elsewhere appears, and a proposal about it is accepted'() {
    writeFileSync(file('domain/guide.md'), 'See [the steps](old/deploy.md).\n');
    await press('Accept', page.getByRole('region', { name: 'Tidying' }));
    await see('Nothing to tidy');
    assert.equal(read('domain/guide.md'), 'See [the steps](deploy.md).\n');
  },

  async 'the keyboard finds and opens a memory, and its address can be bookmarked'() {
    await page.keyboard.press('/');
    await page.locator('input:focus').pressSequentially('relea');
    await see('release', page.locator('.result mark'));
    await page.keyboard.press('ArrowDown');
    await page.reload();
    await see('We deploy on Fridays.', page.locator('.prose'));
  },

  async 'a save over a file that changed meanwhile merges'() {
    await page.keyboard.press('e');
    await page.getByLabel('Markdown').fill('We deploy on **Saturdays**.\n\nTag the release first.\n');
    await see('Saturdays', page.locator('.preview strong'));
    appendFileSync(file('domain/deploy.md'), '\nAn agent added this.\n');
    await see('Saving merges both changes.');
    await page.keyboard.press('Control+s');
    await see('Saved.');
    assert.equal(read('domain/deploy.md'), 'We deploy on **Saturdays**.\n\nTag the release first.\n\nAn agent added this.\n');
  },

  async 'a memory has backlinks and a history, and an older text is restored'() {
    await page.getByRole('article').getByRole('link', { name: 'Links' }).click();
    await see('memory/domain/ci.md', page.getByRole('region', { name: 'Linked from' }));
    await follow('History');
    await see('Saturdays', page.locator('.diff ins'));
    await page.getByRole('button', { name: 'Restore' }).last().click();
    await see('Restored that text.');
    assert.match(read('domain/deploy.md'), /Mondays/);
  },

  async 'a move between tiers is undone from the journal'() {
    await press('Core', page.getByRole('group', { name: 'Move to tier' }));
    await see('memory/core/deploy.md');
    await follow('Activity');
    await page.locator('.chart canvas').nth(2).waitFor();
    await press('Undo', page.getByRole('listitem').filter({ hasText: /Move deploy/ }));
    await press('Undo', dialog);
    await see('Undone');
    assert.ok(existsSync(file('domain/deploy.md')));
  },

  async 'markup in a name, a text and a commit message stays text, and no image is loaded'() {
    await follow('Memories');
    await press('New');
    await page.getByRole('textbox', { name: 'Name' }).fill('<u>odd');
    await page.getByLabel('Description').fill('<u>about</u>');
    await page.getByLabel('Markdown').fill('<u>text</u> <img src="/none.png">\n\n![photo](http://127.0.0.1:9/photo.png)');
    await press('Save');
    await see('Added.');
    await see('<u>text</u>', page.locator('.prose'));
    await see('Image: photo');
    assert.equal(await page.locator('main :is(u, img)').count(), 0);
    await follow('History');
    await see('<u>text</u>', page.locator('.diff'));
    assert.equal(await page.locator('main :is(u, img)').count(), 0);
  },

  async 'a folder is linked after a preview'() {
    const folder = join(store, '..', 'Vault');
    mkdirSync(folder);
    writeFileSync(join(folder, 'idea.md'), 'An idea.\n');
    await page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name: 'Links' }).click();
    await press('Link the first');
    await press('Any folder', dialog);
    await dialog.getByLabel('Folder', { exact: true }).fill(folder);
    await dialog.getByLabel('Name in the store').fill('vault');
    await press('Preview', dialog);
    await see('workspaces/vault/idea.md', dialog);
    assert.ok(!existsSync(join(store, 'workspaces/vault')));
    await press('Link', dialog);
    await see('No drift');
    assert.equal(readFileSync(join(store, 'workspaces/vault/idea.md'), 'utf8'), 'An idea.\n');
  },

  async 'a proposed rule is reworded and accepted'() {
    await follow('Team');
    await see('No rule is waiting');
    mkdirSync(join(store, 'distilled/rules'), { recursive: true });
    writeFileSync(join(store, 'distilled/rules/4f2a91c0.md'), '---\nstatus: proposed\nconfidence: 0.8\n---\nTag releases.\n');
    await press('Edit…');
    await dialog.getByLabel('Rule').fill('Tag every release.');
    await press('Save', dialog);
    await see('Tag every release.', page.getByRole('listitem'));
    await press('Accept');
    await see('No rule is waiting');
    await follow('Overview');
    await press('Read it');
    await see('Tag every release.', dialog);
    await page.keyboard.press('Escape');
  },

  async 'every view fits a phone, in the dark'() {
    await page.setViewportSize({ width: 360, height: 700 });
    await press('Switch between light and dark');
    for (const view of ['Overview', 'Memories', 'Activity', 'Links', 'Team']) {
      await page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name: view }).click();
      await page.getByRole('heading', { name: view, level: 1 }).waitFor();
      await page.waitForFunction(() => !document.querySelector('.loading'));
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
    }
    assert.equal(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme), 'dark');
  },
};

try {
  for (const [name, flow] of Object.entries(flows)) {
    console.log(name);
    await flow();
    assert.deepEqual(problems, []);
  }
} catch (error) {
  console.error(problems, await page.locator('body').innerText());
  throw error;
} finally {
  await browser.close();
}
