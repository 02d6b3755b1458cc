//! Tests which texts count as half typed.

use super::{Flaws, of_source, of_stylesheet};
use crate::files::Syntaxes;
use crate::process::threads::with_deep_stack;
use crate::source::Source;

fn is_half_typed(file: &str, text: &str) -> bool {
    let source = Source::new(file.as_ref(), text);
    let flaws = if bem_sheets::is_sheet(file.as_ref()) {
        of_stylesheet(&source)
    } else {
        with_deep_stack(|| of_source(&source, &Syntaxes::default()))
    };
    flaws.is_half_typed(Flaws::default)
}

#[test]
fn unfinished_text_is_half_typed() {
    for (file, text) in [
        ("a.css", ".a { content: 'x }\n.b { content: 'y' }"),
        ("a.css", ".a { b: url( }\n.b { c: rgb(0 0 0) }"),
        ("a.css", ".a { b: url(//x/y }"),
        ("a.css", "/* note\n.a {}"),
        ("a.css", "/* note\n.a {} /* other */"),
        ("a.css", ".new {\n.a {}"),
        ("a.css", "@media print\n.a {}"),
        ("a.css", ".new\n@import 'b.css';"),
        ("a.scss", ".a { color: red &__b { c: d } }"),
        ("a.scss", ".a { c} .b { d: e }"),
        ("a.scss", "%new\n.a { b: c }"),
        ("a.scss", ".a-#{$b { c: d }"),
        ("a.sass", ".a\n  b: url(\n.c\n  d: e"),
        ("a.html", "<p class=\"card"),
        ("a.html", "<p class=\"card\nSome prose\n<b class=\"card\">"),
        ("a.html", "<p class='card\nIt's prose<b>"),
        ("a.html", "<p title=\"x class=\"card\">"),
        ("a.html", "<p class= hidden>"),
        ("a.html", "<p\n<style>.a {}</style>"),
        ("a.html", "</\n<style>.a {}</style>"),
        ("a.html", "<!-- note <p> <!-- other -->"),
        ("a.html", "<textarea>\n<p class=a>"),
        ("a.html", "<style>/* .a {}</style>"),
        ("a.html", "<script>find('.a)</script>"),
        ("a.html", "<p class=\"a {% if b\">{% if c %}{% endif %}"),
        ("a.html", "<p class=\"a {% if b %}c\">"),
        ("a.html", "<p class=\"a {{ b\">"),
        ("a.js", "p.className = 'a"),
        ("a.rs", "fn a() { view! { <p class=\"card /> } }"),
        ("a.rs", "fn a() { view! { <a class=\"b href=\"https://c\"\n/> } }"),
        ("a.rs", "fn a() { view! { <p class=\n\"Text\" </p> } }"),
        ("a.rs", "fn a() { html! { div. { \"Text\" } } }"),
        ("a.rs", "fn a() { rsx! { p { class:\n\"Text\" } } }"),
        ("a.rs", "const A: &str = r#\"<p class=\"card>Some prose</p>\"#;"),
        ("a.rs", "const A: &str = \".a { b: url( } .c { d: e }\";"),
        ("a.rs", "fn a() { view! { <a class=\" \"Text\" <a href=\"https://c\"\n/> } }"),
        ("a.rs", "fn a() { bem!(card }"),
        ("a.rs", "fn a() { let b = }"),
        ("a.rs", "/* note\nfn a() {}"),
    ] {
        assert!(is_half_typed(file, text), "{file}: {text}");
    }
}

#[test]
fn finished_text_is_whole_even_if_it_is_unusual() {
    for (file, text) in [
        ("a.css", r".a\{ { b: url(//c/*.png); content: '}\'' } /* it's { */ @layer a.b { .c {} }"),
        ("a.css", "@media (width > .5em) { a:hover\n.b { --c: { d: e } } }"),
        ("a.scss", "// it's {\n.a-#{$b} { c: url($d + '/e'); font: 1px { size: .5em } &__f {} }"),
        ("a.scss", "%a,\n.b { @include media.wide { c: d } @extend .e; }"),
        ("a.sass", "/* it needs no end\n.a\n  b: c\n@media print\n  .d\n    e: f"),
        ("a.html", "<!doctype html><p class=a title='b > c'>1 < 2, and it's \"so\"<br/>"),
        ("a.html", "<p {% if a %}class=\"b {{ c }} [&>p]:d\"{% endif %}><!-- <b> -->"),
        ("a.html", "<style>.a { b: c }</style><script>find('.a')</script><title>a</title>"),
        ("a.js", "p.className = `a ${b} c`; // it's"),
        ("a.rs", "fn a<'b>() { let c = ('\"', 1., 0.. ); view! { <p class=\"d\" class:e=f /> } }"),
        ("a.rs", "fn a() { html! { div.b .c { \"d\" } }; format!(\"<p class=\\\"{e}\\\">\"); }"),
    ] {
        assert!(!is_half_typed(file, text), "{file}: {text}");
    }
}

#[test]
fn a_run_on_that_was_already_there_does_not_make_a_file_half_typed() {
    let flaws = |text| of_stylesheet(&Source::new("a.css".as_ref(), text));
    let saved = flaws("// it's no comment in CSS\n.a {}");
    assert!(!flaws("// it's no comment in CSS\n.a {} .b {}").is_half_typed(|| saved));
    assert!(flaws("// it's no comment in CSS\n.a {} .b[c='\n] {}").is_half_typed(|| saved));
}
