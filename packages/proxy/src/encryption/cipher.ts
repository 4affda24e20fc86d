import { createCipheriv, createDecipheriv, createHmac, randomBytes } from 'node:crypto';
import { HookmuxError } from '../errors/catalogue.js';

// An encrypted value is stored, so its layout must never change: key id, nonce, ciphertext, authentication tag.
const ALGORITHM = 'aes-256-gcm';
const KEY_ID_BYTES = 8;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const HEAD_BYTES = KEY_ID_BYTES + NONCE_BYTES;

/** A stored value cannot be read with the keys that this replica has. The value itself is left as it is. */
export class DecryptionError extends HookmuxError {
  constructor(message: string) {
    super('conflict', message);
  }
}

/**
 * Encrypts stored bodies and headers with AES-256-GCM. The first key encrypts, and every key decrypts.
 *
 * `context` names the place where a value is stored, such as a record's id and field. It is authenticated with the
 * value, so a value that was copied to another place does not decrypt.
 */
export class Cipher {
  readonly #currentKeys: () => readonly Buffer[];
  readonly #keyIds = new WeakMap<Buffer, Buffer>();

  /** The keys are asked for on every use, since a reload may change them. */
  constructor(currentKeys: () => readonly Buffer[]) {
    this.#currentKeys = currentKeys;
  }

  /** Whether there is a key to encrypt with. The caller must record which of its values it encrypted. */
  get isEnabled(): boolean {
    return this.#currentKeys().length > 0;
  }

  encrypt(plaintext: Buffer, context: string): Buffer {
    const [key] = this.#currentKeys();
    if (!key) throw new Error('There is no encryptionKey to encrypt with.');
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(ALGORITHM, key, nonce).setAAD(Buffer.from(context));
    return Buffer.concat([this.#idOf(key), nonce, cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  }

  /** Throws a `DecryptionError` if the value's key is missing, or the value was changed. */
  decrypt(encrypted: Buffer, context: string): Buffer {
    if (encrypted.length < HEAD_BYTES + TAG_BYTES) throw damaged();
    const keyId = encrypted.subarray(0, KEY_ID_BYTES);
    const key = this.#currentKeys().find((candidate) => this.#idOf(candidate).equals(keyId));
    if (!key) {
      throw new DecryptionError(
        `This was encrypted with a key that encryptionKey lacks (key id ${keyId.toString('hex')}). Add that key to the list.`,
      );
    }

    const nonce = encrypted.subarray(KEY_ID_BYTES, HEAD_BYTES);
    const decipher = createDecipheriv(ALGORITHM, key, nonce, { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(context)).setAuthTag(encrypted.subarray(-TAG_BYTES));
    const plaintext = decipher.update(encrypted.subarray(HEAD_BYTES, -TAG_BYTES));
    try {
      // GCM is a stream mode, so this adds no bytes. It only checks the tag.
      decipher.final();
    } catch {
      throw damaged();
    }
    return plaintext;
  }

  /** Identifies a key without revealing it, so that a missing key can be distinguished from a damaged value. */
  #idOf(key: Buffer): Buffer {
    let id = this.#keyIds.get(key);
    if (!id) {
      id = createHmac('sha256', key).update('hookmux key id').digest().subarray(0, KEY_ID_BYTES);
      this.#keyIds.set(key, id);
    }
    return id;
  }
}

function damaged(): DecryptionError {
  return new DecryptionError('This was changed after it was encrypted, so it cannot be read.');
}
