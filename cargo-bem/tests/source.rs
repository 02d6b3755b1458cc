//! Which text in Rust and in templates is surely a class.

use cargo_bem::fuzzing::{Notes, read_rust, read_template};

/// The classes in order, each checked to be where it is said to be. A prefix ends in `*`.
fn shown(mut notes: Notes, text: &str) -> String {
    notes.classes.sort_by(|a, b| (a.offset, &a.text).cmp(&(b.offset, &b.text)));
    notes.classes.dedup();
    let classes = notes.classes.iter().map(|class| {
        assert_eq!(
            text[class.offset..].chars().next(),
            class.text.chars().next(),
            "{}",
            class.text
        );
        class.text.clone() + if class.is_prefix { "*" } else { "" }
    });
    classes.collect::<Vec<_>>().join(" ")
}

fn in_rust(text: &str) -> String {
    let mut notes = Notes::default();
    read_rust(text, &mut notes).unwrap();
    shown(notes, text)
}

fn in_template(text: &str) -> String {
    let mut notes = Notes::default();
    read_template(text, &mut notes);
    shown(notes, text)
}

#[test]
fn leptos() {
    let view = r#"view! {
        <p class="é a \
            b" id="no" data-class="no" class:c--on=move || x == "no" attr:class=r"d">
        <p class=("e", move || on("no")) class=(["f", "g"], on) class=name("no") title="no"/>
        <p class=move || if x == "no" { "h" } else if n > 1 { "i" } else { f("no") } id="no">
        <p class={move || match x { "no" => "j", _ if y => { g("no"); "k" } _ => "l".into() }}>
        <p class=format!("m m--{size} {}-no n{}", "no", 1) class=bem!(no["no"])>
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
        fn f() { let class = "no"; Hero { class: "no" }; "<p class='no'>"; }
        #[cfg(test)] mod tests { fn f() { view! { <p class="no"> } } }
        #[template(source = "<p class='a'>", ext = "html")] struct Page;
        fn g() { view! { <p class="b"> } }"#;
    assert_eq!(in_rust(rust), "a b");
    assert!(read_rust("fn f() {\n \"open", &mut Notes::default()).unwrap_err().contains("line 2"));
}

#[test]
fn html() {
    let html = r#"a < b class="no" <!-- <p class="no"> --> {# <p class="no"> #}
        <P title='class="no" >' :class="no" CLASS = 'a
            b'><i class=c hidden {% if x > 1 %}class="d"{% endif %}>
        <script>let x = '<p class="no">'</SCRIPT><br class="e"/>"#;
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
        ("{{#if x}}a{{else}}b{{/if}} c-<%= d %> {% block e %}no{% endblock %}", "a b c-*"),
    ] {
        assert_eq!(in_template(&format!(r#"<p class="{value}">"#)), classes, "{value}");
    }
}

#[test]
fn deep_and_unclosed_text_ends() {
    let deep = format!("view! {{ <p class={}\"a\"{}> }}", "(".repeat(50_000), ")".repeat(50_000));
    assert_eq!(in_rust(&deep), "");
    assert_eq!(in_template(&"{{ {% <a ".repeat(50_000)), "");
    assert_eq!(in_template(&format!("<p class='{}'>", "-{% if x %}a{% endif %}".repeat(5000))), "");
}
