import type { RedisConnection } from '../../redis/redis-connection.js';
import { NOW, requirePrimary, Script } from '../../redis/script.js';
import type { Presence, PresenceDirectory } from './presence.js';

/** How long an entry outlives its last renewal, as when its replica was killed. */
const TTL = 10_000;

// All entries are fields of one hash, so that they can be listed. Redis 6.2 cannot expire a field, so each value
// starts with its own expiry: "<expiry> <since> <instance> <JSON>". ARGV[1] is the backend's name.
const READ = `${NOW}
local expiry, since, instance, json = string.match(
  redis.call('HGET', KEYS[1], ARGV[1]) or '', '^(%d+) (%d+) (%S+) (.*)$')
local isListed = expiry ~= nil and tonumber(expiry) > now
since = isListed and tonumber(since) or 0
local listed = isListed and { since, json } or {}
local function write(newSince)
  redis.call('HSET', KEYS[1], ARGV[1], string.format('%.0f %.0f ', now + ${TTL}, newSince) .. ARGV[2] .. ' ' .. ARGV[3])
  redis.call('PEXPIRE', KEYS[1], ${TTL})
end`;

type Entry = [] | [since: number, json: string];

const GET = new Script<Entry>(`${requirePrimary('HDEL')}${READ}
return listed`);

/** ARGV: backend, instance, JSON, and the `since` that it resumes or an empty string. */
const REGISTER = new Script<[] | [since: number, previous: Entry]>(`${READ}
local resumes = tonumber(ARGV[4])
if resumes and isListed and instance ~= ARGV[2] and since > resumes then return {} end
local newSince = math.max(now, since + 1)
write(newSince)
return { newSince, listed }`);

/** ARGV: backend, instance, JSON, since. */
const RENEW = new Script<Entry>(`${READ}
if since > tonumber(ARGV[4]) then return listed end
write(tonumber(ARGV[4]))
return {}`);

/** ARGV: backend, since. */
const REMOVE = new Script<unknown>(`${READ}
if since <= tonumber(ARGV[2]) then redis.call('HDEL', KEYS[1], ARGV[1]) end`);

const LIST = new Script<string[]>(`${requirePrimary('HDEL')}${NOW}
local entries, names = redis.call('HGETALL', KEYS[1]), {}
for i = 1, #entries, 2 do
  if tonumber(string.match(entries[i + 1], '^%d+') or 0) > now then names[#names + 1] = entries[i] end
end
return names`);

export class RedisPresence implements PresenceDirectory {
  readonly #redis: RedisConnection;
  readonly #key: string;

  constructor(redis: RedisConnection) {
    this.#redis = redis;
    this.#key = `${redis.prefix}tunnels`;
  }

  async register(
    backend: string,
    presence: Omit<Presence, 'since'>,
    resumes: number | undefined,
  ): ReturnType<PresenceDirectory['register']> {
    const reply = await this.#run(REGISTER, [backend, presence.instance, JSON.stringify(presence), resumes ?? '']);
    return reply.length === 0 ? undefined : { since: reply[0], previous: toPresence(reply[1]) };
  }

  async renew(backend: string, { since, ...presence }: Presence): Promise<Presence | undefined> {
    return toPresence(await this.#run(RENEW, [backend, presence.instance, JSON.stringify(presence), since]));
  }

  async remove(backend: string, { since }: Presence): Promise<void> {
    await this.#run(REMOVE, [backend, since]);
  }

  async get(backend: string): Promise<Presence | undefined> {
    return toPresence(await this.#run(GET, [backend]));
  }

  listNames(): Promise<string[]> {
    return this.#run(LIST, []);
  }

  #run<Reply>(script: Script<Reply>, args: readonly (string | number)[]): Promise<Reply> {
    return this.#redis.run('tunnel', (client) => script.run(client, [this.#key], args));
  }
}

function toPresence(entry: Entry): Presence | undefined {
  return entry.length === 0 ? undefined : { ...(JSON.parse(entry[1]) as Omit<Presence, 'since'>), since: entry[0] };
}
