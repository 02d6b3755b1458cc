//! Evaluates calls of functions and methods, which may pass text on or take classes.

use super::reader::{Reader, names_of};
use crate::ecosystem::rust::{CONVERSIONS, EDITS, FALLBACKS, HOLDERS, MAPPINGS, WRAPPERS};
use crate::read::purpose::Purpose;
use crate::text::{Name, Text};
use std::sync::Arc;
use syn::{Expr, ExprCall, ExprLit, ExprMethodCall, Lit};

/// The web-sys type of an element's `classList`.
const CLASS_LIST: &str = "DomTokenList";

impl Reader<'_> {
    /// Returns the string that a function call can produce. For a wrapper such as `Some(x)`, that
    /// is its argument. Any other function is looked up by name later.
    pub fn function_call(&mut self, call: &ExprCall) -> Text {
        let (function, arguments) = (self.expression(&call.func), self.expressions(&call.args));
        let Expr::Path(path) = &*call.func else { return function };
        let names = names_of(&path.path);
        let purpose = names.iter().rev().take(2).find_map(|name| Purpose::of_name(name));
        for argument in &arguments {
            self.note(purpose, argument);
        }
        match &names.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [.., holder, "from" | "new" | "default"] if HOLDERS.has(holder) => {
                Text::join(arguments)
            }
            [.., holder, "with_capacity"] if HOLDERS.has(holder) => Text::empty(),
            [.., name] if WRAPPERS.has(name) => Text::list(arguments),
            _ => function,
        }
    }

    /// Returns the string that a method call can produce, such as `card` for `"card".to_owned()`.
    /// It also applies edits such as `push_str` to what is known of a local variable.
    pub fn method_call(&mut self, call: &ExprMethodCall) -> Text {
        let (receiver, arguments) = (self.expression(&call.receiver), self.expressions(&call.args));
        let (method, type_name) = (call.method.to_string(), self.type_of(&call.receiver));
        let first = call.args.first().and_then(literal);
        self.method_arguments(&method, type_name.as_deref() == Some(CLASS_LIST), first, &arguments);
        let only = || arguments.first().cloned().unwrap_or_default();
        match (&*method, first) {
            ("push_str", _) | ("push", Some(Lit::Char(_))) => {
                self.change(&call.receiver, |old| old.appended(only()));
            }
            ("push" | "extend", _) => self.change(&call.receiver, |old| Text::list([old, only()])),
            _ if EDITS.has(&method) => self.change(&call.receiver, |_| Text::Unknown),
            _ => {}
        }
        let is_known = !matches!(receiver, Text::Unknown);
        match (&*method, type_name) {
            ("join", _) if matches!(first, Some(Lit::Str(it)) if it.value() == " ") => receiver,
            // These methods read a signal's value.
            ("get" | "read", _) if arguments.is_empty() => receiver,
            ("unwrap_or_default", _) => Text::either([receiver, Text::empty()]),
            _ if FALLBACKS.has(&method) => Text::either([receiver, only()]),
            ("then" | "then_some", _) => only().conditional(),
            _ if MAPPINGS.has(&method) => Text::either(arguments),
            (method, None) if is_conversion(method) => receiver,
            _ if is_conversion(&method) && is_known && !is_variant(&call.receiver) => receiver,
            (method, owner @ Some(_)) => self.member(owner, method),
            (method, None) if names_classes(method) => Text::named(Name::Method(method.into())),
            _ => Text::Unknown,
        }
    }

    /// Records a method's arguments as classes, a selector or an id, if its name implies that, as
    /// `set_class_name` does. `first` is the first argument, if that is a literal.
    pub fn method_arguments(
        &mut self,
        method: &str,
        is_of_class_list: bool,
        first: Option<&Lit>,
        arguments: &[Text],
    ) {
        let (purpose, values) = match (first, arguments) {
            _ if is_of_class_list => (Purpose::of_class_list_method(method), arguments),
            (Some(Lit::Str(name)), [_, _]) if method.contains("attr") => {
                (Purpose::of_attribute(&name.value()), &arguments[1..])
            }
            (_, [_]) => (Purpose::of_method(method), arguments),
            _ => (Purpose::of_name(method), arguments),
        };
        for value in values {
            // A `classList` method switches a class, so the class is conditional.
            let switched = is_of_class_list.then(|| value.clone().conditional());
            self.note(purpose, switched.as_ref().unwrap_or(value));
        }
    }

    /// Returns the name of an expression's type if the code states it, so that a method call such
    /// as `size.class()` can be followed to its definition.
    pub fn type_of(&mut self, expression: &Expr) -> Option<Arc<str>> {
        match expression {
            Expr::MethodCall(it) if it.method == "class_list" => Some(CLASS_LIST.into()),
            Expr::Path(it) => match &names_of(&it.path)[..] {
                [variable] => self.local(variable)?.type_name.clone(),
                [.., owner, _] if is_variant(expression) && owner != "Self" => {
                    Some((**owner).into())
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// Returns whether a method keeps its receiver's text, as `to_string` does and `to_lowercase` does
/// not.
fn is_conversion(method: &str) -> bool {
    let is_named_so = ["as_", "to_", "into_"].iter().any(|it| method.starts_with(it));
    CONVERSIONS.has(method) || (is_named_so && !method.contains("case") && !names_classes(method))
}

/// Returns whether a method's name has `class` or `css` in it. Only such a method is looked up in
/// the project when its receiver's type is unknown, as any other could be another crate's.
fn names_classes(method: &str) -> bool {
    method.contains("class") || method.contains("css")
}

/// Returns whether a path looks like an enum variant, such as `Size::Large`, and not a constant.
fn is_variant(expression: &Expr) -> bool {
    let Expr::Path(path) = expression else { return false };
    let is_pascal =
        |name: &str| name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    matches!(&names_of(&path.path)[..], [.., _, last] if is_pascal(last))
}

pub fn literal(expression: &Expr) -> Option<&Lit> {
    if let Expr::Lit(ExprLit { lit, .. }) = expression { Some(lit) } else { None }
}
