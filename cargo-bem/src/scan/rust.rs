//! Reads Rust as tokens: the class attributes in view macros, class-list macros, and all strings.

use super::notes::{Class, Notes};
use super::tokens::{Token, hyphenated};
use super::{expression, maud, template};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// What the tokens in a group are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Rust,
    /// Leptos, Yew or Sycamore, with `class=value`.
    View,
    /// Dioxus, with `class: value`.
    Rsx,
    /// Its classes may be made up.
    Test,
}

/// Reads a Rust file, or says why it cannot.
pub fn read(text: &str, notes: &mut Notes) -> Result<(), String> {
    let result = walk(text, notes);
    // The lexer would otherwise keep the text of every file.
    proc_macro2::extra::invalidate_current_thread_spans();
    result
}

fn walk(text: &str, notes: &mut Notes) -> Result<(), String> {
    let stream: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        format!("it does not lex as Rust, at line {}", error.span().start().line)
    })?;
    let mut waiting = vec![(stream, Context::Rust)];
    while let Some((stream, context)) = waiting.pop() {
        let (tokens, mut is_test): (Vec<_>, _) = (stream.into_iter().collect(), false);
        for (at, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            match token {
                TokenTree::Group(group) if is_attribute(before) => {
                    let inner = token.inner();
                    is_test |= marks_test(&inner);
                    inline_template(&inner, notes);
                    if !inner.first().is_some_and(|name| name.is_any(&["doc"])) {
                        waiting.push((group.stream(), context));
                    }
                }
                // Its namespace is no use of every class that begins so.
                TokenTree::Group(_) if is_definition(before, token) => notes.has_calls = true,
                TokenTree::Group(group) => {
                    let context = if is_test { Context::Test } else { context };
                    is_test &= group.delimiter() != Delimiter::Brace;
                    waiting.push((group.stream(), enter(before, token, context, notes)));
                }
                TokenTree::Literal(_) => string(token, notes),
                TokenTree::Punct(_) => is_test &= !token.is(';'),
                TokenTree::Ident(_) => {
                    if matches!(context, Context::View | Context::Rsx) && token.is_any(&["class"]) {
                        attribute(before, after, context, &mut notes.classes);
                    }
                }
            }
        }
    }
    Ok(())
}

fn is_attribute(before: &[TokenTree]) -> bool {
    matches!(before, [.., hash] if hash.is('#'))
        || matches!(before, [.., hash, bang] if hash.is('#') && bang.is('!'))
}

fn is_definition(before: &[TokenTree], group: &TokenTree) -> bool {
    let is_setting = |token: &TokenTree| token.is_any(&["stylesheet", "namespace", "naming"]);
    matches!(before, [.., name, bang] if name.is_any(&["define"]) && bang.is('!'))
        && group.inner().iter().any(is_setting)
}

fn marks_test(attribute: &[TokenTree]) -> bool {
    match attribute {
        [cfg, condition] if cfg.is_any(&["cfg"]) => {
            matches!(&condition.inner()[..], [only] if only.is_any(&["test"]))
        }
        _ => attribute.last().is_some_and(|name| name.is_any(&["test", "wasm_bindgen_test"])),
    }
}

/// Askama's `#[template(source = "..")]`.
fn inline_template(attribute: &[TokenTree], notes: &mut Notes) {
    let [name, arguments] = attribute else { return };
    let arguments = if name.is_any(&["template"]) { arguments.inner() } else { Vec::new() };
    for source in arguments.windows(3).filter(|it| it[0].is_any(&["source"])).map(|it| &it[2]) {
        let (first, start) = (notes.classes.len(), source.offset());
        let (written, value) = (source.to_string(), source.string().unwrap_or_default());
        template::read_tags(&value, notes);
        // With escapes, places in the value are not places in the file.
        let shift = written.find(&value);
        for class in &mut notes.classes[first..] {
            class.offset = start + shift.map_or(0, |shift| shift + class.offset);
        }
    }
}

fn string(literal: &TokenTree, notes: &mut Notes) {
    let Some(text) = literal.string() else { return };
    notes.mentions.read(&text);
    if ['.', '{', ':'].iter().all(|&mark| text.contains(mark)) {
        notes.style(&text);
    }
}

/// The context inside a group, which may be a macro's arguments.
fn enter(before: &[TokenTree], group: &TokenTree, context: Context, notes: &mut Notes) -> Context {
    let [.., name, bang] = before else { return context };
    if !bang.is('!') || context == Context::Test {
        return context;
    }
    notes.has_calls |= name.is_any(&["bem"]);
    if name.is_any(&["classes", "class_list"]) {
        for item in group.inner().split(|it| it.is(',')) {
            expression::results(item, 0, &mut notes.classes);
        }
    } else if name.is_any(&["html"]) && maud::is_maud(&group.inner()) {
        maud::markup(&group.inner(), 0, &mut notes.classes);
        return Context::Rust;
    } else if name.is_any(&["view", "template", "html", "html_nested"]) {
        return Context::View;
    } else if name.is_any(&["rsx", "render"]) {
        return Context::Rsx;
    }
    context
}

/// Reads what follows the word `class` in a view.
fn attribute(
    before: &[TokenTree],
    after: &[TokenTree],
    context: Context,
    classes: &mut Vec<Class>,
) {
    if before.last().is_some_and(|it| it.is('-') || it.is('.') || it.is_any(&["let", "mut"])) {
        return;
    }
    let [mark, rest @ ..] = after else { return };
    if mark.is(if context == Context::Rsx { ':' } else { '=' }) {
        expression::results(&rest[..value_len(rest)], 0, classes);
    } else if mark.is(':') {
        // Leptos's `class:name=condition`.
        if let ((text, [equals, ..]), Some(first)) = (hyphenated(rest), rest.first())
            && equals.is('=')
            && !text.is_empty()
        {
            classes.push(Class { text, is_prefix: false, offset: first.offset() });
        }
    }
}

/// An attribute's value ends at a comma, the tag's end, or a word that does not continue it.
fn value_len(tokens: &[TokenTree]) -> usize {
    const KEYWORDS: &[&str] = &["if", "else", "match", "move", "let", "as"];
    let is_operand =
        |token: &TokenTree| !matches!(token, TokenTree::Punct(_)) && !token.is_any(KEYWORDS);
    let mut is_in_condition = false;
    let is_end = |at: usize| {
        let token = &tokens[at];
        is_in_condition = token.is_any(&["if", "match"])
            || (is_in_condition && token.delimiter() != Some(Delimiter::Brace));
        let is_next_word = token.delimiter().is_none()
            && is_operand(token)
            && tokens[..at].last().is_some_and(is_operand);
        token.is(',')
            || is_next_word
            || (!is_in_condition && ['>', '/', ';'].iter().any(|&mark| token.is(mark)))
    };
    // Bounded, or a view with no commas would be read again for each attribute.
    (0..tokens.len().min(500)).position(is_end).unwrap_or(tokens.len().min(500))
}
