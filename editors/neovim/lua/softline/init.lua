local M = {}

--- How long a save waits for its edits. A server that is still starting needs some of this.
local DEFAULT_TIMEOUT_MS = 5000

--- Formats a buffer with Softline alone, whatever other servers are attached.
function M.format(buffer, timeout_ms)
  buffer = buffer or vim.api.nvim_get_current_buf()
  if #vim.lsp.get_clients({ bufnr = buffer, name = "softline" }) > 0 then
    vim.lsp.buf.format({
      bufnr = buffer,
      name = "softline",
      timeout_ms = timeout_ms or DEFAULT_TIMEOUT_MS,
    })
  end
end

--- Enables the server.
---@param options? { format_on_save?: boolean, timeout_ms?: integer }
function M.setup(options)
  options = options or {}
  M.format_on_save = options.format_on_save == true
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
