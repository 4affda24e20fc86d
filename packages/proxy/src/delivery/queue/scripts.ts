import { NOW, requirePrimary, Script } from '../../redis/script.js';

// docs/delivery.md describes the keys. KEYS[1] is their common prefix, whose hash tag keeps them in one Cluster slot.
// Every script is run with `guardKeys`, which makes it safe to derive the other keys from that prefix.

/** How long one replica may process a delivery without renewing its lease, before another takes it over. */
export const LEASE = 10_000;

/** Any number of backends can fit a pattern, so together they may store only this many times the cap. */
export const CAPS_PER_PATTERN = 4;

/** The member of a lane's `count:` and `bytes:` sets whose score is the total of all its backends. */
export const LANE_TOTAL = '*';

const RECORDS = `${NOW}
local base, due, waiting = KEYS[1], KEYS[1] .. 'due', KEYS[1] .. 'waiting'
local function record(id) return base .. 'delivery:' .. id end
local function fields(id, ...) return unpack(redis.call('HMGET', record(id), ...)) end
local function job(id) return { id, fields(id, 'turn', 'service', 'backend', 'size', 'at') } end

-- Gives the delivery a new version that is due at the given time, and returns the job for it.
local function reschedule(id, at)
  redis.call('HINCRBY', record(id), 'turn', 1)
  redis.call('HSET', record(id), 'at', at)
  redis.call('ZADD', due, now + ${LEASE}, id)
  return job(id)
end`;

const INDEXES = `${RECORDS}
-- Adds (sign 1) or removes (sign -1) a delivery: in the list of its state, in its lane's totals and, while it is
-- parked, in the index of what it waits for.
local function index(id, sign, state, service, label, backend, size, awaited)
  local lane = service .. ':' .. label
  local function setMember(key, member)
    if sign > 0 then redis.call('ZADD', key, 0, member) else redis.call('ZREM', key, member) end
  end
  setMember(base .. 'list:' .. state .. ':' .. lane, id)
  if sign > 0 then redis.call('SADD', base .. 'lanes', lane) end
  if state == 'parked' then
    for key in string.gmatch(awaited, '%S+') do setMember(waiting, key .. ' ' .. id) end
  end
  for _, member in ipairs(label == backend and { backend } or { backend, '${LANE_TOTAL}' }) do
    for key, amount in pairs({ ['count:'] = 1, ['bytes:'] = size }) do
      key = base .. key .. lane
      if tonumber(redis.call('ZINCRBY', key, sign * amount, member)) <= 0 then redis.call('ZREM', key, member) end
    end
  end
end

local function indexStored(id, sign)
  index(id, sign, fields(id, 'state', 'service', 'label', 'backend', 'size', 'awaited'))
end

local function fitsCap(service, label, backend, size, maxCount, maxBytes)
  local function fits(member, times)
    local function used(key) return tonumber(redis.call('ZSCORE', base .. key .. service .. ':' .. label, member)) or 0 end
    return used('count:') < maxCount * times and used('bytes:') + size <= maxBytes * times
  end
  return fits(backend, 1) and (label == backend or fits('${LANE_TOTAL}', ${CAPS_PER_PATTERN}))
end

local function remove(id)
  indexStored(id, -1)
  redis.call('ZREM', due, id)
  redis.call('DEL', record(id))
end`;

export type JobReply = [id: string, turn: string, service: string, backend: string, size: string, at: string];

/** Returns 0 if the delivery would exceed its cap. An id that is stored already stays as it is. */
export const create = new Script<number>(`${INDEXES}
local id, state, service, label, backend, size, at, progress, awaited, format, request, body, dueIn, maxCount, maxBytes = unpack(ARGV)
if fields(id, 'turn') then return 1 end
if not fitsCap(service, label, backend, size, maxCount, maxBytes) then return 0 end
redis.call('HSET', record(id), 'format', format, 'turn', 0, 'state', state, 'service', service, 'label', label,
  'backend', backend, 'size', size, 'at', at, 'progress', progress, 'awaited', awaited, 'request', request, 'body', body)
index(id, 1, state, service, label, backend, size, awaited)
redis.call('ZADD', due, now + dueIn, id)
return 1`);

