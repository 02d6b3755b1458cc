//! The command, on projects on disk.

use serde_json::Value;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// All share one target folder, to compile our crates once.
struct Project(PathBuf);

struct Run {
    code: i32,
    out: String,
    errors: String,
}

impl Project {
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let project = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("cargo-bem").join(name));
        _ = fs::remove_dir_all(&project.0);
        for (file, text) in files {
            project.write(file, text);
        }
        project
    }

    /// With a manifest. `more` follows its dependency on this checkout.
    fn of_ours(name: &str, more: &str, files: &[(&str, &str)]) -> Self {
        let project = Self::new(name, files);
        project.write(
            "Cargo.toml",
            manifest(name, more) + "\n[workspace]\n[profile.dev]\ndebug = false",
        );
        project.write("Cargo.lock", fs::read(Path::new(CHECKOUT).join("Cargo.lock")).unwrap());
        project
    }

    fn write(&self, file: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(&self.0).env("CARGO_NET_OFFLINE", "true");
        command.env("CARGO_TARGET_DIR", self.0.with_file_name("target"));
        command
    }

    fn run(&self, program: &str, arguments: &str) -> Run {
        let output = self.command(program, arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            errors: text(output.stderr),
        }
    }

    fn bem(&self, arguments: &str) -> Run {
        self.run(env!("CARGO_BIN_EXE_cargo-bem"), &format!("bem {arguments}"))
    }

    fn cargo_check(&self) -> Run {
        self.run(env!("CARGO"), "check")
    }

    /// `kind class file:line` for each finding.
    fn findings(&self, options: &str) -> Vec<String> {
        let run = self.bem(format!("check --message-format json {options}").trim());
        assert!(run.code < 2, "{}", run.errors);
        let finding = |line| {
            let it: Value = serde_json::from_str(line).unwrap();
            let text = |key: &str| it[key].as_str().unwrap().to_owned();
            format!("{} {} {}:{}", text("kind"), text("class"), text("file"), it["line"])
        };
        run.out.lines().map(finding).collect()
    }
}

fn manifest(name: &str, more: &str) -> String {
    format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\nbem-classes = {{ path = '{CHECKOUT}', features = ['css'] }}\n{more}"
    )
}

#[test]
fn with_no_build_it_reads_any_project() {
    let view = "fn f() {\n    view! { <p class=\"card card__titel js-x inline\" class=format!(\"card--fit-{x}\")> }\n    open(\"fade\", \"card--size-\", format!(\"{b}__body\"));\n}";
    let project = Project::new(
        "plain",
        &[
            (".gitignore", "/dist"),
            ("dist/old.html", "<p class='ignored card__old'>"),
            ("src/card.rs", view),
            ("src/broken.rs", "fn f() { \"open"),
            ("tests/it.rs", "view! { <p class=\"made-up\"> }"),
            ("page.html", "<style>.inline {}</style>\n<p class='{% if x %}wrong{% endif %}'>"),
            ("app.js", "query('p.is-open')"),
            ("style/a.scss", "@use 'card'; @use 'pkg:kit';"),
            (
                "style/_card.scss",
                ".card {\n&__title { a: b }\n&__old { a: b }\n&--size-s, &__body, .is-open, .fade-enter-to { a: b } }",
            ),
            ("node_modules/kit/index.scss", ".theirs { a: b }"),
        ],
    );
    project.write("latin.html", b"<p class='caf\xe9'>");
    let options = "--stylesheet style --allow js-* --allow never";
    let expected = [
        "missing wrong page.html:2",
        "missing card__titel src/card.rs:2",
        "missing card--fit-* src/card.rs:2",
        "unused card__title style/_card.scss:2",
        "unused card__old style/_card.scss:3",
        "unused never --allow:0",
    ];
    assert_eq!(project.findings(options), expected);
    let run = project.bem(&format!("check {options}"));
    assert!(
        run.code == 1 && run.out.ends_with("3 missing, 3 unused\n") && !run.out.contains('\x1b')
    );
    assert!(
        run.out.contains("src/card.rs:2:28") && run.out.contains("did you mean `card__title`?"),
        "{}",
        run.out
    );
    assert!(
        run.errors.contains("skipped `src/broken.rs`")
            && run.errors.contains("skipped `latin.html`")
    );
}

