-- wrk script. Arguments: a mode, and a file with one token or one JSON body on each line.
--   get     each request takes the next token, round and round
--   rotate  each answer's refresh token goes to the back of the queue, so every request is a real rotation
--   post    each request sends the first line as its body
local mode, queue, first, last = nil, {}, 1, 0

local function push(item)
  last = last + 1
  queue[last] = item
end

function init(args)
  mode = args[1]
  for line in io.lines(args[2]) do
    if mode == "get" then
      push(wrk.format("GET", nil, { authorization = "Bearer " .. line }))
    elseif mode == "post" then
      push(wrk.format("POST", nil, { ["content-type"] = "application/json" }, line))
    else
      push(line)
    end
  end
  if mode ~= "rotate" then
    response = nil -- Without this function, wrk does not parse answers.
  end
end

function request()
  local item = queue[first]
  if mode ~= "rotate" then
    first = first % last + 1
    return item
  end
  queue[first], first = nil, first + 1
  return wrk.format("POST", nil, { authorization = "Bearer " .. (item or "exhausted") }, "")
end

function response(_, _, body)
  local token = body:match('"refreshJwt":"(.-)"')
  if token then push(token) end
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"rate":%f,"p99":%f,"refused":%d,"broken":%d}', 1e6 * summary.requests / summary.duration,
    latency:percentile(99) / 1000, errors.status, errors.connect + errors.read + errors.write + errors.timeout))
end
