//! A string in Rust, a script or an attribute, which may hold HTML or CSS.

use super::html;
use super::notes::Notes;
use crate::text::Woven;

/// HTML in a string may hold a script that holds a string, and so on.
const DEEPEST: usize = 4;

pub fn read(string: &Woven, notes: &mut Notes) {
    let text = &string.masked;
    let ending = text.split('?').next().and_then(|path| path.rsplit_once('.'));
    let is_url = !text.contains(' ') && ending.is_some_and(|it| it.1 == "css");
    if is_url {
        notes.links.push(text.clone());
    }
    match html::start_in(text).filter(|_| notes.depth < DEEPEST) {
        // What comes before the markup may be the end of an attribute that another string began.
        Some(start) => {
            notes.strings.push(text.slice(0..start));
            notes.depth += 1;
            html::read_from(string, start, notes, read);
            notes.depth -= 1;
        }
        None => notes.strings.push(text.clone()),
    }
}
