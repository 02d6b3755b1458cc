//! Collects the classes that the CSS walker finds, and tracks the nested rules that it is inside.

use std::fmt;
use std::ops::Range;

/// The most levels of blocks and brackets that a stylesheet may nest.
pub(super) const DEEPEST_NESTING: usize = 64;
/// The most bytes of class names that nested selectors such as `&__x` may build in one stylesheet.
/// Nested selector lists multiply their number, so more is an error.
const MOST_JOINED: usize = 16 << 20;

/// How a nested selector such as `&__x` is interpreted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// Plain CSS, in which `&__x` names no class.
    Css,
    /// `&__x` inside `.card` names the class `card__x`, as in postcss-nested.
    Joining,
}

/// The classes and imports of one CSS text.
#[derive(Default)]
pub struct Found {
    /// The classes in the stylesheet's selectors, and patterns such as `x*` for `[class^="x"]`, in
    /// source order.
    pub selectors: Vec<Selector>,
    /// The URL of each `@import`.
    pub imports: Vec<String>,
    /// Whether the text loads Tailwind, with `@tailwind` or an import.
    pub has_tailwind: bool,
}

/// One occurrence of a class, or of a pattern of classes, in a selector.
pub struct Selector {
    /// The class name or pattern, without its dot or escapes.
    pub name: String,
    /// Whether `name` is a pattern, in which `*` matches any text.
    pub is_pattern: bool,
    /// The byte offset of this occurrence in the CSS text.
    pub offset: usize,
    /// Whether the rule is reported as unused if no code uses this class. This is false for a class
    /// inside `:not()`, and for a rule that exists only as the parent of a `&-suffix`.
    pub(crate) needs_use: bool,
    /// The length in bytes of the part of the class that followed a `&`, such as `__title` in
    /// `&__title`. It is zero if the name was written whole.
    pub(crate) joined_len: usize,
    /// Whether the rule has no declaration, even in its nested rules. Sass leaves such a rule out
    /// of its output.
    pub(crate) is_empty: bool,
}

/// A limit that a stylesheet exceeded. It displays as the rest of a sentence that begins with the
/// file's name.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Limit {
    /// The stylesheet is refused because its blocks and brackets are nested too deeply.
    Nesting,
    /// The stylesheet is refused because the class names that its nested selectors build, as `&__x`
    /// does, take too many bytes.
    Joining,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nesting => {
                write!(
                    f,
                    "nests deeper than the limit of {DEEPEST_NESTING} levels for a stylesheet"
                )
            }
            Self::Joining => {
                write!(
                    f,
                    "joins more than the limit of {} MiB of names with `&`",
                    MOST_JOINED >> 20
                )
            }
        }
    }
}

/// A rule or at-rule whose block is still open.
struct Block {
    /// The classes in this block's own selector, before its `{`, as indexes into
    /// `Found::selectors`.
    own: Range<usize>,
    /// The last class of each of the block's selectors, which a nested `&__x` extends.
    tails: Vec<String>,
    /// The number of declarations read before the block opened, for detecting an empty rule.
    declarations_before: usize,
    has_own_declaration: bool,
    /// Whether a nested `&__x` extends this block's class.
    lends_its_name: bool,
}

/// Builds the list of a stylesheet's classes, a [`Found`], as the CSS is read token by token. It
/// tracks the open rules, so that `&__x` can be joined to its parent's class.
pub(super) struct Collector {
    pub found: Found,
    is_joining: bool,
    /// The rules and at-rules whose `}` has not been reached yet, outermost first.
    blocks: Vec<Block>,
    /// The number of open brackets in the current selector or declaration, which counts towards the
    /// limit on nesting.
    brackets: usize,
    /// The number of CSS declarations read so far. A rule is empty if this number is the same at
    /// its `{` and its `}`.
    declarations: usize,
    /// The total bytes of the class names built from selectors such as `&__x` so far, which
    /// `MOST_JOINED` limits.
    joined: usize,
    /// The classes that the current selector ends in so far, to which a suffix such as the `__x` of
    /// `&__x` is appended. After a `&` there may be several.
    tail: Vec<String>,
    /// The classes that the earlier selectors of the current comma-separated list end in. A nested
    /// `&__x` extends each of them.
    tails: Vec<String>,
}

