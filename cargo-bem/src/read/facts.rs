//! What the readers find in one file.

use super::call::{Call, UserMacro};
use super::purpose::Purpose;
use crate::source::{Provenance, Source, Span};
use crate::text::{
    Declared, InterpolatedText, Scanned, SpannedText, Text, borrowed_classes, name_at,
};
use bem_sheets::css::{Dialect, walk};
use rustc_hash::FxHashSet;
use std::path::PathBuf;
use std::sync::Arc;

/// Reads a string's value. HTML, scripts and strings hold one another, so it is passed along.
pub type ReadString = fn(&InterpolatedText, &mut FileFacts);

pub struct FileFacts {
    pub source: Arc<Source>,
    /// All its text.
    pub whole: SpannedText,
    /// Why some of the file may have been missed. The rest still counts.
    pub fault: Option<String>,
    /// The values whose purpose is known.
    pub values: Vec<Value>,
    /// Every string and attribute's value, with its holes masked.
    pub strings: Vec<Scanned>,
    /// Text that could not be taken apart, so that any word of it may be a class.
    pub unparsed: Vec<Scanned>,
    pub names: Declared,
    /// Those in `<style>` elements and in strings, and the classes that they are made from.
    pub rules: Vec<InlineRule>,
    pub borrowed: Vec<Scanned>,
    pub links: Vec<Link>,
    /// Outside tests.
    pub calls: Vec<Call>,
    pub user_macros: Vec<UserMacro>,
    /// The names that CSS modules go by, and each name that may be a class of one.
    pub css_modules: Vec<Arc<str>>,
    pub members: FxHashSet<Member>,
    pub modules: Vec<Module>,
    /// How many strings are being read, one inside the other.
    pub(super) depth: usize,
}

pub struct Value {
    pub purpose: Purpose,
    pub text: Text,
    /// Whether the code that uses it is checked. Its literals may be elsewhere.
    pub provenance: Provenance,
}

/// A class in a selector that is not in a sheet.
pub struct InlineRule {
    pub name: String,
    pub is_pattern: bool,
    pub span: Span,
    /// The CSS that it is in, and its offset there.
    pub css: SpannedText,
    pub offset: usize,
}

/// The URL of something that may bring rules.
pub struct Link {
    pub url: Text,
    pub kind: LinkKind,
    pub provenance: Provenance,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    /// A `<link>` or an `@import`.
    Sheet,
    /// A `<script>`, which may be Tailwind's.
    Script,
    /// Any string that ends in `.css`.
    String,
}

/// `Owner::name`, or `owner.name`.
#[derive(PartialEq, Eq, Hash)]
pub struct Member {
    /// `.` for a struct whose type is not known.
    pub owner: Arc<str>,
    pub name: Arc<str>,
}

/// A `mod name;`.
pub struct Module {
    /// The files that it may be in.
    pub files: Vec<PathBuf>,
    pub is_test: bool,
}

impl FileFacts {
    pub(super) fn new(source: &Arc<Source>) -> Self {
        Self {
            source: source.clone(),
            whole: SpannedText::whole(source, Provenance::Own),
            fault: None,
            values: Vec::new(),
            strings: Vec::new(),
            unparsed: Vec::new(),
            names: Declared::default(),
            borrowed: Vec::new(),
            rules: Vec::new(),
            links: Vec::new(),
            calls: Vec::new(),
            user_macros: Vec::new(),
            css_modules: Vec::new(),
            members: FxHashSet::default(),
            modules: Vec::new(),
            depth: 0,
        }
    }

    /// `at` is the code that uses the value.
    pub(super) fn value(&mut self, purpose: Option<Purpose>, text: &Text, at: &SpannedText) {
        if let (Some(purpose), false) = (purpose, matches!(text, Text::Unknown)) {
            self.values.push(Value { purpose, text: text.clone(), provenance: at.provenance });
        }
    }

    pub(super) fn link(&mut self, kind: LinkKind, url: SpannedText) {
        self.links.push(Link { kind, provenance: url.provenance, url: Text::Literal(url) });
    }

    pub(super) fn words(&mut self, text: SpannedText) {
        self.unparsed.push(Scanned::words(text));
    }

    pub(super) fn string(&mut self, text: SpannedText) {
        let scanned = Scanned::string(text);
        self.strings.extend((!scanned.fragments.is_empty()).then_some(scanned));
    }

    /// Takes a string as it was written, as masking would hide the braces of CSS.
    pub(super) fn maybe_style(&mut self, string: &SpannedText) {
        let css = match string.split_once("<style") {
            Some((_, element)) => element.split_once('>').map_or("", |(_, inside)| inside),
            None => string,
        };
        if ['{', ':', '.'].iter().all(|&mark| css.contains(mark)) {
            self.style(&string.part(css));
        }
    }

    /// Takes CSS that is written in the source.
    pub(super) fn style(&mut self, css: &SpannedText) {
        let Ok(found) = walk(css, Dialect::Joining) else { return };
        for selector in found.selectors {
            let span = css.span_of(name_at(css, selector.offset));
            let (name, is_pattern, offset) = (selector.name, selector.is_pattern, selector.offset);
            self.rules.push(InlineRule { name, is_pattern, span, css: css.clone(), offset });
        }
        for url in found.imports {
            let written = css.find(&url).map(|at| css.slice(at..at + url.len()));
            self.link(LinkKind::Sheet, written.unwrap_or_else(|| css.slice(0..0).replaced(url)));
        }
        self.borrowed.extend(borrowed_classes(css));
    }
}
