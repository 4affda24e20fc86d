import { NOW, requirePrimary, Script } from '../../redis/script.js';

/** The length of the digests that stand for ids and groups. */
export const DIGEST_LENGTH = 16;

/** For how long a closed flow is remembered, so that a late or repeated write does not open it again. */
export const CLOSED_TTL = 300_000;

// All flows of a service are in one sorted set, so that every script has a single key and works during a Cluster slot
// migration. Every score is 0, which makes Redis order the members by their bytes, and each kind of member an index:
//
//   f{id}{expiry}{backend} {group}{group}...   the flow itself; a closed one has no backend and no groups
//   g{group}{backend} {expiry}{id}             one for each of its groups
//   x{expiry}{id}                              finds expired flows, to remove them
//
// Ids and groups are digests, and an expiry has 15 digits, so all three have a fixed length.
const LAYOUT = `
local DIGEST, TIME = ${DIGEST_LENGTH}, 15

local function formatTime(time)
  return string.format('%015d', time)
end`;

const WRITE = `${NOW}${LAYOUT}
local REMOVALS_PER_WRITE = 10

local function find(id)
  local member = redis.call('ZRANGEBYLEX', KEYS[1], '[f' .. id, '(f' .. id .. '~', 'LIMIT', 0, 1)[1]
  if not member then return nil end
  local backend, groups = string.match(string.sub(member, 2 + DIGEST + TIME), '^(%S*) (.*)$')
  return { id = id, expiry = string.sub(member, 2 + DIGEST, 1 + DIGEST + TIME), backend = backend, groups = groups }
end

local function membersOf(flow)
  local members = {
    ['f' .. flow.id .. flow.expiry .. flow.backend .. ' ' .. flow.groups] = true,
    ['x' .. flow.expiry .. flow.id] = true,
  }
  for i = 1, #flow.groups, DIGEST do
    members['g' .. string.sub(flow.groups, i, i + DIGEST - 1) .. flow.backend .. ' ' .. flow.expiry .. flow.id] = true
  end
  return members
end

local function remove(flow, kept)
  for member in pairs(flow and membersOf(flow) or {}) do
    if not kept[member] then redis.call('ZREM', KEYS[1], member) end
  end
end

-- Adds before it removes: while its slot is migrating, a script that has emptied its key can no longer reach it.
local function write(previous, id, ttl, backend, groups)
  local members = membersOf({ id = id, expiry = formatTime(now + ttl), backend = backend, groups = groups })
  for member in pairs(members) do redis.call('ZADD', KEYS[1], 0, member) end
  remove(previous, members)
  local expired = redis.call('ZRANGEBYLEX', KEYS[1], '[x', '(x' .. formatTime(now), 'LIMIT', 0, REMOVALS_PER_WRITE)
  for _, member in ipairs(expired) do remove(find(string.sub(member, 2 + TIME)), members) end
  if redis.call('PTTL', KEYS[1]) < tonumber(ttl) then redis.call('PEXPIRE', KEYS[1], ttl) end
end`;

export const open = new Script<null>(`${WRITE}
local id, ttl, backend, groups, isLate = unpack(ARGV)
local previous = find(id)
if isLate == '1' and previous and previous.backend == '' then return end
write(previous, id, ttl, backend, groups)`);

export const close = new Script<null>(`${WRITE}
local previous = find(ARGV[1])
if previous then write(previous, ARGV[1], ${CLOSED_TTL}, '', '') end`);

/**
 * Each argument is one question: the backend to leave out, a space, and the groups. Replies with a 0 or 1 for each.
 * It reads one member for each backend in a group, the one that expires last, so its cost does not depend on the number
 * of flows.
 */
export const hasOpen = new Script<string>(`${requirePrimary('ZREM')}${NOW}${LAYOUT}
local function groupHasOpen(group, exceptBackend)
  local prefix = 'g' .. group
  local below = prefix .. '~'
  while true do
    local member = redis.call('ZREVRANGEBYLEX', KEYS[1], '(' .. below, '[' .. prefix, 'LIMIT', 0, 1)[1]
    if not member then return false end
    local backend, rest = string.match(string.sub(member, #prefix + 1), '^(%S+) (.*)$')
    if backend ~= exceptBackend and tonumber(string.sub(rest, 1, TIME)) > now then return true end
    below = prefix .. backend .. ' '
  end
end

local function answer(question)
  local exceptBackend, groups = string.match(question, '^(%S*) (.*)$')
  for i = 1, #groups, DIGEST do
    if groupHasOpen(string.sub(groups, i, i + DIGEST - 1), exceptBackend) then return 1 end
  end
  return 0
end

local answers = {}
for i, question in ipairs(ARGV) do answers[i] = answer(question) end
return table.concat(answers)`);
