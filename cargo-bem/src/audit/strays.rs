//! Which words of any string look so like the sheets' classes that they are taken for some.

use super::silence::block;
use crate::build::{Role, Use};
use crate::evidence::transition_name;
use crate::styles::Styles;
use bem_sheets::is_one_slip;
use bem_sheets::{Known, Need, Sheets};
use std::cell::LazyCell;
use std::collections::{BTreeSet, HashMap, HashSet};

/// A longer name is not compared.
const LONGEST: usize = 100;
const MOST_COMPARED: usize = 1000;

/// `dead` has the rules that nothing uses.
pub fn likely_classes<'a>(strays: &'a [Use], styles: &Styles, dead: &Sheets) -> Vec<&'a Use> {
    // After one `_` or `-`, any word could follow.
    let delimiters: BTreeSet<_> = styles.delimiters().filter(|it| it.len() > 1).collect();
    let blocks: HashSet<_> =
        styles.rules().map(|it| block(&it.0.name, &delimiters).unwrap_or(&it.0.name)).collect();
    let extends_block = |text: &str| block(text, &delimiters).is_some_and(|it| blocks.contains(it));
    // More may be added to it at run time.
    let begins_class = |text: &str| {
        let stems = ["-", "_"].map(|joint| [text, joint].concat());
        styles.all.iter().any(|it| {
            Known::new(&it.sheets, &[]).meets(Need { text, stems: &stems, ..Need::default() })
        })
    };
    let of_dead =
        Slips::new(dead.classes.iter().map(|it| transition_name(&it.name).unwrap_or(&it.name)));
    let of_any = LazyCell::new(|| Slips::new(styles.rules().map(|it| &*it.0.name)));
    let mut verdicts = HashMap::new();
    let is_likely = |used: &&'a Use| {
        let (Need { text, is_prefix, .. }, is_sought) = (used.need(), used.role == Role::Sought);
        *verdicts.entry((text, is_prefix, is_sought)).or_insert_with(|| {
            let is_slip =
                |slips: &Slips<'_>| !is_prefix && text.contains(['-', '_']) && slips.has(text);
            !begins_class(text)
                && if is_sought {
                    is_slip(&of_any)
                } else {
                    extends_block(text) || is_slip(&of_dead)
                }
        })
    };
    strays.iter().filter(is_likely).collect()
}

/// Names by their halves, as one slip leaves the first as it was, or the last.
struct Slips<'a>(HashMap<(usize, bool, &'a str), Vec<&'a str>>);

impl<'a> Slips<'a> {
    fn new(names: impl Iterator<Item = &'a str>) -> Self {
        let mut by_half = HashMap::<_, Vec<_>>::new();
        for name in names.filter(|it| it.len() <= LONGEST && it.is_ascii()).collect::<BTreeSet<_>>()
        {
            for half in halves(name, name.len()) {
                by_half.entry(half).or_default().push(name);
            }
        }
        Self(by_half)
    }

    fn has(&self, text: &str) -> bool {
        let lengths = (text.len() - 1..=text.len() + 1).filter(|_| text.is_ascii());
        let alike = lengths.flat_map(|len| halves(text, len)).filter_map(|half| self.0.get(&half));
        alike.flat_map(|names| names.iter().take(MOST_COMPARED)).any(|name| is_typo(text, name))
    }
}

/// The start and the end that a name of `len` bytes would share with `text`, and that length.
fn halves(text: &str, len: usize) -> [(usize, bool, &str); 2] {
    let half = (len.saturating_sub(1) / 2).min(text.len());
    [(len, true, &text[..half]), (len, false, &text[text.len() - half..])]
}

/// Another number is another class, and `user_name` beside `.user-name` is a key or a field.
fn is_typo(text: &str, name: &str) -> bool {
    let essence = |it: &str| it.replace('_', "-").replace(|c: char| c.is_ascii_digit(), "");
    is_one_slip(text, name) && essence(text) != essence(name)
}
