local cjson = require "cjson"

local context = ngx.ctx
context.text = (context.text or "") .. ngx.arg[1]
if not ngx.arg[2] then
  ngx.arg[1] = nil
  return
end

local base = ngx.var.public_url .. ngx.var.uri .. "/"
local kept = {}
for index, alias in ipairs(cjson.decode(context.text)) do
  kept[index] = { source = alias.source, destinations = alias.destinations, href = base .. ngx.escape_uri(alias.source) }
end
ngx.arg[1] = cjson.encode(kept)
