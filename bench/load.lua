-- A script for wrk. It numbers the requests, fills each number into one body, and says in headers who should get it.
-- Arguments: the body's file, the number of mappings, the first serial number, the owners, and a file of signatures.
local head, mappings, firstSerial
local sent = 0
local pieces, mappingSlots, serialSlots, owners, signatures = {}, {}, {}, {}, {}

function init(args)
  local template = io.open(args[1]):read("*a")
  local position = 1
  for from, name, after in template:gmatch("()%%(%u+)%%()") do
    pieces[#pieces + 1] = template:sub(position, from - 1)
    pieces[#pieces + 1] = string.format("%024d", 0)
    table.insert(name == "MAPPING" and mappingSlots or serialSlots, #pieces)
    position = after
  end
  pieces[#pieces + 1] = template:sub(position)

  mappings, firstSerial = tonumber(args[2]), tonumber(args[3])
  for owner in args[4]:gmatch("[^,]+") do owners[#owners + 1] = owner end
  if args[5] then
    for line in io.lines(args[5]) do signatures[#signatures + 1] = "\r\nStripe-Signature: " .. line end
  end
  local length = #table.concat(pieces)
  head = "POST " .. wrk.path .. " HTTP/1.1\r\nHost: hooks.example\r\nUser-Agent: bench\r\nAccept: */*\r\n"
    .. "Content-Type: application/json\r\nContent-Length: " .. length .. "\r\nX-Length: " .. length .. "\r\nX-Owner: "
  table.insert(pieces, 1, "")
end

function request()
  -- Requests repeat once the signatures have run out.
  local offset = #signatures > 0 and sent % #signatures or sent
  local serial = firstSerial + offset
  local mapping = serial % mappings
  sent = sent + 1
  pieces[1] = head .. owners[mapping % #owners + 1] .. (signatures[offset + 1] or "") .. "\r\n\r\n"
  for _, slot in ipairs(mappingSlots) do pieces[slot + 1] = string.format("%024d", mapping) end
  for _, slot in ipairs(serialSlots) do pieces[slot + 1] = string.format("%024d", serial) end
  return table.concat(pieces)
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format('{"answers":%d,"faults":%d,"p50":%f,"p99":%f}', summary.requests,
    errors.connect + errors.read + errors.write + errors.status + errors.timeout,
    latency:percentile(50) / 1000, latency:percentile(99) / 1000))
end
