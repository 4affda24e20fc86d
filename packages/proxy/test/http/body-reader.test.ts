import { gzipSync } from 'node:zlib';
import { createMessage, LimitError, type Message, parseMatcher, parseSplit } from '@hookmux/matcher';
import { expect } from 'chai';
import { until } from '../../../../test/support/until.js';
import { BodyReader, MAX_INLINE_SIZE } from '../../src/http/body-reader.js';

const PADDING = 'x'.repeat(MAX_INLINE_SIZE);
const GZIP = ['Content-Encoding', 'gzip'];
const MATCHERS = ['json:id', 'json:value.*.id', 'json:pad', 'xml:a.id', 'form:id', 'header:X-Id'].map((location) =>
  parseMatcher(`req:${location}`),
);

const parts = (body: string | Buffer, headers: string[] = []) => ({
  headers: [...headers, 'X-Id', 'h'],
  body: Buffer.from(body),
  maxBodySize: 4 * MAX_INLINE_SIZE,
});

function readAll(message: Message) {
  const results = MATCHERS.map((matcher) => {
    try {
      return matcher.read(message);
    } catch (error) {
      expect(error).to.be.instanceOf(LimitError);
      return String(error);
    }
  });
  return { results, unreadable: message.unreadable() };
}

describe('BodyReader', () => {
  const reader = new BodyReader();
  after(() => reader.close());

  it('starts no worker for a small body, or for one that nothing reads', async () => {
    const unused = new BodyReader();
    expect(unused.prepare(parts(gzipSync('{"id":1}'), GZIP), MATCHERS)).to.not.be.instanceOf(Promise);
    expect(unused.prepare(parts(`${PADDING}x`), MATCHERS.slice(-1))).to.not.be.instanceOf(Promise);
    expect(await unused.workerCount()).to.equal(0);
  });

  const bodies: [kind: string, body: string | Buffer, headers?: string[]][] = [
    ['JSON with one value past a limit', JSON.stringify({ pad: PADDING, id: 'a' })],
    ['malformed JSON', `{"other":"${PADDING}",,"id":"a"}`],
    ['XML', `<a><pad>${PADDING}</pad><id>a</id></a>`],
    ['a form', `other=${PADDING}&id=a`],
    ['small gzip that inflates to a large body', gzipSync(JSON.stringify({ other: PADDING, id: 'a' })), GZIP],
    ['gzip that inflates past the limit', gzipSync(PADDING.repeat(5)), GZIP],
    ['corrupt gzip', `${PADDING}x`, GZIP],
  ];
  for (const [kind, body, headers] of bodies) {
    it(`reads ${kind} in a worker, as the main thread would`, async () => {
      const sample = parts(body, headers);
      const expected = readAll(createMessage(sample));
      const preparing = reader.prepare(sample, MATCHERS);
      expect(preparing).to.be.instanceOf(Promise);
      const message = await preparing;
      expect(sample.body.equals(Buffer.from(body))).to.equal(true);
      // With the bytes gone, the results can only be the worker's.
      sample.body.fill(' ');
      expect(readAll(message)).to.eql(expected);
    });
  }

  it('hands back the inflated body, and counts it', async () => {
    const json = JSON.stringify({ other: PADDING, late: 'a' });
    const message = await reader.prepare(parts(gzipSync(json), GZIP), MATCHERS);
    expect(message.decodedSize).to.equal(json.length);
    expect(message.inflatedBody()?.toString()).to.equal(json);
    expect(parseMatcher('req:json:late').read(message)).to.eql(['a']);
  });

  it('splits a batch, and matches its elements, in a worker', async () => {
    const splitter = parseSplit('value.*');
    const value = [{ id: 'é', other: PADDING }, { id: 'b' }, { id: 'c' }];
    const sample = parts(Buffer.from(JSON.stringify({ value }), 'latin1'), ['Content-Type', 'text/x; charset=latin1']);
    const message = await reader.prepare(sample, MATCHERS, splitter);
    sample.body.fill(' ');
    const batch = splitter.split(message)!;
    expect(batch.body([1, 2]).toString()).to.equal('{"value":[{"id":"b"},{"id":"c"}]}');
    message.body.utf8.fill(' ');
    expect([0, 1, 2].map((index) => MATCHERS[1]!.read(batch.message(index)))).to.eql([['é'], ['b'], ['c']]);
  });

  it('tells a malformed batch from a worker', async () => {
    const splitter = parseSplit('*');
    const message = await reader.prepare(parts(`["${PADDING}",`), [], splitter);
    expect([splitter.split(message), splitter.isMalformed(message)]).to.eql([undefined, true]);
  });

  it('refuses a body when too many are waiting, and fails those that wait when it is closed', async () => {
    const busy = new BodyReader();
    const sample = parts(`${PADDING}x`);
    const settling = Promise.allSettled(Array.from({ length: 1100 }, async () => busy.prepare(sample, MATCHERS)));
    await busy.close();
    const messages = (await settling).map((result) => result.status === 'rejected' && result.reason.message);
    expect(new Set(messages)).to.eql(
      new Set(['This replica is stopping.', 'Too many large bodies are waiting to be read.']),
    );
  });

  it('runs at most two workers, stops them when idle, and starts them again', async () => {
    const brief = new BodyReader(20);
    try {
      const readId = async (id: number) =>
        MATCHERS[4]!.read(await brief.prepare(parts(`a=${PADDING}&id=${id}`), MATCHERS));
      expect(await Promise.all([1, 2, 3, 4, 5].map(readId))).to.eql([['1'], ['2'], ['3'], ['4'], ['5']]);
      expect(await brief.workerCount()).to.be.within(1, 2);
      await until(async () => (await brief.workerCount()) === 0);
      expect(await readId(6)).to.eql(['6']);
    } finally {
      await brief.close();
    }
  });
});
