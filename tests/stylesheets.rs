//! Which classes a sheet has, and which calls pass against it.

use engine::{classes_in_css, classes_in_sheet, messages};
use std::fs;
use tempfile::TempDir;

fn project(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

/// The classes of the first file.
fn read(files: &[(&str, &[u8])]) -> Result<String, String> {
    classes_in_sheet(project(files).path(), files[0].0, &["vendor"])
        .map(|classes| classes.join(" "))
}

#[test]
fn selectors_yield_classes() {
    let css = r"a.a>.b~.c,.\31 d\:e{x:y}.f{&.g{x:y}a:hover .h{x:y}x:y;@media (a){.i &{x:y}}}
        :is(.j,:not(:has(>.k))),li:nth-child(2n of .l){}@layer x{@container y (width>1px){@supports (a:b){.m{}}}}
        @scope(.n) to (.o){.p{}}@custom-selector :--x .q;<!-- .r{} -->";
    assert_eq!(classes_in_css(css).unwrap().join(" "), "a b c 1d:e f g h i j k l m n o p q r");
}

#[test]
fn nothing_else_does() {
    let css = r#"/* .a{} */ [href$=".b"],[c=d.e]{content:".f{}";background:url(g.h);margin:.5em;
        filter:progid:i.j.k(l=1);--m:{.n{}};--o:.p{}}@layer q.r{}@supports selector(.s){}
        @keyframes t{50.5%{u:v}}. w{}@font-face{src:local(x.y)}.unclosed"#;
    assert_eq!(classes_in_css(css).unwrap(), [""; 0]);
}

#[test]
fn old_hacks_are_skipped() {
    let css = "@media screen\\0{.a{*zoom:1;_b:c\\9}}} .b{color:'open\n;}.c{}";
    assert_eq!(classes_in_css(css).unwrap(), ["a", "b", "c"]);
}

#[test]
fn local_imports_are_followed_through_cycles() {
    let files: [(&str, &[u8]); 4] = [
        ("mes feuilles/é.css", b"@import url(sub/b%20b.css?v=1) layer(x); @import 'https://example.invalid/x.css'; @import '//example.invalid/y'; @import '/z.css'; .a{}"),
        ("mes feuilles/sub/b b.css", "@IMPORT \"../é.css\"; @import 'kit'; .b{}".as_bytes()),
        ("vendor/kit.css", b".c{}"),
        ("unused.css", b".d{}"),
    ];
    assert_eq!(read(&files).unwrap(), "a b c");
    assert!(read(&files[..2]).unwrap_err().contains("imports `kit`"));
}

#[test]
fn files_as_people_save_them() {
    let text = "/* ü */\r\n.größe{a:b}\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    let saved = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        b"@charset \"ISO-8859-1\";\n.gr\xf6\xdfe{a:b}".to_vec(),
        [b"/* \xff */", text.as_bytes()].concat(),
        format!("@charset \"utf-16\";{text}").into_bytes(),
    ];
    for bytes in &saved {
        assert_eq!(read(&[("a.css", bytes)]).unwrap(), "größe");
        assert_eq!(read(&[("a.scss", b"@use 'b';"), ("_b.scss", bytes)]).unwrap(), "größe");
    }
}

#[test]
fn sass_is_compiled() {
    let files: [(&str, &[u8]); 3] = [
        ("s/main.scss", b"@use 'tools.bem' as t; @use 'kit'; // it's {\n.a { &__b { x: url(//c) } @for $i from 1 through 2 { @include t.mod(n#{$i}) { x: '{' } } }"),
        ("s/_tools.bem.scss", b"@function same($x) { @return $x } @mixin mod($name, $unused: '#{1}{') { &--#{same($name)} { @content } }"),
        ("vendor/kit/_index.sass", b".k\n  &__e\n    x: y\n"),
    ];
    assert_eq!(read(&files).unwrap(), "a--n1 a--n2 a__b k__e");
}

#[test]
fn any_line_ending_ends_a_sass_comment() {
    assert_eq!(read(&[("a.scss", b"// x\r.a { b: c }// y\r\n.d { b: c }")]).unwrap(), "a d");
}

