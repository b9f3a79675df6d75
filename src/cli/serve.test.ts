import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { serveSite } from './serve.ts';

const folder = mkdtempSync(join(tmpdir(), 'cornerlab-'));
const site = join(folder, 'site');
mkdirSync(site);
writeFileSync(join(site, 'index.html'), '<p>playground');
writeFileSync(join(site, 'main.js'), '');
writeFileSync(join(folder, 'site-notes.txt'), 'outside');
symlinkSync(join(folder, 'site-notes.txt'), join(site, 'link.txt'));

const server = await serveSite(site, [0]);
const { address, port } = server.address();
const get = (path, init?) => fetch(`http://127.0.0.1:${port}${path}`, init);

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

test('serves the site on the loopback address', async () => {
  expect(address).toBe('127.0.0.1');
  expect(await (await get('/?example=1')).text()).toBe('<p>playground');
  expect((await get('/main.js')).headers.get('content-type')).toMatch(/^text\/javascript/);
  expect((await get('/', { method: 'POST' })).status).toBe(405);
});

test.each(['/..%2fsite-notes.txt', '/link.txt', '/%00', '/%zz', '/missing.js'])(
  '%s is not found',
  async (path) => {
    expect((await get(path)).status).toBe(404);
  },
);

test('a port in use is an error, unless there is another to try', async () => {
  await expect(serveSite(site, [port])).rejects.toThrow(/in use/);
  const second = await serveSite(site, [port, 0]);
  expect(second.address().port).not.toBe(port);
  second.close();
});

test('a site that is not built is an error', () =>
  expect(serveSite(folder, [0])).rejects.toThrow(/npm run build/));
