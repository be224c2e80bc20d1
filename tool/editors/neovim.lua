-- Load from init.lua. It runs beside clangd, on Neovim 0.7 and later.
local config = { name = "vintv", cmd = { "vintv", "--lsp" } }
local client

vim.api.nvim_create_autocmd("FileType", {
  pattern = { "c", "cpp" },
  callback = function(event)
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = event.buf })
    else
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
