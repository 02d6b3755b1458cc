-- Drives a real Neovim with the manual's configuration, beside rust-analyzer. Run it as
-- `nvim --clean --headless -l .ci/neovim.lua`, with cargo-bem on the path and RUST_ANALYZER set.

local checkout = vim.fn.getcwd()
local project = checkout .. "/target/neovim"

local function write(name, text)
  vim.fn.mkdir(vim.fs.dirname(project .. "/" .. name), "p")
  vim.fn.writefile(vim.split(text, "\n"), project .. "/" .. name)
end

local function expect(what, holds)
  assert(vim.wait(120000, holds, 50), what)
  io.write("ok: ", what, "\n")
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(text, "c") > 0, text)
end

local function findings(buffer)
  local ours = vim.tbl_filter(function(it) return it.source == "bem" end, vim.diagnostic.get(buffer))
  return vim.tbl_map(function(it) return it.message end, ours)
end

write("Cargo.toml", ("[package]\nname = 'app'\nedition = '2024'\n[dependencies]\nbem-classes = { path = %q }\n[workspace]"):format(checkout))
write("Cargo.lock", table.concat(vim.fn.readfile("Cargo.lock"), "\n"))
write("src/lib.rs", 'pub const TITLE: &str = bem::bem!(card::title);\npub const FOOT: &str = bem::bem!(card::footer);')
write("page.html", '<p title="😀" class="card__title">')
write("main.scss", ".card {\n  &__title { font-weight: bold; }\n}")

local manual = table.concat(vim.fn.readfile("docs/editor.md"), "\n")
assert(loadstring(manual:match("```lua\n(.-)```")))()
vim.lsp.config("rust_analyzer", {
  cmd = { vim.env.RUST_ANALYZER },
  filetypes = { "rust" },
  root_dir = project,
  init_options = { checkOnSave = false, cachePriming = { enable = false } },
})
vim.lsp.enable("rust_analyzer")
vim.cmd.filetype("on")

vim.cmd.edit(project .. "/src/lib.rs")
local code = vim.api.nvim_get_current_buf()
expect("both servers attach", function() return #vim.lsp.get_clients({ bufnr = code }) == 2 end)
expect("a class with no rule is marked", function()
  return vim.deep_equal(findings(code), { "missing: no rule for `card__footer`" })
end)

go_to("title)")
vim.lsp.buf.definition()
expect("a call leads to its rule", function()
  return vim.fn.expand("%:t") == "main.scss" and vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 2, 2 })
end)

local sheet, uses = vim.api.nvim_get_current_buf(), nil
expect("the server attaches to the sheet", function() return #vim.lsp.get_clients({ bufnr = sheet }) == 1 end)
vim.lsp.buf.references({ includeDeclaration = false }, {
  on_list = function(list)
    uses = vim.tbl_map(function(it) return it.text:sub(it.col, it.end_col - 1) end, list.items)
  end,
})
expect("the rule lists its uses", function() return vim.deep_equal(uses, { "card__title", "title" }) end)

vim.api.nvim_buf_set_lines(sheet, 2, 2, true, { "  &__footer { order: 1; }" })
expect("the finding goes when its rule is typed", function() return #findings(code) == 0 end)
vim.cmd("qall!")
