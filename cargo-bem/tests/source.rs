//! Which text in Rust, in templates and in scripts is surely a class.

/// The classes in order, each checked to be where it is said to be. A prefix ends in `*`.
fn in_file(name: &str, text: &str) -> String {
    let classes =
        cargo_bem::classes_in(&[(name, text)]).into_iter().map(|(class, line, column)| {
            let written = text.lines().nth(line - 1).unwrap().chars().nth(column - 1);
            assert_eq!(written, class.chars().next(), "{class}");
            class
        });
    classes.collect::<Vec<_>>().join(" ")
}

/// `body` is that of a function.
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
        <p class=format!("m m--{size} {}-no n{}", x, 1) class=bem!(no["no"])>
        {let class = "no";}
    }"#;
    assert_eq!(in_rust(view), "é a b c--on d e f g h i j k l m m--* n*");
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
    let classes = cargo_bem::classes_in(&[("view.rs", view), ("names.rs", names)]);
    assert_eq!(classes.iter().map(|it| &it.0).collect::<Vec<_>>(), ["card__title", "warm", "cold"]);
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
    let block = "<p class='{% block tone %}a{% endblock %}'>";
    let classes = cargo_bem::classes_in(&[(
        "a.html",
        &format!("{{% extends 'b' %}}{}", block.repeat(10_000)),
    )]);
    assert_eq!(classes.len(), 10_000);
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
