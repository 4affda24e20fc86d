import type { Mapping } from '../store.js';
import { Script } from '../../redis/script.js';

// docs/operations.md has a mapping's fields. Scripts that change one take the channel and the topic first.

const WRITE = `
local function write(backend, source, ttl, left, at)
  redis.call('HSET', KEYS[1], 'backend', backend, 'source', source, 'ttl', ttl, 'at', at)
  redis.call('HDEL', KEYS[1], 'call', 'replaced')
  if left == '0' then redis.call('PERSIST', KEYS[1]) else redis.call('PEXPIRE', KEYS[1], left) end
  redis.call('PUBLISH', ARGV[1], ARGV[2])
end`;

/** Reads a line of `read`. `askedAt` is from before the command, so the expiry is never overstated. */
export function parseMapping(text: string | undefined, askedAt: number): Mapping | undefined {
  if (!text) return undefined;
  const [backend = '', source, ttl, left] = text.split(' ');
  return {
    backend,
    source: source === 'learned' ? 'learned' : 'manual',
    ttl: Number(ttl) || undefined,
    expiresAt: Number(left) < 0 ? undefined : askedAt + Number(left),
  };
}

/** The arguments of `write`. */
export function mappingArguments({ backend, source, ttl = 0, expiresAt }: Mapping): (string | number)[] {
  const now = Date.now();
  return [backend, source, ttl, expiresAt === undefined ? 0 : Math.max(1, Math.round(expiresAt - now)), now];
}

/** A line for each key. */
export const read = new Script<string>(`
local lines = {}
for i, key in ipairs(KEYS) do
  local backend, source, ttl = unpack(redis.call('HMGET', key, 'backend', 'source', 'ttl'))
  lines[i] = backend and string.format('%s %s %s %d', backend, source or 'manual', ttl or '0', redis.call('PTTL', key)) or ''
end
return table.concat(lines, '\\n')`);

export const learn = new Script<[result: 'learned' | 'renewed' | 'conflict', owner?: string]>(`${WRITE}
local backend, ttl, replace, at, call, late = unpack(ARGV, 3)
local owner, source, oldTtl, oldAt, oldCall = unpack(redis.call('HMGET', KEYS[1], 'backend', 'source', 'ttl', 'at', 'call'))
if owner == backend then
  if source == 'learned' then
    if (tonumber(oldTtl) or 0) > tonumber(ttl) then ttl = oldTtl end
    if (tonumber(oldAt) or 0) > tonumber(at) then at = oldAt end
    redis.call('HSET', KEYS[1], 'ttl', ttl, 'at', at)
    redis.call('PEXPIRE', KEYS[1], ttl)
    if oldCall and oldCall ~= call then redis.call('HDEL', KEYS[1], 'call', 'replaced') end
  end
  return { 'renewed' }
end
local outdated = late == '1' and (tonumber(oldAt) or 0) > tonumber(at)
if owner and (replace == '0' or source ~= 'learned' or outdated) then return { 'conflict', owner } end
local replaced = owner and string.format('%s %s %d %s', owner, oldTtl or '0', math.max(0, redis.call('PTTL', KEYS[1])), oldAt or '0')
write(backend, 'learned', ttl, ttl, at)
if call ~= '' then redis.call('HSET', KEYS[1], 'call', call) end
if call ~= '' and replaced then redis.call('HSET', KEYS[1], 'replaced', replaced) end
return { 'learned' }`);

export const unlearn = new Script<null>(`${WRITE}
local call, replaced = unpack(redis.call('HMGET', KEYS[1], 'call', 'replaced'))
if call ~= ARGV[3] then return end
if replaced then
  local backend, ttl, left, at = string.match(replaced, '(%S+) (%S+) (%S+) (%S+)')
  return write(backend, 'learned', ttl, left, at)
end
redis.call('DEL', KEYS[1])
redis.call('PUBLISH', ARGV[1], ARGV[2])`);

export const renew = new Script<null>(`
local source, ttl = unpack(redis.call('HMGET', KEYS[1], 'source', 'ttl'))
if source == 'learned' and ttl and ttl ~= '0' then redis.call('PEXPIRE', KEYS[1], ttl) end`);

export const put = new Script<null>(`${WRITE}
write(unpack(ARGV, 4))
redis.call('PUBLISH', ARGV[1], ARGV[3])`);

export const remove = new Script<number>(`
local removed = redis.call('DEL', KEYS[1])
redis.call('PUBLISH', ARGV[1], ARGV[2])
redis.call('PUBLISH', ARGV[1], ARGV[3])
return removed`);
