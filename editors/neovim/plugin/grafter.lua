-- Starts `grafter lsp` for GF files. Set vim.g.grafter_path if grafter is not on the PATH.
if vim.lsp.enable then
  vim.lsp.enable('grafter')
  return
end

---@type table<string, integer>
local clients = {}

---@param folder string
---@return string
local function root_of(folder)
  for _, marker in ipairs({ 'grafter.toml', '.git' }) do
    local here, below = folder, nil
    while here ~= below do
      if vim.loop.fs_stat(here .. '/' .. marker) then
        return here
      end
      here, below = vim.fn.fnamemodify(here, ':h'), here
    end
  end
  return folder
end

vim.api.nvim_create_autocmd('FileType', {
  pattern = 'gf',
  callback = function(event)
    local program = vim.g.grafter_path or 'grafter'
    if vim.fn.executable(program) == 0 then
      vim.notify(program .. ' was not found; install it, or set vim.g.grafter_path', vim.log.levels.WARN)
      return
    end
    local root = root_of(vim.fn.fnamemodify(vim.api.nvim_buf_get_name(event.buf), ':p:h'))
    if not clients[root] or vim.lsp.client_is_stopped(clients[root]) then
      clients[root] = vim.lsp.start_client({ name = 'grafter', cmd = { program, 'lsp' }, root_dir = root })
    end
    vim.lsp.buf_attach_client(event.buf, clients[root])
    vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
  end,
})
