import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { HookmuxError } from '../errors/catalogue.js';
import type { Middleware } from '../http/request-state.js';

interface StaticFile {
  readonly type: string;
  readonly plain: Buffer;
  readonly gzipped: Buffer;
}

/** The directory of the built console, relative to this file's compiled location in dist/proxy/server. */
const BUILT_CONSOLE = fileURLToPath(new URL('../../console', import.meta.url));
const PAGE = 'index.html';
const ASSETS = 'assets/';

// The page displays payloads from untrusted senders and keeps the admin token. This policy lets it run only its own
// script and call only its own origin. Trusted Types make the browser reject strings assigned to innerHTML and the
// like.
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

const SECURITY_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Serves the console's static files at `/console`. They contain no data, so they require no token. */
export function createConsole(directory = BUILT_CONSOLE): Middleware {
  let files: ReadonlyMap<string, StaticFile> | undefined;

  return async (ctx, next) => {
    const { path } = ctx.state.url;
    if (!/^\/console(\/|$)/.test(path)) return next() as Promise<void>;
    if (ctx.method !== 'GET' && ctx.method !== 'HEAD') {
      ctx.set('Allow', 'GET, HEAD');
      throw new HookmuxError('bad_request', 'The console takes GET and HEAD.', { status: 405 });
    }

    files ??= await readFiles(directory);
    const name = path.slice('/console/'.length);
    const isAsset = name.startsWith(ASSETS);
    // Every path but an asset's gets index.html, whose script chooses the screen from the URL.
    const file = files.get(isAsset ? name : PAGE);
    if (!file) throw new HookmuxError('not_found', 'The console has no such file. Reload the page.');

    const isGzipped = ctx.acceptsEncodings('gzip', 'identity') === 'gzip';
    ctx.set(SECURITY_HEADERS);
    // An asset's name contains the hash of its content, so it can be cached for ever.
    ctx.set('Cache-Control', isAsset ? 'public, max-age=31536000, immutable' : 'no-cache');
    ctx.vary('Accept-Encoding');
    if (isGzipped) ctx.set('Content-Encoding', 'gzip');
    ctx.type = file.type;
    ctx.body = isGzipped ? file.gzipped : file.plain;
  };
}

/** Reads all files into a map. Requests only look names up in it, so no requested path reaches the file system. */
async function readFiles(directory: string): Promise<Map<string, StaticFile>> {
  try {
    const assets = await readdir(join(directory, ASSETS));
    const files = new Map<string, StaticFile>();
    for (const name of [PAGE, ...assets.map((asset) => ASSETS + asset)]) {
      const plain = await readFile(join(directory, name));
      files.set(name, { type: extname(name), plain, gzipped: await promisify(gzip)(plain) });
    }
    return files;
  } catch (cause) {
    throw new HookmuxError('not_found', 'The console has not been built. Run "npm run build".', { cause });
  }
}
