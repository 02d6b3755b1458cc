//! Tests of writing a baseline, and of checking against one.

use crate::project::Project;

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

fn flawed(name: &str) -> Project {
    Project::plain(name, "", &[("a.css", ".card {} .dead {}"), ("a.html", "<p class='card old'>")])
}

#[test]
fn it_freezes_dead_rules_without_giving_their_classes_a_rule() {
    let project = flawed("frozen");
    let baseline = project.bem("baseline").out;
    project.write("baseline.css", &baseline);
    project.bem("check --deny-unused").says(0, &[]);
    assert_eq!(project.bem("baseline").out, baseline);

    project.write("a.css", ".card {} .newly-dead {}");
    project.write("a.html", "<p class='card old dead'>");
    let expected =
        ["unused newly-dead a.css:1", "missing dead a.html:1", "unused dead baseline.css:4"];
    assert_eq!(project.findings(""), expected);
}

#[test]
fn one_of_version_1_means_what_it_did() {
    let project = flawed("version-1");
    let stored = "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */\n.gone {}\n.old {}\n[class*=\"fit-\"] {}\n";
    project.write("b.html", "<p class='fit-{{ x }}'>");
    for text in [stored, &stored.replace('\n', "\r\n")] {
        project.write("baseline.css", text);
        for options in ["", "--stylesheet a.css baseline.css"] {
            assert_eq!(
                project.findings(options),
                ["unused dead a.css:1", "unused gone baseline.css:2"]
            );
        }
    }
}

#[test]
fn a_line_stays_needed_whatever_else_now_passes_its_class() {
    // This baseline was written before these classes and rules passed for other reasons.
    let stored = "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */
.batch {}\n.h-entry {}\n.linked {}\n.tab {}\n.toggle {}
/* Each line below is a rule or an entry that nothing uses. */
/* unused .copied */\n/* unused .language-\\* */\n";
    let files = [
        (".gitignore", "made"),
        ("a.css", ".tab_active {}"),
        ("kit.css", "/*! Kit 4 */ .copied {}"),
        ("made/a.css", ".linked {}"),
        (
            "a.html",
            "<link rel=stylesheet href=made/a.css><p class='h-entry linked tab tab_active language-c' classes='toggle tab'>",
        ),
        ("src/lib.rs", r#"const LOG: &str = "no job with class=\"batch\" is queued";"#),
    ];
    let project =
        Project::plain("upgrade", "[package.metadata.bem]\nallow = ['language-*']", &files);
    for above in ["", "@charset \"utf-8\";\n/* A licence */\n\n"] {
        project.write("baseline.css", [above, stored].concat());
        assert_eq!(project.findings(""), Vec::<String>::new());
    }
}

#[test]
fn what_a_more_exact_reading_makes_redundant_is_not_reported() {
    let askama = "general.default_syntax = 'round'
        syntax = [{ name = 'round', block_start = '(%', block_end = '%)', expr_start = '((', expr_end = '))' }]";
    let page = "<title><p class='no-tag'></title><p class='gr&ouml;n {{ `roomy` }} fixed'>
        <!--[if mso]><td class='old-mail'><![endif]--><!-- <p class='gone'> -->";
    let files = [
        (
            "a.css",
            ".grön, .roomy, .old-mail, .picked, .sent, .chip-warm, .pill, .fixed, .named, .card {}",
        ),
        ("a.html", page),
        ("a.js", "html`<li class=\"${classes({ picked: on })}\">`; show('named card')"),
        ("a.vue", "<template><textarea /><p class='sent' /></template>"),
        ("askama.toml", askama),
        ("templates/a.html", "<p class='pill(% if lit %) chip-(( tone ))(% endif %)'>"),
        ("fixtures/a.html", "<p class='saved'><script>show('card__saved')</script>"),
        ("fixtures/a.css", ".saved-rule {}"),
    ];
    // An earlier release reported these classes and rules. Since then, `gone` was commented out,
    // and `fixed` and `named` came into use.
    let missing = ["no-tag", "gr&ouml;n", "pill(%", "if", "saved", "card__saved", "gone"];
    let unused = [
        "grön",
        "roomy",
        "old-mail",
        "picked",
        "sent",
        "chip-warm",
        "saved-rule",
        "fixed",
        "named",
    ];
    let settings = format!("[package.metadata.bem]\nallow = {missing:?}\nkeep = {unused:?}");
    let project = Project::plain("redundant-entries", &settings, &files);
    assert_eq!(project.classes("unused", ""), "fixed gone named");

    let escaped = |it: &str| {
        ["&", ";", "(", "%"].iter().fold(it.to_owned(), |it, c| it.replace(c, &format!("\\{c}")))
    };
    let header = "/* Made by `cargo bem baseline`. Each line is a class that has no rule yet. */\n";
    let missing = missing.map(|it| format!(".{} {{}}\n", escaped(it))).concat();
    let unused = unused.map(|it| format!("/* unused .{it} */\n")).concat();
    let project = Project::plain("redundant-lines", "", &files);
    project.write("baseline.css", [header, &missing, &unused].concat());
    assert_eq!(project.classes("unused", ""), "fixed gone named");
}