#[test]
fn a_sass_error_gives_its_file_and_line() {
    let error = read(&[
        ("main.scss", b"@use 'sub/my part';"),
        ("sub/_my part.scss", b"@mixin m {\n\n a: $none }\n.a { @include m }"),
    ])
    .unwrap_err();
    assert!(
        error.contains("_my part.scss:3`: Undefined variable") && error.contains("compiled CSS"),
        "{error}"
    );
}

#[test]
fn sass_without_end_is_an_error() {
    let error = |sass: &str| read(&[("a.scss", sass.as_bytes())]).unwrap_err();
    assert!(error("@mixin a { @include a } .b { @include a }").contains("calls itself"));
    assert!(error("@function f($n) { @return f($n + 1) } .b { c: f(1) }").contains("calls itself"));
    assert!(read(&[("a.sass", b"=a\n  +a\n.b\n  +a")]).unwrap_err().contains("calls itself"));
    assert!(read(&[("a.sass", b"=a\n  b: $none\n.b\n  +a")]).unwrap_err().contains("a.sass:2`"));
    assert!(error("@while true {}").contains("@while"));
}

#[test]
fn nesting_is_limited() {
    for name in ["deep.css", "deep.scss"] {
        let nested = |depth| {
            read(&[(name, format!("{}b:c{}", ".a{".repeat(depth), "}".repeat(depth)).as_bytes())])
        };
        assert_eq!(nested(64).unwrap(), "a");
        let parentheses = read(&[(name, format!(".a{{b:{}", "(".repeat(100_000)).as_bytes())]);
        for error in [nested(65), nested(100_000), parentheses].map(Result::unwrap_err) {
            assert!(error.contains(name) && error.contains("64"), "{error}");
        }
    }
}

#[test]
fn size_is_limited() {
    let folder = project(&[]);
    fs::File::create(folder.path().join("big.css")).unwrap().set_len((64 << 20) + 1).unwrap();
    let error = classes_in_sheet(folder.path(), "big.css", &[]).unwrap_err();
    assert!(error.contains("big.css") && error.contains("64 MiB"), "{error}");
}

#[test]
fn which_calls_pass() {
    let folder =
        project(&[("a.css", b".nav__item--on, .nav--size-s, .nav__col-1, .solo, .-busy {}")]);
    let passes = |more: &str, call: &str| {
        let settings =
            format!(r#"stylesheet = "a.css", allow = ["js-*", "*--open", "tab__x"], {more}"#);
        messages(engine::bem_in(folder.path(), &settings, call)).is_empty()
    };
    let right = [
        "nav",
        "nav::item[on = {x}]",
        "nav[size = {x}, {y}, ..z]",
        "nav::col-{n}[any]",
        "{b}::x",
        "nav[no = false]",
        "js_a::b[c]",
        "menu[open]",
        "tab",
        "\"any\", {mix}",
    ];
    for call in right {
        assert!(passes("", call), "{call}");
    }
    for call in [
        "na",
        "nav::ite",
        "nav[size]",
        "nav[size = [s, l]]",
        "nav if a else menu",
        "@selector solo[x]",
        "@modifiers nav[on]",
    ] {
        assert!(!passes("", call), "{call}");
    }
    assert!(passes("naming = abem", "solo[busy]") && !passes("naming = abem", "other[busy]"));
}

#[test]
fn braces_are_checked_by_the_text_before_them() {
    let folder = project(&[("a.css", b".nav--size-s, .nav--on, .solo {}")]);
    for call in ["nav[siz = {x}]", "nav[on = x-{y}]", "nav::{e}", "solo[{m}]", "nax-{b}"] {
        assert_eq!(
            messages(engine::bem_in(folder.path(), r#"stylesheet = "a.css""#, call)).len(),
            1,
            "{call}"
        );
    }
}

#[test]
fn a_long_lived_process_sees_an_edit() {
    let folder = project(&[("a.css", b"@import 'b.css';"), ("b.css", b".old {}")]);
    let passes =
        |call| messages(engine::bem_in(folder.path(), r#"stylesheet = "a.css""#, call)).is_empty();
    assert!(passes("old") && !passes("newer"));
    fs::write(folder.path().join("b.css"), ".newer {}").unwrap();
    // The last look at the files is trusted for a moment.
    let sees_it = (0..500).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        passes("newer")
    });
    assert!(sees_it && !passes("old"));
}
