//! Tests which classes are extracted from a CSS text.

mod support;

use bem_sheets::css::{Dialect, walk};
use std::fs;
use support::{names, places, project, read, request};

fn classes_in_css(css: &str) -> Option<Vec<String>> {
    Some(walk(css, Dialect::Css).ok()?.selectors.into_iter().map(|it| it.name).collect())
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
        assert_eq!(read(&[("a.scss", &b"@use 'b';"[..]), ("_b.scss", bytes)]).unwrap(), "größe");
    }
}

#[test]
fn size_is_limited() {
    let folder = project(&[("a.css", "")]);
    fs::File::create(folder.path().join("big.css")).unwrap().set_len((64 << 20) + 1).unwrap();
    let error = names(&request(&folder, "big.css")).unwrap_err();
    assert!(error.contains("big.css") && error.contains("64 MiB"), "{error}");
}

#[test]
fn line_comments_and_transition_names_are_no_classes() {
    let css = "// see a.b, it's (odd {\n.c, // d.e\n.f { --g: http://h.i; }\n::view-transition-old(.j) {}";
    assert_eq!(classes_in_css(css).unwrap(), ["c", "f"]);
}

#[test]
fn utilities_and_attribute_selectors() {
    let css = r#"@utility a { &.b {} } @utility w-1/2 {} @utility gap-* {} @custom-variant x (&:is(.c));
        [class~=d], [CLASS="e f"], [class|=g], [class^="h-" i], [class*=" i-"], [class$="-j"],
        :not([class*="k"]), [class], [class*=""], [id~=l] { m: [class~=n] }"#;
    assert_eq!(read(&[("a.css", css)]).unwrap(), "a b c d e f g w-1/2 *-j *k* g-* gap-* h-* i-*");
}

#[test]
fn postcss_joins_a_suffix_to_each_parent() {
    let css =
        ".p .a, .b, .c:hover { x: y; &__e { @media (x) { &--m, &-2xl {} } } .d & { &_f {} } }";
    let joined = "a a__e a__e--m a__e-2xl a_f b b__e b__e--m b__e-2xl b_f c d p";
    assert_eq!(read(&[("a.pcss", css)]).unwrap(), joined);
    assert_eq!(read(&[("a.postcss", "@import 'b';"), ("b.css", css)]).unwrap(), joined);
    assert_eq!(read(&[("a.css", css)]).unwrap(), "a b c d p");
}

#[test]
fn names_that_double_for_ever_are_refused() {
    let css = format!(".a {{ {}", "&-b, &-c {".repeat(60));
    assert!(read(&[("a.pcss", &css)]).unwrap_err().contains("`a.pcss` joins more than"));
    assert_eq!(read(&[("a.css", &css)]).unwrap(), "a");
}

#[test]
fn nesting_is_limited() {
    let nested =
        |depth| read(&[("deep.css", format!("{}b:c{}", ".a{".repeat(depth), "}".repeat(depth)))]);
    assert_eq!(nested(64).unwrap(), "a");
    let brackets = |open: &str| read(&[("deep.css", format!(".a{{b:{}", open.repeat(100_000)))]);
    for error in [nested(65), nested(100_000), brackets("("), brackets("[")].map(Result::unwrap_err)
    {
        assert!(error.contains("deep.css") && error.contains("64"), "{error}");
    }
}

#[test]
fn each_rule_of_a_class_has_its_place() {
    let folder = project(&[("a.css", "/* é */\r\n.x,\n.y {}\n.y {}"), ("b.css", ".y {}")]);
    assert_eq!(places(&request(&folder, "."), "y"), ["a.css:3", "a.css:4", "b.css:1"]);
}
