//! Types whole elements, calls and rules into a project one key at a time, as a person does, and
//! checks the server's diagnostics after every key.

use crate::editor::{Editor, level};
use crate::project::Project;
use std::ops::Range;

/// The project. Text is typed at each `¶`. The class `ghost` has no rule, and must stay marked.
/// Other classes depend on rules and selectors that unfinished text could swallow.
const FILES: [(&str, &str); 5] = [
    (
        "main.scss",
        "¶\n.card {\n  order: 1;\n  ¶\n  &__title-bar { order: 2; }\n  &--wide { order: 3; }\n}\n/* é */\n.dead { order: 4; }\n",
    ),
    ("plain.css", "¶\n.lamp { order: 1 }\n¶\n.desk { color: rgb(0 0 0) } /* it's last */\n"),
    (
        "page.html",
        "¶\nSome \"words\" of prose\n<b title='é' class=\"card ghost own hook\">\n¶\n<style>.own { order: 1 }</style>\n<script>document.querySelector('.hook')</script>\n<!-- end --><i class=\"lamp desk\">\n",
    ),
    (
        "src/lib.rs",
        "fn leptos(total: u32) {\n    view! {\n        <b>\n        ¶\n        \"Some words\"\n        <a href=\"https://example.com\" class=\"ghost card--wide\"/></b>\n    };\n}\nfn maud() {\n    html! {\n        ¶\n        p.card__title-bar { \"More words\" }\n    };\n}\nfn calls(wide: bool) {\n    ¶\n    let sum = bem::bem!(card);\n}\n",
    ),
    ("app.js", "¶\nconst words = 'not classes';\nnode.className = \"ghost card\";\n"),
];

/// What is typed at one `¶` of a file. Each class in it has a rule.
struct Slot {
    file: &'static str,
    /// Which `¶` of the file it is, counted from 0.
    number: usize,
    texts: &'static [&'static str],
}

const ELEMENTS: &[&str] = &[
    "<p id=\"a\" class=\"card card__title-bar\">It's here</p>",
    "<p class='lamp {% if on %}card--wide{% endif %} {{ more }}'></p>",
    "<!-- a note --><textarea class=desk></textarea>",
    "<style>.lamp { background: url(a.png) }</style><script>go(\"a\")</script>",
];

#[test]
fn typing_html_and_scripts_is_calm() {
    let script = &["node.classList.add('card--wide', `lamp ${more}`); /* done */"];
    type_into(
        "typing-html",
        &[
            Slot { file: "page.html", number: 0, texts: ELEMENTS },
            Slot { file: "page.html", number: 1, texts: ELEMENTS },
            Slot { file: "app.js", number: 0, texts: script },
        ],
    );
}

#[test]
fn typing_rust_is_calm() {
    let tags = &["<p class=\"card card__title-bar\" class:lamp=on>\"Hi\"</p>"];
    let maud = &["div.card.card--wide { \"Hi\" }", "p class=\"lamp desk\" {}"];
    let calls = &[
        "let a = bem::bem!(card::title_bar, card[wide if wide]);",
        "let b = format!(\"<p class=\\\"lamp {c}\\\">\"); /* done */",
    ];
    type_into(
        "typing-rust",
        &[
            Slot { file: "src/lib.rs", number: 0, texts: tags },
            Slot { file: "src/lib.rs", number: 1, texts: maud },
            Slot { file: "src/lib.rs", number: 2, texts: calls },
        ],
    );
}

#[test]
fn typing_sass_is_calm() {
    type_into(
        "typing-sass",
        &[
            Slot { file: "main.scss", number: 0, texts: &["$a: 1; .b { c: url(\"d\"); }"] },
            Slot { file: "main.scss", number: 1, texts: &["top: 0; &__e { f: g; }"] },
        ],
    );
}

#[test]
fn typing_css_is_calm() {
    let texts =
        &["@media (width > 1px) { .a { b: url(c.png) } }", "/* d */ .e[f='g'] { h: \"}\" }"];
    type_into("typing-css", &[0, 1].map(|number| Slot { file: "plain.css", number, texts }));
}

