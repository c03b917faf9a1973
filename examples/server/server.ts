// Node's own HTTP server around the route. A framework would do this part.
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { extname } from 'node:path';
import { GET } from './search.js';

const TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

type Files = ReadonlyMap<string, string | Uint8Array<ArrayBuffer>>;

async function answer({ url = '', method, headers }: IncomingMessage, files: Files): Promise<Response> {
  const address = method === 'GET' ? URL.parse(url, 'http://localhost') : null;
  if (address?.pathname === '/api/orders')
    return GET(new Request(address, { headers: { cookie: headers.cookie ?? '' } }));
  const name = address ? address.pathname.slice(1) || 'index.html' : '';
  const file = files.get(name);
  if (file === undefined) return new Response(null, { status: 404 });
  return new Response(file, {
    headers: { 'content-type': `${TYPES[extname(name)] ?? 'text/plain'}; charset=utf-8` },
  });
}

/** A server for `/api/orders`, and for the page's `files` by name. */
export function createOrderServer(files: Files = new Map()): Server {
  return createServer(async (request, response) => {
    const reply = await answer(request, files);
    response.writeHead(reply.status, [...reply.headers].flat());
    response.end(await reply.bytes());
  });
}
