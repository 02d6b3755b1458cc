//! Puts the page, its CSS and the built wasm module into `target/site`, ready to be served.

use std::error::Error;
use std::fs;
use std::path::Path;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let site = example.join("target/site");
    let module = example.join("target/wasm32-unknown-unknown/debug/browser-tabs.wasm");
    Bindgen::new().input_path(module).web(true)?.omit_default_module_path(false).generate(&site)?;
    let sass = fs::read_to_string(example.join("style/main.scss"))?;
    fs::write(site.join("main.css"), sasso::compile(&sass, &sasso::Options::new())?)?;
    fs::copy(example.join("index.html"), site.join("index.html"))?;
    Ok(())
}
