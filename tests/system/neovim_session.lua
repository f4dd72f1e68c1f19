-- Run by Neovim on sums.y, with our own set-up. Prints what it sees at each step.
local function say(text) io.stdout:write(text, "\n") end
local function wait_for(what, condition) assert(vim.wait(60000, condition, 10), "no " .. what) end
local function conflicts()
  return vim.tbl_filter(function(one) return one.code == "conflict" end, vim.diagnostic.get(0))
end

local function session()
  wait_for("example", function() return #conflicts() > 0 and conflicts()[1].message:find("Example") end)
  local conflict = conflicts()[1]
  local line = vim.api.nvim_buf_get_lines(0, conflict.lnum, conflict.lnum + 1, true)[1]
  say(("line %d: [%s]"):format(conflict.lnum + 1, line:sub(conflict.col + 1, conflict.end_col)))
  say(conflict.message)

  vim.ui.select = function(items, options, choose)
    say("fix: " .. options.format_item(items[1]))
    choose(items[1])
  end
  vim.api.nvim_win_set_cursor(0, { conflict.lnum + 1, conflict.col })
  vim.lsp.buf.code_action()
  wait_for("end to the conflict", function() return #conflicts() == 0 end)
  say("diagnostics: " .. #vim.diagnostic.get(0))
  vim.cmd("silent write")
end

local ok, failure = pcall(session)
if not ok then say(failure) end
vim.cmd(ok and "quitall" or "cquit")
