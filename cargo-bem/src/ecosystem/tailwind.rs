//! Splits a class into variants and a utility, as Tailwind 3 and 4 do.

/// Strips Tailwind's variants and `!` from a class, to find the utility whose rule it needs. For
/// `md:hover:w-1/2!`, it returns `w-1/2`, and also `w-1` in case the `/2` is Tailwind's modifier.
pub fn utility(class: &str) -> [&str; 2] {
    let last = &class[outside_brackets(class, ':').last().map_or(0, |at| at + 1)..];
    let plain = last.strip_suffix('!').or(last.strip_prefix('!')).unwrap_or(last);
    [plain, &plain[..outside_brackets(plain, '/').next().unwrap_or(plain.len())]]
}

/// Returns whether a class cannot be Tailwind's, because of a `_` in it. Tailwind has one only in
/// brackets, in parentheses, and in the name of a group, a peer or a container:
/// `group-hover/side_bar:flex`.
pub fn has_stray_underscore(class: &str) -> bool {
    outside_brackets(class, '_').any(|at| {
        let start = outside_brackets(&class[..at], ':').last().map_or(0, |colon| colon + 1);
        let before = &class[start..at];
        let takes_a_name = |word: &str| matches!(word, "group" | "peer") || word.starts_with('@');
        let slash = outside_brackets(before, '/').next();
        !slash.is_some_and(|slash| before[..slash].split(['-', '!']).any(takes_a_name))
    })
}

/// Returns the offsets of `mark` in `text` that are not inside brackets or parentheses.
fn outside_brackets(text: &str, mark: char) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    text.char_indices().filter_map(move |(at, c)| {
        depth += usize::from(matches!(c, '[' | '('));
        depth = depth.saturating_sub(usize::from(matches!(c, ']' | ')')));
        (c == mark && depth == 0).then_some(at)
    })
}

/// Returns whether a class only marks an element for variants such as `group-hover:`, and so has no
/// rule.
pub fn is_marker(class: &str) -> bool {
    matches!(class.split('/').next(), Some("group" | "peer" | "dark" | "not-prose"))
}
