//! Tests of projects that depend on our crates, so that their calls are learned from a build.

use crate::project::{Project, manifest};
use std::fs;

#[test]
fn it_learns_calls_from_their_expansions() {
    let kit = "bem::define!(pub ui, stylesheet = \"kit.css\", allow = [\"js-*\",\n\"never\"]);\npub fn f() -> &'static str { ui!(badge, js_x) }";
    let app = r#"use kit::ui;
        ui!(@block card);
        macro_rules! own { ($name:ident) => { card!($name) } }
        #[bem::block(with = ui)]
        pub fn menu(size: &str) -> String { [own!(title), &ui!(self[size={size}], "u-x"), ui!(@modifiers tab[on])].concat() }
        #[cfg(feature = "more")] pub const MORE: &str = card!(titel);"#;
    let project = Project::of_ours(
        "calls",
        "kit = { path = 'kit' }\n[features]\nmore = []",
        &[
            ("kit/Cargo.toml", &manifest("kit", "")),
            ("kit/src/lib.rs", kit),
            (
                "kit/kit.css",
                ".badge, .menu--size-s, .menu--size-l, .u-x, .tab--on {}\n.card__title {}\n.menu--dark {}",
            ),
            ("src/lib.rs", app),
        ],
    );
    assert_eq!(project.cargo_check().code, 0);
    let dead = ["unused menu--dark kit/kit.css:3", "unused never kit/src/lib.rs:2"];
    let all = [dead[0], dead[1], "missing card__titel src/lib.rs:6"];
    let classes = "badge card__titel card__title js-x menu menu--size-l menu--size-s tab--on u-x ";
    for flags in ["-q", "--features more"] {
        assert_eq!(project.findings(flags), all);
        assert_eq!(project.bem(&format!("classes {flags}")).out.replace('\n', " "), classes);
    }
    assert!(!project.cargo_check().errors.contains("Checking"));

    project.write("src/lib.rs", "");
    assert!(project.findings("").contains(&"unused card__title kit/kit.css:2".into()));
    project.write("src/lib.rs", "const A: u8 = \"\";");
    let run = project.bem("check");
    assert!(run.code == 2 && run.errors.contains("mismatched types"), "{}", run.errors);
}

/// Code whose classes are known only after `part!` is expanded.
const TWO_HALVES: &str = r#"bem::define!(ui, stylesheet = "a.css");
macro_rules! part { ($($name:tt)*) => { ui!(card::$($name)*) } }
#[cfg(feature = "ssr")] pub const A: &str = part!(server);
#[cfg(feature = "hydrate")] pub const B: &str = part!(browser, "plain-tpyo");
#[cfg(test)] const C: &str = ui!(card::tested);
macro_rules! _never { () => { ui!(card::never) } }"#;

fn two_halves(name: &str, metadata: &str) -> Project {
    let sheet = ".card__server {} .card__browser {} .card__dead {}";
    let more = format!("[features]\nssr = []\nhydrate = []\n{metadata}");
    Project::of_ours(name, &more, &[("src/lib.rs", TWO_HALVES), ("a.css", sheet)])
}

#[test]
fn an_uncompiled_call_is_named_and_keeps_its_rules_in_use() {
    let project = two_halves("unbuilt", "");
    project.bem("check").says(1, &["2 calls (src/lib.rs:3, src/lib.rs:4)", "`builds`"]);
    assert_eq!(
        project.findings(""),
        ["unused card__dead a.css:1", "missing plain-tpyo src/lib.rs:4"]
    );
    let classes = project.bem("classes --features ssr");
    classes.says(0, &["1 call (src/lib.rs:4)", "every class"]);
    assert_eq!(classes.out, "card__browser\ncard__dead\ncard__server\n");
}

#[test]
fn the_calls_are_those_of_all_the_builds() {
    let own = "[package.metadata.bem]\nbuilds = ['--features ssr', '-F hydrate']";
    let leptos = "[package.metadata.leptos]\nbin-features = ['ssr']\nlib-features = ['hydrate']";
    for (name, metadata) in [("builds", own), ("leptos", leptos)] {
        let project = two_halves(name, metadata);
        let run = project.bem("classes -q --workspace");
        assert_eq!((&*run.out, &*run.errors), ("card__browser\ncard__server\nplain-tpyo\n", ""));
        project.bem("classes --features ssr").says(0, &["1 call"]);
    }
}

#[test]
fn a_copied_project_is_checked_against_its_own_sheets() {
    let program =
        r#"bem::define!(ui, stylesheet = "a.css"); pub const A: &str = ui!(card::title);"#;
    let project =
        Project::of_ours("moving", "", &[("src/lib.rs", program), ("a.css", ".card__title {}")]);
    assert!(project.findings("").is_empty());
    let moved = Project::new("moved", &[]);
    fs::rename(&project.0, &moved.0).unwrap();
    project.write("a.css", ".card__title {}");
    moved.write("a.css", ".card__other {}");
    assert_eq!(
        moved.findings(""),
        ["unused card__other a.css:1", "missing card__title src/lib.rs:1"]
    );
}

