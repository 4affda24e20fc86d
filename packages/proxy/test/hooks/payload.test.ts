import { once } from 'node:events';
import http from 'node:http';
import { expect } from 'chai';
import { startRawServer } from '../../../../test/support/servers.js';
import { MemoryBudget } from '../../src/concurrency/memory-budget.js';
import { limitsSchema } from '../../src/config/schema/limits.js';
import { Payload, responsePolicy } from '../../src/hooks/payload.js';

describe('a Payload whose response is cut', () => {
  for (const when of ['before', 'while']) {
    it(`${when} it is read keeps the bytes that came`, async () => {
      const server = await startRawServer((socket) => socket.write('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nhalf'));
      const [response] = (await once(http.get(server.url, { agent: false }), 'response')) as [http.IncomingMessage];
      const closed = new Promise((resolve) => response.on('error', () => undefined).once('close', resolve));
      const policy = responsePolicy(limitsSchema.parse({}), new MemoryBudget(() => 1000).reserve());
      const payload = new Payload(response, policy, 9);
      for (const socket of server.sockets) socket.end();
      if (when === 'before') await closed;
      expect([await payload.tryRead(), String(payload.received)]).to.eql(['cut', 'half']);
    });
  }
});
