// Starts the installed `cargo bem lsp`. The server provides every feature of this extension. One
// server serves all the window's folders, and the client tells it when a folder is added or removed.

const { existsSync } = require("node:fs");
const { homedir } = require("node:os");
const { delimiter, isAbsolute, join } = require("node:path");
const { window } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

// Files are selected by extension, because VS Code has no language id for most template languages.
// A test of cargo-bem compares this list with the files that the command reads.
const EXTENSIONS = `rs css scss sass pcss postcss less styl html htm xhtml j2 jinja jinja2 askama tera njk twig
  liquid hbs handlebars mustache stpl js mjs cjs jsx ts mts tsx vue svelte md svg`.split(/\s+/);

let client;

// An editor that was started from the desktop may not have Cargo's `bin` folder on its PATH.
const CARGO_BIN = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "bin");
const FOLDERS = [...(process.env.PATH ?? "").split(delimiter), CARGO_BIN].filter(isAbsolute);

// Returns the absolute path of an installed program, or `undefined` if it is not found.
function installed(program) {
  const name = process.platform === "win32" ? `${program}.exe` : program;
  return FOLDERS.map((folder) => join(folder, name)).find(existsSync);
}

exports.activate = async () => {
  const command = installed("cargo-bem");
  if (!command) {
    window.showErrorMessage(
      "cargo-bem is not installed. Run `cargo install --locked --path cargo-bem` in a clone of its repository, and reload the window.",
    );
    return;
  }
  // A manifest gets a hint for each entry of `allow` and `keep` that nothing needs.
  const patterns = [`**/*.{${EXTENSIONS}}`, "**/Cargo.toml"];
  const documentSelector = patterns.map((pattern) => ({ scheme: "file", pattern }));
  const options = { env: { ...process.env, CARGO: installed("cargo") } };
  client = new LanguageClient("bem", "cargo bem", { command, args: ["lsp"], options }, { documentSelector });
  await client.start();
};

exports.deactivate = () => client?.stop();
