//! Tests of the `metadata.bem` settings and of the flags that add to them.

use crate::project::Project;

#[test]
fn each_path_starts_at_its_manifest_and_a_flag_adds_to_its_setting() {
    let member = "[package]\nname = 'ui'\nedition = '2024'\n[package.metadata.bem]\nstylesheet = 'css/{a,b}.css'\nexclude = ['mockups']";
    let project = Project::plain(
        "settings",
        "members = ['ui']\n[workspace.metadata.bem]\nallow = ['js-*']\nkeep = ['hljs-*', 'never']",
        &[
            ("ui/Cargo.toml", member),
            ("ui/src/lib.rs", ""),
            ("ui/css/a.css", ".a, .hljs-word, .htmx-request {}"),
            ("ui/css/b.css", ".b {}"),
            ("ui/css/c.css", ".c {}"),
            ("ui/mockups/a.html", "<p class=mock>"),
            ("a.html", "<p class='a b c js-x hook'>"),
        ],
    );
    assert_eq!(project.classes("missing", ""), "c hook");
    assert_eq!(project.classes("unused", ""), "htmx-request never");
    assert_eq!(
        project.findings("--allow c --allow hook --keep htmx-*"),
        ["unused never Cargo.toml:8"]
    );
    assert_eq!(project.bem("classes").out, "hljs-word\nnever\n");
}

#[test]
fn a_bad_setting_is_one_error_that_shows_the_right_one() {
    for (setting, remedy) in [
        ("stylesheets = ['a.css']", "did you mean `stylesheet`?"),
        ("load_paths = []", "did you mean `load-paths`?"),
        ("ignore = []", "the settings are `stylesheet`"),
        ("keep = true", "as in `keep = [\"hljs-*\"]`"),
        ("builds = [['--all-features']]", "`builds` takes a list of strings"),
    ] {
        let run = Project::plain("bad-setting", &format!("[package.metadata.bem]\n{setting}"), &[])
            .bem("check");
        run.says(2, &["Cargo.toml:6", remedy]);
        assert_eq!(run.errors.lines().count(), 1);
    }
}
