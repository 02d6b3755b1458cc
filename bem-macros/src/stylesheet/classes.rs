//! The classes that a call may produce: those of the sheets, and those that `allow` matches.

pub(super) struct Known<'a> {
    /// Sorted.
    classes: &'a [String],
    /// `*` stands for any text.
    allow: &'a [String],
}

impl<'a> Known<'a> {
    pub fn new(classes: &'a [String], allow: &'a [String]) -> Self {
        Self { classes, allow }
    }

    pub fn contains(&self, class: &str) -> bool {
        self.starting_with(class).next() == Some(class)
            || self.allow.iter().any(|pattern| matches(pattern, class))
    }

    /// Whether a class or a pattern spells out `prefix`.
    pub fn names(&self, prefix: &str) -> bool {
        self.starting_with(prefix).next().is_some()
            || self.allow.iter().any(|pattern| pattern.starts_with(prefix))
    }

    /// Whether some text after `prefix` would make a known class.
    pub fn can_begin(&self, prefix: &str) -> bool {
        let is_open = |pattern: &String| {
            pattern.split_once('*').is_some_and(|(head, _)| prefix.starts_with(head))
        };
        prefix.is_empty() || self.names(prefix) || self.allow.iter().any(is_open)
    }

    /// What follows `prefix` in each class that is spelt out in full.
    pub fn endings(&self, prefix: &str) -> Vec<&'a str> {
        let allowed =
            self.allow.iter().filter(|pattern| !pattern.contains('*')).map(String::as_str);
        self.starting_with(prefix)
            .chain(allowed)
            .filter_map(|class| class.strip_prefix(prefix))
            .collect()
    }

    fn starting_with<'p>(&self, prefix: &'p str) -> impl Iterator<Item = &'a str> + use<'a, 'p> {
        let first = self.classes.partition_point(|class| class.as_str() < prefix);
        self.classes[first..]
            .iter()
            .map(String::as_str)
            .take_while(move |class| class.starts_with(prefix))
    }
}

fn matches(pattern: &str, class: &str) -> bool {
    let Some((head, tail)) = pattern.split_once('*') else { return pattern == class };
    let (middle, tail) = tail.rsplit_once('*').unwrap_or(("", tail));
    let between = class.strip_prefix(head).and_then(|rest| rest.strip_suffix(tail));
    between
        .and_then(|between| {
            middle.split('*').try_fold(between, |rest, piece| Some(rest.split_once(piece)?.1))
        })
        .is_some()
}
