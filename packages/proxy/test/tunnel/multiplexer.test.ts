import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect } from 'chai';
import fc from 'fast-check';
import { until } from '../../../../test/support/until.js';
import { encodeFrameHeader, FrameType, ProtocolError } from '../../src/tunnel/protocol/frames.js';
import { Multiplexer } from '../../src/tunnel/protocol/multiplexer.js';
import { StreamReset } from '../../src/tunnel/protocol/stream-reset.js';
import type { TunnelStream } from '../../src/tunnel/protocol/tunnel-stream.js';

const KB = 1024;

/** Two multiplexers that talk to each other. The second hands each stream to `onStream`. */
function connect(onStream: (stream: TunnelStream, head: unknown) => unknown, maxPeerStreams = 100) {
  const sent = { bytes: 0 };
  const common = { maxPeerStreams, onStream, onNotice: () => undefined };
  const far: Multiplexer = new Multiplexer({
    ...common,
    isInitiator: false,
    send: (message) => setImmediate(() => near.receive(message)),
  });
  const near: Multiplexer = new Multiplexer({
    ...common,
    isInitiator: true,
    send(message) {
      sent.bytes += message.length;
      setImmediate(() => far.receive(message));
    },
  });
  return { near, far, sent };
}

function frame(type: number, streamId: number, payload: Buffer | string = '') {
  const bytes = Buffer.from(payload);
  return Buffer.concat([encodeFrameHeader({ type, streamId, payload: bytes }), bytes]);
}

describe("a tunnel's multiplexer", () => {
  it('carries any writes on any number of streams at once, unchanged, and forgets each stream', async () => {
    const sizes = fc.array(fc.oneof(fc.nat(300), fc.nat(200 * KB)), { maxLength: 6 });
    const property = fc.asyncProperty(fc.array(sizes, { minLength: 1, maxLength: 8 }), async (streams) => {
      const { near } = connect((stream) => stream.pipe(stream));
      const echoes = streams.map(async (writes) => {
        const chunks = writes.map((size) => randomBytes(size));
        const stream = near.open({});
        for (const chunk of chunks) stream.write(chunk);
        return (await buffer(stream.end())).equals(Buffer.concat(chunks));
      });
      expect(await Promise.all(echoes)).to.not.include(false);
      expect(near.ownStreams).to.equal(0);
    });
    await fc.assert(property, { seed: 15, numRuns: 40 });
  });

  it('sends one window to a reader that takes nothing, and serves other streams meanwhile', async () => {
    const { near, sent } = connect((stream, head) => head === 'echo' && stream.pipe(stream));
    for (let count = 0; count < 20; count++) near.open('stall').end(Buffer.alloc(8000 * KB));
    await until(() => sent.bytes >= 20 * 64 * KB);
    expect(String(await buffer(near.open('echo').end('small')))).to.equal('small');
    expect(sent.bytes).to.be.below(20 * 65 * KB);
  });

  it('lets a small stream pass large ones that are being read', async () => {
    let received = 0;
    const { near } = connect((stream, head) =>
      head === 'echo' ? stream.pipe(stream) : stream.on('data', (chunk) => (received += chunk.length)),
    );
    for (let count = 0; count < 4; count++) near.open('large').end(Buffer.alloc(16_000 * KB));
    await buffer(near.open('echo').end('small'));
    expect(received).to.be.below(2000 * KB);
    near.close('The test is over.');
  });

  it("passes on a reset's reason, and aborts every stream when it closes", async () => {
    const { near } = connect(
      (stream, head) => head === 'fail' && stream.destroy(new StreamReset('unreachable', 'No.')),
    );
    const [failed, open] = [near.open('fail'), near.open('wait')];
    await until(() => failed.errored);
    near.close('Gone.');
    expect([failed.errored, open.errored].map((error) => JSON.stringify(error))).to.eql([
      '{"code":"unreachable","message":"No."}',
      '{"code":"offline","message":"Gone."}',
    ]);
    expect(() => near.open({})).to.throw('Gone.');
  });

  it('keeps an answer that has arrived whole, though the connection then closes', async () => {
    const { near } = connect((stream) => stream.end('whole'));
    const stream = near.open({});
    await until(() => near.ownStreams === 0);
    near.close('Gone.');
    expect(String(await buffer(stream))).to.equal('whole');
  });

  it('refuses streams beyond its limit', async () => {
    const { near } = connect(() => undefined, 2);
    const streams = [near.open({}), near.open({}), near.open({})];
    expect(await until(() => streams[2].errored)).to.include({ code: 'overloaded' });
    expect(near.ownStreams).to.equal(2);
  });

  const opened = frame(FrameType.open, 1, '{}');
  const BROKEN = {
    'a cut frame': opened.subarray(0, -1),
    'an unknown type': frame(99, 1),
    'a head that is no JSON': frame(FrameType.open, 1, '{'),
    'an id that is in use': Buffer.concat([opened, opened]),
    "an id of the other side's": frame(FrameType.open, 2, '{}'),
    'data beyond the window': Buffer.concat([
      opened,
      ...Array(3).fill(frame(FrameType.data, 1, Buffer.alloc(32 * KB))),
    ]),
    'a flood of single bytes': Buffer.concat([opened, ...Array(300).fill(frame(FrameType.data, 1, 'x'))]),
    'data after the end': Buffer.concat([opened, frame(FrameType.end, 1), frame(FrameType.data, 1, 'x')]),
  };
  for (const [kind, message] of Object.entries(BROKEN)) {
    it(`throws on ${kind}`, () => {
      const options = { isInitiator: false, maxPeerStreams: 9, send() {}, onStream() {}, onNotice() {} };
      expect(() => new Multiplexer(options).receive(message)).to.throw(ProtocolError);
    });
  }
});
