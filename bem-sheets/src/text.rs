//! Text helpers for matching wildcards, expanding braces and shortening messages.

/// The most characters in an error or warning about a stylesheet. A longer message is shortened.
pub const LONGEST_MESSAGE: usize = 300;

/// Returns whether all of `text` matches `pattern`, in which each `*` matches any text.
pub fn matches(pattern: &str, text: &str) -> bool {
    let Some((head, tail)) = pattern.split_once('*') else { return pattern == text };
    let (middle, tail) = tail.rsplit_once('*').unwrap_or(("", tail));
    let between = text.strip_prefix(head).and_then(|rest| rest.strip_suffix(tail));
    between
        .and_then(|between| {
            middle.split('*').try_fold(between, |rest, piece| Some(rest.split_once(piece)?.1))
        })
        .is_some()
}

/// Expands the braces in a pattern: `*.{css,scss}` becomes `*.css` and `*.scss`. A pattern with too
/// many combinations is returned unexpanded.
pub fn alternatives(pattern: &str) -> Vec<String> {
    const MOST_STEPS: usize = 4096;
    let (mut done, mut waiting) = (Vec::new(), vec![String::from(pattern)]);
    for _ in 0..MOST_STEPS {
        let Some(next) = waiting.pop() else { return done };
        let innermost = next.match_indices('{').find_map(|(open, _)| {
            let (before, rest) = (&next[..open], &next[open + 1..]);
            let (list, after) = rest.split_at(rest.find(['{', '}'])?);
            list.contains(',').then_some((before, list, after.strip_prefix('}')?))
        });
        match innermost {
            Some((before, list, after)) => {
                waiting.extend(list.rsplit(',').map(|choice| [before, choice, after].concat()));
            }
            None => done.push(next),
        }
    }
    vec![pattern.into()]
}

/// Shortens `text` to at most `most` characters, by replacing its middle with `…`.
pub fn shorten(text: &str, most: usize) -> String {
    let len = text.chars().count();
    if len <= most {
        return text.into();
    }
    let head = most.saturating_sub(1) / 3;
    let tail = most.saturating_sub(1) - head;
    text.chars().take(head).chain(['…']).chain(text.chars().skip(len - tail)).collect()
}
