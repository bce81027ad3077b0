// Each operation is one Lua script, so that it is atomic. Timeouts run on Redis's clock, so that servers need not agree.
import { createHash } from 'node:crypto';

export interface Script {
  source: string;
  sha: string;
}

/** The `format` field of each session's hash. */
export const FORMAT = '1';
export const ATTRIBUTE_PREFIX = 'a:';

const PRELUDE = `
local base, expiries, id = KEYS[1], KEYS[2], ARGV[1]
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
local HOUR = 3600000

local function whole(number) return string.format('%.0f', number) end
local function key(id) return base .. 'session:' .. id end

-- A full Redis refuses a script only at its first write, and never a deletion.
local function allowWhenFull() redis.call('DEL', base) end

-- A request that began before the id changed still reaches its session, but no new request can.
local function follow(id)
  for _ = 1, 8 do
    local moved = redis.call('GET', base .. 'moved:' .. id)
    if not moved then break end
    id = moved
  end
  return id
end

local function alive(id)
  local times = redis.call('HMGET', key(id), 'accessed', 'interval')
  if not times[1] then return false end
  local seconds = tonumber(times[2])
  return seconds <= 0 or now < times[1] + seconds * 1000
end

-- The key outlives the session by an hour, so that a sweep can still show it to the listeners.
local function touch(id)
  redis.call('HSET', key(id), 'accessed', whole(now))
  local life = redis.call('HGET', key(id), 'interval') * 1000
  if life > 0 and life < 1e15 then
    redis.call('ZADD', expiries, whole(now + life), id)
    redis.call('PEXPIRE', key(id), whole(life + HOUR))
  else
    redis.call('ZREM', expiries, id)
    redis.call('PERSIST', key(id))
  end
end

-- Fields and values from ARGV; an empty value removes its field.
local function write(id, from)
  for i = from, #ARGV, 2 do
    if ARGV[i + 1] == '' then redis.call('HDEL', key(id), ARGV[i])
    else redis.call('HSET', key(id), ARGV[i], ARGV[i + 1]) end
  end
end

local function remove(id)
  redis.call('DEL', key(id))
  redis.call('ZREM', expiries, id)
end
`;

function script(body: string): Script {
  const source = PRELUDE + body;
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}

export const load = script(`
allowWhenFull()
local fields = redis.call('HGETALL', key(id))
if #fields == 0 or redis.call('HGET', key(id), 'format') ~= '${FORMAT}' then return fields end
if not alive(id) then return {} end
touch(id)
return fields`);

export const create = script(`
write(id, 2)
touch(id)`);

export const update = script(`
id = follow(id)
if not alive(id) then return end
write(id, 3)
local newId = ARGV[2]
if newId ~= '' then
  redis.call('RENAME', key(id), key(newId))
  redis.call('ZREM', expiries, id)
  redis.call('SET', base .. 'moved:' .. id, newId, 'PX', HOUR)
  id = newId
end
touch(id)`);

export const remove = script(`remove(follow(id))`);

export const takeExpired = script(`
local taken = {}
for _, id in ipairs(redis.call('ZRANGEBYSCORE', expiries, '-inf', whole(now), 'LIMIT', 0, 200)) do
  table.insert(taken, { id, redis.call('HGETALL', key(id)) })
  remove(id)
end
return taken`);

/** Takes or renews the lock. */
export const lock = script(`
allowWhenFull()
local holder = redis.call('GET', base .. 'lock:' .. id)
if holder and holder ~= ARGV[2] then return 0 end
redis.call('SET', base .. 'lock:' .. id, ARGV[2], 'PX', ARGV[3])
return 1`);

export const unlock = script(`
if redis.call('GET', base .. 'lock:' .. id) == ARGV[2] then redis.call('DEL', base .. 'lock:' .. id) end`);
