//! Tests the `sass_command` setting. The ignored tests need Dart Sass, as `sass` on the path.

#![cfg(unix)]

mod support;

use bem_sheets::Request;
use std::time::Duration;
use support::{names, places, project, request, write};
use tempfile::TempDir;

fn through(folder: &TempDir, command: &[&str]) -> Request {
    let sass_command = command.iter().map(|&word| word.into()).collect();
    Request {
        sass_command,
        cache: Some(folder.path().join("cache")),
        ..request(folder, "s/a.scss")
    }
}

#[test]
fn a_program_that_is_missing_or_fails_is_named_with_its_words() {
    let folder = project(&[("s/a.scss", ""), ("fail.sh", "echo out of cheese >&2; exit 3")]);
    let error = |command: &[&str]| names(&through(&folder, command)).unwrap_err();
    assert!(error(&["no-such-sass"]).contains("cannot run `no-such-sass`"));
    assert!(error(&["sh -c true"]).contains("no such program"));
    assert_eq!(error(&["sh", "fail.sh"]), "`sh fail.sh` cannot compile `s/a.scss`: out of cheese");
}

#[test]
fn a_program_that_hangs_is_stopped_with_its_children() {
    let script = "echo waiting >&2; sleep 600 & echo $! > child; wait";
    let folder = project(&[("s/a.scss", ""), ("hang.sh", script)]);
    let request =
        Request { timeout: Duration::from_secs(2), ..through(&folder, &["sh", "hang.sh"]) };
    let expected = "`sh hang.sh` did not finish compiling `s/a.scss` in 2 s, and printed: waiting";
    assert_eq!(names(&request).unwrap_err(), expected);
    let child = std::fs::read_to_string(folder.path().join("child")).unwrap();
    let program = std::fs::read(format!("/proc/{}/cmdline", child.trim())).unwrap_or_default();
    assert!(program.is_empty());
}

#[test]
fn it_runs_once_until_any_partial_changes() {
    let folder = project(&[
        ("s/a.scss", "@use '../far/one' as *; @import 'two', 'three';"),
        ("far/_one.scss", "@forward \"pkg:kit\";"),
        ("node_modules/kit/index.scss", ""),
        ("vendor/_two.scss", ""),
        ("own/_three.sass", ""),
        ("count.sh", "echo >> runs; echo \".run$(grep -c '' runs) {}\""),
    ]);
    let request = through(&folder, &["sh", "count.sh", "-I", "own"]);
    let files = [
        "far/_one.scss",
        "node_modules/kit/index.scss",
        "vendor/_two.scss",
        "own/_three.sass",
        "count.sh",
    ];
    for (runs, file) in (1..).zip(files) {
        assert_eq!([names(&request), names(&request)], [0; 2].map(|_| Ok(format!("run{runs}"))));
        write(
            folder.path(),
            file,
            std::fs::read_to_string(folder.path().join(file)).unwrap() + "\n",
        );
    }
    assert_eq!(names(&request).unwrap(), "run6");
}

#[test]
#[ignore = "needs Dart Sass"]
fn dart_sass_gives_classes_places_and_errors() {
    let folder = project(&[
        ("s/a.scss", "@use 'pkg:kit'; @use 'my card' as card;"),
        ("node_modules/kit/package.json", r#"{ "sass": "k.scss" }"#),
        ("node_modules/kit/k.scss", ".kit { a: b }"),
        ("vendor/_my card.scss", "@use '../names';\n.é {\n  &__#{names.$part} { a: b }\n}"),
        ("_names.scss", "$part: title;"),
    ]);
    let request = through(&folder, &["sass"]);
    assert_eq!(names(&request).unwrap(), "kit é__title");
    assert_eq!(places(&request, "é__title"), ["_my card.scss:3"]);
    write(folder.path(), "_names.scss", "$part: body;");
    assert_eq!(names(&request).unwrap(), "kit é__body");
    write(folder.path(), "_names.scss", "\n$part: $none;");
    let expected = "`sass` cannot compile `_names.scss:2`: Undefined variable at `$none`";
    assert_eq!(names(&request).unwrap_err(), expected);
}

#[test]
#[ignore = "needs Dart Sass"]
fn dart_sass_takes_a_folder_with_a_colon() {
    let folder = project(&[("c:d/a.scss", "@use 'b';"), ("c:d/_b.scss", ".b { c: d }")]);
    let request = Request { paths: vec!["c:d/a.scss".into()], ..through(&folder, &["sass"]) };
    assert_eq!(names(&request).unwrap(), "b");
}
