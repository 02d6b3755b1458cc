//! Reads JavaScript and TypeScript: their strings, and the classes that they put on elements.
//!
//! tree-sitter parses them, because it recovers from broken code and never recurses.

use super::facts::FileFacts;
use super::purpose::Purpose;
use crate::ecosystem::scripts::{DOM_MARKS, JOINERS, SHORT_JOINERS};
use crate::text::{BLANK, HOLE, InterpolatedText, SpannedText, Tag, TagKind, Text};
use std::collections::HashMap;
use std::ops::ControlFlow;
use tree_sitter::{Node, ParseOptions, Parser, Tree};
use tree_sitter_typescript::{LANGUAGE_TSX, LANGUAGE_TYPESCRIPT};

/// The size in bytes of the largest script that is parsed. A larger script is a bundle, whose tree
/// would take seconds and gigabytes.
const LARGEST: usize = 2 << 20;
/// The most syntax nodes that are visited to work out the classes in one JavaScript expression.
const MOST_STEPS: usize = 500;
/// The most syntax nodes that are visited for the `${..}` of a template literal that is not known
/// to hold classes. It is low because each of a thousand nested strings is evaluated separately.
const MOST_STEPS_IN_A_STRING: usize = 100;

/// Records the classes, selectors and strings of JavaScript or TypeScript in `facts`. An error says
/// why some of them may have been missed.
pub fn read(code: &SpannedText, facts: &mut FileFacts) -> Result<(), String> {
    if code.trim_ascii().is_empty() {
        return Ok(());
    }
    let Some(tree) = parse(code, "", "") else {
        facts.words(code.clone());
        let why = "it is too large or too complex to parse, so its classes are not checked";
        return if code.provenance.is_reported() { Err(why.into()) } else { Ok(()) };
    };
    Script::new(code, &tree, 0).note(&tree, facts);
    let error = nodes(&tree).find(|node| node.is_error() || node.is_missing());
    let line =
        error.filter(|_| code.provenance.is_reported()).map(|it| it.start_position().row + 1);
    line.map_or(Ok(()), |line| Err(format!("it does not parse, at line {line}")))
}

/// Reads a string as a script if it seems to work on the DOM. It may be only a code sample, so its
/// classes are not checked.
pub fn read_if_script(string: &SpannedText, facts: &mut FileFacts) {
    if DOM_MARKS.all().iter().any(|mark| string.contains(mark)) {
        let inside = string.split_once("<script").and_then(|(_, element)| element.split_once('>'));
        let code = string.part(inside.map_or(string, |(_, code)| code));
        _ = read(&code.unchecked(), facts);
    }
}

/// Records the classes that a JavaScript expression evaluates to, such as the value of Alpine's
/// `:class` attribute.
pub fn read_classes(code: &SpannedText, facts: &mut FileFacts) {
    let Some(tree) = parse(code, "(", ")") else { return facts.words(code.clone()) };
    let script = Script::new(code, &tree, "(".len());
    script.note(&tree, facts);
    let value = nodes(&tree).find(|node| node.kind() == "parenthesized_expression");
    facts.value(Some(Purpose::Classes), &script.value(value), code);
    script.note_keys(value, facts);
}

/// Parses JavaScript or TypeScript, with `before` and `after` put around `code`, such as the
/// parentheses around an expression. Returns `None` if that would take too much work.
fn parse(code: &SpannedText, before: &str, after: &str) -> Option<Tree> {
    let text = (code.len() <= LARGEST)
        .then(|| [before, &code.replace([BLANK, '\0'], " "), after].concat())?;
    // The TypeScript and TSX grammars differ in what `<T>x` means.
    let is_typescript = code.source.path.extension().is_some_and(|it| it == "ts" || it == "mts");
    let mut parser = Parser::new();
    let grammar = if is_typescript { LANGUAGE_TYPESCRIPT } else { LANGUAGE_TSX };
    parser.set_language(&grammar.into()).ok()?;
    // Recovery from errors can be quadratic or endless. The work is counted, and not timed, so
    // that the result is the same on every machine: in bytes lexed, and in calls for progress.
    let work_left = std::cell::Cell::new(128 * text.len() + (1 << 17));
    let spend = |work| work_left.set(work_left.get().saturating_sub(work));
    let mut chunk = |at: usize, _| {
        let rest = text.as_bytes().get(at..).unwrap_or_default();
        let chunk = &rest[..rest.len().min(256)];
        spend(chunk.len());
        chunk
    };
    let mut progress = |_: &_| {
        spend(1000);
        if work_left.get() == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let options = ParseOptions::new().progress_callback(&mut progress);
    parser.parse_with_options(&mut chunk, None, Some(options))
}

/// Returns every node of the tree, parents first, without recursion.
fn nodes(tree: &Tree) -> impl Iterator<Item = Node<'_>> {
    let mut cursor = tree.walk();
    std::iter::successors(Some(cursor.node()), move |_| {
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                cursor.goto_parent().then_some(())?;
            }
        }
        Some(cursor.node())
    })
}

