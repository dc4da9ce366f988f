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
    "json5",
    "css",
    "scss",
    "less",
    "yaml",
    "dockercompose",
    "github-actions-workflow",
    "markdown",
    "html",
    "htmldjango",
    "django-html",
    "jinja",
    "jinja-html",
    "vue",
    "toml",
  },
  root_markers = { ".git", "softline.toml", "pyproject.toml", "package.json" },
  capabilities = { experimental = { softlineDidFormat = true } },
  handlers = {
    ["softline/didFormat"] = function(_, status)
      require("softline.status").did_format(status)
    end,
  },
}
