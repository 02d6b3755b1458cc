//! The libraries with so few classes that a link to one does not loosen the check.

use bem_sheets::text::matches;
use bem_sheets::url::{has_word, is_for_fonts};

/// A CSS library, such as an icon font, whose few classes are listed here. A link to it is
/// recognised by its URL, and lets those classes pass without a rule.
pub struct SmallLibrary {
    /// The words that identify the library in a URL, separated by spaces, such as `fontawesome`.
    /// Any one of them is enough, as a whole word.
    marks: &'static str,
    /// The library's classes, separated by spaces. A `*` stands for any text.
    classes: &'static str,
}

const fn library(marks: &'static str, classes: &'static str) -> SmallLibrary {
    SmallLibrary { marks, classes }
}

const LIBRARIES: &[SmallLibrary] = &[
    library(
        "material+icons material+symbols material-icons \
         material-symbols /icon?family=",
        "material-icons* material-symbols*",
    ),
    library(
        "font-awesome fontawesome fork-awesome",
        "fa fa-* fas far fab fal fad fat sr-only sr-only-focusable",
    ),
    library("line-awesome", "la la-* las lar lab"),
    library("bootstrap-icons", "bi bi-*"),
    library("remixicon remixicons", "ri-*"),
    library("boxicons", "bx bx-* bxs-* bxl-*"),
    library("tabler-icons @tabler/icons", "ti ti-*"),
    library("materialdesignicons @mdi/font", "mdi mdi-*"),
    library("phosphor-icons", "ph ph-*"),
    library("ionicons", "icon ion-*"),
    library("lucide", "icon-* lucide lucide-*"),
    library("devicon devicons", "devicon-* colored"),
    library("codicon codicons", "codicon codicon-*"),
    library("academicons", "ai ai-*"),
    library("flag-icon flag-icons", "fi fi-* fis fib flag-icon flag-icon-*"),
    library("highlight.js highlightjs highlight.min.js highlight.pack.js", "hljs hljs-*"),
    library("prismjs /prism/ /prism. /prism-", "token line-numbers line-highlight code-toolbar"),
    library("katex", "katex katex-*"),
    library("leaflet leafletjs", "leaflet-*"),
    library("normalize minireset modern-css-reset sanitize.css reset.css reset.min.css", ""),
];

/// Returns the known CSS library that a link to `url` loads, so that its classes can pass without a
/// rule. A stylesheet of fonts counts as a library with no classes.
pub fn at(url: &str) -> Option<&'static SmallLibrary> {
    const FONTS: SmallLibrary = library("", "");
    let known = LIBRARIES
        .iter()
        .find(|it| it.marks.split_ascii_whitespace().any(|mark| has_word(url, mark)));
    known.or_else(|| is_for_fonts(url).then_some(&FONTS))
}

impl SmallLibrary {
    /// Returns whether the library has any class, which fonts and resets do not.
    pub fn has_classes(&self) -> bool {
        !self.classes.is_empty()
    }

    /// Returns whether `class` is one of this library's classes.
    pub fn has(&self, class: &str) -> bool {
        self.classes.split_ascii_whitespace().any(|pattern| matches(pattern, class))
    }
}
