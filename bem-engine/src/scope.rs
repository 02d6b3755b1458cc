//! Resolves `self` and `super` in a call to the names of the enclosing block and elements.

use crate::errors::Errors;
use crate::syntax::{Name, Path, Segment};
use proc_macro2::Span;

/// The blocks and elements that `#[bem::block]` or `@block` put around a call, to which `self` and
/// `super` refer. They are stored outermost first, so that `super` always drops the last name.
#[derive(Clone, Default)]
pub struct Scope {
    names: Vec<Name>,
    /// The indices of the blocks in `names`. The other names are elements.
    blocks: Vec<usize>,
}

impl Scope {
    /// Makes the block or element at `path` the innermost one, to which `self` refers. `None` means
    /// an invalid path whose error was already reported.
    pub fn enter(&mut self, path: Option<Path>, errors: &mut Errors) {
        let path = path.unwrap_or_else(|| Path { anchor: None, names: vec![placeholder_name()] });
        match path.anchor {
            None => self.blocks.push(self.names.len()),
            Some(anchor) if anchor.supers < self.names.len() => {
                let len = self.names.len() - anchor.supers;
                self.names.truncate(len);
                self.blocks.retain(|&at| at < len);
            }
            Some(anchor) => {
                // An invalid scope has no known depth, so a second error could be wrong.
                if !self.names.iter().any(|name| name.has_error) {
                    errors.push(anchor.at, self.missing(anchor.supers));
                }
                self.enter(None, errors);
            }
        }
        self.names.extend(path.names);
    }

    /// Returns the block and elements that `path` refers to. In the scope `card`, `self::title`
    /// resolves to `card` and `title`.
    pub fn resolve(&self, path: Path, errors: &mut Errors) -> Vec<Name> {
        if path.anchor.is_none() {
            return path.names;
        }
        let mut inner = self.clone();
        inner.enter(Some(path), errors);
        inner.names.split_off(inner.blocks.last().copied().unwrap_or(0))
    }

    /// Returns the error message for a `self` or `super` that has no enclosing block to refer to.
    fn missing(&self, supers: usize) -> String {
        let keyword = if supers == 0 { "self" } else { "super" };
        if self.names.is_empty() {
            format!(
                "`{keyword}` has no block here; put `#[bem::block]` on the enclosing fn, impl or mod, above any `#[component]`, with `(with = name)` if this macro is not called `bem`"
            )
        } else {
            "`super` steps out of the outermost block; name the other block, or put `#[bem::block]` on an enclosing mod".into()
        }
    }
}

/// Returns the block name to assume when the path in a `#[bem::block]` is invalid, so that calls
/// inside it raise no further errors.
fn placeholder_name() -> Name {
    Name {
        segments: vec![Segment::Words("block".into())],
        at: Span::call_site().into(),
        has_error: true,
    }
}
