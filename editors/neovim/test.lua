-- Uses inicheck-lsp from the PATH as a person does: nvim --clean --headless -l test.lua

vim.opt.runtimepath:append(vim.fs.dirname(vim.fs.abspath(arg[0])))
vim.o.swapfile = false
vim.cmd("filetype on")
vim.lsp.enable("inicheck")

local folder = vim.fn.tempname()
vim.fn.mkdir(folder)
vim.fn.writefile({
  "[run]",
  "mode: options = [fast safe], description = How much is verified",
  "threads: type = int, max = 8",
  "cache: type = size",
}, folder .. "/master.ini")
vim.fn.writefile({ "# inicheck: master = master.ini", "[run]", "cache = 1K  ; 🙂", "mode = fsat" }, folder .. "/site.ini")
vim.cmd.edit(folder .. "/site.ini")
local config = vim.api.nvim_get_current_buf()

local function await(what, holds)
  assert(vim.wait(60000, holds, 10), "never came: " .. what .. "\n" .. vim.inspect(vim.diagnostic.get()))
  print("ok: " .. what .. "\n")
end

local function has_findings(...)
  local codes = { ... }
  return function()
    return vim.deep_equal(vim.tbl_map(function(finding) return finding.code end, vim.diagnostic.get(config)), codes)
  end
end

local function line(number)
  return vim.api.nvim_buf_get_lines(config, number - 1, number, true)[1]
end

-- Takes an offer at the end of a line.
local function complete(number, label)
  vim.api.nvim_win_set_cursor(0, { number, #line(number) })
  local client = vim.lsp.get_clients({ name = "inicheck" })[1]
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  params.position.character = #line(number)
  local offers = client:request_sync("textDocument/completion", params, 60000, config).result.items
  local offer = vim.iter(offers):find(function(offer) return offer.label == label end)
  vim.lsp.util.apply_text_edits({ assert(offer, vim.inspect(offers)).textEdit }, config, client.offset_encoding)
end

await("a finding", has_findings("invalid-option"))
local finding = vim.diagnostic.get(config)[1]
assert(vim.deep_equal({ finding.lnum, finding.col, finding.end_col }, { 3, 7, 11 }), vim.inspect(finding))

vim.api.nvim_win_set_cursor(0, { 4, 0 })
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title:find("fast") ~= nil end })
await("its fix", function() return line(4) == "mode = fast" and has_findings()() end)

vim.api.nvim_buf_set_lines(config, 4, 4, true, { "thr" })
complete(5, "threads")
vim.api.nvim_buf_set_text(config, 4, -1, 4, -1, { "16" })
assert(line(5) == "threads = 16", line(5))
await("a finding in a completed item", has_findings("out-of-range"))

vim.api.nvim_win_set_cursor(0, { 3, 0 })
vim.lsp.buf.hover()
await("a hover", function()
  local window = vim.b[config].lsp_floating_preview
  return window and table.concat(vim.fn.getbufline(vim.fn.winbufnr(window), 1, "$")):find("1024 bytes") ~= nil
end)

vim.api.nvim_win_set_cursor(0, { 5, 0 })
vim.lsp.buf.definition()
await("the definition", function() return vim.api.nvim_get_current_line() == "threads: type = int, max = 8" end)
vim.api.nvim_set_current_line("threads: type = int, max = 16")
await("a check against the unsaved master", has_findings())
