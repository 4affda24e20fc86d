import { Script } from '../../redis/script.js';

// docs/history.md lists the keys. They share a hash tag, and each script declares every key that it uses.

/**
 * Adds chunks, and then trims. After the settings, ARGV has five values for each: period, id, records, index, bodies.
 *
 * `bytes` estimates Redis's real memory from above: the size class that jemalloc gives each value, plus the nodes of
 * the skip list and hash table that hold it.
 */
export const append = new Script<[isWritten: 0 | 1, hasExcess: 0 | 1, bytes: number]>(`
local chunks, index, bodies, recent, state = unpack(KEYS)
local size, keep, oldest, recentCapacity = tonumber(ARGV[1]), ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
local FIRST_CHUNK, PAGE_BYTES, MAX_TRIMS, NODE_BYTES = 5, 2000, 500, 128

local function cost(length)
  if length == 0 then return 0 end
  local _, exponent = math.frexp(length + 15)
  local step = math.max(16, 2 ^ (exponent - 3))
  return math.ceil((length + 16) / step) * step + NODE_BYTES
end

-- An eviction policy may have removed one key and left the others.
local bytes = tonumber(redis.call('HGET', state, 'bytes'))
if not bytes or redis.call('EXISTS', chunks) == 0 then
  if redis.call('EXISTS', chunks, index, bodies) > 0 then redis.call('UNLINK', chunks, index, bodies) end
  bytes = 0
end
local bytesBefore = bytes

-- Mappings and stored webhooks come first: the history leaves a quarter of maxmemory free, and shrinks as they grow.
local info = redis.pcall('INFO', 'memory')
local isRedisFull = false
if type(info) == 'string' then
  local used = tonumber(string.match(info, 'used_memory:(%d+)')) or 0
  local maxmemory = tonumber(string.match(info, '\\nmaxmemory:(%d+)')) or 0
  if maxmemory > 0 then
    size = math.min(size, maxmemory * 0.75 - (used - bytes))
    isRedisFull = used > maxmemory * 0.9
  end
end
size = math.max(0, size - recentCapacity * 48 - 1024)

local incoming = 0
for i = FIRST_CHUNK, #ARGV, 5 do
  incoming = incoming + cost(#ARGV[i + 1] + 1 + #ARGV[i + 2]) + cost(#ARGV[i + 3]) + cost(#ARGV[i + 4])
end
local fits = incoming <= size and not isRedisFull

local function addToIndex(line, period)
  local page, pagePeriod = unpack(redis.call('ZRANGE', index, -1, -1, 'WITHSCORES'))
  local hasRoom = page and #page + #line <= PAGE_BYTES
  if hasRoom then
    line = page .. line
    if tonumber(pagePeriod) > tonumber(period) then period = pagePeriod end
  end
  bytes = bytes + redis.call('ZADD', index, period, line) * cost(#line)
  if hasRoom then bytes = bytes - redis.call('ZREM', index, page) * cost(#page) end
end

local added = 0
for i = FIRST_CHUNK, fits and #ARGV or 0, 5 do
  local period, id, records, line, body = unpack(ARGV, i, i + 4)
  local chunk = id .. ' ' .. records
  if redis.call('ZADD', chunks, period, chunk) == 1 then
    added = added + 1
    bytes = bytes + cost(#chunk) + cost(#body)
    if body ~= '' then redis.call('HSET', bodies, id, body) end
    if line ~= '' then addToIndex(line, period) end
    redis.call('RPUSH', recent, period .. ' ' .. id)
  end
end
if added > 0 then
  redis.call('HINCRBY', state, 'position', added)
  redis.call('LTRIM', recent, -recentCapacity, -1)
  for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, keep) end
end

-- While a Cluster slot migrates, a script may not touch a key that it has emptied. These counts prevent that.
local chunkCount, pageCount, bodyCount = redis.call('ZCARD', chunks), redis.call('ZCARD', index), redis.call('HLEN', bodies)
local hasExcess = true
for _ = 1, MAX_TRIMS do
  local chunk, period, page, pagePeriod
  if chunkCount > 0 then chunk, period = unpack(redis.call('ZRANGE', chunks, 0, 0, 'WITHSCORES')) end
  if pageCount > 0 then page, pagePeriod = unpack(redis.call('ZRANGE', index, 0, 0, 'WITHSCORES')) end
  -- A page of the index is scored by its newest period, so it goes when no chunk is that old.
  if page and (not chunk or tonumber(pagePeriod) < tonumber(period)) then
    pageCount = pageCount - redis.call('ZREMRANGEBYRANK', index, 0, 0)
    bytes = bytes - cost(#page)
  elseif chunk and (bytes > size or tonumber(period) < oldest) then
    chunkCount = chunkCount - redis.call('ZREMRANGEBYRANK', chunks, 0, 0)
    bytes = bytes - cost(#chunk)
    if bodyCount > 0 then
      local id = string.match(chunk, '^%S+')
      bytes = bytes - cost(redis.call('HSTRLEN', bodies, id))
      bodyCount = bodyCount - redis.call('HDEL', bodies, id)
    end
  else
    hasExcess = false
    break
  end
end

if added > 0 or bytes ~= bytesBefore then redis.call('HSET', state, 'bytes', string.format('%d', bytes)) end
return { fits and 1 or 0, hasExcess and 1 or 0, bytes }`);

/** Returns a line for each chunk, newest first: its period, id and records. JSON contains no raw line break. */
export const read = new Script<string>(`
local newest, oldest, maxBytes = ARGV[1], ARGV[2], tonumber(ARGV[3])
local first = redis.call('ZCOUNT', KEYS[1], '(' .. newest, '+inf')
local last = first + redis.call('ZCOUNT', KEYS[1], oldest, newest) - 1
local lines, bytes, previous = {}, 0, nil
for rank = first, last, 4 do
  local found = redis.call('ZREVRANGE', KEYS[1], rank, math.min(rank + 3, last), 'WITHSCORES')
  for i = 1, #found, 2 do
    local chunk, period = found[i], found[i + 1]
    if bytes >= maxBytes and period ~= previous then return table.concat(lines, '\\n') end
    lines[#lines + 1] = period .. ' ' .. chunk
    bytes = bytes + #chunk
    previous = period
  end
end
return table.concat(lines, '\\n')`);

/** Returns the position, and the addresses of the chunks that were written after the given position. */
export const readRecent = new Script<[position: number, count: number, addresses: string[]]>(`
local position = tonumber(redis.call('HGET', KEYS[2], 'position')) or 0
local after = tonumber(ARGV[1]) or position
-- The position starts again when the keys expire.
local count = after <= position and position - after or position
return { position, count, count > 0 and redis.call('LRANGE', KEYS[1], -count, -1) or {} }`);