fn children(node: Node<'_>) -> Vec<Node<'_>> {
    node.named_children(&mut node.walk()).filter(|it| it.kind() != "comment").collect()
}

/// A parsed JavaScript or TypeScript program, with the values of its variables, so that
/// `el.className = name` can be followed to its classes.
struct Script<'a> {
    code: &'a SpannedText,
    /// The length of the text, such as `(`, that [`parse`] put before the script. It is subtracted
    /// from each syntax node's offsets.
    shift: usize,
    /// The initial value of each JavaScript variable that is assigned only once, so that its uses
    /// can be followed. Any other variable maps to `None`.
    variables: HashMap<&'a str, Option<Node<'a>>>,
}

impl<'a> Script<'a> {
    fn new(code: &'a SpannedText, tree: &'a Tree, shift: usize) -> Self {
        let mut script = Self { code, shift, variables: HashMap::new() };
        for node in nodes(tree) {
            let field = |name| node.child_by_field_name(name);
            let (names, value) = match node.kind() {
                "variable_declarator" => (Vec::from_iter(field("name")), field("value")),
                "assignment_expression"
                | "augmented_assignment_expression"
                | "for_in_statement"
                | "assignment_pattern" => (Vec::from_iter(field("left")), None),
                "arrow_function" | "catch_clause" => (Vec::from_iter(field("parameter")), None),
                "required_parameter" | "optional_parameter" | "array_pattern"
                | "object_pattern" | "pair_pattern" => (children(node), None),
                _ => continue,
            };
            for name in names.into_iter().filter(|it| it.child_count() == 0) {
                let name = script.source(Some(name));
                script.variables.entry(name).and_modify(|it| *it = None).or_insert(value);
            }
        }
        script
    }

