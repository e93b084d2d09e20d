-- Edits main.glp as a user would, for neovim_test.go. It is no part of the set-up.

local function await(what, condition)
  assert(vim.wait(20000, condition, 10), "timed out waiting for " .. what)
end

local function edit()
  vim.cmd("edit main.glp")
  await("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local fault = vim.diagnostic.get(0)[1]
  assert(fault.lnum == 1 and vim.startswith(fault.code, "srsw/"), vim.inspect(fault))

  vim.api.nvim_buf_set_lines(0, 1, 2, true, { "main(Y?) :- double(21, Y)." })
  await("the diagnostic to go, with nothing saved", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { 2, 13 })
  vim.cmd("normal gd")
  await("the jump to double/2", function() return vim.fn.line(".") >= 4 end)

  vim.api.nvim_win_set_cursor(0, { 2, 13 })
  vim.lsp.buf.rename("twice")
  await("the renaming", function() return vim.fn.getline(2):find("twice") ~= nil end)
  vim.cmd("write")
end

local ok, problem = pcall(edit)
if not ok then
  io.stderr:write(problem, "\n")
  vim.cmd("cquit")
end
vim.cmd("quitall")