impl Collector {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            found: Found::default(),
            is_joining: dialect == Dialect::Joining,
            blocks: Vec::new(),
            brackets: 0,
            declarations: 0,
            joined: 0,
            tail: Vec::new(),
            tails: Vec::new(),
        }
    }

    pub fn depth(&self) -> usize {
        self.blocks.len() + self.brackets
    }

    pub fn count(&self) -> usize {
        self.found.selectors.len()
    }

    /// Discards every collected class after the first `count`, because the text that they were in
    /// turned out not to be a selector.
    pub fn forget_from(&mut self, count: usize) {
        self.found.selectors.truncate(count);
    }

    /// Exempts the collected classes at these indexes from being reported as unused, as for a class
    /// inside `:not()`.
    pub fn need_no_use(&mut self, selectors: Range<usize>) {
        for selector in self.found.selectors.get_mut(selectors).unwrap_or_default() {
            selector.needs_use = false;
        }
    }

    fn push(&mut self, name: String, offset: usize, is_pattern: bool, joined_len: usize) {
        self.found.selectors.push(Selector {
            name,
            is_pattern,
            offset,
            needs_use: true,
            joined_len,
            is_empty: false,
        });
    }

    pub fn class(&mut self, name: &str, offset: usize) {
        self.push(String::from(name), offset, false, 0);
        if self.is_joining {
            self.tail = vec![name.into()];
        }
    }

    pub fn pattern(&mut self, name: String, offset: usize) {
        if !name.is_empty() {
            let is_pattern = name.contains('*');
            self.push(name, offset, is_pattern, 0);
        }
    }

    /// Records a `&` in a nested selector, so that a suffix after it, as in `&__x`, is joined to
    /// the classes of the enclosing rule.
    pub fn parent(&mut self) {
        self.tail = self.parent_tails();
    }

    /// Returns the classes that the enclosing rule's selectors end in, which a nested `&__x`
    /// extends. Past `MOST_JOINED` it returns none, and the next block or name causes an error.
    fn parent_tails(&mut self) -> Vec<String> {
        let Some(block) = self.blocks.last().filter(|_| self.joined <= MOST_JOINED) else {
            return Vec::new();
        };
        self.joined +=
            block.tails.iter().map(|name| name.len() + size_of::<String>()).sum::<usize>();
        block.tails.clone()
    }

    /// Records the suffix directly after a `&`, which forms a new class with each parent class:
    /// `&__title` inside `.card` adds `card__title`.
    pub fn join(&mut self, suffix: &str, offset: usize) -> Result<(), Limit> {
        self.joined += self.tail.len() * suffix.len();
        if self.joined > MOST_JOINED {
            return Err(Limit::Joining);
        }
        if let Some(parent) = self.blocks.iter_mut().rfind(|block| !block.own.is_empty()) {
            parent.lends_its_name = true;
        }
        for at in 0..self.tail.len() {
            self.tail[at].push_str(suffix);
            self.push(self.tail[at].clone(), offset, false, suffix.len());
        }
        Ok(())
    }

    /// Records a piece of a selector that is not a class, which a `&__x` cannot extend.
    pub fn other(&mut self) {
        if self.is_joining {
            self.tail.clear();
        }
    }

    /// Records the comma between two selectors, so that a nested `&__x` extends the last class of
    /// both.
    pub fn next_selector(&mut self) {
        if self.is_joining {
            self.tails.append(&mut self.tail);
        }
    }

    pub fn declaration(&mut self) {
        self.declarations += 1;
        if let Some(block) = self.blocks.last_mut() {
            block.has_own_declaration = true;
        }
        if self.is_joining {
            (self.tail, self.tails) = Default::default();
        }
    }

    /// Records the `{` of a rule or at-rule, whose selector has the collected classes from index
    /// `first` on. Inside an at-rule, `&` still refers to the enclosing style rule.
    pub fn open_block(&mut self, first: usize, is_rule: bool) -> Result<(), Limit> {
        let mut tails = Vec::new();
        if self.is_joining {
            self.next_selector();
            let own = std::mem::take(&mut self.tails);
            tails = if is_rule { own } else { self.parent_tails() };
            tails.sort_unstable();
            tails.dedup();
        }
        let own = first..self.count();
        self.blocks.push(Block {
            own,
            tails,
            declarations_before: self.declarations,
            has_own_declaration: false,
            lends_its_name: false,
        });
        self.check_limits()
    }

    pub fn close_block(&mut self) {
        let Some(block) = self.blocks.pop() else { return };
        if block.lends_its_name && !block.has_own_declaration {
            self.need_no_use(block.own.clone());
        }
        if block.declarations_before == self.declarations {
            for selector in self.found.selectors.get_mut(block.own).unwrap_or_default() {
                selector.is_empty = true;
            }
        }
    }

    pub fn open_brackets(&mut self) -> Result<(), Limit> {
        self.brackets += 1;
        self.check_limits()
    }

    pub fn close_brackets(&mut self) {
        self.brackets -= 1;
        self.other();
    }

    fn check_limits(&self) -> Result<(), Limit> {
        if self.depth() > DEEPEST_NESTING {
            return Err(Limit::Nesting);
        }
        if self.joined > MOST_JOINED { Err(Limit::Joining) } else { Ok(()) }
    }
}
