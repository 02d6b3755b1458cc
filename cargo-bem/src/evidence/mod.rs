//! What the project's code says about classes, once every file is read and names can be followed.

mod links;
mod mentions;
mod strings;
mod unbuilt;

pub use links::Libraries;
pub use mentions::{Mentions, transition_name};
pub use unbuilt::Unbuilt;

use crate::build::{Built, Role, Use};
use crate::files::{Files, Standing};
use crate::read::{self, Notes, Purpose};
use crate::settings::Settings;
use crate::source::{Site, Source};
use crate::styles::Styles;
use crate::text::{Speller, Word};
use bem_sheets::paths::real;
use std::collections::HashSet;
use std::path::Path;

pub struct Evidence {
    /// Text in the source that is surely a class. That of calls is in [`Built`].
    pub uses: Vec<Use>,
    /// Words of other strings, which are classes only if they look like the sheets' own.
    pub strays: Vec<Use>,
    pub mentions: Mentions,
    /// Classes that some code looks for.
    pub selected: HashSet<String>,
    /// Classes that have a rule in a `<style>` element or in a string.
    pub styled_inline: HashSet<String>,
    pub libraries: Libraries,
    pub unbuilt: Unbuilt,
    pub warnings: Vec<String>,
}

pub fn gather(settings: &Settings, built: &Built, files: &Files, styles: &Styles) -> Evidence {
    let (mut notes, mut warnings) = (Notes::default(), Vec::new());
    for file in &files.sources {
        // Tests and examples make classes up, unless the sheets are theirs.
        let has_sheet = |folder: &Path| {
            styles.files.range(real(folder)..).next().is_some_and(|it| it.starts_with(real(folder)))
        };
        let standing = match files.layout.standing(file) {
            Standing::Example(folder) if has_sheet(folder) => Standing::Own,
            Standing::Test(folder) if styles.are_named && has_sheet(folder) => Standing::Own,
            other => other,
        };
        let (name, calls) = (|| settings.name(file), notes.invocations.len());
        match Source::read(file)
            .map(|source| read::read(source, standing == Standing::Own, &mut notes))
        {
            Err(why) => warnings.push(format!("skipped `{}`: {why}", name())),
            Ok(Err(why)) if standing == Standing::Own => {
                warnings.push(format!("read only what could be made of `{}`: {why}", name()));
            }
            Ok(_) => {}
        }
        if matches!(standing, Standing::Test(_) | Standing::Example(_)) {
            notes.invocations.truncate(calls);
        }
    }
    Evidence {
        warnings,
        ..weigh(
            notes,
            built,
            styles,
            settings.workspace.as_ref().is_none_or(|it| it.depends_on_macros),
        )
    }
}

/// The words that `notes` shows to be surely classes.
pub fn sure_classes(notes: &Notes) -> impl Iterator<Item = Word> {
    let values = notes.values.iter().filter(|it| it.purpose == Purpose::Classes && it.is_checked);
    let mut speller = Speller::new(&notes.names);
    values.flat_map(move |it| speller.spell(&it.text).0).filter(|word| word.is_sure)
}

fn weigh(mut notes: Notes, built: &Built, styles: &Styles, may_have_calls: bool) -> Evidence {
    let test_modules: HashSet<_> = std::mem::take(&mut notes.test_modules).into_iter().collect();
    let is_in_test = |site: &Site| {
        !test_modules.is_empty()
            && site.file.with_extension("").ancestors().any(|it| test_modules.contains(it))
    };
    notes.invocations.retain(|it| may_have_calls && !is_in_test(&it.site));
    let unbuilt = Unbuilt::find(&notes, built);

    let (mut mentions, mut selected, mut uses) = (Mentions::default(), HashSet::new(), Vec::new());
    let (mut no_classes, mut sought) = (strings::NoClasses::default(), Vec::new());
    let mut speller = Speller::new(&notes.names);
    let values = notes.values.iter().map(|it| (it.purpose, &it.text, it.is_checked));
    for (purpose, text, is_checked) in
        values.chain(unbuilt.strings().map(|it| (Purpose::Classes, it, true)))
    {
        let (words, literals) = speller.spell(text);
        match purpose {
            Purpose::Classes => {
                for Word { text, is_prefix, site, is_sure } in words {
                    let class = Use::plain(text, is_prefix, site);
                    mentions.add(&class);
                    uses.extend(
                        (is_sure && is_checked && !is_in_test(&class.site)).then_some(class),
                    );
                }
            }
            Purpose::Selector => {
                selected.extend(words.iter().flat_map(|it| strings::in_selector(&it.text)));
            }
            Purpose::SoughtClasses => {
                selected.extend(words.iter().map(|it| it.text.clone()));
                sought.extend(words.into_iter().filter(|it| it.is_sure && is_checked));
            }
            Purpose::Address | Purpose::Label => no_classes.add(purpose, words, &literals),
        }
    }
    built.uses.iter().for_each(|used| mentions.add(used));
    sought.retain(|it| !mentions.cover(&it.text));
    let mut strays = strings::read(&notes.strings, &no_classes, &mut mentions, &mut selected);
    strays.extend(
        sought
            .into_iter()
            .map(|it| Use { role: Role::Sought, ..Use::plain(it.text, it.is_prefix, it.site) }),
    );
    strays.retain(|it| !is_in_test(&it.site));
    notes.unparsed.iter().for_each(|text| mentions.read(text, true));
    mentions.add_css_modules(&notes);
    let sheets = styles.files.iter().filter_map(|it| std::fs::read(it).ok());
    sheets.for_each(|css| mentions.read_css(&String::from_utf8_lossy(&css)));
    notes.styles.iter().for_each(|css| mentions.read_css(css));

    let links = notes.links.iter().filter(|it| it.is_checked && !is_in_test(&it.site(0)));
    let libraries = Libraries::find(links.map(|it| &**it), styles);
    Evidence {
        uses,
        strays,
        mentions,
        selected,
        styled_inline: notes.styled,
        libraries,
        unbuilt,
        warnings: Vec::new(),
    }
}
