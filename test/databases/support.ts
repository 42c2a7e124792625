import { Duplex } from 'node:stream';
import type { PGlite } from '@electric-sql/pglite';

// AuthenticationOk and ReadyForQuery, since PGlite is past its start-up already.
const WELCOME = Buffer.from('R\0\0\0\x08\0\0\0\0Z\0\0\0\x05I', 'latin1');
const TERMINATE = 'X'.charCodeAt(0);

/** Stands in for the socket of the `pg` driver, so that the real driver talks to PGlite inside this process. */
export function socketTo(database: PGlite): Duplex {
  let hasStarted = false;
  async function answer(message: Buffer): Promise<Uint8Array | null> {
    if (hasStarted) return message[0] === TERMINATE ? null : (await database.execProtocolRaw(message)).slice();
    hasStarted = true;
    return WELCOME;
  }
  const socket = new Duplex({
    read() {},
    write(message: Buffer, _, done) {
      answer(message).then((bytes) => (socket.push(bytes), done()), done);
    },
  });
  return Object.assign(socket, { setNoDelay() {}, connect: () => setImmediate(() => socket.emit('connect')) });
}
