//! Adds a scope mark to the calls in an item, including calls nested in other macros.

use super::Arguments;
use crate::casing::unraw;
use crate::context::split_scope_marks;
use crate::errors::Errors;
use crate::tokens::{Kind, Token, flatten};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Inserts `mark`, the `@__scope(..)` tokens that give `self` its meaning, into an item's calls of
/// `bem!` and of `macro_names`, and into any call that an outer `#[bem::block]` has marked.
pub(super) fn mark_calls(
    item: TokenStream,
    mark: &TokenStream,
    mut macro_names: Vec<String>,
) -> TokenStream {
    macro_names.push("bem".into());
    Marker { mark, macro_names }.stream(item.clone()).unwrap_or(item)
}

/// Walks the tokens of an item with `#[bem::block]`, and inserts `mark` into the calls of the
/// macros in `macro_names`. The mark, `@__scope(..)`, tells each call what `self` means.
struct Marker<'a> {
    mark: &'a TokenStream,
    macro_names: Vec<String>,
}

impl Marker<'_> {
    /// Returns `stream` with the `@__scope(..)` mark inserted into its calls, or `None` if nothing
    /// changed. The caller then keeps the original tokens, which preserves their exact spans.
    fn stream(&mut self, stream: TokenStream) -> Option<TokenStream> {
        let mut trees: Vec<_> = stream.into_iter().collect();
        let mut has_changed = false;
        for at in 0..trees.len() {
            let (before, [TokenTree::Group(group), ..]) = trees.split_at_mut(at) else { continue };
            let mut changed = self.stream(group.stream());
            match before {
                [.., TokenTree::Punct(hash)] if hash.as_char() == '#' => {
                    self.learn_from_attribute(group);
                }
                [.., name, TokenTree::Punct(bang)] if bang.as_char() == '!' => {
                    let arguments = changed.clone().unwrap_or_else(|| group.stream());
                    changed = self.marked(name, arguments).or(changed);
                }
                _ => {}
            }
            if let Some(stream) = changed {
                let span = group.span();
                *group = Group::new(group.delimiter(), stream);
                group.set_span(span);
                has_changed = true;
            }
        }
        has_changed.then(|| trees.into_iter().collect())
    }

    /// Adds the macros that a nested `#[bem::block(with = name)]` names to those whose calls get
    /// the `@__scope(..)` mark. The nested block can extend this one, so they need to know both.
    fn learn_from_attribute(&mut self, attribute: &Group) {
        if let (Delimiter::Bracket, [.., name, arguments]) =
            (attribute.delimiter(), &flatten(attribute.stream())[..])
        {
            if name.is_word("block") && arguments.kind == Kind::Parentheses {
                let names =
                    Arguments::parse(&arguments.inner(), &mut Errors::default()).macro_names;
                self.macro_names.extend(names);
            }
        }
    }

    /// Returns the arguments of `name!(..)` with the `@__scope(..)` mark inserted after any earlier
    /// marks. Returns `None` if the macro is unrelated, or the call cannot use `self` or `super`.
    fn marked(&self, name: &TokenTree, arguments: TokenStream) -> Option<TokenStream> {
        let name = flatten([name.clone()]).pop()?;
        let tokens = flatten(arguments.clone());
        let (marks, own) = split_scope_marks(&tokens);
        let is_ours = !marks.is_empty()
            || self.macro_names.iter().any(|ours| unraw(ours) == unraw(&name.text));
        // In the body of a `macro_rules!`, any `$fragment` may turn out to be `self`.
        let may_need_scope =
            |token: &Token| token.is_word("self") || token.is_word("super") || token.is('$');
        (is_ours && own.iter().any(may_need_scope)).then(|| {
            let mut arguments = arguments.into_iter();
            let mut marked: TokenStream = arguments.by_ref().take(marks.len()).collect();
            marked.extend(self.mark.clone());
            marked.extend(arguments);
            marked
        })
    }
}
