-- Drives tacit.lua in real Neovim, in an empty folder: `cargo xtask test-external neovim`.

dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), "tacit.lua"))

local patience = 60000

local function eventually(expected, observe)
  vim.wait(patience, function()
    return vim.deep_equal(observe(), expected)
  end, 20)
  local found = observe()
  assert(vim.deep_equal(found, expected), ("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(found)))
end

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd.edit({ name, bang = true })
  eventually(1, function()
    return #vim.lsp.get_clients({ bufnr = 0, name = "tacit" })
  end)
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end

local function hover(client, line, byte)
  vim.api.nvim_win_set_cursor(0, { line, byte })
  local position = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return client:request_sync("textDocument/hover", position, patience, 0).result
end

local function diagnostics()
  return vim.tbl_map(function(found)
    return { found.code, vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})[1] }
  end, vim.diagnostic.get(0))
end

local function has_hint(text)
  return vim.iter(vim.lsp.inlay_hint.get({ bufnr = 0 })):any(function(hint)
    return vim.inspect(hint.inlay_hint.label):find(text, 1, true) ~= nil
  end)
end

local tests = {}

function tests.hover_counts_in_utf8()
  local line = 'let pair = ("é😀", 1.5)'
  local client = open("hover.ml", { line })
  assert(client.offset_encoding == "utf-8", client.offset_encoding)
  local byte = line:find("1.5", 1, true) - 1
  local answer = hover(client, 1, byte)
  assert(answer.contents.value:find("float"), answer.contents.value)
  assert(answer.range.start.character == byte and answer.range["end"].character == byte + 3, vim.inspect(answer.range))
end

function tests.a_clash_goes_when_it_is_mended()
  local line = 'let size = ("é😀", succ true)'
  open("clash.ml", { line })
  eventually({ { "type-clash", "true" } }, diagnostics)
  local byte = line:find("true", 1, true) - 1
  vim.api.nvim_buf_set_text(0, 0, byte, 0, byte + 4, { "1" })
  eventually({}, diagnostics)
end

function tests.hints_show_types_and_coercions()
  open("hints.tacit", { "let root (n : int) = sqrt n" })
  eventually({ { "coercion", "n" } }, diagnostics)
  eventually({ true, true }, function()
    return { has_hint(": float"), has_hint("float_of_int") }
  end)
  assert(vim.bo.syntax == "ocaml", vim.bo.syntax)
end

function tests.prolog_is_served()
  local client = open("size.pl", { "% Lists", "size([], 0).", "size([_|T], N) :- size(T, M), N is M + 1." })
  local text = hover(client, 2, 1).contents.value
  assert(text:find("size(list", 1, true), text)
end

local failed = 0
for name, test in vim.spairs(tests) do
  local ok, problem = pcall(test)
  io.write(("%s %s %s\n"):format(ok and "ok" or "FAILED", name, problem or ""))
  failed = failed + (ok and 0 or 1)
end
io.write(("neovim: %d passed, %d failed\n"):format(vim.tbl_count(tests) - failed, failed))
vim.cmd(failed == 0 and "qall!" or "cquit!")
