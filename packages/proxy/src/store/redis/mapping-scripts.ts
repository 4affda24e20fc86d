import { requirePrimary, Script } from '../../redis/script.js';
import { MAX_SCOPES } from '../store.js';

// A mapping is one hash, whose fields docs/redis.md describes. The scripts handle it as a list of records, one for
// each scope. A script that changes one takes the channel of changes as ARGV[1] and the mapping's topic as ARGV[2].

const LOAD = `
local SPLIT_FIELDS = { 'via', 'chain', 'existing', 'origin' }

local function load(key)
  local fields = redis.call('HGETALL', key)
  local first = {}
  for i = 1, #fields, 2 do first[fields[i]] = fields[i + 1] end
  if not first.backend then return {}, fields end
  for _, name in ipairs(SPLIT_FIELDS) do
    local part = 2
    while first[name] and first[name .. part] do
      first[name] = first[name] .. first[name .. part]
      first[name .. part] = nil
      part = part + 1
    end
  end
  local records = first.source == 'learned' and first.otherScopes and cjson.decode(first.otherScopes) or {}
  first.otherScopes = nil
  table.insert(records, 1, first)
  return records, fields
end`;

// Redis keeps a hash compact only while no value is over 64 bytes (hash-max-listpack-value), and a Stripe Checkout
// session's id alone has 66. So a longer value is continued in further fields: via, via2, via3.
//
// `save` adds fields before it removes any. While a Cluster slot is migrating, a script that empties its key can no
// longer reach that key, so deleting the hash and writing it afresh would lose the mapping.
const SAVE = `${LOAD}
local PART_BYTES, MAX_SPLIT_BYTES = 64, 1024
local records, storedFields = load(KEYS[1])

local function save(ttl, timeLeft)
  local first = table.remove(records, 1)
  first.ttl = ttl
  if #records > 0 then first.otherScopes = cjson.encode(records) end
  for _, name in ipairs(SPLIT_FIELDS) do
    local value = first[name]
    if value and #value > PART_BYTES and #value <= MAX_SPLIT_BYTES then
      for part = 1, math.ceil(#value / PART_BYTES) do
        first[part == 1 and name or name .. part] = string.sub(value, (part - 1) * PART_BYTES + 1, part * PART_BYTES)
      end
    end
  end
  local fields = {}
  for name, value in pairs(first) do
    table.insert(fields, name)
    table.insert(fields, value)
  end
  redis.call('HSET', KEYS[1], unpack(fields))
  for i = 1, #storedFields, 2 do
    if not first[storedFields[i]] then redis.call('HDEL', KEYS[1], storedFields[i]) end
  end
  if timeLeft == '0' then redis.call('PERSIST', KEYS[1]) else redis.call('PEXPIRE', KEYS[1], timeLeft) end
end

local function currentTimeLeft()
  return string.format('%d', math.max(0, redis.call('PTTL', KEYS[1])))
end

-- Reads the record that starts at ARGV[start], and returns it with the start of the next.
local function recordAt(start)
  local record, last = {}, start + ARGV[start]
  for i = start + 1, last, 2 do record[ARGV[i]] = ARGV[i + 1] end
  return record, last + 1
end

local function tellAllReplicas()
  redis.call('PUBLISH', ARGV[1], ARGV[2])
end`;

/** Replies with a JSON list that has, for each key, a `StoredMapping` or false. */
export const read = new Script<string>(`${requirePrimary('HDEL')}${LOAD}
local mappings = {}
for i, key in ipairs(KEYS) do
  local records = load(key)
  if #records > 0 then table.insert(records, 1, string.format('%d', redis.call('PTTL', key))) end
  mappings[i] = #records > 0 and records
end
return cjson.encode(mappings)`);

/**
 * Two results are kinds of renewal. `updated` changed more than the lifetime, so cached copies are out of date.
 * `duplicate` found the mapping as this very claim would have written it.
 */
type LearnReply = [result: 'learned' | 'renewed' | 'updated' | 'duplicate' | 'dropped' | 'conflict', owner?: string];

