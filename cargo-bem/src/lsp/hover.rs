//! Builds the hover for a class: its full name, and either its rules or why it needs none.

use super::context::Context;
use crate::index::RuleAt;
use crate::report::{self, printable};
use crate::source::boundary_from;
use gen_lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};

/// The most rules, and the most classes, that one hover shows.
const MAX_RULES: usize = 8;
/// The most bytes of a selector that are shown on either side of the class.
const MAX_SELECTOR_LEN: usize = 300;
/// The bytes that are allowed for a rule's declarations, in addition to its selector.
const MAX_BLOCK_LEN: usize = 1000;

/// Describes the class under the cursor with the headline that `find` prints, and its rules as CSS.
pub fn hover(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<Hover> {
    let (target, index) = (context.target(at)?, context.index);
    let headline = |class: &crate::class::Use| {
        let verdict = if class.is_prefix {
            report::of_verdict(index.verdict(class), index.settings)
        } else {
            report::verdict_line(&index.about(&class.text), index.settings)
        };
        printable(&format!("{} {verdict}", class.shown()))
    };
    let headlines: Vec<_> = target.classes.iter().take(MAX_RULES).map(headline).collect();
    let rules = target.rules(index);
    let shown = |rule: &RuleAt<'_>| {
        format!("/* {} */\n{}", index.settings.name_of_line(rule.span), rule_text(rule))
    };
    let mut css: Vec<_> = rules.iter().take(MAX_RULES).map(shown).collect();
    css.dedup();
    if rules.len() > MAX_RULES {
        css.push(format!("/* and {} more */", rules.len() - MAX_RULES));
    }

    let parts = [("text", headlines.join("\n")), ("css", css.join("\n"))];
    let parts = parts.into_iter().filter(|(_, text)| !text.is_empty());
    let (kind, parts): (_, Vec<_>) = if context.shows_markdown {
        (MarkupKind::Markdown, parts.map(|(language, text)| fenced(language, &text)).collect())
    } else {
        (MarkupKind::PlainText, parts.map(|(_, text)| text).collect())
    };
    let contents = Contents::MarkupContent(MarkupContent { kind, value: parts.join("\n\n") });
    Some(Hover { contents, range: Some(context.documents.range(&target.span)) })
}

/// Wraps `text` in a Markdown code block. The fence is longer than any run of backticks in the
/// text, so the text cannot close the block and be rendered as Markdown.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// Cuts a rule's selector and declarations out of its CSS. A rule that is too long ends in `…`.
fn rule_text(&RuleAt { css, offset, .. }: &RuleAt<'_>) -> String {
    let from = boundary_from(css, offset.saturating_sub(MAX_SELECTOR_LEN));
    let to = boundary_from(css, offset + MAX_SELECTOR_LEN + MAX_BLOCK_LEN);
    // The selector starts after the previous brace, declaration or comment.
    let before = &css[from..offset];
    let after_code = before.rfind(['{', '}', ';']).map_or(0, |at| at + 1);
    let start = from + after_code.max(before.rfind("*/").map_or(0, |at| at + 2));
    // The rule ends at the brace that closes its block. Braces in strings do not count.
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
    let lines = text.trim().lines().map(|line| printable(&line.replace('\t', "  ")));
    lines.collect::<Vec<_>>().join("\n")
}