/** Returns 0 if the delivery is gone or has another version, or if a cap is given and would be exceeded. */
export const update = new Script<number>(`${INDEXES}
local id, turn, state, label, backend, at, progress, dueIn, maxCount, maxBytes = unpack(ARGV)
local current, service, size = fields(id, 'turn', 'service', 'size')
if current ~= turn or (maxCount and not fitsCap(service, label, backend, size, maxCount, maxBytes)) then return 0 end
indexStored(id, -1)
redis.call('HSET', record(id), 'turn', turn + 1, 'state', state, 'label', label, 'backend', backend, 'at', at, 'progress', progress)
indexStored(id, 1)
redis.call('ZADD', due, now + dueIn, id)
return 1`);

/** Removes a delivery, given its id and version. An empty version matches any. */
export const remove = new Script<number>(`${INDEXES}
local turn = fields(ARGV[1], 'turn')
if not turn or (ARGV[2] ~= '' and ARGV[2] ~= turn) then return 0 end
remove(ARGV[1])
return 1`);

// A Redis at maxmemory refuses a script whose first write adds data, but lets one go on that began with a removal.
// The next two scripts therefore remove first: only delivering and expiring can free that memory.

/** Makes the sweep skip deliveries for a time. ARGV: the duration, then pairs of id and version. */
export const postponeSweep = new Script<null>(`${RECORDS}
for i = 2, #ARGV, 2 do
  if fields(ARGV[i], 'turn') == ARGV[i + 1] then
    redis.call('ZREM', due, ARGV[i])
    redis.call('ZADD', due, now + ARGV[1], ARGV[i])
  end
end`);

/**
 * Removes the dead deliveries that have expired, and leases the other overdue ones to the caller. It runs every second,
 * so it is also what moves an idle connection off a primary that was demoted.
 */
export const sweep = new Script<[seen: number, overdue: JobReply[]]>(`${requirePrimary('ZREM')}${INDEXES}
local ids, overdue = redis.call('ZRANGEBYSCORE', due, '-inf', now, 'LIMIT', 0, ARGV[1]), {}
for _, id in ipairs(ids) do
  local state = fields(id, 'state')
  redis.call('ZREM', due, id)
  if state == 'dead' then
    remove(id)
  elseif state then
    redis.call('ZADD', due, now + ${LEASE}, id)
    overdue[#overdue + 1] = job(id)
  end
end
return { #ids, overdue }`);

/** The jobs for one page of rescheduled deliveries, and the id after which the next page starts, if there is one. */
export type RescheduleReply = [jobs: JobReply[], cursor?: string];

/** Makes one page of the parked deliveries that await a key due at once. */
export const wake = new Script<RescheduleReply>(`${RECORDS}
local key, after, limit, at = unpack(ARGV)
-- Members are "KEY ID", and "!" is the character after the space.
local members = redis.call('ZRANGEBYLEX', waiting, '(' .. key .. ' ' .. after, '(' .. key .. '!', 'LIMIT', 0, limit)
local ids, jobs = {}, {}
for i, member in ipairs(members) do
  ids[i] = string.sub(member, #key + 2)
  if fields(ids[i], 'state') == 'parked' then jobs[#jobs + 1] = reschedule(ids[i], at) end
end
return { jobs, ids[tonumber(limit)] }`);

/** Makes a backend's pending deliveries in one page of a lane due at once. Those that are due may be in flight, and stay. */
export const expedite = new Script<RescheduleReply>(`${RECORDS}
local lane, backend, after, limit, at = unpack(ARGV)
if not redis.call('ZSCORE', base .. 'count:' .. lane, backend) then return { {} } end
local ids, jobs = redis.call('ZRANGEBYLEX', base .. 'list:pending:' .. lane, '(' .. after, '+', 'LIMIT', 0, limit), {}
for _, id in ipairs(ids) do
  local owner, dueAt = fields(id, 'backend', 'at')
  if owner == backend and tonumber(dueAt) > tonumber(at) then jobs[#jobs + 1] = reschedule(id, at) end
end
return { jobs, ids[tonumber(limit)] }`);

/** The backend of each delivery in one page of a list, and the id after which the next page starts, if there is one. */
export const listBackends = new Script<[backends: string[], cursor?: string]>(`${RECORDS}
local list, after, limit = unpack(ARGV)
local ids, backends = redis.call('ZRANGEBYLEX', list, '(' .. after, '+', 'LIMIT', 0, limit), {}
for i, id in ipairs(ids) do backends[i] = fields(id, 'backend') end
return { backends, ids[tonumber(limit)] }`);

/** For each lane: its name, each state's count and oldest id, then its two largest counts and byte totals. */
export const laneStats = new Script<[lane: string, states: [number, string?][], counts: string[], bytes: string[]][]>(`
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
