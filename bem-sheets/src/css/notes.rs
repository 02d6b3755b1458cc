//! What a walk has found so far, and the rules that it is inside.

use std::fmt;
use std::ops::Range;

pub(super) const DEEPEST_NESTING: usize = 64;
/// Bytes of names that `&__x` may make, as lists of parents multiply.
const MOST_JOINED: usize = 16 << 20;

/// How to read a nested `&__x`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// As no class.
    Css,
    /// As its parent's class and `__x`, as postcss-nested does.
    Joining,
}

/// What one text holds.
#[derive(Default)]
pub struct Found {
    /// In the order written.
    pub selectors: Vec<Selector>,
    /// The URL of each `@import`.
    pub imports: Vec<String>,
    /// Whether it asks for Tailwind's utilities.
    pub has_tailwind: bool,
}

/// A class, or a pattern of classes.
pub struct Selector {
    /// Without its dot or escapes.
    pub name: String,
    /// Whether a `*` in it stands for any text.
    pub is_pattern: bool,
    /// In bytes from the start of the text.
    pub offset: usize,
    /// Whether its rule is dead if nothing uses it. One in `:not()`, or one that only lends its
    /// name to a `&-suffix`, is not.
    pub(crate) needs_use: bool,
    /// How many of the name's last bytes followed a `&`.
    pub(crate) joined_len: usize,
    /// Whether its rule has no declaration, at any depth.
    pub(crate) is_empty: bool,
}

/// Why a text was refused. It reads as the rest of a sentence about the file.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Limit {
    /// Blocks and brackets.
    Nesting,
    /// Names made with `&`.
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

struct Block {
    /// The selectors in its prelude.
    own: Range<usize>,
    /// The classes that its selectors end in, which a `&__x` inside extends.
    tails: Vec<String>,
    declarations_before: usize,
    has_own_declaration: bool,
    lends_its_name: bool,
}

pub(super) struct Notes {
    pub found: Found,
    is_joining: bool,
    blocks: Vec<Block>,
    brackets: usize,
    declarations: usize,
    joined: usize,
    /// What the selector being read ends in so far, and what those before its commas did.
    tail: Vec<String>,
    tails: Vec<String>,
}

impl Notes {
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

    pub fn forget_from(&mut self, count: usize) {
        self.found.selectors.truncate(count);
    }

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

    /// A `&`.
    pub fn parent(&mut self) {
        self.tail = self.parent_tails();
    }

    /// Past the limit there are none, and the next block or name ends the walk.
    fn parent_tails(&mut self) -> Vec<String> {
        let Some(block) = self.blocks.last().filter(|_| self.joined <= MOST_JOINED) else {
            return Vec::new();
        };
        self.joined +=
            block.tails.iter().map(|name| name.len() + size_of::<String>()).sum::<usize>();
        block.tails.clone()
    }

    /// The text right after a `&`.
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

    /// Any part of a selector that is not a class.
    pub fn other(&mut self) {
        if self.is_joining {
            self.tail.clear();
        }
    }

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

    /// `first` counts the selectors before its prelude. An at-rule passes its parent's tails on.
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
