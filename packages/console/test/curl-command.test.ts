import { isUtf8 } from 'node:buffer';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tempDirectory } from '../../../test/support/cleanup.js';
import { succeed } from '../../../test/support/processes.js';
import { startServer } from '../../../test/support/servers.js';
import { BODY_FILE, curlCommand, MAX_INLINE_BODY } from '../src/payload/curl-command.js';

/** Runs the command in a real shell, and gives what the server got. */
async function replay(body: Buffer, headers: Record<string, string> = {}, { method = 'POST', target = '/' } = {}) {
  const server = await startServer();
  const cwd = tempDirectory();
  const bodyEncoding = isUtf8(body) ? 'utf8' : 'base64';
  const request = {
    method,
    target,
    headers: Object.entries(headers).map(([name, value]) => ({ name, value })),
    body: body.toString(bodyEncoding),
    bodyEncoding,
    bodySize: body.length,
    bodyMasked: false,
  } as const;
  const command = curlCommand(request, server.url + target);
  writeFileSync(join(cwd, BODY_FILE), body);

  await succeed('sh', ['-c', command], { cwd, env: { PATH: process.env.PATH } });

  expect(command, 'what is pasted').not.to.match(/(?!\n)[\p{Cc}\p{Bidi_Control}]/u);
  expect(readdirSync(cwd), 'the files afterwards').to.deep.equal([BODY_FILE]);
  expect(server.requests).to.have.length(1);
  return server.requests[0]!;
}

describe('the curl command', () => {
  const BODIES = {
    'quotes and substitutions': `it's "$(touch a)" \`touch b\` '; touch c; ' \\' \\\\ !! é\n\n\\`,
    'what looks like a file name': `@${BODY_FILE}`,
    "a terminal's control characters": 'a\u001b[201~\u0003\r\n\t\u202e\0',
    'bytes that are not UTF-8': Buffer.from([0xff, 0, 0x80]),
    'more than an argument may hold': 'x'.repeat(MAX_INLINE_BODY * 3),
    nothing: '',
  };
  for (const [name, body] of Object.entries(BODIES)) {
    it(`sends the exact bytes of a body with ${name}`, async () => {
      expect((await replay(Buffer.from(body))).body).to.deep.equal(Buffer.from(body));
    });
  }

  it('sends headers, the method and the target as text', async () => {
    const headers = { 'x-quoted': `'$(touch a)' %s`, 'x-bytes': "caf\xe9\t\x9b'$(touch b)\\", 'x-empty': '' };
    const target = "/a'b/{1,2}?c=[1-3]&d=$HOME";
    const received = await replay(Buffer.from('a'), headers, { method: 'PUT', target });
    expect(received).to.include({ method: 'PUT', url: target });
    expect(received.headers).to.include(headers).and.not.have.property('content-type');
  });

  it('leaves out masked headers, and those of the first connection', async () => {
    const { headers } = await replay(Buffer.from('a'), {
      'Stripe-Signature': '***',
      Host: 'a.example',
      'Content-Length': '9',
    });
    expect(headers).to.include({ 'content-length': '1' }).and.not.have.property('stripe-signature');
    expect(headers.host).to.match(/^127\./);
  });
});