/// Types each text into its slot in a random order, with and without paired quotes and brackets.
/// The text is then saved, compared with `check`, and removed again.
fn type_into(name: &str, slots: &[Slot]) {
    let files = FILES.map(|(file, text)| (file, text.replace('¶', "")));
    let files: Vec<_> = files.iter().map(|(file, text)| (*file, &**text)).collect();
    let project = Project::plain(name, "[dependencies]\nbem-classes = '0'", &files);
    let mut editor = Editor::start(&project, "utf-32");
    let names = FILES.map(|(file, _)| file);
    for file in names {
        editor.open(file);
    }
    let texts = slots.iter().flat_map(|slot| slot.texts.iter().map(move |text| (slot, text)));
    let mut runs: Vec<_> = texts.flat_map(|it| [(it, false), (it, true)]).collect();
    let mut random = fastrand::Rng::with_seed(35);
    random.shuffle(&mut runs);
    for ((Slot { file, number, .. }, text), is_pairing) in runs {
        let (_, marked) = FILES.iter().find(|(name, _)| name == file).unwrap();
        let start = marked.split('¶').take(number + 1).map(str::len).sum();
        let mut typist =
            Typist { editor: &mut editor, file, start, cursor: start, closers: Vec::new() };
        for key in text.chars() {
            typist.press(key, is_pairing, &mut random);
        }
        assert_eq!(&editor.texts[*file][start..start + text.len()], *text);
        editor.save(file);
        editor.expect_findings_of_check(&names, "--stylesheet main.scss --stylesheet plain.css");
        editor.replace(file, start..start + text.len(), "");
        editor.save(file);
    }
}

/// A person who types at one place in a file.
struct Typist<'e, 'p> {
    editor: &'e mut Editor<'p>,
    file: &'static str,
    start: usize,
    cursor: usize,
    /// The closing quotes and brackets that the editor has put after the cursor, the nearest last.
    closers: Vec<char>,
}

impl Typist<'_, '_> {
    /// Types one character. Now and then, it is deleted and typed again.
    fn press(&mut self, key: char, is_pairing: bool, random: &mut fastrand::Rng) {
        const PAIRS: [(char, char); 6] =
            [('(', ')'), ('[', ']'), ('{', '}'), ('"', '"'), ('\'', '\''), ('`', '`')];
        let (at, before) = (self.cursor, &self.editor.texts[self.file][..self.cursor]);
        // An editor pairs no quote that is escaped, and no apostrophe inside a word.
        let is_plain =
            before.ends_with('\\') || (key == '\'' && before.ends_with(char::is_alphabetic));
        self.cursor += 1;
        if !before.ends_with('\\') && self.closers.pop_if(|it| *it == key).is_some() {
            return;
        }
        let pair = PAIRS.iter().find(|(opener, _)| is_pairing && !is_plain && *opener == key);
        let closer = pair.map(|(_, closer)| *closer);
        self.closers.extend(closer);
        let keys: String = [key].into_iter().chain(closer).collect();
        self.edit(at..at, &keys);
        if key.is_alphabetic() && random.u8(..8) == 0 {
            self.edit(at..at + 1, "");
            self.edit(at..at, &keys);
        }
    }

    /// Makes an edit, and checks every file's diagnostics after it.
    fn edit(&mut self, bytes: Range<usize>, new: &str) {
        let editor = &mut *self.editor;
        editor.replace(self.file, bytes, new);
        editor.catch_up();
        let typed = self.start..self.cursor + self.closers.len();
        let state = format!("after typing into {}:\n{}", self.file, editor.texts[self.file]);
        assert_eq!(editor.messages, [""; 0], "a pop-up {state}");
        for (file, text) in &editor.texts {
            let mut has_ghost = false;
            for diagnostic in editor.diagnostics(file) {
                let message = diagnostic["message"].as_str().unwrap();
                let range = editor.bytes(text, &diagnostic["range"]).expect(&state);
                let (marked, name) = (&text[range.clone()], message.split('`').nth(1));
                if message.starts_with("cannot compile") {
                    let is_in_typed =
                        *file == self.file && range.start <= typed.end && typed.start <= range.end;
                    assert!(is_in_typed || level(&diagnostic) != "error", "{message} {state}");
                    continue;
                }
                let is_named =
                    !marked.is_empty() && name.unwrap().ends_with(marked.trim_start_matches('&'));
                assert!(is_named, "`{marked}` is marked with {message} {state}");
                has_ghost |= marked == "ghost";
                assert!(marked == "ghost" || level(&diagnostic) != "error", "{message} {state}");
            }
            assert_eq!(has_ghost, text.contains("ghost"), "in {file} {state}");
        }
    }
}
