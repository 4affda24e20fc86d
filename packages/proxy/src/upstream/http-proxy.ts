import { createRequire } from 'node:module';
import type HttpProxy from 'http-proxy';

/** http-proxy keeps `util._extend` as it loads, which warns from Node 22 (DEP0060). It is lent the replacement. */
export function loadHttpProxy(): typeof HttpProxy {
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
