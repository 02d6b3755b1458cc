//! A class's whole name, and its rules or why it needs none.

use super::answers::Context;
use crate::index::RuleAt;
use crate::report::{self, printable};
use crate::source::boundary_from;
use gen_lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};

const MOST_RULES: usize = 8;
/// Bytes of a selector on either side of the class, and of a rule's block.
const LONGEST_SELECTOR: usize = 300;
const LONGEST_BLOCK: usize = 1000;

pub fn answer(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<Hover> {
    let (target, index) = (context.target(at)?, context.index);
    let headline = |class: &crate::class::Use| {
        let verdict = if class.is_prefix {
            report::of_verdict(index.verdict(class), index.settings)
        } else {
            report::verdict_line(&index.about(&class.text), index.settings)
        };
        printable(&format!("{} {verdict}", class.shown()))
    };
    let headlines: Vec<_> = target.classes.iter().take(MOST_RULES).map(headline).collect();
    let rules = target.rules(index);
    let shown = |rule: &RuleAt<'_>| {
        format!("/* {} */\n{}", index.settings.name_of_line(rule.span), rule_text(rule))
    };
    let mut css: Vec<_> = rules.iter().take(MOST_RULES).map(shown).collect();
    css.dedup();
    css.extend(
        rules.len().checked_sub(MOST_RULES + 1).map(|more| format!("/* and {} more */", more + 1)),
    );

    let parts = [("text", headlines.join("\n")), ("css", css.join("\n"))]
        .into_iter()
        .filter(|(_, text)| !text.is_empty());
    let (kind, parts): (_, Vec<_>) = if context.shows_markdown {
        (MarkupKind::Markdown, parts.map(|(language, text)| fenced(language, &text)).collect())
    } else {
        (MarkupKind::PlainText, parts.map(|(_, text)| text).collect())
    };
    let contents = Contents::MarkupContent(MarkupContent { kind, value: parts.join("\n\n") });
    Some(Hover { contents, range: Some(context.documents.range(&target.span)) })
}

/// With a fence longer than any in the text, so that nothing in it is Markdown.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// The selector and its block, as CSS.
fn rule_text(&RuleAt { css, offset, .. }: &RuleAt<'_>) -> String {
    let (from, to) = (
        boundary_from(css, offset.saturating_sub(LONGEST_SELECTOR)),
        boundary_from(css, offset + LONGEST_SELECTOR + LONGEST_BLOCK),
    );
    let before = &css[from..offset];
    let start = from
        + before
            .rfind(['{', '}', ';'])
            .map(|at| at + 1)
            .max(before.rfind("*/").map(|at| at + 2))
            .unwrap_or(0);
    let (mut depth, mut quote) = (0, None);
    let end = css[offset..to].find(|c| {
        match (quote, c) {
            (None, '"' | '\'') => quote = Some(c),
            (None, '{') => depth += 1,
            (None, '}') => depth -= 1,
            (Some(open), _) if c == open || c == '\n' => quote = None,
            _ => {}
        }
        c == '}' && depth <= 0 && quote.is_none()
    });
    let text =
        end.map_or_else(|| format!("{}…", &css[start..to]), |end| css[start..=offset + end].into());
    text.trim()
        .lines()
        .map(|line| printable(&line.replace('\t', "  ")))
        .collect::<Vec<_>>()
        .join("\n")
}
