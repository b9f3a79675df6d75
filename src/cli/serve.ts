/** Serves the built playground to this computer only. */
import { existsSync } from 'node:fs';
import { readFile, realpath } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { InputError, systemFault } from './terminal.ts';

export const HOST = '127.0.0.1';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

/** Listens on the first of the ports that is free. Port 0 is any free one. */
export async function serveSite(folder: string, ports: readonly number[]): Promise<Server> {
  if (!existsSync(join(folder, 'index.html'))) {
    throw new InputError('cornerlab: the playground is not built; run "npm run build" first');
  }
  const root = await realpath(folder);
  const server = createServer((request, response) => void respond(root, request, response));
  let fault: unknown;
  for (const port of ports) {
    fault = await new Promise((resolve) =>
      server.once('error', resolve).listen(port, HOST, () => resolve(undefined)),
    );
    if (!fault) return server;
  }
  throw systemFault(`cornerlab: cannot serve on port ${ports[0]}`, fault);
}

async function respond(
  root: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  response.setHeader('X-Content-Type-Options', 'nosniff');
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  }
  const file = await siteFile(root, request.url ?? '/');
  if (!file)
    return void response.writeHead(404, { 'Content-Type': TYPES['.txt'] }).end('Not found\n');
  response.writeHead(200, {
    'Content-Type': TYPES[extname(file.path)] ?? 'application/octet-stream',
    'Content-Length': file.body.length,
    'Cache-Control': 'no-cache',
  });
  response.end(file.body);
}

/** The real path is checked, so neither `..` nor a link leads out of the site. */
async function siteFile(
  root: string,
  url: string,
): Promise<{ path: string; body: Buffer } | undefined> {
  try {
    const name = decodeURIComponent(url.split('?')[0]);
    const path = await realpath(join(root, name.endsWith('/') ? `${name}index.html` : name));
    return path.startsWith(root + sep) ? { path, body: await readFile(path) } : undefined;
  } catch {
    return undefined;
  }
}
