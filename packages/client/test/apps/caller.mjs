// Makes the calls that its parent asks for, so that one process serves a whole suite.
import { get, request } from 'node:http';
import { request as secureRequest } from 'node:https';
import { text } from 'node:stream/consumers';

function answerTo(outgoing) {
  return new Promise((resolve, reject) => {
    outgoing.on('error', reject);
    outgoing.on('response', (response) => resolve(text(response)));
  });
}

const ways = {
  fetch: async (url) => (await fetch(url, { method: 'POST', body: '{}' })).text(),
  request: (url, options) => answerTo(request(url, { method: 'POST', ...options }).end('{}')),
  get: (url) => answerTo(get(new URL(url))),
  /** As stripe-node did for years: it writes nothing until the TLS handshake is over. */
  afterHandshake(url) {
    const outgoing = secureRequest(url, { method: 'POST' });
    outgoing.once('socket', (socket) => {
      if (socket.connecting) socket.once('secureConnect', () => outgoing.end('{}'));
      else outgoing.end('{}');
    });
    return answerTo(outgoing);
  },
};

process.on('message', async ({ way, url, options }) => {
  process.send(await ways[way](url, options).catch((error) => `${error.name}: ${error.message}`));
});
process.send('ready');
