// One agent's session with the launcher named by the first argument. McpIT runs it, and then looks at the remote.
import assert from 'node:assert/strict';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';

const client = new Client({ name: 'typescript-client', version: '1' });
// A line on stdout that is no message ends up here.
const errors = [];
client.onerror = (error) => errors.push(error);
await client.connect(new StdioClientTransport({ command: process.argv[2], args: ['mcp'], env: process.env }));

async function call(name, args, fails = false) {
  const result = await client.callTool({ name, arguments: args });
  assert.equal(result.isError ?? false, fails, result.content[0].text);
  return result.content[0].text;
}

try {
  const { tools } = await client.listTools();
  assert.deepEqual(tools.map((tool) => tool.name), ['search', 'read', 'remember', 'update', 'archive', 'note']);
  assert.deepEqual(tools.filter((tool) => tool.annotations.readOnlyHint).map((tool) => tool.name), ['search', 'read']);
  for (const text of [client.getInstructions(), ...tools.map((tool) => tool.description)]) {
    assert.ok(Buffer.byteLength(text) < 2000, 'Claude Code cuts a description at 2 KB');
  }

  await call('remember', { name: '배포', text: 'Releases go out on Friday.', tier: 'core' });
  assert.match(await call('search', { query: 'when do releases go out' }), /memory\/core\/배포\.md/);
  const [, version] = (await call('read', { name: '배포' })).match(/^version: (.+)$/m);
  await call('update', { name: '배포', version, old_text: 'Friday', new_text: 'Monday' });
  assert.match(await call('update', { name: '배포', version, text: 'Stale.' }, true), /has changed/);

  const { resources } = await client.listResources();
  const { contents } = await client.readResource({ uri: resources[0].uri });
  assert.match(contents[0].text, /Releases go out on Monday\./);

  const names = ['a', 'b', 'c', 'd'];
  const answers = await Promise.all(names.map((name) => call('remember', { name, text: `About ${name}.` })));
  names.forEach((name, i) => assert.ok(answers[i].startsWith(`Added memory/domain/${name}.md`), answers[i]));
  await call('archive', { name: 'a' });
  await call('note', { text: 'The last word.' });
} finally {
  await client.close();
}
assert.deepEqual(errors, []);
