//! Tests which text in Rust, templates and scripts counts as a class.

use crate::project::Project;
use serde_json::Value;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Returns the classes that `check` reports against an empty stylesheet, in order, and asserts that
/// each is written at its reported location. A prefix ends in `*`.
fn in_files(files: &[(&str, &str)]) -> String {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let project =
        Project::new(&format!("reading/{}", COUNT.fetch_add(1, Ordering::Relaxed)), files);
    project.write("empty.css", "");
    // An empty manifest stops Cargo from looking for one in a parent folder.
    project.write("Cargo.toml", "");
    let run = project.bem("check --stylesheet empty.css --message-format json");
    assert!(run.code < 2, "{}", run.errors);
    let class = |row: &str| {
        let row: Value = serde_json::from_str(row).unwrap();
        let (_, text) = files.iter().find(|(name, _)| row["file"] == *name).unwrap();
        let number = |key| usize::try_from(row[key].as_u64().unwrap()).unwrap() - 1;
        let (class, line) =
            (row["class"].as_str().unwrap(), text.lines().nth(number("line")).unwrap());
        // A `bem!` call builds a class from several names, and the last one is reported.
        let last_name = class.rsplit(['-', '_']).next().filter(|_| line.contains("bem!"));
        let written = line.chars().nth(number("column"));
        assert!(
            [Some(class), last_name].iter().flatten().any(|it| it.chars().next() == written),
            "{class}"
        );
        class.to_owned()
    };
    run.out.lines().map(class).collect::<Vec<_>>().join(" ")
}

fn in_file(name: &str, text: &str) -> String {
    in_files(&[(name, text)])
}

/// Checks `body` as the body of a Rust function.
fn in_rust(body: &str) -> String {
    in_file("a.rs", &format!("fn main() {{ {body} }}"))
}

fn in_template(text: &str) -> String {
    in_file("a.html", text)
}

#[test]
fn leptos() {
    let view = r#"view! {
        <p class="é a \
            b" id="no" data-class="no" class:c--on=move || x == "no" attr:class=r"d">
        <p class=("e", move || on("no")) class=(["f", "g"], on) class=name("no") title="no"/>
        <p class=move || if x == "no" { "h" } else if n > 1 { "i" } else { f("no") } id="no">
        <p class={move || match x { "no" => "j", _ if y => { g("no"); "k" } _ => "l".into() }}>
        <p class=format!("m m--{size} {}-no n{}", x, 1) class=bem!(p::r[s])>
        {let class = "no";}
    }"#;
    assert_eq!(in_rust(view), "é a b c--on d e f g h i j k l m m--* n* p__r p__r--s");
}

