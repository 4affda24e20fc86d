import { expect } from 'chai';
import { isAllowedHost } from '../../src/config/schema/allowed-hosts.js';
import { parseConfig } from '../../src/server/configure.js';

function expectHosts(allowedBackendHosts: string[] | undefined, allowed: string[], refused: string[]) {
  const entries = parseConfig({ allowedBackendHosts }).allowedBackendHosts;
  const fits = (host: string) => isAllowedHost(entries, new URL(`http://${host}`).hostname);
  expect([...allowed, ...refused].filter(fits)).to.eql(allowed);
}

describe('allowedBackendHosts', () => {
  it('is loopback by default, however the address is spelt', () => {
    expectHosts(
      undefined,
      ['localhost', 'LOCALHOST.', '127.0.0.1', '127.9.9.9', '127.1', '0x7f000001', '[::1]', '[::ffff:127.0.0.1]'],
      ['192.0.2.1', '3221225985', '0.0.0.0', '[::]', '[::ffff:192.0.2.1]', 'localhost.example.com', 'localhost@a.test'],
    );
  });

  it('takes a wildcard for the names below it only', () => {
    expectHosts(
      ['*.Preview.test', 'app.test'],
      ['a.preview.test', 'a.b.preview.test', 'app.test:8443'],
      ['preview.test', 'xpreview.test', '.preview.test', '*.preview.test', 'a.preview.test.x', 'a.app.test'],
    );
  });

  it('takes addresses and ranges for addresses only', () => {
    expectHosts(
      ['192.0.2.0/25', '2001:db8::/32', '198.51.100.7'],
      ['192.0.2.0', '192.0.2.127', '[2001:db8::1]', '198.51.100.7'],
      ['192.0.2.128', '[2001:db9::1]', '198.51.100.8', '192.0.2.1.example.com', 'localhost'],
    );
  });

  it('allows nothing when empty', () => {
    expectHosts([], [], ['localhost', '127.0.0.1']);
  });

  it('makes a config error of an entry that no host could fit', () => {
    const names = ['', '*', 'pr-*.test', '*.*.test', '.test', 'http://a.test', 'a.test:80', 'a.test/', 'bücher.test'];
    for (const entry of [...names, '10.0.0.0/33', '::/129', '10.0.0/8', '10.0.0.256', '10.*', '*.0.0.1', '[::1]']) {
      expect(() => parseConfig({ allowedBackendHosts: [entry] }), entry).to.throw(/allowedBackendHosts.*Write a host/);
    }
  });
});
