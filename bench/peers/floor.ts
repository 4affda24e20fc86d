import Koa from 'koa';
import { Pool } from 'undici';
import { readSettings } from './settings.js';

// The least that a router on Koa and undici can do: no checks, no JSON parser, no store, no metrics and no log.
const { port, backends, owners } = readSettings();
const pools = new Map(Object.entries(backends).map(([name, url]) => [name, new Pool(url)]));
const poolByIdentifier = new Map(Object.entries(owners).map(([identifier, name]) => [identifier, pools.get(name)]));
const IDENTIFIER_START = Buffer.from('"pi_');

function identifierOf(body: Buffer): string {
  const start = body.indexOf(IDENTIFIER_START) + 1;
  return body.toString('latin1', start, body.indexOf(0x22, start));
}

const app = new Koa();
app.silent = true;
app.use(async (ctx) => {
  const { req, res } = ctx;
  const body = await new Promise<Buffer>((resolve) => {
    const chunks: Buffer[] = [];
    req.on('data', (chunk: Buffer) => chunks.push(chunk));
    req.on('end', () => resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)));
  });
  const pool = poolByIdentifier.get(identifierOf(body));
  if (!pool) return;

  ctx.respond = false;
  const chunks: Buffer[] = [];
  pool.dispatch(
    { method: 'POST', path: '/', headers: req.rawHeaders, body },
    {
      onRequestStart: () => undefined,
      onResponseStart: (_controller, status, headers) => res.writeHead(status, headers),
      onResponseData: (_controller, chunk) => chunks.push(chunk),
      onResponseEnd: () => res.end(Buffer.concat(chunks)),
      onResponseError: () => res.destroy(),
    },
  );
});
app.listen(port, '127.0.0.1');
