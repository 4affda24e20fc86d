import { expect } from 'chai';
import fc from 'fast-check';
import { parseMatcher } from '../src/index.js';
import { FORM, latin1, message, read, SEEDED, typed } from './helpers.js';

describe('json', () => {
  const cases: [behaviour: string, path: string, body: string | Buffer, identifiers: string[]][] = [
    ['allows whitespace', 'id', ' { "id" : "a" }', ['a']],
    ['keeps every digit', 'id', '{"id":1152921506151679042}', ['1152921506151679042']],
    ['keeps a number as written', '*', '[1.50,-0,1E+3]', ['1.50', '-0', '1E+3']],
    ['reads booleans', '*', '[true,false]', ['true', 'false']],
    ['finds none in null, empty text and containers', '*', '[null,"",{},[1]]', []],
    ['reads a key with a dot', 'p.a\\.b', '{"p":{"a.b":"1"}}', ['1']],
    ['reads a key that is a star', '\\*', '{"*":"a"}', ['a']],
    ['indexes an array', '0.id', '[{"id":"a"}]', ['a']],
    ['takes a number as a key in an object', '0', '{"0":"a"}', ['a']],
    ['does not apply * to an object', '*', '{"a":"b"}', []],
    ['reads every element, without repeats', '*.a.*', '[{"a":[2,"1"]},{},{"a":["2",3]}]', ['2', '1', '3']],
    ['matches escaped keys', 'id', '{"\\u0069x":1,"i\\u0064":2}', ['2']],
    ['passes over keys that only start alike', 'id', '{"i":1,"idx":2,"x":{"id":3},"id":4}', ['4']],
    ['takes the first of duplicate keys', 'id', '{"id":1,"id":2}', ['1']],
    ['joins surrogate pairs', 'id', '{"id":"\\ud83d\\ude00"}', ['😀']],
    ['descends into a string', 'Message.id', '{"Message":"{\\"id\\":\\"a\\"}"}', ['a']],
    ['reads past raw control characters', 'id', '{"text":"one\ntwo\t\0","id":"a"}', ['a']],
    ['reads past a bad escape', 'id', '{"path":"C:\\users\\x","id":"a"}', ['a']],
    ['finds none in a value with a bad escape', '*', '["\\x","\\u12","b"]', ['b']],
    ["reads past Python's NaN and Infinity", '*', '[NaN,Infinity,-Infinity,1]', ['1']],
    ['stops at the value', 'id', '{"id":1, oops', ['1']],
    ['finds none after a fault', 'id', '{"a":[1,],"id":1}', []],
    ['finds none in a number that is cut off', 'id', '{"id":12', []],
    ['finds none in a number that runs into text', 'id', '{"id":12ab}', []],
    ['finds none in a string that is cut off', 'id', '{"id":"ab', []],
    ['finds none in an array that breaks later', '*.id', '[{"id":1},{"id":2},{"i', []],
    ['passes over a string element that is not JSON', '*.id', '["{oops","{\\"id\\":2}"]', ['2']],
    ['finds none in a lone surrogate', '*', '["\\ud83d","\\ude00","\\ud83d\\u0041"]', []],
    ['finds none in invalid UTF-8', '*', latin1('["a\xff","\\n\xfe","b"]'), ['b']],
    ['keeps a U+FFFD that was sent', 'id', '{"id":"\uFFFD"}', ['\uFFFD']],
    ['reads past a lone surrogate in a string', 'm.id', '{"m":"{\\"t\\":\\"\\ud83d\\",\\"id\\":1}"}', ['1']],
    ['reads a form field', 'payload.job_id', 'signal=unit_complete&payload=%7B%22job_id%22%3A123456%7D', ['123456']],
    ['reads a form field that is not JSON', 'signal', 'signal=done&signal=again', ['done']],
  ];
  for (const [behaviour, path, body, identifiers] of cases) {
    it(behaviour, () => expect(read(`req:json:${path}`, body)).to.eql(identifiers));
  }

  it('trusts the bytes, not Content-Type', () => {
    for (const type of [FORM, 'text/plain', 'application/json; charset-utf-8', 'multipart/form-data; boundary=x']) {
      expect(read('req:json:p.id', '{"p":{"id":"a"}}', typed(type)), type).to.eql(['a']);
    }
    expect(read('req:json:p.id', 'p={"id":"a"}', typed('application/json'))).to.eql(['a']);
  });

  describe('compared with JSON.parse', () => {
    function* leaves(value: unknown, path: string[]): Generator<[string[], unknown]> {
      if (typeof value !== 'object' || value === null) yield [path, value];
      else for (const [key, child] of Object.entries(value)) yield* leaves(child, [...path, key]);
    }
    const escapeKey = (key: string): string => key.replace(/[\\.|*[$]/g, '\\$&').replaceAll(' ', '\\s');
    const escapeNonAscii = (json: string): string =>
      json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
    const stringUnit = fc.constantFrom(...'ab01 .*|:[]{}$,"\\/\bé€😀');

    it('reads the same value at every path', () => {
      fc.assert(
        fc.property(fc.jsonValue({ stringUnit }), fc.nat(2), fc.boolean(), (value, indent, ascii) => {
          const json = JSON.stringify({ root: value }, null, indent);
          const body = ascii ? escapeNonAscii(json) : json;
          for (const [path, leaf] of leaves(JSON.parse(body), [])) {
            if (path.includes('')) continue;
            const expected = leaf === null || leaf === '' ? [] : [String(leaf)];
            expect(read(`req:json:${path.map(escapeKey).join('.')}`, body)).to.eql(expected);
          }
        }),
        SEEDED,
      );
    });

    it('accepts the same structure before the value', () => {
      const isJson = (text: string): boolean => {
        try {
          // What a string holds is not checked.
          JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"/gs, '""'));
          return true;
        } catch {
          return false;
        }
      };
      const damage = fc.constantFrom('', ...'{}[]",:\\-+.0eu \n\x01');
      fc.assert(
        fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(1), damage, (json, position, removed, inserted) => {
          const at = position % json.length;
          const body = `{"before":${json.slice(0, at)}${inserted}${json.slice(at + removed)},"wanted":1}`;
          expect(read('req:json:wanted', body)).to.eql(isJson(body) ? ['1'] : []);
        }),
        { ...SEEDED, numRuns: 3000 },
      );
    });
  });

  it('finds the end of a long string, wherever its escapes fall', () => {
    for (let length = 0; length < 130; length++) {
      for (const tail of ['', '"', '\\', '\\"', '"\\\\', '","id":"wrong']) {
        const body = JSON.stringify({ text: 'x'.repeat(length) + tail, more: `${tail}${'y'.repeat(length)}`, id: 'a' });
        expect(read('req:json:id', body), body).to.eql(['a']);
      }
    }
  });

  it('reads each of many paths of one message as it reads that path alone', () => {
    const key = fc.constantFrom('a', 'b', 'c', '0');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.nat(9),
        fc.dictionary(key, tie('value')),
        fc.array(tie('value'), { maxLength: 2 }),
        tie('value').map((inner) => JSON.stringify(inner)),
      ),
    }));
    const path = fc.array(fc.oneof(key, fc.constant('*')), { minLength: 1, maxLength: 3 });
    fc.assert(
      fc.property(fc.dictionary(key, value), fc.nat(3), fc.array(path, { minLength: 8 }), (document, cut, paths) => {
        const json = JSON.stringify(document);
        const body = json.slice(0, json.length - cut * cut);
        const shared = message(body);
        for (const matcher of paths.map((segments) => `req:json:${segments.join('.')}`)) {
          expect(parseMatcher(matcher).read(shared)).to.eql(read(matcher, body));
        }
      }),
      SEEDED,
    );
  });

  it('finds members on both sides of the limit of its index', () => {
    const wide = message(JSON.stringify(Object.fromEntries(Array.from({ length: 3000 }, (_, n) => [`k${n}`, n]))));
    const found = [2999, 2047, 2048, 0, 3000].map((n) => parseMatcher(`req:json:k${n}`).read(wide));
    expect(found).to.eql([['2999'], ['2047'], ['2048'], ['0'], []]);
  });

  it('passes over an object that is too wide for its index, and still finds its members', () => {
    const wide = Object.fromEntries(Array.from({ length: 3000 }, (_, n) => [`k${n}`, { n }]));
    const sample = message(JSON.stringify({ wide, id: 'a' }));
    const found = ['id', 'wide.k2999.n', 'wide.k1.n'].map((path) => parseMatcher(`req:json:${path}`).read(sample));
    expect(found).to.eql([['a'], ['2999'], ['1']]);
  });

  it('never gives part of a value, wherever the body is cut', () => {
    const body = '{"a":[1,{"b":"\\u00e9"}],"id":-1234.5e6}';
    for (let end = 0; end < body.length; end++) expect(read('req:json:id', body.slice(0, end))).to.eql([]);
  });
});
