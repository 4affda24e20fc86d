import { expect } from 'chai';
import fc from 'fast-check';
import { layOut } from '../src/payload/lay-out.js';
import { visible } from '../src/text/format.js';

const FORM = 'application/x-www-form-urlencoded';

function shown(body: string, contentType?: string) {
  const { lines } = layOut({ body, bodyEncoding: 'utf8' }, contentType);
  return lines.map(({ depth, tokens }) => '  '.repeat(depth) + tokens.map(({ text }) => text).join('')).join('\n');
}

describe('laying out a body', () => {
  it('indents any JSON object or array as JSON.stringify does', () => {
    const value = fc.oneof(fc.array(fc.jsonValue()), fc.dictionary(fc.string(), fc.jsonValue()));
    const property = fc.property(value, (json) => {
      expect(shown(JSON.stringify(json))).to.equal(JSON.stringify(json, null, 2));
    });
    fc.assert(property, { seed: 14, numRuns: 200 });
  });

  it('keeps every digit, escape and repeated key', () => {
    expect(shown('{"a":12345678901234567890,"a":1.10,"b":1E+400,"c":"\\u00e9\\/"}')).to.equal(
      '{\n  "a": 12345678901234567890,\n  "a": 1.10,\n  "b": 1E+400,\n  "c": "\\u00e9\\/"\n}',
    );
  });

  it('does not join values that malformed JSON keeps apart', () => {
    expect(shown('[1 2]')).to.equal('[\n  1 2\n]');
    expect(shown('{<b>}')).to.equal('{<b>}');
  });

  it("decodes a form's fields, and lays out one that is JSON", () => {
    expect(shown('To=%2B1555&Body=a+b&payload=%7B%22n%22%3A1.0%7D', FORM)).to.equal(
      'To = +1555\nBody = a b\npayload = {\n  "n": 1.0\n}',
    );
  });

  it('indents XML, and expands no entity', () => {
    expect(shown('<?xml version="1.0"?><a x="1>2"><b>&e; 007</b><c/><d><![CDATA[<e>]]></d></a>')).to.equal(
      '<?xml version="1.0"?>\n<a x="1>2">\n  <b>&e; 007</b>\n  <c/>\n  <d><![CDATA[<e>]]></d>\n</a>',
    );
  });

  it('dumps bytes that are not text', () => {
    const { format, lines } = layOut({ body: Buffer.from([0, 65, 255]).toString('base64'), bodyEncoding: 'base64' });
    expect(format).to.equal('Binary');
    expect(lines[0]!.tokens.map(({ text }) => text.trim())).to.deep.equal(['00 41 ff', '.A.']);
  });

  for (const unit of ['[', '[1,', '["\\"', '[1 ', '<a>', '<!--', '<a "', 'a=1&', '\n']) {
    it(`gives a bounded start of 25 MB of ${JSON.stringify(unit)}`, () => {
      const { lines, isCut } = layOut({ body: unit.repeat(25e6 / unit.length), bodyEncoding: 'utf8' }, FORM);
      expect(isCut).to.equal(true);
      expect(lines.length).to.be.within(1, 2000);
      expect(lines.flatMap(({ tokens }) => tokens).length).to.be.at.most(10_000);
    });
  }
});

describe('visible', () => {
  it('writes out control and direction characters, and leaves other text alone', () => {
    expect(visible('a\u202eb\u001b[2J\r\tZoë 😀\n')).to.equal('a\\u202eb\\u001b[2J\\u000d\tZoë 😀\n');
  });
});
