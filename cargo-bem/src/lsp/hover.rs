//! Builds the hover for a class: its full name, and either its rules or why it needs none.

use super::context::Context;
use super::css::{Kind, Syntax, tokens};
use crate::index::RuleAt;
use crate::report::{self, printable};
use crate::source::{Span, boundary_from};
use bem_sheets::text::shorten;
use gen_lsp_types::{Contents, Hover, MarkupContent, MarkupKind, TextDocumentPositionParams};
use std::collections::BTreeSet;

/// The most rules, and the most classes, that one hover shows.
const MAX_RULES: usize = 8;
/// The most bytes of a selector that a hover shows on either side of the class.
const MAX_SELECTOR_LEN: usize = 300;
/// The bytes that a hover allows for a rule's declarations, in addition to its selector. A longer
/// rule is cut short.
const MAX_BLOCK_LEN: usize = 1000;

/// The at-rules that make the rules inside them apply only under a condition. A hover shows them
/// around the rule.
const CONDITIONS: [&str; 3] = ["@media", "@supports", "@container"];

/// Builds the hover for the class under the cursor: the one-line summary that `cargo bem find`
/// prints, and the class's rules as CSS.
pub fn hover(at: &TextDocumentPositionParams, context: Context<'_>) -> Option<Hover> {
    let (target, index) = (context.target(at.position)?, context.index);
    let name_of_line = |span: &Span| context.positions.name_of_line(span, index.settings);
    let headline = |class: &crate::class::Use| {
        let verdict = if class.is_prefix {
            report::of_verdict(index.verdict(class), &name_of_line)
        } else {
            report::verdict_line(&index.about(&class.text), &name_of_line)
        };
        printable(&format!("{} {verdict}", class.shown()))
    };
    let mut seen = BTreeSet::new();
    let classes = target.classes.iter().filter(|it| seen.insert(it.shown()));
    let headlines: Vec<_> = classes.take(MAX_RULES).map(headline).collect();
    let rules = target.rules(index);
    let shown = |rule: &RuleAt<'_>| {
        let text = conditions(rule).iter().rfold(rule_text(rule), |inner, condition| {
            format!("{condition} {{\n  {}\n}}", inner.replace('\n', "\n  "))
        });
        format!("/* {} */\n{text}", name_of_line(rule.span))
    };
    let mut css: Vec<_> = rules.iter().take(MAX_RULES).map(shown).collect();
    css.dedup();
    if rules.len() > MAX_RULES {
        css.push(format!("/* and {} more */", rules.len() - MAX_RULES));
    }

    let parts = [("text", headlines.join("\n")), ("css", css.join("\n"))];
    let parts = parts.into_iter().filter(|(_, text)| !text.is_empty());
    let (kind, parts): (_, Vec<_>) = if context.capabilities.has_markdown {
        (MarkupKind::Markdown, parts.map(|(language, text)| fenced(language, &text)).collect())
    } else {
        (MarkupKind::PlainText, parts.map(|(_, text)| text).collect())
    };
    let contents = Contents::MarkupContent(MarkupContent { kind, value: parts.join("\n\n") });
    Some(Hover { contents, range: context.positions.range(&target.span) })
}

/// Wraps `text` in a Markdown code block. The fence is longer than any run of backticks in the
/// text, so the text cannot close the block and be rendered as Markdown.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}

/// Returns each condition that encloses a rule, such as `@media print`, the outermost first, so
/// that a hover can show them.
fn conditions(&RuleAt { css, offset, .. }: &RuleAt<'_>) -> Vec<String> {
    // Most stylesheets have few at-rules, and one without any need not be lexed.
    let before = Some(&css[..offset]).filter(|it| it.contains('@')).unwrap_or_default();
    let (mut blocks, mut condition) = (Vec::new(), None::<String>);
    for token in tokens(before, Syntax::Css) {
        match token.kind {
            Kind::Open('}') => blocks.push(condition.take()),
            Kind::Close('}') => _ = blocks.pop(),
            Kind::Mark(';') => condition = None,
            Kind::Comment => {}
            Kind::Word if CONDITIONS.iter().any(|it| token.text.eq_ignore_ascii_case(it)) => {
                condition = Some(token.text.into());
            }
            Kind::Space => condition.iter_mut().for_each(|it| it.push(' ')),
            _ => condition.iter_mut().for_each(|it| it.push_str(token.text)),
        }
    }
    blocks.iter().flatten().map(|it| printable(&shorten(it.trim(), MAX_SELECTOR_LEN))).collect()
}

/// Returns a rule's selector and declarations as a hover shows them. A rule that is too long ends
/// in `…`.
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
    // The later lines lose the indentation that the first line had in the stylesheet.
    let indentation =
        text[..text.len() - text.trim_start().len()].rsplit_once('\n').unwrap_or_default().1;
    let lines = text.trim().lines().map(|line| line.strip_prefix(indentation).unwrap_or(line));
    let lines = lines.map(|line| printable(&line.replace('\t', "  ")));
    lines.collect::<Vec<_>>().join("\n")
}
