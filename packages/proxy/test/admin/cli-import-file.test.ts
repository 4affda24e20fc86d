import { Readable } from 'node:stream';
import { expect } from 'chai';
import { readImportFile } from '../../src/cli/remote/import/import-file.js';
import { decodeInput } from '../../src/cli/remote/import/input-text.js';

const LINE = '{"service":"pay","identifier":"Zoë","backend":"staging"}';
const TO_STAGING = { service: 'pay', backend: 'staging' };

/** The mappings of a file, in its order. It comes in pieces of an odd size, which cut characters and line endings. */
async function read(input: string | Buffer, settings = {}) {
  const bytes = Buffer.from(input);
  const pieces = Array.from({ length: bytes.length / 997 + 1 }, (_, i) => bytes.subarray(i * 997, (i + 1) * 997));
  const file = await readImportFile(await decodeInput('f', Readable.from(pieces)), { services: ['pay'], ...settings });
  const lines = [...file.lines()].sort((one, other) => one.line - other.line);
  file.close();
  expect(lines).to.have.length(file.total);
  return lines.map(({ mapping }) => mapping);
}

const identifiersOf = async (input: string | Buffer, settings = {}) =>
  (await read(input, { ...TO_STAGING, ...settings })).map(({ identifier }) => identifier);

const refusalOf = (input: string | Buffer, settings = {}) =>
  read(input, settings).then(
    () => expect.fail('The file was accepted.'),
    (error) => error.message,
  );

