import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { createMessage, parseMatcher } from '../src/index.js';
import { latin1, message, read, SEEDED, typed } from './helpers.js';

describe('a message', () => {
  it('gives headers in any case', () => {
    const headers = ['X-Id', 'a', 'Other', 'X-Id', 'x-id', 'b'];
    expect(read('req:header:X-ID', '', { headers })).to.eql(['a', 'b']);
    expect(message('', { headers }).header('X-ID')).to.equal('a');
    expect(message('', { headers }).header('missing')).to.equal(undefined);
  });

  it('reads header bytes as UTF-8', () => {
    expect(read('req:header:a', '', { headers: ['a', '\xc3\xa9', 'a', '\xe8'] })).to.eql(['é']);
  });

  it('gives query values', () => {
    expect(read('req:query:hub.id', '', { query: 'hub.id=a+b&x=1&hub%2Eid=%FF&hub.id=%2B' })).to.eql(['a b', '+']);
  });

  it('decodes each path segment on its own', () => {
    const segment = (number: number): string[] => read(`req:path:${number}`, '', { path: '/a%2Fb+c//%FF/d' });
    expect([1, 2, 3, 4, 5].map(segment)).to.eql([['a/b+c'], [], [], ['d'], []]);
  });

  it('needs only headers', () => {
    const bare = createMessage({ headers: [], maxBodySize: 1 });
    for (const location of ['form:a', 'json:a', 'xml:a', 'body:', 'query:a', 'path:1']) {
      expect(parseMatcher(`req:${location}`).read(bare), location).to.eql([]);
    }
  });

  describe('with a compressed body', () => {
    const json = '{"id":1}';
    const encodings: [string, Buffer][] = [
      ['gzip', gzipSync(json)],
      ['deflate', deflateSync(json)],
      ['Deflate', deflateRawSync(json)],
      ['br', brotliCompressSync(json)],
      ['gzip, br', brotliCompressSync(gzipSync(json))],
      ['identity', Buffer.from(json)],
      ['UTF-8', Buffer.from(json)],
      ['binary, GZIP', gzipSync(json)],
      ['x-gzip', deflateSync(json)],
    ];
    for (const [encoding, body] of encodings) {
      it(`reads ${encoding}`, () => {
        expect(read('res:json:id', body, { headers: ['Content-Encoding', encoding] })).to.eql(['1']);
      });
    }

    it('has no identifiers if it cannot be inflated', () => {
      const headers = ['Content-Encoding', 'gzip'];
      expect(read('res:json:id', gzipSync(json).fill(0, 18, 22), { headers })).to.eql([]);
      expect(read('req:form:id', 'id=1', { headers, query: 'id=2' })).to.eql([]);
      expect(read('res:json:id', json, { headers: ['Content-Encoding', 'compress'] })).to.eql([]);
    });

    for (const [encoding, compress] of Object.entries({
      gzip: gzipSync,
      deflate: deflateSync,
      br: brotliCompressSync,
    })) {
      it(`reads what came of ${encoding} that is cut off`, () => {
        const whole = compress(JSON.stringify({ id: 1, rest: Array.from({ length: 3000 }, (_, n) => n * n), last: 2 }));
        const cut = message(whole.subarray(0, whole.length / 2), { headers: ['Content-Encoding', encoding] });
        expect([parseMatcher('res:json:id').read(cut), cut.unreadable()]).to.eql([['1'], undefined]);
        expect([parseMatcher('res:json:last').read(cut), cut.unreadable()]).to.eql([[], 'inflate']);
        expect(cut.inflatedBody()).to.equal(undefined);
      });
    }

    it('gives the uncompressed bytes, with their byte-order mark', () => {
      const marked = Buffer.from(`\ufeff${json}`);
      expect(message(gzipSync(marked), { headers: ['Content-Encoding', 'gzip'] }).inflatedBody()).to.eql(marked);
    });

    it('is inflated on first use, and once', () => {
      const compressed = message(gzipSync(json), { headers: ['Content-Encoding', 'gzip'] });
      const sizes = ['res:header:a', 'res:json:id', 'res:body:'].map((matcher) => {
        parseMatcher(matcher).read(compressed);
        return compressed.decodedSize;
      });
      expect(sizes).to.eql([0, json.length, json.length]);
    });
  });

  it('gives no value that reaches the place where it was cut', () => {
    const cut = (matcher: string): string[] => read(matcher, 'a=1&b=23', { isCut: true });
    expect([cut('res:form:a'), cut('res:form:b'), cut('res:json:b')]).to.eql([['1'], [], []]);
    expect(cut('res:body: | after:a= | before:&')).to.eql(['1']);
    expect(cut('res:body: | after:b= | before:& | lower')).to.eql([]);
  });

  describe('says whether it was unreadable', () => {
    const cases: [cause: string | undefined, matcher: string, body: string | Buffer, encoding?: string][] = [
      ['coding', 'json:id', '{"id":1}', 'zstd'],
      ['inflate', 'form:id', 'id=1', 'gzip'],
      ['format', 'json:id', gzipSync('{"id":1}')],
      ['format', 'xml:id', 'hello'],
      ['malformed', 'json:id', '{"a":[1,],"id":1}'],
      ['malformed', 'json:id', '{"a":1'],
      ['malformed', 'json:a.b', '{"a":'],
      ['malformed', 'json:id', "{'id':1}"],
      ['malformed', 'json:*.id', '[{"id":1},'],
      ['malformed', 'json:m.id', '{"m":"{oops"}'],
      ['malformed', 'json:p.id', 'p=%7Boops'],
      ['malformed', 'json:m | json:id', '{"m":"{oops"}'],
      ['malformed', 'xml:a', '<a>1</b>'],
      ['charset', 'json:id', latin1('{"id":"\xe9"}')],
      ['charset', 'form:id', 'id=%E9'],
      [undefined, 'json:id', ''],
      [undefined, 'json:id', '{"other":1}'],
      [undefined, 'json:id', '{"id":1, oops'],
      [undefined, 'json:a.id', '{"a":"text"}'],
      [undefined, 'json:a.0.id', '{"a":null}'],
      [undefined, 'json:id', 'other=1'],
      [undefined, 'form:id', '{"id":1}'],
      [undefined, 'xml:id', '{"id":1}'],
      [undefined, 'header:id', 'anything', 'zstd'],
    ];
    for (const [cause, matcher, body, encoding = 'identity'] of cases) {
      it(`${cause ?? 'no'}: ${matcher} in ${Buffer.isBuffer(body) ? 'bytes' : body} (${encoding})`, () => {
        const sample = message(body, { headers: ['Content-Encoding', encoding] });
        expect(sample.unreadable()).to.equal(undefined);
        parseMatcher(`req:${matcher}`).read(sample);
        expect(sample.unreadable()).to.equal(cause);
      });
    }
  });

  describe('in a charset', () => {
    for (const charset of ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be']) {
      it(`follows a byte-order mark for ${charset}`, () => {
        const encode = (text: string): Buffer => iconv.encode(text, charset, { addBOM: true });
        expect(read('req:json:id', encode('{"id":"é"}'), typed('text/plain; charset=latin1'))).to.eql(['é']);
        expect(read('req:form:id', encode('id=%C3%A9'))).to.eql(['é']);
      });
    }

    it('follows the declared charset', () => {
      const body = iconv.encode('{"id":"表"}', 'shift_jis');
      expect(read('req:json:id', body, typed('application/json; Charset="Shift_JIS"'))).to.eql(['表']);
    });

    it('reads an unknown charset as UTF-8', () => {
      for (const label of ['utf8mb4', 'base64', 'constructor', '__proto__']) {
        expect(read('req:json:id', '{"id":"é"}', typed(`application/json; charset=${label}`)), label).to.eql(['é']);
      }
    });

    it('finds none in text that does not decode', () => {
      expect(read('req:body:', latin1('a\xe9'))).to.eql([]);
      expect(read('req:body:', latin1('\xff\xfea\0b'))).to.eql([]);
      expect(read('req:json:*', Buffer.from('\ufeff["\ud83d","a"]', 'utf16le'))).to.eql(['a']);
    });

    it('holds no copy of plain UTF-8', () => {
      const plain = message('{"id":1}', typed('application/json; charset=utf-8'));
      expect(parseMatcher('req:json:id').read(plain)).to.eql(['1']);
      expect(plain.decodedSize).to.equal(0);
    });
  });

  it('never gives U+FFFD for arbitrary bytes', () => {
    const unit = fc.constantFrom(...'{}[]":,=&%\\<>/a1\xff\xfe\xc3\0', '{"a":"', 'a=', '<a>', '</a>', '\\ud800', '%E9');
    const type = fc.constantFrom('', 'text/plain; charset=utf-16', 'text/plain; charset=shift_jis');
    const location = fc.constantFrom('json:a', 'json:*.a', 'form:a', 'xml:a', 'body:');
    fc.assert(
      fc.property(fc.string({ unit }), type, location, (body, contentType, matcher) => {
        expect(read(`req:${matcher}`, latin1(body), typed(contentType)).join()).not.to.include('\uFFFD');
      }),
      { ...SEEDED, numRuns: 3000 },
    );
  });
});
