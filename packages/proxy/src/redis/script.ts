import { hash } from 'node:crypto';
import type { Client } from './clients.js';

type Argument = string | number | Buffer;

/** A Lua script. It is called by its hash, and sent whole to a server that does not know it yet. */
export class Script<Reply> {
  readonly #source: string;
  readonly #sha: string;

  constructor(source: string) {
    this.#source = source;
    this.#sha = hash('sha1', source);
  }

  async run(client: Client, keys: readonly string[], args: readonly Argument[] = []): Promise<Reply> {
    const send = (command: string, script: string): Promise<unknown> =>
      client.call(command, [script, keys.length, ...keys, ...args]);
    try {
      return (await send('evalsha', this.#sha)) as Reply;
    } catch (error) {
      if (!(error instanceof Error && error.message.startsWith('NOSCRIPT'))) throw error;
      return (await send('eval', this.#source)) as Reply;
    }
  }
}

/** Lua that sets `now` to the server's time in milliseconds, so that replicas' clocks need not agree. */
export const NOW = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

/**
 * Lua for a script that only reads, which fails it on a server that is no longer the primary. After FAILOVER the
 * demoted primary keeps its clients and answers their reads from data that lags; only a write gets READONLY. So this
 * removes the empty member, which never exists, from KEYS[1]. `command` must suit the key's type.
 */
export function requirePrimary(command: 'HDEL' | 'ZREM'): string {
  return `
local probe = redis.pcall('${command}', KEYS[1], '')
if type(probe) == 'table' and string.find(probe.err, 'READONLY') then
  return redis.error_reply('READONLY This Redis server is a replica.')
end`;
}