#[test]
#[cfg(unix)]
fn the_users_wrapper_runs_for_other_packages_and_a_build_script_may_run_cargo() {
    use crate::project::{BEM, Run};
    use std::os::unix::fs::PermissionsExt;
    let script = format!(
        r#"fn main() {{
            let inner = std::env::var("OUT_DIR").unwrap() + "/inner";
            let arguments = ["check", "--manifest-path", "inner/Cargo.toml", "--target-dir", &inner];
            assert!(std::process::Command::new(env!("CARGO")).args(arguments).status().unwrap().success());
            let own = std::process::Command::new({BEM:?}).args(["bem", "check"]).output().unwrap();
            std::fs::write("own.log", own.stderr).unwrap();
        }}"#
    );
    let project = Project::of_ours(
        "wrapped",
        "other = { path = 'other' }",
        &[
            ("build.rs", &script),
            ("src/lib.rs", "pub const A: &str = bem::bem!(card);"),
            ("a.css", ".card {}"),
            ("other/Cargo.toml", "[package]\nname = 'other'\nedition = '2024'"),
            ("other/src/lib.rs", ""),
            ("inner/Cargo.toml", "[package]\nname = 'inner'\nedition = '2024'\n[workspace]"),
            ("inner/src/lib.rs", ""),
            ("wrap.sh", "#!/bin/sh\necho \"$CARGO_CRATE_NAME\" >> \"$0.log\"\nexec \"$@\""),
        ],
    );
    let wrapper = project.0.join("wrap.sh");
    fs::set_permissions(&wrapper, fs::Permissions::from_mode(0o755)).unwrap();
    Run::of(project.command(BEM, "bem check").env("RUSTC_WRAPPER", wrapper))
        .says(0, &["checked 1 class"]);
    let read = |file| fs::read_to_string(project.0.join(file)).unwrap();
    let log = read("wrap.sh.log");
    assert_eq!(["other", "wrapped"].map(|name| log.lines().any(|it| it == name)), [true, false]);
    assert!(read("own.log").contains("inside its own build"));
}

#[test]
fn it_checks_again_only_what_depends_on_our_crates() {
    let files = [
        ("src/lib.rs", "pub const A: &str = bem::bem!(card);"),
        ("a.css", ".card {}"),
        ("apart/Cargo.toml", "[package]\nname = 'apart'\nedition = '2024'"),
        ("apart/src/lib.rs", ""),
    ];
    let project = Project::of_ours("shared", "apart = { path = 'apart' }", &files);
    project.cargo_check().says(0, &["Checking apart"]);
    let run = project.bem("check");
    run.says(0, &["Checking shared"]);
    assert!(!run.errors.contains("apart") && !run.errors.contains("syn"), "{}", run.errors);
}

#[test]
fn it_takes_the_flags_of_cargo() {
    let files = [("src/lib.rs", "pub const A: &str = bem::bem!(card);"), ("a.css", ".card {}")];
    let project = Project::of_ours("flags", "", &files);
    project.bem("check --locked").says(2, &["--locked"]);
    let run = project.bem(
        "check --workspace --offline --profile dev --color never -q -j 1 --config net.retry=1",
    );
    assert_eq!((run.code, &*run.errors), (0, ""));
    project.bem("check --frozen -v --all-features --no-default-features").says(0, &["Fresh"]);
    project.bem("check --target no-such-target").says(2, &["no-such-target"]);
    project.bem("check --release --config nonsense").says(2, &["nonsense"]);
}

#[test]
fn cargo_leptos_builds_get_their_variables_and_arguments() {
    let program = r#"pub const NAMES: [&str; 2] = [env!("LEPTOS_OUTPUT_NAME"), env!("LEPTOS_SITE_ROOT")];
        macro_rules! part { ($name:ident) => { bem::bem!(card::$name) } }
        #[cfg(feature = "extra")] pub const A: &str = part!(extra);"#;
    let metadata =
        "[features]\nextra = []\n[package.metadata.leptos]\nbin-cargo-args = ['--features=extra']";
    let project =
        Project::of_ours("leptos_variables", metadata, &[("src/lib.rs", program), ("a.css", "")]);
    assert_eq!(project.classes("missing", ""), "card__extra");
}

#[test]
fn a_call_that_none_of_the_named_builds_compiled_is_left_out() {
    let program = "#[cfg(any())] pub const A: &str = bem::bem!(card::never);";
    let metadata = "[package.metadata.bem]\nbuilds = ['--lib']";
    let project = Project::of_ours(
        "left_out",
        metadata,
        &[("src/lib.rs", program), ("a.css", ".card__never {}")],
    );
    assert_eq!(project.findings(""), ["unused card__never a.css:1"]);
}