#[test]
fn class_lists_yew_and_sycamore() {
    let list = r#"classes!("a", on.then_some("b"), Some("c"), x.map(|x| format!("d-{x}")).unwrap_or("e"), get("no"))"#;
    assert_eq!(in_rust(list), "a b c d-* e");
    assert_eq!(
        in_rust(r#"html! { <p class={classes!("a")}>{ user.name }<i class="b"/></p> }"#),
        "a b"
    );
    assert_eq!(in_rust(r"html! { if user.is_new { { user.name } } }"), "");
    assert_eq!(in_rust("html!(user.name.clone())"), "");
    assert_eq!(in_rust(r#"view! { p(class="a", id="no") { "no" } }"#), "a");
}

#[test]
fn dioxus() {
    let rsx =
        r#"rsx! { p { class: "a a--{size:?} {more}", class: if on { "b" }, id: "no", "no" } }"#;
    assert_eq!(in_rust(rsx), "a a--* b");
}

#[test]
fn maud() {
    let html = r#"html! {
        (DOCTYPE) @let x = user.name;
        div.a.b--c-2[user.on] #no ."d e" .(if on { "f" } else { "" }) data-class="no" {
            @if let User { name } = page.user { .g { (name.text) } } @else { p class="h" {} }
            @match x.kind { A if x.on => i.j {}, B => { br.k; } }
            p class={ "l l--" (size) " m" @if on { "--n" } @else { "--o p" } } {}
        }
    }"#;
    assert_eq!(in_rust(html), "a b--c-2 d e f g h j k l l--* m--n m--o p");
    assert_eq!(in_rust(r#"maud_borrow! { p.a class=%("b") {} }"#), "a b");
}

#[test]
fn other_rust_has_no_sure_class() {
    let rust = r#"
        /// `view! { <p class="no"> }`
        fn f() { let class = "no"; Hero { class: "no" }; }
        #[cfg(test)] mod tests { fn f() { view! { <p class="no"> } } }
        #[template(source = "<p class='a'>", ext = "html")] struct Page;
        fn g() { view! { <p class="b"> } }"#;
    assert_eq!(in_rust(rust), "a b");
}

#[test]
fn html() {
    let html = r#"a < b class="no" <!-- <p class="no"> --> {# <p class="no"> #}
        <P title='class="no" >' :class="no" CLASS = 'a
            b'><i class=c hidden {% if x > 1 %}class="d"{% endif %}>
        <script>x = a <p; y.class="no"</SCRIPT><br class="e"/>"#;
    assert_eq!(in_template(html), "a b c d e");
}

#[test]
fn template_tags_in_a_value() {
    for (value, classes) in [
        (r#"a a--{{ size|f("x y") }} {{ more }} {{ b }}__no"#, "a a--*"),
        (r#"a{% if x == "no" %} a--b{% endif %} c"#, "a a--b c"),
        ("a--{% if x %}b{% elif y %}c{% else %}d{% endif %}", "a--b a--c a--d"),
        ("{% if x %}a{% endif %}{% if y %}b{% endif %}", "a b"),
        ("a-- {%- if x -%} b {%- else -%} c {%- endif %}", "a--b a--c"),
        ("{% match x %}{% when A %}a{% when B %}b{% endmatch %}", "a b"),
        ("{{#if x}}a{{else}}b{{/if}} c-<%= d %> {% block x %}e{% endblock %}", "a b c-* e"),
        ("{{ 'a' if x == 'no' else 'b' }} {{ y | default('c') }} {{ f('no') }}", "a b c"),
    ] {
        assert_eq!(in_template(&format!(r#"<p class="{value}">"#)), classes, "{value}");
    }
}

#[test]
fn a_value_ends_where_rust_says() {
    let yew =
        r#"html! { <p class="a" {onclick}><Card class_name={"b"} icon_class="c" ..props/></p> }"#;
    assert_eq!(in_rust(yew), "a b c");
    assert_eq!(in_rust(r#"let c = "a"; html! { <Card class={c} ..props /> }"#), "a");
    assert_eq!(in_rust(r#"html! { <Card class={"a"} ..Props::new("no") /> }"#), "a");
    assert_eq!(in_rust(r#"rsx! { p { class: if let 0..=3 = n { "a" } else { "b" } } }"#), "a b");
    assert_eq!(in_rust(r#"view! { <For each=0..3 class="a".to_owned() {..rest}/> }"#), "a");
    assert_eq!(in_rust(r#"let class = "a"; html! { <p {class}/> }"#), "a");
    assert_eq!(in_rust(r#"view! { <p class=if n > 1 { "a" } else { "b" }>"no"</p> }"#), "a b");
}

#[test]
fn builders_the_dom_and_html_in_a_string() {
    let rust = r#"div().class("a").id("no"); p.class_list().add_2("b", "c"); p.set_class_name("d");
        p.set_attribute("class", "e"); p.set_attribute("title", "no"); format!("<p class=\"f g-{x}\">");"#;
    assert_eq!(in_rust(rust), "a b c d e f g-*");
}

#[test]
fn a_name_is_followed_only_where_there_is_no_doubt() {
    let view = r#"use crate::names::{CARD, tone};
        fn f(shadowed: &str) {
            let local = format!("{CARD}__{}", "title");
            view! { <p class=local class=tone() class=shadowed class=Twice::NAME class=other::CARD/> }
        }"#;
    let names = r#"pub const CARD: &str = "card"; const shadowed: &str = "no";
        pub fn tone() -> &'static str { if on("no") { return "warm"; } "cold" }
        #[cfg(a)] impl Twice { const NAME: &str = "no"; } #[cfg(b)] impl Twice { const NAME: &str = "no"; }"#;
    assert_eq!(in_files(&[("view.rs", view), ("names.rs", names)]), "card__title warm cold");
}

#[test]
fn scripts() {
    let script = r#"// p.className = "no"
        const tone = on ? "a" : `b c-${x}`, re = /class="no"'/;
        p.className = tone; p.classList.toggle("d", x === "no"); p.setAttribute("class", "e " + y);
        p.innerHTML = '<i class="f">'; p.title = "no";"#;
    assert_eq!(in_file("a.js", script), "a b c-* d e f");
    assert_eq!(
        in_file("a.tsx", r#"const p = <p className={clsx("a", { b: on })} id="no"/>"#),
        "a b"
    );
    assert_eq!(
        in_template(r#"<p :class="{ 'a': on, b: x == 'no' }" onclick="this.classList.add('c')">"#),
        "a b c"
    );
}

#[test]
fn a_templates_code_and_comments_are_never_classes() {
    for (name, text) in [
        ("a.rs.html", r#"@* <p class="no"> *@<p class="a@if x > 1 { b} else { c} @no.name(1)">"#),
        (
            "a.stpl",
            r#"<%# <p class="no"> %><p class="a<% if no { %> b<% } else { %> c<% } %> <%= no %>">"#,
        ),
        (
            "a.hbs",
            r#"{{!-- <p class="no"> --}}<p class="a {{#if (eq no "no")}}b{{else}}c{{/if}} {{{no}}}">"#,
        ),
        (
            "a.liquid",
            r#"{% comment %}<p class="no">{% endcomment %}<p class="a {% unless no %}b{% else %}c{% endunless %}">"#,
        ),
    ] {
        assert_eq!(in_file(name, text), "a b c", "{name}");
    }
}

#[test]
fn a_file_that_does_not_parse_gives_what_its_tokens_can() {
    for broken in ["fn f( {", "let = ;", "\\ fn", "} }"] {
        assert_eq!(
            in_file("a.rs", &format!("{broken} view! {{ <p class=\"a\"/> }}")),
            "a",
            "{broken}"
        );
    }
    assert_eq!(in_file("a.js", "let = = ;\np.classList.add('a');"), "a");
}

#[test]
fn circles_end() {
    let rust = r#"const A: &str = concat!("a ", B, B); const B: &str = concat!(A, A);
        fn again() -> String { format!("b {} {}", again(), again()) }
        fn f() { view! { <p class=A class=again()/> } }"#;
    assert_eq!(in_file("a.rs", rust), "a b");
    assert_eq!(in_file("a.js", "const a = 'a ' + b, b = a + a; p.className = a"), "a");
}

#[test]
fn a_long_text_that_is_used_everywhere_ends() {
    let block = "<p class='{% block tone %}a{% endblock %}'>\n";
    let classes = in_template(&format!("{{% extends 'b' %}}{}", block.repeat(10_000)));
    assert_eq!(classes.split(' ').count(), 10_000);
}

#[test]
fn a_script_on_which_the_parser_would_never_recover_ends() {
    assert_eq!(in_file("a.js", &format!(r#"e=x{{p{{!("\\"{}]"#, "\n".repeat(20))), "");
}

#[test]
fn deep_and_unclosed_text_ends() {
    let nested =
        |open: &str, close: &str| [open.repeat(10_000), "x".into(), close.repeat(10_000)].concat();
    let pairs = [
        ("(", ")"),
        ("[", "]"),
        ("-", ""),
        ("|x|", ""),
        ("f!(", ")"),
        ("x as A<", ">"),
        ("", ".f()"),
        ("x+", ""),
        ("if x {} else ", ""),
    ];
    for (open, close) in pairs {
        let deep = nested(open, close);
        assert_eq!(
            in_rust(&format!("div().class(\"a\"); {deep}; view! {{ <p class={deep}> }}")),
            "a",
            "{open}"
        );
        assert_eq!(in_file("a.js", &format!("p.className = {deep}")), "", "{open}");
    }
    assert_eq!(in_template(&"{{ {% <a ".repeat(50_000)), "");
    assert_eq!(in_template(&format!("<p class='{}'>", "-{% if x %}a{% endif %}".repeat(5000))), "");
}

#[test]
fn htmx_alpine_and_datastar() {
    for (attributes, classes) in [
        (r#"classes="add a:1s, remove b & toggle md:c:200ms, add add""#, "a b md:c add"),
        (r#"classes="a b""#, "a b"),
        (r#"x-transition:enter="a b" x-transition:leave-end="c" x-transition.scale.80"#, "a b c"),
        (r#"x-init="$el.classList.add('a')""#, "a"),
        (r#"data-class:a="$on" data-class-b-c="$on" data-class:d-e__case.camel="$on""#, "a b-c dE"),
        (r#"data-class="{ a: $on, 'b c': $off }" data-class-name="no" data-class="no""#, "a b c"),
    ] {
        assert_eq!(in_template(&format!("<p {attributes}>")), classes, "{attributes}");
    }
    let maud = r#"html! { p classes="add a:1s" data-class:b="$on" "data-class-c"="$on" x-transition:enter="d" {} }"#;
    assert_eq!(in_rust(maud), "a b c d");
}

#[test]
fn a_templates_variables_and_macros() {
    for (template, classes) in [
        (r#"{% set kind = "a" %}{% set title = "no" %}<p class="{{ kind }}">"#, "a"),
        (r#"{% let c = "a" %}{% if x %}{% let c = "b" %}{% endif %}<p class="{{ c }}">"#, "a b"),
        (r#"{% set c = "no" %}{% set c = "a" %}<p class="{{ c }}">"#, "a"),
        (r#"{% set c = "no" %}{% for c in all %}<p class="{{ c }}">{% endfor %}"#, ""),
        (r#"{% let c = if on { "a" } else { "b" } %}<p class="{{ c }}">"#, "a b"),
        (
            r#"{% set c %}a{% endset %}{% capture d %}b{% endcapture %}<p class="{{ c }} {{ d }}">"#,
            "a b",
        ),
        (r#"{{ ui::button(label="no", class="a b") }}{% call icon(class = "c") %}"#, "a b c"),
        (r#"{{> button label="no" class="a"}}{% render 'no', class: 'b' %}"#, "a b"),
        (
            r#"{% macro tag(text, tone="a") %}<p class="{{ tone }}">{{ text }}{% endmacro %}{{ tag("no", "b") }}"#,
            "a b",
        ),
        (r#"{% macro look() %}a b{% endmacro %}<p class="{{ look() }}">"#, "a b"),
        (r#"{% raw %}{# <p class="a {{ no }}">{% endraw %}<p class="b"> #}"#, "a b"),
        (r#"<p class="a {%~ if x ~%} b {%~ endif %} {{~ no ~}} c">"#, "a b c"),
        (r#"<p class="a-- {{~#if x~}} b {{~else~}} c {{~/if}}">"#, "a--b a--c"),
        (r#"<p class="{{ x | default(value=all["no"]) }} {{ y | default: 'a' }}">"#, "a"),
        (r#"<img src="<$= f("no.png") $>" class="a <$= NO $> <$ if on { $>b<$ } $>">"#, "a b"),
    ] {
        assert_eq!(in_template(template), classes, "{template}");
    }
}

#[test]
fn a_macro_that_is_a_classs_value_gives_its_arguments() {
    let view = r#"let title = "no"; view! { <p class=join!("a", on.then_some("b")) class=pick!("c" => on) class=css!("no") title=join!("no")/> }"#;
    assert_eq!(in_rust(view), "a b c");
    assert_eq!(in_rust(r#"let card = "no"; view! { <p class=bem!(card)/> }"#), "card");
    assert_eq!(
        in_rust(r#"attributes!(div { class: "a" }); html! { p class=[Some("b")] {} }"#),
        "a b"
    );
    assert_eq!(in_file("a.js", "f(clsx({ a: on }, 'b'), { no: on })"), "a b");
}

#[test]
fn a_class_attribute_outside_html_is_none() {
    for text in [
        "SELECT * FROM seats WHERE row > 3 AND class='no'",
        "UPDATE seats SET row='a', class='no'",
        "no job with class=\"no\" is queued",
        "level=info class=\"no\"",
        "class=\"no\" took={}ms",
        "<?xml version=\"1.0\"?><table class=\"no\"/>",
        "<object class=\"no\"><child/></object>",
    ] {
        assert_eq!(in_rust(&format!("f({text:?})")), "", "{text}");
    }
    for text in [
        " id=\"x\" class=\"a\"",
        " hidden class=\"a\">",
        "<my-tag class=\"a\">",
        "see <b class='a'>",
    ] {
        assert_eq!(in_rust(&format!("f({text:?})")), "a", "{text}");
    }
}

/// Returns those of the space-separated `rules` that one file leaves unused, and asserts that the
/// file has no missing class.
fn left_unused(rules: &str, name: &str, text: &str) -> String {
    let css = format!(".{} {{}}", rules.replace(' ', ", ."));
    let project = Project::plain(&format!("unused/{name}"), "", &[("a.css", &css), (name, text)]);
    assert_eq!(project.classes("missing", ""), "");
    project.classes("unused", "")
}

#[test]
fn character_references_are_decoded_and_keep_their_spans() {
    let html = r#"<p class="[&amp;_a]:b gr&ouml;&szlig; c&#32;d&#x20;e f&copy=1 g&none {{ x }} h&eacute">"#;
    assert_eq!(in_template(html), "[&_a]:b größ c d e f&copy=1 g&none hé");
    assert_eq!(
        in_rust(
            r#"f("<p class=\"a&amp;b \
        c&#32;d\">")"#
        ),
        "a&b c d"
    );
    let files = [("a.css", ""), ("a.html", "<p class='x&amp; y'>")];
    let out = Project::plain("reference", "", &files).bem("check").out;
    assert!(out.contains(" ^^^^^^") && !out.contains("^^^^^^^"), "{out}");
}

#[test]
fn elements_that_hold_text_hold_no_tags() {
    for name in ["title", "TEXTAREA", "iframe", "xmp", "noembed", "noframes"] {
        let html =
            format!("<{name} class=a><p class=no></{name}x><p class=no></{name} ><p class=b>");
        assert_eq!(in_template(&html), "a b", "{name}");
    }
    let svg =
        "<svg><title><a class=a></title><style/><g class=b /></svg><title><p class=no></title>";
    assert_eq!(in_template(svg), "a b");
    assert_eq!(in_template("<noscript><p class=a></noscript><textarea/><p class=no>"), "a");
    assert_eq!(in_file("a.xhtml", "<iframe/><p class='a'/>"), "a");
    assert_eq!(in_template("<!--><p class=a><!-- --!><p class=b><!x <p class=no>"), "a b");
}

#[test]
fn a_templates_tag_may_touch_or_be_an_elements_name() {
    let html =
        "<script{% if x %} defer{% endif %}></script><{{ tag }} class=a><h{{ n }} class='b'>";
    assert_eq!(in_template(html), "a b");
}

#[test]
fn a_conditional_comment_keeps_rules_and_is_not_checked() {
    let html = "<!--[if mso]><td class='a b-{{ x }} none'><![endif]--><!-- <p class=c> --><![CDATA[<p class=d>]]>";
    assert_eq!(left_unused("a b-x c d", "mail.html", html), "c");
}

#[test]
fn an_unclosed_element_hides_nothing_in_vue_svelte_and_markdown() {
    let closed = "<textarea><p class=c></textarea>";
    let vue = format!("<textarea /><p class=a /><script>f('<script>', 'b')</script>{closed}");
    assert_eq!(left_unused("a b c", "a.vue", &vue), "c");
    let markdown = format!("A `<textarea>` <p class=a>, `<title>`, `<script>` <p class=b>{closed}");
    assert_eq!(left_unused("a b c", "a.md", &markdown), "c");
    assert_eq!(left_unused("a", "a.svelte", "<textarea /><p class='a'>"), "");
}

#[test]
fn the_keys_of_an_object_of_classes_keep_their_rules() {
    let script = r#"
        h("p", { class: { a: on, none }, style: { no: 1 } }, { "labelClass": [on && { b }] });
        const map = { d: on };
        html`<p class="c ${classMap(map)} e-${this.pick({ f: { no: 1 } })}" id="${g({ no })}"><p class=${f({ h })}>`;
        p.className = join([{ g: on, none }]);"#;
    assert_eq!(left_unused("a b c d e-x f g h no", "a.js", script), "no");
}

#[test]
fn a_tera_string_may_be_in_backticks() {
    assert_eq!(
        in_template("<p class='{{ `a` }} {{ x | default(value=`b`) }}'>{{ m::p(class=`c`) }}"),
        "a b c"
    );
    assert_eq!(left_unused("a", "a.tera", "{{ f(tone=`a`) }}"), "");
}

#[test]
fn a_prop_takes_classes_in_any_case_style() {
    let view = r#"view! { <A labelClassName="a" wrapper-classes="b" LABEL_CLASS="c" icon_class_name="d"
        subclass="no" class_id="no" data_class="no" data-row-class="no" /> }"#;
    assert_eq!(in_rust(view), "a b c d");
    assert_eq!(in_template("<x-y label-class=a :label-class=no ng-class=no [class]=no>"), "a");
}

const ROUND: &str = "[[syntax]]\nname = 'round'\nblock_start = '(%'\nblock_end = '%)'
expr_start = '(('\nexpr_end = '))'\ncomment_start = '«#'\ncomment_end = '#»'";

#[test]
fn askamas_default_syntax_applies_in_its_folders() {
    let toml = format!("[general]\ndirs = ['views/*']\ndefault_syntax = 'round'\n{ROUND}");
    let template = r#"«# «# #» <p class="no"> #» « <p class="a-- (%- if x -%) b (%- endif %) c-(( f(g(x)) ))
        {{ browser }} (( bem!(d) ))">(( m(class="e") ))"#;
    let rust = r#"#[template(source = "<p class='f(% if x %) g(% endif %)'>")] struct A;"#;
    let files = [
        ("askama.toml", &*toml),
        ("a.rs", rust),
        ("templates/a.html", "«# <p class='h'> #»"),
        ("views/shop/a.html", template),
    ];
    assert_eq!(in_files(&files), "f g h a--* a--b c-* d e");
}

#[test]
fn a_templates_syntax_reaches_the_templates_that_it_loads() {
    let rust = r#"
        #[template(path = "pages/a.html", syntax = "round")] struct A;
        #[template(path = "usual.html")] struct B;
        #[template(syntax = "round")] enum C {
            #[template(source = "«# <p class='a'> #»", syntax = "default")] D,
            #[template(source = "<p class='(% if x %)b(% endif %)'>(% import \"f.html\" as f %)")] E,
        }"#;
    let round = |class: &str| format!("<p class='(% if x %){class}(% endif %)'>");
    let page =
        r#"(% extends "base.html" %)(%- include "row.html" %)«# (% include "usual.html" %) #»"#;
    let files = [
        ("askama.toml", ROUND),
        ("a.rs", rust),
        ("templates/base.html", &(round("c") + "(% include \"pages/a.html\" %)")),
        ("templates/f.html", &round("d")),
        ("templates/pages/a.html", page),
        ("templates/pages/row.html", &round("e")),
        ("templates/usual.html", "«# <p class='f'> #»"),
    ];
    assert_eq!(in_files(&files), "a b c d e f");
}
