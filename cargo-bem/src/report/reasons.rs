//! Puts verdicts and references into words, for `find` and for an editor's hover.

use super::words::counted;
use crate::class::{Role, Use};
use crate::evidence::{Link, MentionKind};
use crate::index::{About, Reference, RuleVerdict, Verdict};
use crate::source::{Provenance, Span};

/// The function that formats a span as `file:line`. An editor's lines may differ from the index's.
type NameOfLine<'a> = dyn Fn(&Span) -> String + 'a;

/// Returns the words after a class's name that say whether it passes and why, such as
/// `has 1 rule and 2 uses`.
pub fn verdict_line(about: &About<'_>, at: &NameOfLine<'_>) -> String {
    let mut spans: Vec<_> = about.rules.iter().map(|it| it.span).collect();
    spans.dedup();
    let (rules, uses) =
        (counted(spans.len(), "rule", "rules"), counted(about.uses.len(), "use", "uses"));
    let line = match (about.verdict, about.rule_verdict) {
        (Verdict::Rule(_), Some(verdict)) => match verdict {
            RuleVerdict::InUse if about.uses.is_empty() => {
                let by = about
                    .mentions
                    .first()
                    .map(|it| format!(" by {} at {}", of_reference(*it), at(&it.span())));
                format!("has {rules} and no sure use, and is kept in use{}", by.unwrap_or_default())
            }
            RuleVerdict::InUse => format!("has {rules} and {uses}"),
            RuleVerdict::NeedsNoUse => {
                format!("has {rules}, and needs no use, as it is only in `:not()` or only a parent")
            }
            RuleVerdict::Kept(entry) => format!(
                "has {rules} and no use, and `{}` in `keep` passes it ({})",
                entry.text,
                at(&entry.span)
            ),
            RuleVerdict::OfLibrary(link) => {
                format!("has {rules}, and is in use as a class of {}", of_link(link, at))
            }
            RuleVerdict::OfProgram(program) => {
                format!("has {rules}, and is in use as a class of {program}")
            }
            RuleVerdict::NotOwn(provenance) => {
                format!(
                    "has {rules} and no use, which is not reported, as {}",
                    of_provenance(provenance)
                )
            }
            RuleVerdict::InBaseline(line) => {
                format!("has {rules} and no use, and the baseline passes it ({})", at(line))
            }
            RuleVerdict::Unused => format!("is unused: it has {rules}, and nothing uses it"),
        },
        (Verdict::Missing, _)
            if about.uses.iter().all(|it| !it.provenance.is_reported() || it.is_prefix) =>
        {
            "has no rule, and is not checked, as no checked code surely gives it".into()
        }
        (verdict, _) => of_verdict(verdict, at),
    };
    line + &offer(about.meant.as_deref())
}

/// Returns ``; did you mean `name`?`` for appending to a message, or an empty string if there is no
/// suggestion.
pub fn offer(meant: Option<&str>) -> String {
    meant.map(|it| format!("; did you mean `{it}`?")).unwrap_or_default()
}

/// Returns the words after a used class's name that say why it passes the check or fails, such as
/// `is missing: it has no rule`.
pub fn of_verdict(verdict: Verdict<'_>, at: &NameOfLine<'_>) -> String {
    match verdict {
        Verdict::Rule(rule) => format!("has the rule `{}` ({})", rule.name, at(&rule.span)),
        Verdict::Extended(rule) => {
            format!("needs no rule, as `{}` extends it ({})", rule.name, at(&rule.span))
        }
        Verdict::Spread => "needs no rule, as a spread may give any modifier or none".into(),
        Verdict::Inline(rule) => format!("has a rule outside the sheets ({})", at(&rule.span)),
        Verdict::Allowed(entry) => {
            format!("has no rule, and `{}` in `allow` passes it ({})", entry.text, at(&entry.span))
        }
        Verdict::Unstyled => {
            "needs no rule, as its variant or field is the default or is `unstyled`".into()
        }
        Verdict::Selected(span) => format!("needs no rule, as code selects it ({})", at(span)),
        Verdict::ReadBy(reader) => format!("needs no rule, as it is there for {reader}"),
        Verdict::InLibrary(link) => {
            format!("needs no rule, as it is a class of {}", of_link(link, at))
        }
        Verdict::InBaseline(line) => {
            format!("has no rule, and the baseline passes it ({})", at(&line.span))
        }
        Verdict::Unchecked(link) => {
            format!(
                "is unchecked: it has no rule here, and may be from {}; name that in `libraries`",
                of_link(link, at)
            )
        }
        Verdict::MaybeInBrokenSheet => {
            "is unchecked: it has no rule here, and may be in a sheet that did not compile".into()
        }
        Verdict::Missing => "is missing: it has no rule".into(),
    }
}

pub fn of_link(Link { url, span }: &Link, at: &NameOfLine<'_>) -> String {
    let name = url.as_ref().map_or("Tailwind".into(), |url| format!("`{url}`"));
    format!("{name} ({})", at(span))
}

/// Returns the words that explain why an unused rule is not reported in this kind of stylesheet,
/// such as a minified one.
fn of_provenance(provenance: Provenance) -> &'static str {
    match provenance {
        Provenance::Vendor => "its sheet is other people's (`vendor`)",
        Provenance::TailwindOutput => "its sheet has Tailwind's banner",
        Provenance::Minified => "its sheet is minified",
        Provenance::CopiedLibrary => "its sheet has a `/*!` banner and is mostly unused",
        _ => {
            "its sheet is a test's, a fixture or an mdBook's, or is in a package that was left out"
        }
    }
}

/// Returns the note that `cargo bem find` shows beside code that does not simply spell out `class`,
/// such as ``only the prefix `chip-*` ``, or that is not checked.
pub fn of_use(used: &Use, class: &str) -> Option<String> {
    match used {
        Use { role: Role::Spread, .. } => Some("a spread, whose fields only `check` knows".into()),
        Use { is_prefix: true, of_call: Some(_), .. } => Some(format!(
            "only the prefix `{}`; `check` also knows the type in the braces",
            used.pattern()
        )),
        Use { is_prefix: true, .. } => Some(format!("only the prefix `{}`", used.pattern())),
        _ if used.text != class => Some(format!("through `{}`", used.text)),
        Use { role: Role::OmittedBase, .. } => Some("checked here, and not given".into()),
        _ if !used.provenance.is_reported() => Some("not checked here".into()),
        _ => None,
    }
}

/// Describes to the user the code that keeps a rule in use, as in ``the prefix `card--` ``.
pub fn of_reference(reference: Reference<'_>) -> String {
    match reference {
        Reference::Use(used) => format!("`{}`", used.pattern()),
        Reference::Unread(_) => "a call that could not be read".into(),
        Reference::Mention(mention) => match mention.kind {
            MentionKind::Word => format!("the text `{}`", mention.text),
            MentionKind::Prefix => format!("the prefix `{}`", mention.text),
            MentionKind::Suffix => format!("the ending `{}`", mention.text),
            MentionKind::Joiner => format!("code that joins names with `{}`", mention.text),
            MentionKind::OfModule => format!("`{}` of a CSS module", mention.text),
        },
    }
}