#[test]
fn tailwind_may_have_any_plain_class_that_is_not_bem() {
    let files = [
        ("a.css", "@import 'tailwindcss';"),
        ("a.html", "<p class='flex bg-(--ink) card__title'>"),
    ];
    assert_eq!(
        Project::new("tailwind", &files).findings("--stylesheet a.css"),
        ["missing card__title a.html:1"]
    );
}

#[test]
fn a_namespace_keeps_no_rule_in_use() {
    let files = [("a.css", ".acme-old {}"), ("a.rs", r#"bem::define!(ui, namespace = "acme-");"#)];
    assert_eq!(
        Project::new("namespace", &files).findings("--stylesheet a.css"),
        ["unused acme-old a.css:1"]
    );
}

#[test]
fn exit_codes() {
    let project = Project::new("codes", &[("a.css", ".dead {}")]);
    let codes = [
        "check --stylesheet a.css",
        "check --stylesheet a.css --deny-unused",
        "check --stylesheet b.css",
        "chekc",
    ];
    assert_eq!(codes.map(|arguments| project.bem(arguments).code), [0, 1, 2, 2]);
    assert!(project.bem("--help").out.contains("Examples:"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let rules: Vec<_> = (0..3000).map(|number| format!(".dead{number} {{}}")).collect();
    let project = Project::new("pipe", &[("a.css", &rules.join("\n"))]);
    let mut command = project.command(env!("CARGO_BIN_EXE_cargo-bem"), "check --stylesheet a.css");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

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
    assert_eq!(project.findings(""), dead);
    let classes = "badge card__title js-x menu menu--size-l menu--size-s tab--on u-x ";
    assert_eq!(project.bem("classes").out.replace('\n', " "), classes);
    assert_eq!(project.findings("--features more")[0], "missing card__titel src/lib.rs:6");
    assert_eq!(project.findings(""), dead);
    assert!(!project.cargo_check().errors.contains("Checking"));

    project.write("src/lib.rs", "");
    assert!(project.findings("").contains(&"unused card__title kit/kit.css:2".into()));
    project.write("src/lib.rs", "const A: u8 = \"\";");
    let run = project.bem("check");
    assert!(run.code == 2 && run.errors.contains("mismatched types"), "{}", run.errors);
}

#[test]
fn a_baseline_passes_old_mistakes_and_no_new_one() {
    let program = |sheets: &str, calls: &str| {
        format!(
            "bem::define!(ui, stylesheet = {sheets}, strict = true);\npub fn f(x: &str) -> String {{ ui!(card[fit={{x}}], {calls}).into() }}"
        )
    };
    let old = r#"card::old, "2xl:w-1/2 [&>*]:é \"q\\""#;
    let project = Project::of_ours(
        "baseline",
        "",
        &[("a.css", ".card {}"), ("src/lib.rs", &program("\"a.css\"", old))],
    );
    assert_ne!(project.cargo_check().code, 0);
    assert!(project.findings("").contains(&"missing \"q\\ src/lib.rs:2".into()));

    let baseline = project.bem("baseline").out;
    assert!(baseline.contains("\n[class*=\"card--fit-\"] {}\n.card__old {}\n"), "{baseline}");
    project.write("baseline.css", baseline);
    let both = r#"["a.css", "baseline.css"]"#;
    project.write("src/lib.rs", program(both, old));
    assert_eq!((project.cargo_check().code, project.findings("")), (0, Vec::new()));

    project.write("src/lib.rs", program(both, &format!("{old}, card::typo")));
    assert!(project.cargo_check().errors.contains("card__typo"));
    assert_eq!(project.findings(""), ["missing card__typo src/lib.rs:2"]);

    project.write("src/lib.rs", program(both, &old.replace("card::old,", "")));
    project.write("a.css", ".card, .card--fit-cover {}");
    assert_eq!(
        project.findings(""),
        ["unused card--fit-* baseline.css:5", "unused card__old baseline.css:6"]
    );
}
