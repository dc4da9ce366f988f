vim.api.nvim_create_user_command("SoftlineStatus", function()
  vim.notify(require("softline").status())
end, { desc = "Show this buffer's language, style and settings files" })
