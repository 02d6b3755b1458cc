//! What the readers find in one file.

use super::call::{Call, UserMacro};
use super::purpose::Purpose;
use crate::files::Syntaxes;
use crate::source::{Provenance, Source, Span};
use crate::text::{
    Declared, InterpolatedText, ScannedText, SpannedText, Text, borrowed_classes, name_at,
};
use bem_sheets::css::{Dialect, walk};
use rustc_hash::FxHashSet;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// The most strings and comments that are read inside one another. HTML in a string may hold a
/// script that holds a string, and so on.
pub const DEEPEST: usize = 4;

/// The function that reads a string's contents. HTML, scripts and strings can hold one another, so
/// the readers call it through a pointer, and need not import each other.
pub type ReadString = fn(&InterpolatedText, &mut FileFacts);

/// Everything that one file says about classes, found without looking at any other file.
pub struct FileFacts {
    pub source: Arc<Source>,
    /// The whole text of the file.
    pub whole: SpannedText,
    /// Why some of the file may have been missed. The rest still counts.
    pub error: Option<String>,
    /// The values whose purpose is known.
    pub values: Vec<KnownValue>,
    /// Every string and attribute value, with its interpolations masked.
    pub strings: Vec<ScannedText>,
    /// Text that could not be parsed, so that any word of it may be a class.
    pub unparsed: Vec<ScannedText>,
    /// The constants, functions, imports and template slots that the file declares.
    pub names: Declared,
    /// The rules in `<style>` elements and in strings.
    pub rules: Vec<InlineRule>,
    /// The classes that those rules name in `@extend`, `@apply` or `composes`.
    pub borrowed: Vec<ScannedText>,
    pub links: Vec<LinkedUrl>,
    /// The macro calls outside tests.
    pub calls: Vec<Call>,
    pub user_macros: Vec<UserMacro>,
    /// The names under which the file imports CSS modules.
    pub css_modules: Vec<Arc<str>>,
    /// Each qualified name in the file, as it may be a class of a CSS module.
    pub members: FxHashSet<Member>,
    pub modules: Vec<Module>,
    /// The Askama syntaxes with which the file was read.
    pub syntaxes: Syntaxes,
    /// The templates that the file names in `#[template]`, `include`, `extends` or `import`.
    pub(super) templates: Vec<NamedTemplate>,
    /// How many strings and comments are being read, one inside the other.
    pub(super) depth: usize,
    pub(super) read_string: ReadString,
}

/// A value whose purpose is known, such as that of a `class` attribute.
pub struct KnownValue {
    pub purpose: Purpose,
    pub text: Text,
    /// The bytes of the file that hold the code that uses the value. In HTML, that is the value.
    pub(super) code: Range<usize>,
    /// The provenance of the code that uses the value. Its literals may be written elsewhere.
    pub provenance: Provenance,
}

/// A class in a selector outside any stylesheet: in a `<style>` element or in a string.
pub struct InlineRule {
    pub name: String,
    /// Whether a `*` in the name stands for any text.
    pub is_pattern: bool,
    pub span: Span,
    /// The CSS that holds the selector. `offset` is the class's position in it.
    pub css: SpannedText,
    pub offset: usize,
}

/// The URL of a stylesheet or script that may add rules to the page.
pub struct LinkedUrl {
    pub url: Text,
    pub kind: LinkKind,
    pub provenance: Provenance,
}

/// How a file refers to a URL.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    /// A `<link>` or an `@import`.
    Sheet,
    /// A `<script>`, which may load Tailwind and so generate rules in the browser.
    Script,
    /// Any string that ends in `.css`.
    String,
}

/// A qualified name, written as `Owner::name` or `owner.name`.
#[derive(PartialEq, Eq, Hash)]
pub struct Member {
    /// The type, module or object. It is `.` for a struct whose type is not known.
    pub owner: Arc<str>,
    pub name: Arc<str>,
}

/// A `mod name;` declaration, whose body is in another file.
pub struct Module {
    /// The paths at which the module's file may be.
    pub files: Vec<PathBuf>,
    pub is_test: bool,
}

/// The path of a template as it is written, and the syntaxes with which Askama reads that template.
pub struct NamedTemplate {
    pub path: String,
    pub syntaxes: Syntaxes,
}

impl FileFacts {
    pub(super) fn new(source: &Arc<Source>, syntaxes: &Syntaxes, read_string: ReadString) -> Self {
        Self {
            source: source.clone(),
            whole: SpannedText::whole(source, Provenance::Own),
            error: None,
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
            syntaxes: syntaxes.clone(),
            templates: Vec::new(),
            read_string,
            depth: 0,
        }
    }

    /// Records a value, unless its purpose is unknown. `at` is the code that uses it.
    pub(super) fn value(&mut self, purpose: Option<Purpose>, text: &Text, at: &SpannedText) {
        // An unknown class value is kept, because a script's reader looks for keys in it.
        let is_known = !matches!(text, Text::Unknown);
        if let Some(purpose) = purpose.filter(|it| is_known || *it == Purpose::Classes) {
            let (code, provenance) = (at.offset(0)..at.offset(at.len()), at.provenance);
            self.values.push(KnownValue { purpose, text: text.clone(), code, provenance });
        }
    }

    /// Records a use of `owner::name` or `owner.name`.
    pub(super) fn member(&mut self, owner: impl Into<Arc<str>>, name: impl Into<Arc<str>>) {
        self.members.insert(Member { owner: owner.into(), name: name.into() });
    }

    pub(super) fn link(&mut self, kind: LinkKind, url: SpannedText) {
        self.links.push(LinkedUrl { kind, provenance: url.provenance, url: Text::Literal(url) });
    }

    /// Records text that could not be parsed, so that each of its words keeps a rule in use.
    pub(super) fn words(&mut self, text: SpannedText) {
        self.unparsed.push(ScannedText::words(text));
    }

    /// Records a string, if any piece of it may be a class.
    pub(super) fn string(&mut self, text: SpannedText) {
        let scanned = ScannedText::string(text);
        self.strings.extend((!scanned.fragments.is_empty()).then_some(scanned));
    }

    /// Records the rules in a string that looks like CSS. Pass the string unmasked, because masking
    /// would hide the braces of its rules.
    pub(super) fn maybe_style(&mut self, string: &SpannedText) {
        let css = match string.split_once("<style") {
            Some((_, element)) => element.split_once('>').map_or("", |(_, inside)| inside),
            None => string,
        };
        if ['{', ':', '.'].iter().all(|&mark| css.contains(mark)) {
            self.style(&string.part(css));
        }
    }

    /// Records the rules, imports and borrowed classes of CSS that is embedded in the file.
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
