//! What `self` and `super` stand for.

use crate::errors::Errors;
use crate::syntax::{Name, Part, Path};
use proc_macro2::Span;

/// The names of all enclosing scopes, outermost first, so that `super` always drops the last.
#[derive(Clone, Default)]
pub struct Scope {
    names: Vec<Name>,
    /// The positions in `names` of those that are blocks.
    blocks: Vec<usize>,
}

impl Scope {
    /// Enters the scope that `path` names. `None` is a scope whose mistake was reported.
    pub fn enter(&mut self, path: Option<Path>, errors: &mut Errors) {
        let path = path.unwrap_or_else(|| Path { anchor: None, names: vec![faulty_name()] });
        match path.anchor {
            None => self.blocks.push(self.names.len()),
            Some(anchor) if anchor.supers < self.names.len() => {
                let len = self.names.len() - anchor.supers;
                self.names.truncate(len);
                self.blocks.retain(|&at| at < len);
            }
            Some(anchor) => {
                // A scope that was itself a mistake has no known depth.
                if !self.names.iter().any(|name| name.is_faulty) {
                    errors.push(anchor.at, self.missing(anchor.supers));
                }
                self.enter(None, errors);
            }
        }
        self.names.extend(path.names);
    }

    /// The block and elements that `path` names here.
    pub fn resolve(&self, path: Path, errors: &mut Errors) -> Vec<Name> {
        if path.anchor.is_none() {
            return path.names;
        }
        let mut inner = self.clone();
        inner.enter(Some(path), errors);
        inner.names.split_off(inner.blocks.last().copied().unwrap_or(0))
    }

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

fn faulty_name() -> Name {
    Name { parts: vec![Part::Words("block".into())], at: Span::call_site().into(), is_faulty: true }
}
