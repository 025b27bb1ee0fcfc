-- wrk script. Arguments: a mode, a file with one token, JSON body or DPoP proof on each line, and one more for some modes.
--   get               each request takes the next token, round and round
--   post              each request sends the next body, round and round
--   rotate            each request spends a refresh token: those in the file first, then those from the answers
--   prove             each request spends a proof. The last argument is the access tokens, taken round and round
--   prove-and-rotate  each spends a proof and a refresh token. The last argument is the form, and then the first tokens

-- wrk shares the processor with the server, so its work must not grow with the file. Holding more tokens than
-- this would have it collecting garbage in proportion.
local MOST_HELD = 1000
-- As a proxy would say it. Logins come without, since their own limits cannot be raised.
local CLIENT = "198.51.100.1"
local TOKEN_FIELD = '"refreshJwt":"'

local function cycle(lines, format)
  local requests, at = {}, 0
  for line in lines do
    requests[#requests + 1] = format(line)
  end
  function request()
    at = at % #requests + 1
    return requests[at]
  end
  response = nil -- Without this function, wrk does not parse answers.
end

local function rotate(file)
  local held, spent, received = {}, 0, 0
  local function next_token()
    local token = file:read()
    if token or spent == received then return token or "exhausted" end
    spent = spent + 1
    return held[spent % MOST_HELD]
  end
  function request()
    return wrk.format("POST", nil, { authorization = "Bearer " .. next_token(), ["x-forwarded-for"] = CLIENT }, "")
  end
  function response(_, _, body)
    local _, before = body:find(TOKEN_FIELD, 1, true)
    if not before then return end
    received = received + 1
    held[received % MOST_HELD] = body:sub(before + 1, body:find('"', before + 1, true) - 1)
    spent = math.max(spent, received - MOST_HELD)
  end
end

local function words(text)
  local found = {}
  for word in text:gmatch("%S+") do
    found[#found + 1] = word
  end
  return found
end

local function prove(file, argument)
  local tokens, at = words(argument), 0
  function request()
    at = at % #tokens + 1
    return wrk.format("GET", nil, { authorization = "DPoP " .. tokens[at], dpop = file:read() or "exhausted", ["x-forwarded-for"] = CLIENT })
  end
  response = nil
end

local function prove_and_rotate(file, argument)
  local tokens = words(argument)
  local form = table.remove(tokens, 1)
  function request()
    local headers = { ["content-type"] = "application/x-www-form-urlencoded", dpop = file:read() or "exhausted", ["x-forwarded-for"] = CLIENT }
    return wrk.format("POST", nil, headers, form .. (table.remove(tokens, 1) or "exhausted"))
  end
  function response(_, _, body)
    tokens[#tokens + 1] = body:match('"refresh_token":"([^"]+)"')
  end
end

function init(args)
  local mode, file = args[1], assert(io.open(args[2]))
  if mode == "get" then
    cycle(file:lines(), function(token) return wrk.format("GET", nil, { authorization = "Bearer " .. token, ["x-forwarded-for"] = CLIENT }) end)
  elseif mode == "post" then
    cycle(file:lines(), function(body) return wrk.format("POST", nil, { ["content-type"] = "application/json" }, body) end)
  elseif mode == "prove" then
    prove(file, args[3])
  elseif mode == "prove-and-rotate" then
    prove_and_rotate(file, args[3])
  else
    rotate(file)
  end
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"rate":%f,"p99":%f,"refused":%d,"broken":%d}', 1e6 * summary.requests / summary.duration,
    latency:percentile(99) / 1000, errors.status, errors.connect + errors.read + errors.write + errors.timeout))
end
