import { OriginTable } from './origin-table.js';
import { patchHttp } from './patch-http.js';
import { readSettings } from './settings.js';
import { wrapFetch } from './wrap-fetch.js';

const settings = readSettings({}, process.env);
const table = new OriginTable(settings);

// `http.request` must choose its destination at once, so the list is loaded before the application runs.
await table.start();
if (table.failure) {
  const affected = settings.origins.length > 0 ? 'Calls to HOOKMUX_ORIGINS' : 'HTTP calls';
  process.emitWarning(`${table.failure.message} ${affected} fail until it answers.`, 'HookmuxWarning');
}

patchHttp(table, settings);
globalThis.fetch = wrapFetch(globalThis.fetch, table, settings);
