-- Read by `vim.lsp.enable("softline")`.
return {
  cmd = { "softline", "server" },
  filetypes = {
    "python",
    "javascript",
    "javascriptreact",
    "typescript",
    "typescriptreact",
    "json",
    "jsonc",
    "css",
    "yaml",
    "markdown",
    "toml",
  },
  root_markers = { ".git", "softline.toml", "pyproject.toml", "package.json" },
}