describe('an import file', () => {
  describe('in JSON Lines', () => {
    it('may have byte-order marks, UTF-16, any line ending, empty lines and repeats', async () => {
      const utf16 = Buffer.from(`\ufeff${LINE}\r\n`, 'utf16le');
      for (const input of [LINE, `\ufeff${LINE}\n\ufeff${LINE}\n`, `\r\n  ${LINE} \r\r`, utf16]) {
        expect((await read(input)).map(({ identifier, backend }) => [identifier, backend])).to.eql([
          ['Zoë', 'staging'],
        ]);
      }
    });

    it('may write a time as a database does, but not without its zone', async () => {
      const expiring = (time: string) => LINE.replace('}', `,"expiresAt":"${time}"}`);
      expect((await read(expiring('2040-03-04 12:00:00+0100')))[0].expiresAt).to.equal('2040-03-04T12:00:00+01:00');
      expect(await refusalOf(expiring('2040-03-04 12:00:00'))).to.include('with its zone');
    });

    it('has an identifier read without what copying left around it, unless the line is from an export', async () => {
      for (const identifier of ['cus_1\r', 'cus_1 ', '\u202acus_1\u202c', '\u00a0cus_1\u200b']) {
        expect(await identifiersOf(JSON.stringify({ identifier }))).to.eql(['cus_1']);
        expect(await identifiersOf(JSON.stringify({ identifier, source: 'manual' }))).to.eql([identifier]);
      }
    });

    it('has every bad line named at once', async () => {
      const cases = [
        [LINE.replace('staging', 'production'), 'Line 1 maps the same identifier to staging'],
        [LINE.replace('"Zoë"', '9007199254740993'), 'identifier: This must be text'],
        [LINE.replace('Zoë', ''), 'identifier: An identifier has'],
        [LINE.replace('Zoë', '1.30356E+10'), 'A spreadsheet has turned'],
        [LINE.replace('pay', 'pya'), 'The config has no service "pya". Did you mean "pay"?'],
        [LINE.replace('"service":"pay",', ''), 'This names no service'],
        [LINE.replace('}', ',"source":"learned"}'), 'ttl: A learned mapping needs a ttl'],
        [LINE.replace('}', ',"\\u001b[2J":1}'), '\\u001b[2J: This key is unknown'],
        ['null', 'This is empty'],
        ['pay,Zoë,staging', 'This is not JSON'],
      ];
      const message = await refusalOf([LINE, ...cases.map(([line]) => line)].join('\n'));
      cases.forEach(([, words], index) => expect(message).to.include(`f:${index + 2}: ${words}`));
    });

    it('is refused when empty, in a legacy code page, or as one array', async () => {
      expect(await refusalOf('\n')).to.include('f: This is empty');
      expect(await refusalOf(Buffer.from(`\n${LINE}`, 'latin1'))).to.include('f:2: This is not valid UTF-8');
      expect(await refusalOf(`[${LINE}]`)).to.include("jq -c '.[]'");
    });
  });

  describe('in CSV', () => {
    const forms = {
      "Stripe's dashboard": 'id,Description,Email\ncus_1,"Ann, ""the first""\nof two",a@example.com\ncus_2,,\n',
      "Excel's UTF-8": '\ufeffName,ID\r\nZoë,cus_1\r\nBo,cus_2\r\n,\r\n',
      "Excel's legacy code page and semicolons": Buffer.from(
        'Name;id;Spend\r\nZoë;cus_1;1,5\r\nBo;cus_2;2,5\r\n',
        'latin1',
      ),
      "Excel's Unicode text": Buffer.from('\ufeffName\tid\r\nAnn, Bo\tcus_1\r\n\tcus_2\r\n', 'utf16le'),
      "Excel's separator line": 'sep=;\nid;Name\ncus_1;Ann\ncus_2;Bo',
      'Numbers, with the name of its table': 'Customers: Table 1\nid,Name\ncus_1,Ann\ncus_2,Bo\nTotal,2\n',
      'two joined exports': 'id,Name\rcus_1,Ann\r\ufeffid,Name\rcus_1,Ann\rcus_2,Bo\r',
      'a plain list': '# from support\ncus_1 \r\n\n\u202acus_2\u202c\n',
      'one column with a heading': 'Customer ID\ncus_1\ncus_2\n',
    };
    for (const [name, input] of Object.entries(forms)) {
      it(`is read in the form of ${name}`, async () => expect(await identifiersOf(input)).to.eql(['cus_1', 'cus_2']));
    }

    it('gives the column that is named, and skips the rows in which it is empty', async () => {
      const payments = 'id,Customer ID\nch_1,cus_1\nch_2,\nch_3,cus_1\n';
      expect(await identifiersOf(payments, { column: 'customer id' })).to.eql(['cus_1']);
      expect(await refusalOf(payments, { column: 'CustomerID' })).to.include('Did you mean "Customer ID"?');
      expect(await refusalOf('Name,Phone\nAnn,1\n')).to.include(
        'Name one with --column. Its first row has: Name, Phone.',
      );
    });

    it('keeps digits exact, and refuses what a spreadsheet has made a number of', async () => {
      expect(await identifiersOf(`id\n007\n="0012"\n'+13035557788\n12e45\n`)).to.eql([
        '007',
        '0012',
        '+13035557788',
        '12e45',
      ]);
      for (const cell of ['1.30356E+10', '"1,30356E+10"', '1E+15', '"13,035,557,788"', '13035557788.00']) {
        expect(await refusalOf(`id,Name\n${cell},Ann`, TO_STAGING), cell).to.include('f:2: A spreadsheet has turned');
      }
    });

    it('may name each owner, but not against --backend', async () => {
      const owners = 'identifier,backend,ttl\na,staging,7d\nb,pr-1,\n';
      expect((await read(owners, { service: 'pay' })).map(({ backend, ttl }) => [backend, ttl])).to.eql([
        ['staging', '7d'],
        ['pr-1', undefined],
      ]);
      expect(await refusalOf(owners, TO_STAGING)).to.include(
        'f:3: This names the backend pr-1, and --backend names staging',
      );
      expect(await refusalOf('a\n', { service: 'pay' })).to.include('give --backend');
    });

    it('is refused where a row could be misread', async () => {
      const cases: [string | Buffer, string][] = [
        ['Name,id\nAnn, Jr.,cus_1\n', 'f:2: This has 3 cells'],
        ['Name,id\n"Ann,cus_1\nBo,cus_2\n', 'never closed'],
        ['Name,id\n"Ann,cus_1\n"Bo",cus_2\n', 'A quote is out of place'],
        ['id\n+1 303 555 7788\n', 'holds a space'],
        ['id,ID\na,b\n', 'Two columns'],
        [Buffer.from('id\nZoë\n', 'latin1'), 'f:2: This is not valid UTF-8'],
        ['PK\x03\x04', 'workbook'],
      ];
      for (const [input, words] of cases) expect(await refusalOf(input, TO_STAGING)).to.include(words);
    });
  });

  it('that needs the temporary file comes back whole, and a contradiction far apart is found', async () => {
    const identifiers = Array.from({ length: 6000 }, (_, i) => `${'é'.repeat(400)}${'x'.repeat(200)}${i}`);
    const table = `id,backend\r\n${identifiers.map((identifier) => `${identifier},staging\r\n`).join('')}`;
    expect(await identifiersOf(table)).to.eql(identifiers);
    const message = await refusalOf(`${table}${identifiers[0]},production`, { service: 'pay' });
    expect(message).to.include('f:6002: Line 2 maps the same identifier to staging');
  });
});
