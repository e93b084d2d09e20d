-- GLP for Neovim 0.7 and later. It needs glpc on the PATH, and no other plugin.

local group = vim.api.nvim_create_augroup("glp", {})
local client_id -- one server serves every buffer

local function attach(buffer)
  if not (client_id and vim.lsp.get_client_by_id(client_id)) then
    local config = { name = "glpc", cmd = { "glpc", "lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      client_id = vim.lsp.start(config, { bufnr = buffer })
    else
      client_id = vim.lsp.start_client(config)
    end
  end
  if client_id then
    vim.lsp.buf_attach_client(buffer, client_id)
  end
end

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  group = group,
  pattern = { "*.glp", "*.GLP", "*.vglp", "*.VGLP" },
  command = "setlocal filetype=glp",
})

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = "glp",
  callback = function(event)
    local options = vim.bo[event.buf]
    options.commentstring = "% %s"
    options.expandtab = true
    options.shiftwidth = 4
    options.omnifunc = "v:lua.vim.lsp.omnifunc"

    for keys, action in pairs({
      K = vim.lsp.buf.hover,
      gd = vim.lsp.buf.definition,
      grr = vim.lsp.buf.references,
      grn = vim.lsp.buf.rename,
      gra = vim.lsp.buf.code_action,
      grf = vim.lsp.buf.format or vim.lsp.buf.formatting,
    }) do
      vim.keymap.set("n", keys, action, { buffer = event.buf })
    end
    attach(event.buf)
  end,
})
