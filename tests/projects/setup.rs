//! Tests the set-up that the README and the manual teach, by building their own text.

use crate::project::Project;

const README: &str = include_str!("../../README.md");
const PAGES: [&str; 4] = [
    README,
    include_str!("../../docs/adopting.md"),
    include_str!("../../docs/conventions.md"),
    include_str!("../../docs/stylesheets.md"),
];

/// Returns the code blocks of `page` that are in `language`.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let code = page.split("```").skip(1).step_by(2);
    code.filter_map(|block| block.strip_prefix(language)).collect()
}

fn project_with_the_readmes_stylesheet(name: &str) -> Project {
    let project = Project::new(name);
    project.add_crate(".", name, "bem-classes = { path = OURS, features = ['scss'] }");
    project.write("style/main.scss", &blocks(README, "scss").concat());
    project
}

#[test]
fn the_readmes_snippets_work_when_pasted_into_one_file() {
    let project = project_with_the_readmes_stylesheet("readme_pasted");
    let snippets = blocks(README, "rust").concat();
    let (statements, items): (Vec<_>, Vec<_>) =
        snippets.lines().partition(|line| line.starts_with("assert"));
    assert!(statements.len() >= 2, "{snippets}");
    let all_in_main = format!("fn main() {{\n{snippets}\n}}");
    let items_outside =
        format!("{}\nfn main() {{\n{}\n}}", items.join("\n"), statements.join("\n"));
    for program in [all_in_main, items_outside] {
        project.write("src/main.rs", &format!("#![allow(dead_code)]\n{program}"));
        project.cargo("run").unwrap_or_else(|said| panic!("{said}"));
    }
}

#[test]
fn each_pages_set_up_compiles_in_a_root_that_glob_exports_its_modules() {
    let project = project_with_the_readmes_stylesheet("glob_exports");
    let component = |name: &str| {
        format!(
            "mod {name} {{
                use crate::style::bem;
                #[derive(bem::Value)] pub enum Size{name} {{ Small }}
                #[bem::block(card)]
                pub fn {name}(size: Size{name}) -> String {{ bem!(self[size={{size}}]).into() }}
            }}"
        )
    };
    for page in PAGES {
        let block = blocks(page, "rust").into_iter().find(|it| it.contains("define!")).unwrap();
        let set_up = block.split("\n\n").next().unwrap();
        let root = "pub use {a::*, b::*}; pub const CARD: &str = bem!(card);";
        project.write("src/lib.rs", &[set_up, root, &component("a"), &component("b")].join("\n"));
        project.cargo("check").unwrap_or_else(|said| panic!("{set_up}\n{said}"));
    }
}
