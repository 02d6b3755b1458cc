//! Tests that the command finishes on extreme input, and in little memory.

use crate::project::Project;

fn check(name: &str, text: &str) -> crate::project::Run {
    Project::plain(&format!("limits/{}", text.len()), "", &[("a.css", ".a {}"), (name, text)])
        .bem("check")
}

#[test]
fn closures_without_end_do_not_overflow_the_stack() {
    check("a.rs", &format!("fn f() {{ a | {} 1 }}", "|a,b| ".repeat(20_000)))
        .says(0, &["`a.rs`: it nests too deep"]);
}

#[test]
fn rust_with_too_many_tokens_is_read_as_words_and_named() {
    let run = check(
        "a.rs",
        &format!("const A: [u8; 1] = [{}]; const B: &str = \"a\";", ",,".repeat(600_000)),
    );
    run.says(0, &["`a.rs`: it is too large to parse"]);
    assert!(run.out.starts_with("0 missing, 0 unused"));
}

#[test]
fn a_text_that_doubles_on_each_line_is_cut_short() {
    let (doubling, uses) =
        (r#"let a = format!("{a}{a}");"#.repeat(40), "div().class(a);".repeat(1000));
    check("a.rs", &format!(r#"fn f() {{ let a = "a "; {doubling} {uses} }}"#))
        .says(0, &["1 with a rule"]);
}

#[test]
fn a_file_that_gives_millions_of_classes_is_cut_short_and_named() {
    let (classes, uses) = ("a ".repeat(20_000), "div().class(a);".repeat(20_000));
    check("a.rs", &format!(r#"fn f() {{ let a = "{classes}"; {uses} }}"#))
        .says(0, &["`a.rs`: it has too many classes", "1 with a rule"]);
}

#[test]
fn nested_template_literals_end() {
    check("a.js", &format!("p.className = {}1{}", "`a ${\n".repeat(2000), "}`".repeat(2000)))
        .says(0, &["1 with a rule"]);
}

#[test]
fn sass_that_grows_or_recurses_for_ever_is_one_error() {
    check("a.scss", "$a: 'ab'; @while true { $a: $a + $a; }").says(2, &["more than 1 GiB"]);
    check("a.scss", "@mixin a { @include a; } p { @include a; }")
        .says(2, &["cannot compile `a.scss"]);
}

#[test]
#[cfg(target_os = "linux")]
fn it_starts_with_little_address_space() {
    let project =
        Project::plain("limits/space", "", &[("a.scss", ".a { b: c }"), ("a.html", "<p class=a>")]);
    for megabytes in [256, 512, 1090, 1120, 1280] {
        let mut shell = project.command("sh", "-c");
        shell
            .arg(format!("ulimit -v {}; exec \"$0\" check", megabytes << 10))
            .arg(crate::project::BEM);
        crate::project::Run::of(&mut shell).says(0, &["1 with a rule"]);
    }
}

#[test]
fn nested_comments_and_unclosed_elements_end() {
    for (name, piece) in [("a.html", "<!--[if "), ("a.md", "<script><textarea>")] {
        check(name, &format!("<p class=a>{}", piece.repeat(30_000))).says(0, &[]);
    }
}
