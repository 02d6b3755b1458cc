//! What the readers find.

use super::purpose::Purpose;
use crate::source::Site;
use crate::text::{Names, Passage, Text, Woven};
use bem_sheets::css::{Dialect, walk};
use std::collections::HashSet;
use std::path::PathBuf;
use std::rc::Rc;

/// Reads a string's value. HTML, scripts and strings hold one another, so it is passed along.
pub type ReadString = fn(&Woven, &mut Notes);

#[derive(Default)]
pub struct Notes {
    /// The values whose purpose is known.
    pub values: Vec<Value>,
    /// Every string and attribute's value, with its holes masked.
    pub strings: Vec<Passage>,
    /// Text that could not be taken apart, so that any word of it may be a class.
    pub unparsed: Vec<Passage>,
    pub names: Names,
    /// Classes that have a rule in a `<style>` element or in a string, and the text of each.
    pub styled: HashSet<String>,
    pub styles: Vec<Passage>,
    /// The URLs of the sheets that pages load.
    pub links: Vec<Passage>,
    /// The macros that may be ours, their calls, and the macros that are surely not.
    pub defined_macros: HashSet<Rc<str>>,
    pub invocations: Vec<Invocation>,
    pub other_macros: HashSet<Rc<str>>,
    /// The names that CSS modules go by, and each `Owner::name` or `owner.name` in Rust.
    pub css_modules: HashSet<Rc<str>>,
    pub members: HashSet<(Rc<str>, Rc<str>)>,
    /// The file or folder of each `#[cfg(test)] mod name;`, with no ending.
    pub test_modules: Vec<PathBuf>,
    /// How many strings are being read, one inside the other.
    pub(super) depth: usize,
}

pub struct Value {
    pub purpose: Purpose,
    pub text: Text,
    /// Whether the code that uses it is checked. Its literals may be elsewhere.
    pub is_checked: bool,
}

/// A call of a macro, outside tests and `macro_rules!`.
pub struct Invocation {
    pub name: Rc<str>,
    pub site: Site,
    /// With its brackets.
    pub arguments: Passage,
    /// The strings that stand alone between its commas.
    pub strings: Text,
}

impl Notes {
    /// `at` is the code that uses the value.
    pub(super) fn value(&mut self, purpose: Option<Purpose>, text: &Text, at: &Passage) {
        if let (Some(purpose), false) = (purpose, matches!(text, Text::Unknown)) {
            self.values.push(Value { purpose, text: text.clone(), is_checked: at.is_checked });
        }
    }

    pub(super) fn words(&mut self, text: Passage) {
        self.unparsed.push(text);
    }

    /// Takes a string as it was written, as masking would hide the braces of CSS.
    pub(super) fn maybe_style(&mut self, string: &Passage) {
        let css = string
            .split_once("<style")
            .map_or(&**string, |it| it.1.split_once('>').unwrap_or_default().1);
        if ['{', ':', '.'].iter().all(|&mark| css.contains(mark)) {
            self.style(&string.part(css));
        }
    }

    /// Takes CSS that is written in the source.
    pub(super) fn style(&mut self, css: &Passage) {
        let Ok(found) = walk(css, Dialect::Joining) else { return };
        self.styled.extend(found.selectors.into_iter().map(|selector| selector.name));
        self.links.extend(found.imports.into_iter().map(|url| css.replaced(url)));
        self.styles.push(css.clone());
    }
}
