import { NOW, Script } from '../../redis/script.js';

// docs/delivery.md describes the keys. They all start with KEYS[1], whose hash tag keeps them in one Cluster slot.

/** How long a delivery may be in a replica's hands alone, unrenewed, before another takes it over. */
export const LEASE = 10_000;

/** Backends that fit one pattern have no number, so together they may store only so many times the cap. */
export const CAPS_PER_PATTERN = 4;

const KEYS = `${NOW}
local base, due, waiting = KEYS[1], KEYS[1] .. 'due', KEYS[1] .. 'waiting'
local function record(id) return base .. 'delivery:' .. id end
local function fields(id, ...) return unpack(redis.call('HMGET', record(id), ...)) end
local function ticket(id) return { id, fields(id, 'turn', 'service', 'backend', 'size', 'at') } end`;

// A delivery stands in one list, in its lane's totals and, while parked, in the index of what it waits for.
const BOOKS = `${KEYS}
local function book(id, sign, state, service, label, backend, size, awaited)
  local lane = service .. ':' .. label
  local function note(key, member)
    if sign > 0 then redis.call('ZADD', key, 0, member) else redis.call('ZREM', key, member) end
  end
  note(base .. 'list:' .. state .. ':' .. lane, id)
  if sign > 0 then redis.call('SADD', base .. 'lanes', lane) end
  if state == 'parked' then
    for key in string.gmatch(awaited, '%S+') do note(waiting, key .. ' ' .. id) end
  end
  for _, member in ipairs(label == backend and { backend } or { backend, '*' }) do
    for key, amount in pairs({ ['count:'] = 1, ['bytes:'] = size }) do
      key = base .. key .. lane
      if tonumber(redis.call('ZINCRBY', key, sign * amount, member)) <= 0 then redis.call('ZREM', key, member) end
    end
  end
end
local function hasRoom(service, label, backend, size, maxCount, maxBytes)
  local function fits(member, times)
    local function used(key) return tonumber(redis.call('ZSCORE', base .. key .. service .. ':' .. label, member)) or 0 end
    return used('count:') < maxCount * times and used('bytes:') + size <= maxBytes * times
  end
  return fits(backend, 1) and (label == backend or fits('*', ${CAPS_PER_PATTERN}))
end
local function bookStored(id, sign) book(id, sign, fields(id, 'state', 'service', 'label', 'backend', 'size', 'awaited')) end
local function remove(id)
  bookStored(id, -1)
  redis.call('ZREM', due, id)
  redis.call('DEL', record(id))
end`;

export type TicketReply = [id: string, turn: string, service: string, backend: string, size: string, at: string];

/** 0 if a cap leaves no room. An id that is stored already stays as it is. */
export const create = new Script<number>(`${BOOKS}
local id, state, service, label, backend, size, at, progress, awaited, request, body, dueIn, maxCount, maxBytes = unpack(ARGV)
if fields(id, 'turn') then return 1 end
if not hasRoom(service, label, backend, size, maxCount, maxBytes) then return 0 end
redis.call('HSET', record(id), 'format', 1, 'turn', 0, 'state', state, 'service', service, 'label', label,
  'backend', backend, 'size', size, 'at', at, 'progress', progress, 'awaited', awaited, 'request', request, 'body', body)
book(id, 1, state, service, label, backend, size, awaited)
redis.call('ZADD', due, now + dueIn, id)
return 1`);

/** 0 if the delivery is gone or at another turn, or if a cap is given and leaves no room. */
export const update = new Script<number>(`${BOOKS}
local id, turn, state, label, backend, at, progress, dueIn, maxCount, maxBytes = unpack(ARGV)
local current, service, size = fields(id, 'turn', 'service', 'size')
if current ~= turn or (maxCount and not hasRoom(service, label, backend, size, maxCount, maxBytes)) then return 0 end
bookStored(id, -1)
redis.call('HSET', record(id), 'turn', turn + 1, 'state', state, 'label', label, 'backend', backend, 'at', at, 'progress', progress)
bookStored(id, 1)
redis.call('ZADD', due, now + dueIn, id)
return 1`);

/** An empty turn stands for any. */
export const remove = new Script<number>(`${BOOKS}
local turn = fields(ARGV[1], 'turn')
if not turn or (ARGV[2] ~= '' and ARGV[2] ~= turn) then return 0 end
remove(ARGV[1])
return 1`);

/** Takes a time from now, then ids and turns. Like `sweep`, it removes first so that a full Redis runs it. */
export const postpone = new Script<null>(`${KEYS}
for i = 2, #ARGV, 2 do
  if fields(ARGV[i], 'turn') == ARGV[i + 1] then
    redis.call('ZREM', due, ARGV[i])
    redis.call('ZADD', due, now + ARGV[1], ARGV[i])
  end
end`);

/** Removes dead deliveries that have expired, and leases the overdue others to the caller. */
export const sweep = new Script<[seen: number, overdue: TicketReply[]]>(`${BOOKS}
local ids, overdue = redis.call('ZRANGEBYSCORE', due, '-inf', now, 'LIMIT', 0, ARGV[1]), {}
for _, id in ipairs(ids) do
  local state = fields(id, 'state')
  -- A full Redis refuses a script whose first write adds something, and only the sweep can then make room.
  redis.call('ZREM', due, id)
  if state == 'dead' then
    remove(id)
  elseif state then
    redis.call('ZADD', due, now + ${LEASE}, id)
    overdue[#overdue + 1] = ticket(id)
  end
end
return { #ids, overdue }`);

/** Gives a new turn, due at once, to a page of the parked deliveries that await a key. */
export const wake = new Script<TicketReply[]>(`${KEYS}
local key, after, limit, at = unpack(ARGV)
local woken = {}
for _, member in ipairs(redis.call('ZRANGEBYLEX', waiting, '(' .. key .. ' ' .. after, '(' .. key .. '!', 'LIMIT', 0, limit)) do
  local id = string.sub(member, #key + 2)
  if fields(id, 'state') == 'parked' then
    redis.call('HINCRBY', record(id), 'turn', 1)
    redis.call('HSET', record(id), 'at', at)
    redis.call('ZADD', due, now + ${LEASE}, id)
    woken[#woken + 1] = ticket(id)
  end
end
return woken`);

/** For each lane: its name, each state's count and oldest id, then its two largest counts and byte totals. */
export const census = new Script<[lane: string, states: [number, string?][], counts: string[], bytes: string[]][]>(`
local base, lanes = KEYS[1], {}
for i, lane in ipairs(redis.call('SMEMBERS', base .. 'lanes')) do
  local states = {}
  for j, state in ipairs(ARGV) do
    local list = base .. 'list:' .. state .. ':' .. lane
    states[j] = { redis.call('ZCARD', list), redis.call('ZRANGE', list, 0, 0)[1] }
  end
  local function largest(key) return redis.call('ZREVRANGE', base .. key .. lane, 0, 1, 'WITHSCORES') end
  lanes[i] = { lane, states, largest('count:'), largest('bytes:') }
end
return lanes`);
