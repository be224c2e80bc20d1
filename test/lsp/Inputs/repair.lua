-- Does what a user would, and says what it sees.
local function await(what, condition)
  assert(vim.wait(120000, condition, 20), "gave up waiting for " .. what)
end

local function repair()
  await("a warning", function() return #vim.diagnostic.get(0) > 0 end)
  local warning = vim.diagnostic.get(0)[1]
  local code = warning.code or warning.user_data.lsp.code
  io.write(("warning at %d:%d %s\n"):format(warning.lnum + 1, warning.col + 1, code))

  vim.ui.select = function(items, options, choose)
    io.write("chose " .. options.format_item(items[1]) .. "\n")
    choose(items[1], 1)
  end
  vim.api.nvim_win_set_cursor(0, { warning.lnum + 1, warning.col })
  vim.lsp.buf.code_action()
  await("the edit", function() return vim.bo.modified end)
  await("the warning to go", function() return #vim.diagnostic.get(0) == 0 end)
  io.write("the warning is gone\n")
  vim.cmd("write")
end

local succeeded, problem = pcall(repair)
if not succeeded then
  io.stderr:write(problem, "\n")
end
vim.cmd(succeeded and "quitall" or "cquit")
