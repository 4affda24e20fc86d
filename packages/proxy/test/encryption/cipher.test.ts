import { randomBytes } from 'node:crypto';
import { expect } from 'chai';
import { encryptionKeySchema } from '../../src/config/schema/encryption.js';
import { Cipher, DecryptionError } from '../../src/encryption/cipher.js';

const cipherWith = (...keys: Buffer[]) => new Cipher(() => keys);

describe('Cipher', () => {
  const [oldKey, newKey] = [randomBytes(32), randomBytes(32)];
  const text = Buffer.from('4242 4242 4242 4242');

  it('gives back every byte, and never encrypts the same text alike', () => {
    const cipher = cipherWith(newKey);
    for (const plaintext of [Buffer.alloc(0), text, randomBytes(100_000)]) {
      const encrypted = cipher.encrypt(plaintext, 'here');
      expect(cipher.decrypt(encrypted, 'here').equals(plaintext)).to.be.true;
      expect(encrypted.equals(cipher.encrypt(plaintext, 'here'))).to.be.false;
    }
    expect(cipher.encrypt(text, 'here').includes('4242')).to.be.false;
  });

  it('encrypts with the first key and decrypts with any', () => {
    const rotated = cipherWith(newKey, oldKey);
    expect(rotated.decrypt(cipherWith(oldKey).encrypt(text, ''), '')).to.eql(text);
    expect(cipherWith(newKey).decrypt(rotated.encrypt(text, ''), '')).to.eql(text);
  });

  it('says that a key is missing', () => {
    const encrypted = cipherWith(oldKey).encrypt(text, '');
    for (const cipher of [cipherWith(newKey), cipherWith()]) {
      expect(() => cipher.decrypt(encrypted, '')).to.throw(DecryptionError, 'a key that encryptionKey lacks');
    }
  });

  it('refuses a value that was changed, cut or moved', () => {
    const cipher = cipherWith(newKey);
    const encrypted = cipher.encrypt(text, 'here');
    for (let index = 0; index < encrypted.length; index++) {
      const changed = Buffer.from(encrypted);
      changed[index] ^= 1;
      expect(() => cipher.decrypt(changed, 'here')).to.throw(DecryptionError);
      expect(() => cipher.decrypt(encrypted.subarray(0, index), 'here')).to.throw(DecryptionError);
    }
    expect(() => cipher.decrypt(encrypted, 'there')).to.throw(DecryptionError, 'was changed');
  });
});

describe('the encryptionKey setting', () => {
  const key = Buffer.alloc(32, 0xfb);

  it('reads hex, base64 and lists', () => {
    for (const encoding of ['hex', 'base64', 'base64url'] as const) {
      expect(encryptionKeySchema.parse(`${key.toString(encoding)}\n`)).to.eql([key]);
    }
    expect(encryptionKeySchema.parse([key.toString('hex'), key.toString('base64')])).to.eql([key, key]);
    expect(encryptionKeySchema.parse(undefined)).to.eql([]);
  });

  it('refuses any other length without showing the value', () => {
    const { error } = encryptionKeySchema.safeParse('correct horse battery staple');
    expect(JSON.stringify(error?.issues)).to.include('openssl rand -hex 32').and.not.include('horse');
  });
});
