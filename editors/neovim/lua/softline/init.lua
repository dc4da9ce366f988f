local M = {}

--- How long a save waits for its edits. A server that is still starting needs some of this.
local DEFAULT_TIMEOUT_MS = 5000

--- The buffer's client, once it has started. Nothing waits for one that is not on its way.
local function client_of(buffer, timeout_ms)
  local function find(even_starting)
    local filter = { bufnr = buffer, name = "softline", _uninitialized = even_starting }
    return vim.lsp.get_clients(filter)[1]
  end
  vim.wait(timeout_ms, function()
    local client = find(true)
    return not client or client:is_stopped() or find(false) ~= nil
  end, 5)
  return find(false)
end

--- Formats a buffer with Softline alone, whatever other servers are attached.
function M.format(buffer, timeout_ms)
  buffer = (buffer or 0) ~= 0 and buffer or vim.api.nvim_get_current_buf()
  timeout_ms = timeout_ms or DEFAULT_TIMEOUT_MS
  local deadline = vim.uv.hrtime() / 1e6 + timeout_ms
  local client = client_of(buffer, timeout_ms)
  local left = math.ceil(deadline - vim.uv.hrtime() / 1e6)
  if left <= 0 then
    vim.notify("Softline: not formatted: the server did not start in time", vim.log.levels.WARN)
  elseif client then
    vim.lsp.buf.format({ bufnr = buffer, name = "softline", timeout_ms = left })
  end
end

--- One line on a buffer: its language, style and settings files, or why it is not formatted.
function M.status(buffer)
  buffer = (buffer or 0) ~= 0 and buffer or vim.api.nvim_get_current_buf()
  local client = client_of(buffer, DEFAULT_TIMEOUT_MS)
  if not client then
    local filetype = vim.bo[buffer].filetype
    if vim.list_contains(vim.lsp.config.softline.filetypes or { filetype }, filetype) then
      return "Softline: the server is not attached; see :checkhealth softline"
    end
    return "Softline: not formatted: unknown language"
  end
  local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  local response = client:request_sync("softline/status", params, DEFAULT_TIMEOUT_MS, buffer)
  if not (response and response.result) then
    return "Softline: the server gave no status; it may be older than this plug-in"
  end
  return require("softline.status").describe(response.result)
end

--- Enables the server.
---@param options? { format_on_save?: boolean, timeout_ms?: integer }
function M.setup(options)
  options = options or {}
  M.format_on_save = options.format_on_save == true
  vim.cmd.runtime("plugin/softline.lua") -- In case the runtime path was set after start-up.
  vim.lsp.enable("softline")
  local group = vim.api.nvim_create_augroup("softline", { clear = true })
  if M.format_on_save then
    vim.api.nvim_create_autocmd("BufWritePre", {
      group = group,
      callback = function(event)
        M.format(event.buf, options.timeout_ms)
      end,
    })
  end
end

return M
