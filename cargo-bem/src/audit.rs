//! Compares the uses with the rules. Both directions lean towards silence.

use crate::baseline;
use crate::evidence::{Role, Site, Use};
use crate::project::{Project, Style};
use bem_sheets::text::matches;
use bem_sheets::{Known, Need, Place, Rule};
use std::collections::HashMap;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Missing,
    Unused,
    /// A line of a baseline whose class has a real rule now.
    Outgrown,
    UnusedAllow,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub site: Site,
    pub kind: Kind,
    pub class: String,
    pub is_prefix: bool,
}

pub fn missing(project: &Project) -> Vec<Finding> {
    let is_missing = |used: &&Use| {
        let mut styles = project.styles.iter().filter(|style| applies(style, used)).peekable();
        !used.is_foreign
            && styles.peek().is_some()
            && !styles.any(|it| passes(used, it, it.known(), project))
    };
    let findings = project.uses.iter().filter(is_missing).map(|used| {
        let Need { text, is_prefix, .. } = used.need();
        Finding { site: used.site.clone(), kind: Kind::Missing, class: text.into(), is_prefix }
    });
    in_order(findings.collect())
}

/// A call answers to its macro's sheets, and other code to any.
fn applies(style: &Style, used: &Use) -> bool {
    used.key.is_none_or(|key| key == style.key)
}

fn passes(used: &Use, style: &Style, known: Known<'_>, project: &Project) -> bool {
    let need = used.need();
    if used.role == Role::Spread || known.meets(need) {
        return true;
    }
    // The compiler would fail the rest, so a baseline must have them.
    let is_plain = matches!(used.role, Role::Markup | Role::Plain);
    if !is_plain && used.key.is_some() {
        return false;
    }
    let stems: Vec<_> = style.delimiters.iter().map(|it| [need.text, it].concat()).collect();
    let is_bem =
        style.delimiters.iter().any(|it| need.text.contains(it)) && !need.text.contains(['[', '(']);
    (is_plain && style.sheets.has_tailwind && !is_bem)
        || project.styled_inline.contains(need.text)
        || known.meets(Need { stems: &stems, ..need })
}

pub fn unused(project: &Project) -> Vec<Finding> {
    let (mut findings, mut kinds) = (Vec::new(), HashMap::new());
    let styles = || project.styles.iter().filter(|style| !style.is_foreign);
    for file in styles().flat_map(rules).filter_map(|(rule, _)| Some(&rule.place.as_ref()?.file)) {
        kinds.entry(&**file).or_insert_with(|| FileKind::of(file, &project.root));
    }
    let kind_of = |rule: &Rule| rule.place.as_ref().map(|place| kinds[&*place.file]);
    for style in styles() {
        for (rule, is_pattern) in rules(style) {
            let is_used = if is_pattern {
                project.mentions.cover_pattern(&rule.name)
            } else {
                project.mentions.cover(&rule.name)
            };
            let has_real_rule = || {
                let (start, classes) = (rule.name.trim_matches('*'), &style.sheets.classes);
                let later =
                    classes[classes.partition_point(|it| it.name.as_str() < start)..].iter();
                let mut same = later.take_while(|it| {
                    if is_pattern { it.name.starts_with(start) } else { it.name == rule.name }
                });
                same.any(|it| kind_of(it) != Some(FileKind::Baseline))
            };
            let kind = match kind_of(rule) {
                Some(FileKind::Own | FileKind::Baseline) if !is_used => Kind::Unused,
                Some(FileKind::Baseline) if has_real_rule() => Kind::Outgrown,
                _ => continue,
            };
            findings
                .extend(rule.place.as_ref().map(|place| of_rule(rule, is_pattern, place, kind)));
        }
    }
    findings.extend(unused_allows(project));
    in_order(findings)
}

fn rules(style: &Style) -> impl Iterator<Item = (&Rule, bool)> {
    let classes = style.sheets.classes.iter().map(|rule| (rule, false));
    classes.chain(style.sheets.patterns.iter().map(|rule| (rule, true)))
}

fn of_rule(rule: &Rule, is_pattern: bool, place: &Place, kind: Kind) -> Finding {
    let site = Site { file: place.file.to_path_buf(), line: place.line, column: 0 };
    let is_prefix = is_pattern && rule.name.ends_with('*');
    let class = if is_prefix { rule.name.trim_matches('*') } else { &rule.name };
    Finding { site, kind, class: class.into(), is_prefix }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum FileKind {
    Own,
    Baseline,
    Package,
}

impl FileKind {
    fn of(file: &Path, root: &Path) -> Self {
        if file.strip_prefix(root).unwrap_or(file).iter().any(|name| name == "node_modules") {
            return Self::Package;
        }
        if baseline::is_baseline(file) { Self::Baseline } else { Self::Own }
    }
}

/// An entry is needed if a use fails without it, or a value in braces could turn out to match it.
fn unused_allows(project: &Project) -> Vec<Finding> {
    let mut needed = HashMap::<(&String, &Site), bool>::new();
    for style in project.styles.iter().filter(|style| !style.is_foreign && !style.allow.is_empty())
    {
        let is_open = |used: &&Use| {
            used.need().is_prefix || !passes(used, style, Known::new(&style.sheets, &[]), project)
        };
        let open: Vec<_> =
            project.uses.iter().filter(|it| applies(style, it)).filter(is_open).collect();
        for (entry, site) in style.allow.iter().zip(&style.allowed_at) {
            let alone = Known::new(&style.sheets, std::slice::from_ref(entry));
            let needs_it = |used: &&Use| match used.need() {
                Need { is_prefix: true, text, stand_ins, .. } => {
                    let head = entry.split('*').next().unwrap_or_default();
                    let overlaps =
                        head.starts_with(text) || (entry.contains('*') && text.starts_with(head));
                    overlaps || stand_ins.iter().any(|class| matches(entry, class))
                }
                _ => passes(used, style, alone, project),
            };
            *needed.entry((entry, site)).or_default() |= open.iter().any(needs_it);
        }
    }
    let unneeded = needed.into_iter().filter(|it| !it.1).map(|((entry, site), _)| Finding {
        site: site.clone(),
        kind: Kind::UnusedAllow,
        class: entry.clone(),
        is_prefix: false,
    });
    unneeded.collect()
}

/// Each class once for a line.
fn in_order(mut findings: Vec<Finding>) -> Vec<Finding> {
    let mut seen = std::collections::HashSet::new();
    findings.sort_unstable();
    findings.retain(|it| {
        seen.insert((it.site.file.clone(), it.site.line, it.class.clone(), it.is_prefix))
    });
    findings
}
