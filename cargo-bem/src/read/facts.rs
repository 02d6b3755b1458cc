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

/// A function that searches a string's contents for classes, HTML and CSS. HTML, scripts and
/// strings can hold one another, so their parsers call it through a pointer, and need not import
/// each other.
pub type ReadString = fn(&InterpolatedText, &mut FileFacts);

/// Everything in one source file that bears on classes, such as its `class` attributes, strings and
/// macro calls. It is found without looking at any other file.
pub struct FileFacts {
    pub source: Arc<Source>,
    /// The whole text of the file.
    pub whole: SpannedText,
    /// Why some of the file's classes may have been missed, such as a syntax error. It becomes a
    /// warning, and the rest of the file still counts.
    pub error: Option<String>,
    /// The values in the file that are known to be classes, selectors, ids or labels, such as those
    /// of `class` attributes.
    pub values: Vec<KnownValue>,
    /// The file's strings and attribute values, with the pieces of each that may be classes and so
    /// keep rules in use.
    pub strings: Vec<ScannedText>,
    /// Text that could not be parsed, so that any word of it may be a class.
    pub unparsed: Vec<ScannedText>,
    /// The file's constants, functions, imports, and template blocks and macros, so that a name in
    /// a class attribute can be followed to its text.
    pub names: Declared,
    /// The CSS rules in the file's `<style>` elements and strings.
    pub rules: Vec<InlineRule>,
    /// The classes that the CSS embedded in the file names in `@extend`, `@apply` or `composes`.
    /// Their rules count as used.
    pub borrowed: Vec<ScannedText>,
    pub links: Vec<LinkedUrl>,
    /// The file's macro calls outside tests, any of which may turn out to be a call of `bem!`.
    pub calls: Vec<Call>,
    pub user_macros: Vec<UserMacro>,
    /// The names under which the file imports CSS modules, such as `style` for code that writes
    /// `style::side_note`.
    pub css_modules: Vec<Arc<str>>,
    /// Each name in the file of the form `owner::name` or `owner.name`, as it may be a class of a
    /// CSS module, such as `style::side_note`.
    pub members: FxHashSet<Member>,
    pub modules: Vec<Module>,
    /// The template delimiters from `askama.toml` with which the file was read.
    pub syntaxes: Syntaxes,
    /// The Askama templates that the file names in `#[template]`, `include`, `extends` or `import`,
    /// so that its delimiters can be passed on to them.
    pub(super) templates: Vec<NamedTemplate>,
    /// How many strings and HTML comments are being parsed now, one inside the other, so that the
    /// nesting can be limited.
    pub(super) depth: usize,
    pub(super) read_string: ReadString,
}

/// A value in the code that is known to hold classes, a selector, an id or a label, such as that of
/// a `class` attribute.
pub struct KnownValue {
    pub purpose: Purpose,
    pub text: Text,
    /// The byte range of the code that uses the value. In HTML, that is the attribute's value, so a
    /// script's `${..}` can be found to lie in a `class` attribute.
    pub(super) code: Range<usize>,
    /// Whose code uses the value, such as a test, which decides whether its classes are reported.
    /// The value's string literals may be written elsewhere.
    pub provenance: Provenance,
}

/// A class in a selector outside any stylesheet: in a `<style>` element or in a string.
pub struct InlineRule {
    pub name: String,
    /// Whether the rule matches many classes, as `[class^="col-"]` does. A `*` in its name then
    /// matches any text.
    pub is_pattern: bool,
    pub span: Span,
    /// The embedded CSS that holds the rule's selector, for showing the rule. The class's name
    /// begins at `offset` in it.
    pub css: SpannedText,
    pub offset: usize,
}

/// The URL of a stylesheet or script that may add rules to the page.
pub struct LinkedUrl {
    pub url: Text,
    pub kind: LinkKind,
    pub provenance: Provenance,
}

/// The way in which a file refers to a URL that may bring CSS rules to the page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkKind {
    /// The URL is loaded as a stylesheet, by a `<link>` or an `@import`.
    Sheet,
    /// The URL is loaded by a `<script>`, which may be Tailwind and so generate rules in the
    /// browser.
    Script,
    /// The URL is only a string that ends in `.css`, which the code may load as a stylesheet.
    String,
}

/// A name of the form `owner::name` or `owner.name`, which is recorded because it may be a class of
/// a CSS module, such as `style::side_note`.
#[derive(PartialEq, Eq, Hash)]
pub struct Member {
    /// The type, module or object before the name, such as `style` in `style::side_note`. It is `.`
    /// for a field of a struct whose type is not known.
    pub owner: Arc<str>,
    pub name: Arc<str>,
}

/// A `mod name;` declaration, whose body is in another file.
pub struct Module {
    /// The paths at which the module's file may be.
    pub files: Vec<PathBuf>,
    pub is_test: bool,
}

/// The path of an Askama template that some file names, as in `{% include "row.html" %}`, and the
/// delimiters with which that template must be read.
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

    /// Records a value that holds classes, a selector, an id or a label, as `purpose` says. With no
    /// purpose, nothing is recorded. `at` is the code that uses the value.
    pub(super) fn value(&mut self, purpose: Option<Purpose>, text: &Text, at: &SpannedText) {
        // An unknown class value is kept, because a script's reader looks for keys in it.
        let is_known = !matches!(text, Text::Unknown);
        if let Some(purpose) = purpose.filter(|it| is_known || *it == Purpose::Classes) {
            let (code, provenance) = (at.offset(0)..at.offset(at.len()), at.provenance);
            self.values.push(KnownValue { purpose, text: text.clone(), code, provenance });
        }
    }

    /// Records an occurrence of `owner::name` or `owner.name`, because it may be a class of a CSS
    /// module.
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

    /// Records a string if any piece of it may be a class, so that the class's rule counts as used.
    pub(super) fn string(&mut self, text: SpannedText) {
        let scanned = ScannedText::string(text);
        self.strings.extend((!scanned.fragments.is_empty()).then_some(scanned));
    }

    /// Records the CSS rules in a string that looks like CSS. Pass the string with its `{..}`
    /// intact, because replacing them as placeholders would hide the rules' braces.
    pub(super) fn maybe_style(&mut self, string: &SpannedText) {
        let css = match string.split_once("<style") {
            Some((_, element)) => element.split_once('>').map_or("", |(_, inside)| inside),
            None => string,
        };
        if ['{', ':', '.'].iter().all(|&mark| css.contains(mark)) {
            self.style(&string.part(css));
        }
    }

    /// Records the rules, the imports, and the classes after `@extend`, `@apply` or `composes` in
    /// CSS that is embedded in the file.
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
