import { expect } from 'chai';
import { connectRaw } from '../../../../test/support/client.js';
import { startRedis } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import { startTeam } from '../inbound/team.js';

const ANSWERS = {
  'with a length': ['res:json:id', 'Content-Length: 10\r\n\r\n{"id":"a"}', '{"id":"a"}'],
  'in chunks': ['res:json:id', 'Transfer-Encoding: chunked\r\n\r\na\r\n{"id":"a"}\r\n0\r\n\r\n', '0\r\n\r\n'],
  'with no body': ['res:header:x-id', 'X-Id: a\r\nContent-Length: 0\r\n\r\n', '\r\n\r\n'],
};

// The in-process store writes at once, so only a Redis that is made to wait can show the order.
describe('the end of a response that teaches', () => {
  for (const [kind, [learn, answer, end]] of Object.entries(ANSWERS)) {
    it(`${kind} waits until the store has the mapping, or has been given up on`, async () => {
      const redis = await startRedis();
      const { mux, api, lines } = await startTeam({ outbound: { learn } }, { redis: redis.config() });
      const caller = await connectRaw(mux.internalUrl);
      let wasLearned = false;
      caller.socket.on('data', () => (wasLearned = lines('outbound').length > 0));
      api.respond = async ({ socket }) => {
        await redis.freeze();
        socket.write(`HTTP/1.1 200 OK\r\n${answer}`);
      };
      caller.socket.write('POST /s/pay.staging/x HTTP/1.1\r\nHost: h\r\nContent-Length: 0\r\n\r\n');
      await until(() => caller.received.endsWith(end));
      await redis.thaw();
      expect(wasLearned).to.equal(true);
      expect(lines('outbound')[0].deferred).to.eql(['a']);
    });
  }
});