export const learn = new Script<LearnReply>(`${SAVE}
local watchChannel, mayReplace, isLate, forgottenAt = ARGV[3], ARGV[4] == '1', ARGV[5] == '1', tonumber(ARGV[6])
local claim = recordAt(7)
local first = records[1]

if not first then
  records[1] = claim
  save(claim.ttl, claim.ttl)
  -- No replica caches a miss, so a new mapping concerns only those that are waiting for it.
  redis.pcall('PUBLISH', watchChannel, '')
  return { 'learned' }
end
if first.source ~= 'learned' then
  return first.backend == claim.backend and { 'renewed' } or { 'conflict', first.backend }
end

local index = (not claim.scope or not first.scope) and 1 or #records + 1
for i, record in ipairs(records) do
  if claim.scope and record.scope == claim.scope then index = i end
end
local current = records[index]
local currentAt = current and tonumber(current.at) or 0
local isNewest = tonumber(claim.at) >= currentAt
local longest = (tonumber(first.ttl) or 0) > tonumber(claim.ttl) and first.ttl or claim.ttl

if current and current.backend == claim.backend then
  local isUpdated = false
  local isDuplicate = current.at == claim.at and current.call == claim.call
  if current.call ~= claim.call then current.call, current.replaced = nil, nil end
  if not claim.via then
    if current.via then
      current.via, current.chain, current.existing, current.origin = nil, nil, claim.existing, claim.origin
      isUpdated = true
    elseif isNewest and claim.existing and claim.existing ~= current.existing then
      current.existing = claim.existing
      isUpdated = true
    end
    if isNewest then current.at = claim.at end
    -- A new backend under a forgotten name has made the mapping its own.
    if currentAt <= forgottenAt and tonumber(claim.at) > forgottenAt then isUpdated = true end
  end
  save(longest, longest)
  if not isUpdated then return { isDuplicate and 'duplicate' or 'renewed' } end
  tellAllReplicas()
  return { 'updated' }
end

if current and (not mayReplace or claim.via or (isLate and not isNewest)) then return { 'conflict', current.backend } end
if index > ${MAX_SCOPES} then return { 'dropped' } end
if current and claim.call then
  local details = { scope = current.scope }
  for _, name in ipairs(SPLIT_FIELDS) do details[name] = current[name] end
  claim.replaced = table.concat({ current.backend, first.ttl or '0', currentTimeLeft(), current.at or '0' }, ' ')
  if next(details) then claim.replaced = claim.replaced .. ' ' .. cjson.encode(details) end
end
records[index] = claim
local ttl = #records == 1 and claim.ttl or longest
save(ttl, ttl)
tellAllReplicas()
return { 'learned' }`);

export const unlearn = new Script<null>(`${SAVE}
local index
for i, record in ipairs(records) do
  if record.call == ARGV[3] then index = i end
end
if not index then return end

local ttl, timeLeft = records[1].ttl, currentTimeLeft()
local replaced = records[index].replaced
if replaced then
  local backend, oldTtl, oldTimeLeft, at, details = string.match(replaced, '(%S+) (%S+) (%S+) (%S+) ?(.*)')
  local restored = details ~= '' and cjson.decode(details) or {}
  restored.backend, restored.source, restored.at = backend, 'learned', at
  records[index] = restored
  if #records == 1 then ttl, timeLeft = oldTtl, oldTimeLeft end
else
  table.remove(records, index)
end
if #records > 0 then save(ttl, timeLeft) else redis.call('DEL', KEYS[1]) end
tellAllReplicas()`);

export const renew = new Script<null>(`
local source, ttl = unpack(redis.call('HMGET', KEYS[1], 'source', 'ttl'))
if source == 'learned' and ttl and ttl ~= '0' then redis.call('PEXPIRE', KEYS[1], ttl) end`);

/** After the channel and the topic: the topic of the manual change, the time left (0: for ever), and the records. */
export const put = new Script<null>(`${SAVE}
records = {}
local start = 5
while start <= #ARGV do
  local record, nextStart = recordAt(start)
  table.insert(records, record)
  start = nextStart
end
save(records[1].ttl, ARGV[4])
tellAllReplicas()
redis.call('PUBLISH', ARGV[1], ARGV[3])`);

export const remove = new Script<number>(`
local removed = redis.call('DEL', KEYS[1])
redis.call('PUBLISH', ARGV[1], ARGV[2])
redis.call('PUBLISH', ARGV[1], ARGV[3])
return removed`);