    /// Returns the source code of a JavaScript syntax node, or `""` if there is no node.
    fn source(&self, node: Option<Node<'_>>) -> &'a str {
        let range = node.map_or(0..0, |it| it.byte_range());
        let unshifted = |at: usize| at.wrapping_sub(self.shift);
        self.code.get(unshifted(range.start)..unshifted(range.end)).unwrap_or_default()
    }

    /// Records the script's strings, the CSS modules that it imports, and the values that it uses
    /// as classes, selectors or ids.
    fn note(&self, tree: &'a Tree, facts: &mut FileFacts) {
        for node in nodes(tree) {
            let field = |name| node.child_by_field_name(name);
            let (purpose, values) = match node.kind() {
                "string" | "template_string" => {
                    let string = self.string(node, &mut { MOST_STEPS_IN_A_STRING });
                    facts.maybe_style(&string.masked);
                    let first = facts.values.len();
                    (facts.read_string)(&string, facts);
                    self.note_keys_in_markup(node, first, facts);
                    continue;
                }
                "import_statement" => {
                    self.css_module(node, facts);
                    continue;
                }
                "member_expression" => {
                    let owner = self.source(field("object"));
                    if facts.css_modules.iter().any(|it| **it == *owner) {
                        facts.member(owner, self.source(field("property")));
                    }
                    continue;
                }
                "call_expression" => self.call(node),
                "arguments" => {
                    self.keys_after_a_string(node).for_each(|key| facts.string(key));
                    continue;
                }
                "assignment_expression" | "augmented_assignment_expression" => {
                    let (object, name) = self.member(field("left"));
                    let is_class = name == "className" && object.is_some();
                    let purpose = is_class.then_some(Purpose::Classes).or(Purpose::of_name(name));
                    (purpose, Vec::from_iter(field("right")))
                }
                "variable_declarator" | "pair" => {
                    let name = self.source(field("name").or(field("key")));
                    let of_key = || Purpose::of_attribute(name.trim_matches(['"', '\'']));
                    if node.kind() == "pair" && of_key() == Some(Purpose::Classes) {
                        self.note_keys(field("value"), facts);
                    }
                    (Purpose::of_name(name), Vec::from_iter(field("value")))
                }
                "jsx_attribute" => {
                    let name = self.source(node.named_child(0));
                    (Purpose::of_attribute(name), Vec::from_iter(node.named_child(1)))
                }
                _ => continue,
            };
            for value in values.into_iter().filter(|_| purpose.is_some()) {
                let is_added = node.kind() == "augmented_assignment_expression";
                let before = is_added.then_some(Text::Unknown);
                let text = Text::join(before.into_iter().chain([self.value(Some(value))]));
                // A method such as `classList.add` switches a class, so the class is conditional.
                let is_switched = self.member(field("function")).0.is_some();
                let text = if is_switched { text.conditional() } else { text };
                facts.value(purpose, &text, self.code);
                self.note_keys(Some(value).filter(|_| purpose == Some(Purpose::Classes)), facts);
            }
        }
    }

    /// Records the import of a CSS module: `import look from "./a.css"`, `import * as look from ..`
    /// or `import { sideNote } from ..`.
    fn css_module(&self, import: Node<'a>, facts: &mut FileFacts) {
        let url = self.source(import.child_by_field_name("source")).trim_matches(['"', '\'']);
        if !bem_sheets::is_sheet(url.as_ref()) {
            return;
        }
        let clauses = children(import).into_iter().filter(|it| it.kind() == "import_clause");
        for binding in clauses.flat_map(children) {
            if binding.kind() == "named_imports" {
                facts.css_modules.push(url.into());
                for import in children(binding) {
                    facts.member(url, self.source(import.child_by_field_name("name")));
                }
            } else {
                let name = binding.named_child(0).or(Some(binding));
                facts.css_modules.push(self.source(name).into());
            }
        }
    }

    /// Splits a JavaScript expression `object.name`, such as `el.classList`, into its object and
    /// its name. A bare name has no object.
    fn member(&self, node: Option<Node<'a>>) -> (Option<Node<'a>>, &'a str) {
        match node.filter(|it| it.kind() == "member_expression") {
            Some(it) => {
                (it.child_by_field_name("object"), self.source(it.child_by_field_name("property")))
            }
            None => (None, self.source(node.filter(|it| it.child_count() == 0))),
        }
    }

    /// Returns what a JavaScript call's arguments hold, such as classes for `classList.add` or a
    /// selector for `querySelector`, and the arguments that hold it.
    fn call(&self, call: Node<'a>) -> (Option<Purpose>, Vec<Node<'a>>) {
        let (object, method) = self.member(call.child_by_field_name("function"));
        let mut arguments = call.child_by_field_name("arguments").map(children).unwrap_or_default();
        let named = self.variables.get(self.member(object).1).copied().flatten();
        let purpose = if [object, named].into_iter().any(|it| self.member(it).1 == "classList") {
            Purpose::of_class_list_method(method)
        } else if object.is_none() && JOINERS.has(method) {
            Some(Purpose::Classes)
        } else if matches!(method, "setAttribute" | "attr") && arguments.len() == 2 {
            Purpose::of_attribute(self.source(Some(arguments.remove(0))).trim_matches(['"', '\'']))
        } else {
            Purpose::of_method(method).filter(|_| object.is_some() || !method.starts_with("class"))
        };
        // The second argument of `toggle` is a condition.
        if method.starts_with("toggle") {
            arguments.truncate(1);
        }
        (purpose, arguments)
    }

    /// Returns the unquoted keys of the objects that follow a string argument, such as `open` in
    /// `f("card", { open: x })`. The function may be `clsx` by another name, so they may be
    /// classes.
    fn keys_after_a_string(&self, arguments: Node<'a>) -> impl Iterator<Item = SpannedText> {
        let later = children(arguments).into_iter().skip_while(|it| it.kind() != "string");
        later.filter(|it| it.kind() == "object").flat_map(|it| self.keys_of(it))
    }

    /// Returns a JavaScript object's unquoted keys, which may be classes, as in `{ open: x }`.
    /// Quoted keys are read as strings elsewhere.
    fn keys_of(&self, object: Node<'a>) -> impl Iterator<Item = SpannedText> {
        let keys =
            children(object).into_iter().map(|it| it.child_by_field_name("key").unwrap_or(it));
        keys.filter(|it| it.child_count() == 0).map(|it| self.code.part(self.source(Some(it))))
    }

    /// Returns the unquoted keys, which may be classes, of the outermost objects in a JavaScript
    /// expression. It visits at most `steps` syntax nodes.
    fn keys(&self, node: Option<Node<'a>>, steps: &mut usize) -> Vec<SpannedText> {
        let Some(node) = node.filter(|_| *steps > 0) else { return Vec::new() };
        *steps -= 1;
        match node.kind() {
            "object" => {
                let keys: Vec<_> = self.keys_of(node).take(MOST_STEPS).collect();
                *steps = steps.saturating_sub(keys.len());
                keys
            }
            "identifier" => {
                self.keys(self.variables.get(self.source(Some(node))).copied().flatten(), steps)
            }
            _ => children(node).into_iter().flat_map(|it| self.keys(Some(it), steps)).collect(),
        }
    }

    /// Records the keys of the objects in an expression that yields classes, such as `open` in
    /// Lit's `classMap({ open: x })`. They keep their rules in use, but need none.
    fn note_keys(&self, value: Option<Node<'a>>, facts: &mut FileFacts) {
        for key in self.keys(value, &mut { MOST_STEPS }) {
            facts.string(key.unchecked());
        }
    }

    /// Records the object keys in a template literal's `class="${..}"` as possible classes, as in
    /// `${classMap({ open: x })}`. The literal's attributes are `facts.values[first..]`.
    fn note_keys_in_markup(&self, literal: Node<'a>, first: usize, facts: &mut FileFacts) {
        let classes = facts.values[first..].iter().filter(|it| it.purpose == Purpose::Classes);
        let ranges: Vec<_> = classes.map(|it| it.code.clone()).collect();
        for hole in (!ranges.is_empty()).then(|| children(literal)).into_iter().flatten() {
            let at = self.code.part(self.source(Some(hole))).offset(0);
            let next = ranges.get(ranges.partition_point(|it| it.end <= at));
            if next.is_some_and(|it| it.contains(&at)) {
                self.note_keys(Some(hole), facts);
            }
        }
    }

    /// Returns the text of a string literal without its quotes.
    fn inside(&self, node: Node<'a>) -> SpannedText {
        let quoted = self.code.part(self.source(Some(node)));
        quoted.slice(1..quoted.len().saturating_sub(1))
    }

    /// Returns the text of a JavaScript string or template literal, together with what each `${..}`
    /// in it can produce.
    fn string(&self, node: Node<'a>, steps: &mut usize) -> InterpolatedText {
        let text = self.inside(node);
        let mut holes = children(node);
        holes.retain(|it| it.kind() == "template_substitution");
        if holes.is_empty() {
            return InterpolatedText::new(&text.unescaped(), Vec::new());
        }
        // A hole may hold other strings, whose text must not be copied once for each around it.
        let start = node.start_byte() + "`".len();
        let ranges: Vec<_> =
            holes.iter().map(|it| it.start_byte() - start..it.end_byte() - start).collect();
        let masked = text.with_replacements(ranges.iter().map(|it| (it.clone(), [HOLE])));
        let marks = ranges.iter().scan(0, |removed, hole| {
            let start = hole.start - *removed;
            *removed += hole.len().saturating_sub(1);
            Some(start..start + 1)
        });
        let kinds = holes.iter().map(|it| TagKind::Value(self.text(it.named_child(0), steps)));
        let tags = marks.zip(kinds).map(|(range, kind)| Tag { range, kind });
        InterpolatedText { masked, tags: tags.collect() }
    }

    fn value(&self, node: Option<Node<'a>>) -> Text {
        self.text(node, &mut { MOST_STEPS })
    }

    /// Evaluates an expression to the classes that it can produce, visiting at most `steps` nodes.
    fn text(&self, node: Option<Node<'a>>, steps: &mut usize) -> Text {
        let Some(node) = node.filter(|_| *steps > 0) else { return Text::Unknown };
        *steps -= 1;
        let field = |name| node.child_by_field_name(name);
        let mut text = |node| self.text(node, steps);
        match node.kind() {
            "string" | "template_string" => self.string(node, steps).whole(),
            "identifier" => text(self.variables.get(self.source(Some(node))).copied().flatten()),
            "parenthesized_expression" | "jsx_expression" | "as_expression" => {
                text(node.named_child(0))
            }
            "ternary_expression" => {
                Text::either([field("consequence"), field("alternative")].map(text))
            }
            "binary_expression" => match self.source(field("operator")) {
                "+" => Text::join([field("left"), field("right")].map(text)),
                "||" | "??" => Text::either([field("left"), field("right")].map(text)),
                "&&" => text(field("right")).conditional(),
                _ => Text::Unknown,
            },
            "array" | "object" | "arguments" => {
                Text::list(children(node).into_iter().map(Some).map(text))
            }
            // In `{ active: on }`, the key is the class.
            "pair" => text(field("key")).conditional(),
            "property_identifier" | "shorthand_property_identifier" => {
                Text::Literal(self.code.part(self.source(Some(node))))
            }
            "call_expression" => match self.member(field("function")) {
                (None, name) if JOINERS.has(name) || SHORT_JOINERS.has(name) => {
                    text(field("arguments"))
                }
                (list, "join")
                    if matches!(self.source(field("arguments")), "(' ')" | "(\" \")") =>
                {
                    text(list)
                }
                (object, "trim" | "filter") => text(object),
                _ => Text::Unknown,
            },
            _ => Text::Unknown,
        }
    }
}
