import { createRequire } from 'node:module';
import type HttpProxy from 'http-proxy';

/**
 * Requires the npm package `http-proxy`. The package keeps a reference to `util._extend` as it loads, and calling that
 * prints a warning from Node 22 (DEP0060). So `Object.assign` stands in for it while the package loads.
 */
export function requireHttpProxyPackage(): typeof HttpProxy {
  const require = createRequire(import.meta.url);
  const util = require('node:util') as { _extend: unknown };
  const { _extend } = util;
  util._extend = Object.assign;
  try {
    return require('http-proxy') as typeof HttpProxy;
  } finally {
    util._extend = _extend;
  }
}
