// Serves the editor and the files named on the command line. A request's path is only looked up in a table of routes,
// so it cannot reach any other file.
import { readdirSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { basename, dirname, extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { CONTENT_POLICY } from '../content-policy.ts';
import { chunksOf } from '../input/sources.ts';
import { unpacked } from '../input/unpack.ts';
import { shownName } from '../system/file-names.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};
const AS_DATA = 'application/octet-stream';

type Route = { type: string } & ({ path: string } | { text: string });

export function editorServer(folder: string, files: string[], layout: string | undefined): Server {
  const routes = new Map<string, Route>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    if (statSync(path).isFile())
      routes.set(`/${name.replaceAll(sep, '/')}`, { path, type: TYPES[extname(name)] ?? AS_DATA });
  }
  routes.set('/', routes.get('/index.html')!);
  const paths = new Set(files);
  const offer = (path: string, key: string | number) => {
    routes.set(`/opened/${key}`, { path, type: AS_DATA });
    const name = shownName(basename(path));
    // `a.csv.gz` is served unpacked as `a.csv`, unless a file `a.csv` is opened too.
    const hasTwin = paths.has(path.slice(0, -'.gz'.length));
    const folder = dirname(path) === '.' ? '' : `${shownName(dirname(path)).replaceAll(sep, '/')}/`;
    return { name: hasTwin ? name : name.replace(/(?<=.)\.gz$/i, ''), folder, url: `opened/${key}` };
  };
  const opened = { files: files.map(offer), layout: layout === undefined ? undefined : offer(layout, 'layout') };
  routes.set('/opened/index.json', { text: JSON.stringify(opened), type: TYPES['.json']! });
  return createServer((request, response) => void answer(request, response, routes));
}

/**
 * Guards against DNS rebinding, by which another site's page could read the user's files. Any port is accepted, since a
 * forwarded port may have another number.
 */
const isOwn = ({ headers: { host = '', origin } }: IncomingMessage) =>
  /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/.test(host) && (origin === undefined || origin === `http://${host}`);

const NOT_OWN = `This server answers only its own page, at localhost or 127.0.0.1.
From another computer, forward the port (ssh -L PORT:127.0.0.1:PORT HOST) and open http://localhost:PORT/ there.`;

async function answer(request: IncomingMessage, response: ServerResponse, routes: Map<string, Route>): Promise<void> {
  const start = (status: number, type: string) =>
    response.writeHead(status, {
      'Content-Type': type,
      // The policy in the page's meta tag does not apply to its web worker; this header does.
      'Content-Security-Policy': `${CONTENT_POLICY}; frame-ancestors 'none'`,
      'Cross-Origin-Resource-Policy': 'same-origin',
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-cache',
    });
  const refuse = (status: number, text: string) => void start(status, 'text/plain').end(`${text}\n`);
  if (!isOwn(request)) return refuse(403, NOT_OWN);
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'This server only reads.');
  const route = routes.get(request.url!.split('?')[0]!);
  if (!route) return refuse(404, 'Not found.');
  if ('text' in route) return void start(200, route.type).end(route.text);
  const chunks = unpacked(chunksOf(route.path));
  try {
    const first = await chunks.next();
    start(200, route.type).write(first.value ?? '');
    await pipeline(chunks, response);
  } catch {
    // If the response has begun, `pipeline` has aborted it, so the browser cannot take a part for the whole file.
    if (!response.headersSent) refuse(404, 'This file cannot be read.');
  } finally {
    await chunks.return(undefined);
  }
}
