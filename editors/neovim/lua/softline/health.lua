local M = {}

function M.check()
  vim.health.start("softline")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or newer is needed")
  end

  local program = vim.lsp.config.softline.cmd[1]
  if vim.fn.executable(program) == 0 then
    return vim.health.error(
      ("`%s` was not found"):format(program),
      "Install Softline with pipx or uv, or set `cmd` with vim.lsp.config('softline', ...)"
    )
  end
  local version = vim.system({ program, "--version" }, { text = true }):wait()
  if version.code ~= 0 then
    return vim.health.error(("`%s --version` failed: %s"):format(program, version.stderr))
  end
  vim.health.ok(("%s (%s)"):format(vim.trim(version.stdout), vim.fn.exepath(program)))

  if #vim.lsp.get_clients({ name = "softline" }) > 0 then
    vim.health.ok("The server is running")
  else
    vim.health.warn("The server is not running", "Call vim.lsp.enable('softline'), and open a file")
  end
  vim.health.info("Format on save is " .. (require("softline").format_on_save and "on" or "off"))
end

return M
