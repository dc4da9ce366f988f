-- What the server says of a file.
local M = {}

local FILE_FORMATS = { lf = "unix", crlf = "dos", cr = "mac" }

local function text(value)
  return type(value) == "string" and value or nil
end

function M.describe(status)
  if text(status.reason) then
    return "Softline: not formatted: " .. status.reason
  end
  local sources = #status.sources > 0 and table.concat(status.sources, ", ") or "the defaults"
  return ("Softline: %s, in %s's style, with %s"):format(status.language, status.style, sources)
end

--- Comes just before the edits for a whole buffer.
function M.did_format(status)
  local buffer = vim.uri_to_bufnr(status.uri)
  -- No edit can change a buffer's line endings.
  local wanted = FILE_FORMATS[status.endOfLine]
  if wanted and vim.bo[buffer].modifiable and vim.bo[buffer].fileformat ~= wanted then
    vim.bo[buffer].fileformat = wanted
  end
  local reason = text(status.reason)
  if not reason and vim.bo[buffer].modifiable then
    vim.bo[buffer].endofline = true
  end
  if reason and reason ~= vim.b[buffer].softline_reason then
    -- After the "written" message, and short enough to need no Enter.
    vim.defer_fn(function()
      local line = vim.fn.strcharpart(M.describe(status), 0, math.max(vim.v.echospace, 40))
      vim.notify(line, status.isError and vim.log.levels.WARN or vim.log.levels.INFO)
    end, 50)
  end
  vim.b[buffer].softline_reason = reason
end

return M
