import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Workspace } from '../testing/command.ts';
import { BOLTS, NUTS, STOCK } from '../testing/samples.ts';

/** Starts a server on a free port. Every request goes to that port, whatever its headers say. */
async function startEditor() {
  const space = new Workspace({
    'a.csv': BOLTS,
    'b.csv.gz': Buffer.concat([
      gzipSync(NUTS.slice(0, 5)),
      Buffer.alloc(9),
      gzipSync(NUTS.slice(5)),
      Buffer.from('\n'),
    ]),
    'private.txt': 'not named',
  });
  const { child } = space.start('edit a.csv b.csv.gz -l stock.json --port 0 --no-open');
  const [printed] = (await once(child.stdout!, 'data')) as [string];
  const port = /http:\/\/127\.0\.0\.1:(\d+)\/#opened\n/.exec(printed)![1]!;
  async function ask(path: string, options: Pick<RequestOptions, 'headers' | 'method'> = {}) {
    const sent = request({ ...options, host: '127.0.0.1', port, path, agent: false }).end();
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { space, port, ask };
}

test('serves the editor, the layout and the named files, unpacked', async () => {
  const { space, ask } = await startEditor();
  const page = await ask('/');
  expect(page.headers['content-security-policy']).toContain("default-src 'self'");
  const script = await ask(/src="\.(\/assets\/[^"]+\.js)"/.exec(page.body)![1]!);
  expect([script.status, script.headers['content-type']]).toEqual([200, 'text/javascript']);

  const { files, layout } = JSON.parse((await ask('/opened/index.json')).body);
  const served = [];
  for (const { name, url } of [...files, layout]) served.push([name, (await ask(`/${url}`)).body]);
  expect(Object.fromEntries(served)).toEqual({ 'a.csv': BOLTS, 'b.csv': NUTS, 'stock.json': JSON.stringify(STOCK) });

  rmSync(space.path('a.csv'));
  expect([(await ask(`/${files[0].url}`)).status, (await ask('/')).status]).toEqual([404, 200]);
});

test('refuses any other path, and any way of writing', async () => {
  const { space, ask } = await startEditor();
  const own = encodeURI(`/${space.path('private.txt')}`);
  const paths = ['/private.txt', '/opened/2', '/opened/../private.txt', '/opened/%2e%2e%2fprivate.txt', own];
  for (const path of [...paths, '/../node/bin.js', '/..\\node\\bin.js', '/assets', '/%'])
    expect(await ask(path), path).toMatchObject({ status: 404, body: 'Not found.\n' });
  expect((await ask('/opened/0', { method: 'PUT' })).status).toBe(405);
});

test('refuses a foreign Host', async () => {
  const { port, ask } = await startEditor();
  for (const host of [`other.invalid:${port}`, `localhost.other.invalid:${port}`, '127.0.0.1.other.invalid'])
    expect(await ask('/opened/0', { headers: { host } }), host).toMatchObject({
      status: 403,
      body: expect.stringMatching(/^This server answers only its own page.*\n.*forward the port.*\n$/),
    });
});

test('answers through a forwarded port, which has another number', async () => {
  const { ask } = await startEditor();
  for (const host of ['localhost:9000', '127.0.0.1:1', '[::1]:9000'])
    expect((await ask('/opened/0', { headers: { host, origin: `http://${host}` } })).body, host).toBe(BOLTS);
});

test('refuses a foreign Origin', async () => {
  const { port, ask } = await startEditor();
  for (const origin of ['http://other.invalid', 'null', 'http://127.0.0.1:1', `https://127.0.0.1:${port}`])
    expect(await ask('/opened/0', { headers: { origin } }), origin).toMatchObject({
      status: 403,
      body: expect.not.stringContaining('bolt'),
    });
  expect((await ask('/opened/0', { headers: { origin: `http://127.0.0.1:${port}` } })).body).toBe(BOLTS);
});

test('says what to do about a port in use, and about a pipe', async () => {
  const { space, port } = await startEditor();
  expect(await space.run(`edit --port ${port} --no-open`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--port'),
  });
  expect(await space.run('edit - --port 0 --no-open')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Save it to a file'),
  });
});
