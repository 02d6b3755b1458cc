//! Tests the embedded Sass compiler, including on Sass that never finishes.

mod support;

use bem_sheets::Request;
use std::time::Duration;
use support::{names, places, project, read, request};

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
    assert_eq!(read(&[("a.scss", "// x\r.a { b: c }// y\r\n.d { b: c }")]).unwrap(), "a d");
}

#[test]
fn an_error_names_its_location_its_source_text_and_a_remedy() {
    let files = [
        ("main.scss", "@use 'sub/my part' as p;"),
        ("sub/_my part.scss", "@mixin m {\n\n\ta: é $none }\n.a { @include m }"),
    ];
    let error = read(&files).unwrap_err();
    for words in
        ["sub/_my part.scss:3`: Undefined variable at `$none`", "sass_command", "compiled CSS"]
    {
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_name_that_two_modules_have_is_shown_whole() {
    let files = [
        ("a.scss", "@use 'b' as *; @use 'c' as *; .a { b: $ink }"),
        ("b.scss", "$ink: 1;"),
        ("c.scss", "$ink: 2;"),
    ];
    assert!(read(&files).unwrap_err().contains("at `$ink`"));
}

#[test]
fn deep_sass_is_not_refused() {
    let nested = format!("{}b:c{}", ".a{".repeat(200), "}".repeat(200));
    assert_eq!(read(&[("a.scss", nested)]).unwrap(), "a");
    let recursive =
        "@function f($n) { @if $n == 0 { @return 0 } @return 1 + f($n - 1) } .a#{f(1000)} { b: c }";
    assert_eq!(read(&[("a.scss", recursive)]).unwrap(), "a1000");
}

#[test]
fn recursion_is_one_error() {
    for (name, sass) in [
        ("a.scss", "@mixin a { @include a } .b { @include a }"),
        ("a.scss", "@function f($n: f()) { @return $n } .b { c: f() }"),
        ("a.sass", "=a\n  +a\n.b\n  +a"),
    ] {
        let error = read(&[(name, sass)]).unwrap_err();
        assert!(error.contains(name) && error.contains("calls itself"), "{error}");
    }
}

#[test]
fn growth_is_one_error() {
    let error = read(&[("a.scss", "$s: 'x'; @while true { $s: '#{$s}#{$s}' }")]).unwrap_err();
    assert!(error.contains("a.scss") && error.contains("memory"), "{error}");
}

#[test]
fn endless_loops_are_one_error() {
    let endless = "@for $a from 0 to 99999 { @for $b from 0 to 99999 { @debug $b } }";
    let folder = project(&[("a.scss", endless), ("b.scss", endless)]);
    let paths = vec!["a.scss".into(), "b.scss".into()];
    let request = Request { paths, timeout: Duration::from_secs(1), ..request(&folder, "") };
    assert!(names(&request).unwrap_err().contains("`a.scss`: it did not finish in 1 s"));
}

#[test]
fn a_rule_is_placed_in_its_partial() {
    let folder =
        project(&[("a.scss", "@use 'p';"), ("_p.scss", ".é {\n  a: b;\n\n  &__c { a: b }\n}")]);
    assert_eq!(places(&request(&folder, "a.scss"), "é__c"), ["_p.scss:4"]);
}

#[test]
fn a_percentage_may_end_a_line_of_indented_sass() {
    let sass = r#"/* A comment, in which $a: 5%
   @is not code: 5%
$half: 50% // note
$sum: 1% +
  2%
$image: url(//host/a) 5%
$map: (
  a: 1%
)
$ratio: auto/5%
$text: "5% // b"
$rest: 50 %
  3
@function same($x)
  @if $x > 96%
    @return 1%
  @return $x
%base
  width: 100%
@keyframes grow
  50%
    width: 1%
.a#{$rest}, .b#{str-length($text)}, .c#{same($half + $sum) / 1%}
  @extend %base
  --width: 5%
"#;
    assert_eq!(read(&[("a.sass", sass)]).unwrap(), "a2 b7 c53");
    let error = read(&[("a.sass", "$a: 5%\n.a\n  b: $none 5%")]).unwrap_err();
    assert!(error.contains("a.sass:3`: Undefined variable at `$none`"), "{error}");
    let folder = project(&[("a.sass", "$a: 5%\n$b: 5%\n.c\n  d: $a")]);
    assert_eq!(places(&request(&folder, "a.sass"), "c"), ["a.sass:3"]);
}
