-- Read by vim.lsp.enable in Neovim 0.11 and later.
---@type vim.lsp.Config
return {
  cmd = { vim.g.grafter_path or 'grafter', 'lsp' },
  filetypes = { 'gf' },
  root_markers = { 'grafter.toml', '.git' },
}
