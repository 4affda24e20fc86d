import { createRequire } from 'node:module';
import type * as undici from 'undici';

// undici's index installs a global dispatcher, which would take over `fetch` in a program that imports hookmux.
const require = createRequire(import.meta.url);

export const Client = require('undici/lib/dispatcher/client.js') as typeof undici.Client;
export const buildConnector = require('undici/lib/core/connect.js') as typeof undici.buildConnector;
