import { createRequire } from 'node:module';
import type * as undici from 'undici';

// These two modules are loaded by path, so package.json pins undici to one version. Its index loads 110 modules where
// these load 19, which costs 10 MB and 120 ms of CPU time more at every start (undici 7.30.5, Node 20). The index also
// installs a global dispatcher, which would take over `fetch` in a program that imports hookmux.
const require = createRequire(import.meta.url);

export const Client = require('undici/lib/dispatcher/client.js') as typeof undici.Client;
export const buildConnector = require('undici/lib/core/connect.js') as typeof undici.buildConnector;
