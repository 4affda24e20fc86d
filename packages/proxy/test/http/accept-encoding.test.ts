import { expect } from 'chai';
import { narrowAcceptEncoding } from '../../src/http/accept-encoding.js';

describe('narrowAcceptEncoding', () => {
  const cases = {
    'deflate, gzip, br, zstd': 'deflate, gzip, br',
    'ZSTD;q=1.0, GZip ;q=0.5, *;q=0.1': 'GZip ;q=0.5',
    zstd: 'identity',
    '*': 'identity',
  };
  for (const [offered, kept] of Object.entries(cases)) {
    it(`turns ${offered} into ${kept}`, () => {
      expect(narrowAcceptEncoding(['accept-encoding', offered, 'A', '1'])).to.eql(['A', '1', 'Accept-Encoding', kept]);
    });
  }

  it('leaves a request that offers nothing unreadable as it is', () => {
    for (const headers of [[], ['accept-encoding', 'gzip,identity']]) {
      expect(narrowAcceptEncoding(headers)).to.equal(headers);
    }
  });
});
