//! What the project's names stand for. One that could stand for two things stands for nothing.

use super::Text;
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

pub enum Name {
    /// A Rust path's last name, and the type or module before it, as written in `module`.
    Path { file: Rc<Path>, module: Rc<str>, owner: Option<Rc<str>>, name: Rc<str> },
    /// A method of a type that is not known.
    Method(Rc<str>),
    /// A template's `{% block %}`.
    Block(String),
}

/// The end of a `use`.
#[derive(Clone)]
pub struct Import {
    /// Whether it begins with `crate`, `self` or `super`.
    pub is_local: bool,
    pub owner: Rc<str>,
    /// `*` for a glob.
    pub name: Rc<str>,
}

/// The ways to find an item, from the narrowest.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    InFile(Rc<Path>, Rc<str>, Rc<str>),
    Owned(Rc<str>, Rc<str>),
    Free(Rc<str>),
    Method(Rc<str>),
}

#[derive(Default)]
pub struct Names {
    /// `None` if several items have the key.
    items: HashMap<Key, Option<Text>>,
    imports: HashMap<(Rc<Path>, Rc<str>), Import>,
    globs: HashMap<Rc<Path>, Vec<Import>>,
    blocks: HashMap<String, Vec<Text>>,
}

impl Names {
    /// `owner` is the item's module, or its type if it `is_member`.
    pub fn define(
        &mut self,
        file: &Rc<Path>,
        owner: &Rc<str>,
        name: &str,
        is_member: bool,
        text: &Text,
    ) {
        let name = Rc::<str>::from(name);
        let keys = [
            Key::InFile(file.clone(), owner.clone(), name.clone()),
            Key::Owned(owner.clone(), name.clone()),
            if is_member { Key::Method(name) } else { Key::Free(name) },
        ];
        for key in keys {
            self.items.entry(key).and_modify(|it| *it = None).or_insert_with(|| Some(text.clone()));
        }
    }

    pub fn import(&mut self, file: &Rc<Path>, alias: &str, import: Import) {
        if alias == "*" {
            self.globs.entry(file.clone()).or_default().push(import);
        } else {
            self.imports.insert((file.clone(), alias.into()), import);
        }
    }

    /// A child template's text for a block.
    pub fn replace_block(&mut self, name: &str, text: Text) {
        self.blocks.entry(name.into()).or_default().push(text);
    }

    fn imported(&self, file: &Rc<Path>, alias: &Rc<str>) -> Option<&Import> {
        self.imports.get(&(file.clone(), alias.clone()))
    }

    /// What a name was before a `use … as` in this file.
    pub fn original<'a>(&'a self, file: &Rc<Path>, alias: &'a Rc<str>) -> &'a Rc<str> {
        self.imported(file, alias).map_or(alias, |import| &import.name)
    }

    /// The texts that a name stands for, if that is known.
    pub fn follow(&self, name: &Name) -> &[Text] {
        let item = match name {
            Name::Block(name) => return self.blocks.get(name).map_or(&[], Vec::as_slice),
            Name::Method(name) => self.items.get(&Key::Method(name.clone())),
            Name::Path { file, module, owner, name } => {
                self.path(file, module, owner.as_ref(), name)
            }
        };
        item.map_or(&[], Option::as_slice)
    }

    fn path(
        &self,
        file: &Rc<Path>,
        module: &Rc<str>,
        owner: Option<&Rc<str>>,
        name: &Rc<str>,
    ) -> Option<&Option<Text>> {
        let here = |owner: &Rc<str>, name: &Rc<str>| {
            self.items.get(&Key::InFile(file.clone(), owner.clone(), name.clone()))
        };
        let of_owner = |owner: &Rc<str>, name: &Rc<str>| {
            here(owner, name).or_else(|| self.items.get(&Key::Owned(owner.clone(), name.clone())))
        };
        let free = |name: &Rc<str>| self.items.get(&Key::Free(name.clone()));
        // The project may have re-exported it, but another crate's item is never ours.
        let through = |import: &Import, name: &Rc<str>| {
            of_owner(&import.owner, name).or_else(|| free(name).filter(|_| import.is_local))
        };
        match owner {
            Some(owner) if ["crate", "super"].contains(&&**owner) => free(name),
            Some(owner) => of_owner(self.original(file, owner), name),
            None => here(module, name).or_else(|| match self.imported(file, name) {
                Some(import) => through(import, &import.name),
                None => self.globs.get(file)?.iter().take(100).find_map(|it| through(it, name)),
            }),
        }
    }
}
