// A cipher for `Encrypted`, on node:crypto: AES-256-GCM with a new nonce for every value.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { Cipher } from 'castchain';

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** `key` is 32 random bytes from your secret store. The text is Base64 of nonce, tag and data. */
export function aesGcm(key: Uint8Array): Cipher {
  return {
    encrypt(plain) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv('aes-256-gcm', key, nonce);
      const data = Buffer.concat([cipher.update(plain, 'utf8'), cipher.final()]);
      return Buffer.concat([nonce, cipher.getAuthTag(), data]).toString('base64');
    },
    decrypt(text) {
      const bytes = Buffer.from(text, 'base64');
      // Without a fixed length, a shortened tag would be accepted.
      const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]).toString('utf8');
    },
  };
}
