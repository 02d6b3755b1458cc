-- Drives a real Neovim with the manual's configuration, beside rust-analyzer. Run it as
-- `nvim --clean --headless -l .ci/neovim.lua`, with cargo-bem on the path and RUST_ANALYZER set.

local checkout = vim.fn.getcwd()
local project = checkout .. "/target/neovim"
vim.fn.delete(project, "rf")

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

write(".git/HEAD", "")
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

local function ours(buffer)
  return vim.lsp.get_clients({ name = "bem", bufnr = buffer, _uninitialized = true })
end

-- Typing in the stylesheet, one key at a time, never interrupts the user.
local pop_ups = {}
ours()[1].handlers["window/showMessage"] = function(_, it) table.insert(pop_ups, it.message) end
local typed = ""
vim.api.nvim_buf_set_lines(sheet, 1, 1, true, { "" })
for key in ('  color: red; background: url("a.png");'):gmatch(".") do
  vim.api.nvim_buf_set_text(sheet, 1, #typed, 1, #typed, { key })
  typed = typed .. key
  assert(ours()[1]:request_sync("workspace/symbol", { query = "card" }, 120000, sheet))
  assert(#pop_ups == 0 and #findings(code) == 0, typed)
end
expect("typing Sass brings no pop-up and no error elsewhere", function()
  return vim.deep_equal(findings(sheet), { "unused: nothing uses `card`" })
end)

-- rust-analyzer is no longer needed, and would read each of the following packages.
vim.lsp.enable("rust_analyzer", false)
local package = "[package]\nname = 'other'\nedition = '2024'\n[lib]\npath = 'a.rs'\n[workspace]"
write("other/Cargo.toml", package)
write("other/site.css", ".lamp {}")
write("other/page.html", '<p class="lamp card__title">')
vim.cmd.edit(project .. "/other/page.html")
expect("a second workspace has its own rules", function()
  return vim.deep_equal(findings(0), { "missing: no rule for `card__title`" })
end)

-- A test of cargo-bem keeps the VS Code extension's list equal to the files that the command reads.
local extension = table.concat(vim.fn.readfile("editors/vscode/extension.js"), "\n")
for ending in extension:match("EXTENSIONS = `(.-)`"):gmatch("%S+") do
  write("other/a." .. ending, "")
  vim.cmd.edit(project .. "/other/a." .. ending)
  assert(vim.wait(10000, function() return #ours(0) == 1 end), "no server for ." .. ending)
end
expect("every kind of file is served, by one server", function() return #ours() == 1 end)

local dependency = ".cargo/git/checkouts/other/"
write(dependency .. ".git/HEAD", "")
write(dependency .. "Cargo.toml", package)
write(dependency .. "a.rs", "")
vim.cmd.edit(project .. "/" .. dependency .. "a.rs")
-- Neovim starts a server in a scheduled callback, so any start would come before this one.
local has_had_its_turn = false
vim.schedule(function() has_had_its_turn = true end)
expect("a dependency gets no server", function() return has_had_its_turn and #ours(0) == 0 and #ours() == 1 end)
vim.cmd("qall!")
