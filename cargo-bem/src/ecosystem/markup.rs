//! The names that HTML, and the tools that extend it, give to elements, attributes and files.

use super::word_list::{WordList, words};

/// The names of HTML and SVG elements. A string whose first tag is among them is taken for HTML,
/// and its classes are checked.
pub static ELEMENTS: WordList = words(
    "a abbr address area article aside audio b bdi bdo blockquote body br button canvas caption \
     center circle cite code col colgroup data datalist dd defs del details dfn dialog div dl \
     dt ellipse em embed fieldset figcaption figure font footer foreignobject form g h1 h2 h3 \
     h4 h5 h6 head header hgroup hr html i iframe image img input ins kbd label legend li line \
     link main map mark math menu meta meter nav noscript ol optgroup option output p path \
     picture polygon polyline pre progress q rect rp rt ruby s samp script search section \
     select slot small source span stop strong style sub summary sup svg symbol table tbody td \
     template text textarea tfoot th thead time title tr tspan tt u ul use var video wbr",
);

/// The elements whose contents are text, in which a `<` begins no tag. `<noscript>` is left out,
/// because a browser without scripts shows its markup.
pub static TEXT_ELEMENTS: WordList = words("style title textarea iframe xmp noembed noframes");

/// The elements inside which HTML follows the rules of XML, so that `/>` closes a tag and `<title>`
/// may hold markup.
pub static FOREIGN_ELEMENTS: WordList = words("svg math");

/// The starts of the comments whose markup some programs show, in lower case: the conditional
/// comments of Outlook and Internet Explorer, and the CDATA sections of feeds.
pub static MARKUP_COMMENTS: WordList = words("<!--[if <![cdata[");

/// The endings, in snake case, that mark an attribute or a component's prop as a list of classes,
/// as in `label_class`.
pub static CLASS_ATTRIBUTES: WordList = words("class classes class_name classname");

/// The prefixes of the directives of Angular, Vue and Alpine. Their value is a script, so
/// `ng-class` is not read as a list of classes.
pub static DIRECTIVES: WordList = words("ng- v- x-");

/// The attributes of Alpine and Vue whose value is a script that evaluates to classes.
pub static BOUND_CLASS_ATTRIBUTES: WordList = words(":class x-bind:class v-bind:class");

/// The attributes whose value is an id or a URL, although their name does not say so. Their values
/// are not taken for classes.
pub static ADDRESS_ATTRIBUTES: WordList = words("for html_for htmlFor action form list");

/// The attributes whose value may look like a class, but is not one.
pub static LABEL_ATTRIBUTES: WordList = words("name key type role style slot part");

/// The attributes whose value is text for people to read, which must not be reported as a mistyped
/// class.
pub static PROSE_ATTRIBUTES: WordList = words("title alt placeholder");

/// The prefixes of the attributes whose value is a script, such as `onclick`.
pub static CODE_ATTRIBUTES: WordList =
    words("on @ x-on v-on hx-on data-hx-on data-on x-init x-effect");

/// The attributes with which htmx's class-tools extension adds and removes classes, as in
/// `classes="add flash:1s"`.
pub static HTMX_ATTRIBUTES: WordList =
    words("classes data-classes apply-parent-classes data-apply-parent-classes");

/// The verbs in the attributes of htmx's class-tools extension, as in
/// `classes="add flash:1s, remove dim"`. They are skipped, because they are not classes.
pub static HTMX_VERBS: WordList = words("add remove toggle");

/// The values of a link's `rel` with which Trunk builds a stylesheet.
pub static TRUNK_SHEETS: WordList = words("css scss sass tailwind-css tailwind-css-extra");

/// The template filters that leave a list of classes as it is.
pub static HARMLESS_FILTERS: WordList = words("safe e escape trim strip");

/// The file extensions of Jinja and its relatives.
pub static JINJA_FILES: WordList = words("j2 jinja jinja2 askama tera njk twig liquid");

/// The file extensions of Handlebars and Mustache.
pub static HANDLEBARS_FILES: WordList = words("hbs handlebars mustache");

/// The extensions of files whose classes keep rules in use but are not checked, because their HTML
/// may be an example or have a stylesheet of its own.
pub static UNCHECKED_FILES: WordList = words("md svg vue");
