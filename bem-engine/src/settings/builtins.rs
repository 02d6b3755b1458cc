//! Evaluates `concat!` and `env!` in the settings of `define!`. This happens at the definition,
//! because the macro may be called from a crate that has different environment variables.

use crate::errors::Errors;
use crate::limits::DEEPEST_NESTING;
use crate::tokens::{Kind, Token, location};
use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};

/// Replaces `concat!` and `env!` in the settings of `define!` with the strings that they produce.
pub struct Builtins<'a> {
    pub errors: &'a mut Errors,
    /// The environment variables that `env!` has read. Cargo must rebuild the crate when they
    /// change.
    pub variables: Vec<String>,
    /// Looks up an environment variable for `env!` in a setting.
    pub environment: &'a dyn Fn(&str) -> Option<String>,
}

impl Builtins<'_> {
    /// Returns `tokens` with each `concat!` and `env!` replaced by its value, so that
    /// `concat!("a", ".css")` becomes `"a.css"`. `depth` counts the enclosing groups.
    pub fn replace(&mut self, tokens: &[Token], depth: usize) -> TokenStream {
        let (mut replaced, mut rest) = (TokenStream::new(), tokens);
        while let [first, after @ ..] = rest {
            let is_prefix = |it: &&Token| it.is(':') || it.is_word("core") || it.is_word("std");
            let (tree, next): (TokenTree, _) =
                match &rest[rest.iter().take(5).take_while(is_prefix).count()..] {
                    _ if depth > DEEPEST_NESTING => (first.tree.clone(), after),
                    [name, bang, arguments, next @ ..]
                        if (name.is_word("concat") || name.is_word("env")) && bang.is('!') =>
                    {
                        let arguments =
                            crate::tokens::flatten(self.replace(&arguments.inner(), depth + 1));
                        let mut literal = Literal::string(&self.evaluate(name, &arguments));
                        literal.set_span(name.span());
                        (literal.into(), next)
                    }
                    _ if first.kind == Kind::Brackets => {
                        let mut list =
                            Group::new(Delimiter::Bracket, self.replace(&first.inner(), depth + 1));
                        list.set_span(first.span());
                        (list.into(), after)
                    }
                    _ => (first.tree.clone(), after),
                };
            replaced.extend([tree]);
            rest = next;
        }
        replaced
    }

    /// Returns the value of one `concat!` or `env!`, whose nested invocations are already replaced.
    fn evaluate(&mut self, name: &Token, arguments: &[Token]) -> String {
        let mut texts = Vec::new();
        for argument in arguments.split(|token| token.is(',')).filter(|it| !it.is_empty()) {
            let text = match argument {
                [number] if number.kind == Kind::Number => Some(number.text.clone()),
                [string] => string.string(),
                _ => None,
            };
            if text.is_none() {
                let message = "a setting can be built only from strings, `concat!` and `env!`";
                self.errors.push(location(argument), message);
            }
            texts.extend(text);
        }
        if name.is_word("concat") {
            return texts.concat();
        }
        let variable = texts.into_iter().next().unwrap_or_default();
        let Some(value) = (self.environment)(&variable) else {
            let hint = if variable == "OUT_DIR" {
                "; Cargo sets it only for a crate with a build script"
            } else {
                ""
            };
            self.errors.push(
                name.span(),
                format!("the environment variable `{variable}` is not set{hint}"),
            );
            return variable;
        };
        self.variables.push(variable);
        value
    }
}
