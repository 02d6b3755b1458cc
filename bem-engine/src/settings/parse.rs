//! Parses the `name = value` settings of `define!`. An invalid setting is reported and then
//! ignored.

use super::Settings;
use crate::errors::{Errors, Location};
use crate::suggest;
use crate::tokens::{Kind, Token, location, source, starts_with};
use bem_runtime::__private::{Case, Rules};
use bem_runtime::NamingError;
use std::borrow::Cow;

/// A function that parses the value of one `name = value` in `define!`, and stores it in
/// [`Settings`].
type Apply = fn(&mut Settings, &Setting<'_>) -> Result<(), SettingError>;
/// The location and message of an error in one setting.
type SettingError = (Location, String);

/// The name and parser of every setting that `define!` accepts. They are applied in this order, so
/// that a specific one such as `block_case` overrides a general one such as `case`.
const SETTINGS: [(&str, Apply); 18] = [
    ("naming", |all, it| {
        it.word("preset", &Settings::PRESETS).map(|name| *all = Settings::preset(name))
    }),
    ("namespace", |all, it| it.text(Rules::namespace).map(|text| all.rules.namespace = text)),
    ("element_delimiter", |all, it| {
        it.text(Rules::delimiter).map(|text| all.rules.element_delimiter = text)
    }),
    ("modifier_delimiter", |all, it| {
        it.text(Rules::delimiter).map(|text| all.rules.modifier_delimiter = text)
    }),
    ("value_delimiter", |all, it| {
        it.text(Rules::delimiter).map(|text| all.rules.value_delimiter = text)
    }),
    ("case", |all, it| {
        it.case().map(|case| {
            set_block_case(all, case);
            (all.element_case, all.rules.modifier_case) = (case, case);
        })
    }),
    ("block_case", |all, it| it.case().map(|case| set_block_case(all, case))),
    ("element_case", |all, it| it.case().map(|case| all.element_case = case)),
    ("modifier_case", |all, it| it.case().map(|case| all.rules.modifier_case = case)),
    ("modifier_values", |all, it| {
        it.word("value", &["true", "false"]).map(|word| all.rules.modifier_values = word == "true")
    }),
    ("dynamic", |all, it| {
        it.word("result type", &["cow", "string"]).map(|word| all.gives_string = word == "string")
    }),
    ("stylesheet", |all, it| {
        it.strings().map(|paths| {
            (all.sheets.sources.paths, all.sheets.paths_at) = paths.into_iter().unzip();
        })
    }),
    ("allow", |all, it| {
        it.strings()
            .map(|entries| (all.sheets.allow, all.sheets.allowed_at) = entries.into_iter().unzip())
    }),
    ("load_paths", |all, it| it.texts().map(|paths| all.sheets.sources.load_paths = paths)),
    ("sass_command", |all, it| it.command().map(|words| all.sheets.sources.sass_command = words)),
    ("strict", |all, it| {
        it.word("value", &["true", "false"]).map(|word| all.sheets.is_strict = word == "true")
    }),
    ("missing", |all, it| {
        it.word("level", &["error", "warn"]).map(|word| all.sheets.only_warns = word == "warn")
    }),
    ("watch", |all, it| {
        it.word("value", &["true", "false"]).map(|word| all.sheets.is_unwatched = word == "false")
    }),
];

/// Sets the letter case of blocks. In the ABEM naming scheme, a block is camel case after a prefix,
/// as in `m-searchForm`, so asking for `camel` there keeps the prefix.
fn set_block_case(settings: &mut Settings, case: Case) {
    let is_atomic = case == Case::Camel && settings.rules.detached_modifiers;
    settings.block_case = if is_atomic { Case::Atomic } else { case };
}

/// Returns whether the text of a macro's arguments sets one of `define!`'s settings, as
/// `ui, naming = react` does. `cargo bem` tells our `define!` from another crate's by this.
pub fn has_a_setting(arguments: &str) -> bool {
    let mut names = arguments
        .split('=')
        .rev()
        .skip(1)
        .filter_map(|it| it.trim_end().rsplit([',', ' ', '\t', '\n']).next());
    names.any(|name| SETTINGS.iter().any(|(known, _)| *known == name))
}

/// Parses the comma-separated `name = value` settings of `define!`, which may be in any order.
pub fn parse(tokens: &[Token], errors: &mut Errors) -> Settings {
    let mut given: Vec<(usize, Setting<'_>)> = Vec::new();
    for item in tokens.split(|token| token.is(',')).filter(|item| !item.is_empty()) {
        match split(item) {
            Ok((rank, setting)) if given.iter().any(|other| other.0 == rank) => {
                errors.push(item[0].span(), format!("`{}` is set twice; keep one", setting.name));
            }
            Ok(setting) => given.push(setting),
            Err((at, message)) => errors.push(at, message),
        }
    }
    given.sort_by_key(|setting| setting.0);
    let mut settings = Settings::default();
    for (rank, setting) in &given {
        if let Err((at, message)) = SETTINGS[*rank].1(&mut settings, setting) {
            errors.push(at, message);
        }
    }
    let is_given = |name| given.iter().find(|setting| setting.1.name == name);
    if let (Some((_, strict)), true, None) =
        (is_given("strict"), settings.sheets.is_strict, is_given("stylesheet"))
    {
        errors.push(
            location(strict.value),
            "`strict` has nothing to check against; add `stylesheet = \"path\"`",
        );
    }
    settings
}

/// One `name = value` setting of `define!`, whose name is known and whose value is not yet parsed.
struct Setting<'a> {
    name: &'a str,
    value: &'a [Token],
}

/// Splits one `name = value` of `define!`, and returns it with its index in [`SETTINGS`]. An
/// unknown name or a malformed setting is an error.
fn split(item: &[Token]) -> Result<(usize, Setting<'_>), SettingError> {
    let name_len = item.iter().position(|token| token.is('=') || token.is(':')).unwrap_or(1).max(1);
    let (name, rest) = item.split_at(name_len);
    let Some(rank) = SETTINGS.iter().position(|known| name.len() == 1 && name[0].is_word(known.0))
    else {
        let typed = source(name);
        let message = if Settings::PRESETS.contains(&&*typed) {
            format!("a preset is the value of `naming`; write `naming = {typed}`")
        } else {
            suggest::unknown("setting", &typed, &SETTINGS.map(|known| known.0))
        };
        return Err((location(name), message));
    };
    let name = SETTINGS[rank].0;
    let value = &rest[usize::from(starts_with(rest, "=") || starts_with(rest, ":"))..];
    if value.is_empty() {
        return Err((location(item), format!("`{name}` needs a value; write `{name} = value`")));
    }
    if !starts_with(rest, "=") {
        return Err((
            location(item),
            format!("a setting takes `=`; write `{name} = {}`", source(value)),
        ));
    }
    if let [_, next, equals, ..] = value {
        if next.kind == Kind::Identifier && equals.is('=') {
            return Err((next.span().into(), format!("expected `,` before `{}`", next.text)));
        }
    }
    Ok((rank, Setting { name, value }))
}

impl Setting<'_> {
    fn error(&self, message: String) -> SettingError {
        (location(self.value), message)
    }

    /// Parses the setting's value as one of the `valid` words, such as `kebab` in `case = kebab`.
    /// `what` names the kind of word in an error.
    fn word(&self, what: &str, valid: &[&'static str]) -> Result<&'static str, SettingError> {
        if let [only] = self.value {
            if let Some(word) = valid.iter().find(|word| only.is_word(word)) {
                return Ok(word);
            }
        }
        let typed = source(self.value);
        let unquoted = typed.trim_matches('"');
        Err(self.error(if valid.contains(&unquoted) {
            format!("this value takes no quotes; write `{} = {unquoted}`", self.name)
        } else {
            suggest::unknown(what, unquoted, valid)
        }))
    }

    fn case(&self) -> Result<Case, SettingError> {
        Ok(match self.word("case", &["kebab", "camel", "pascal", "snake", "preserve"])? {
            "kebab" => Case::Kebab,
            "camel" => Case::Camel,
            "pascal" => Case::Pascal,
            "snake" => Case::Snake,
            _ => Case::Preserve,
        })
    }

    /// Parses the setting's value as a string, which `accept` validates as a namespace or a
    /// delimiter.
    fn text(
        &self,
        accept: fn(String) -> Result<Cow<'static, str>, NamingError>,
    ) -> Result<Cow<'static, str>, SettingError> {
        accept(self.string(self.value)?.0).map_err(|error| self.error(error.to_string()))
    }

    fn string(&self, tokens: &[Token]) -> Result<(String, Location), SettingError> {
        if let Some(text) = tokens.first().filter(|_| tokens.len() == 1).and_then(Token::string) {
            return Ok((text, location(tokens)));
        }
        let is_bare_text = tokens
            .iter()
            .all(|t| t.is_punct() || matches!(t.kind, Kind::Identifier | Kind::Number));
        let remedy =
            if is_bare_text { format!("; write `\"{}\"`", source(tokens)) } else { String::new() };
        Err((location(tokens), format!("`{}` takes a string literal here{remedy}", self.name)))
    }

    /// Parses the setting's value as `"a"` or `["a", "b"]`, and returns each string with its
    /// location.
    fn strings(&self) -> Result<Vec<(String, Location)>, SettingError> {
        match self.value {
            [list] if list.kind == Kind::Brackets => {
                let items = list.inner();
                items
                    .split(|token| token.is(','))
                    .filter(|item| !item.is_empty())
                    .map(|item| self.string(item))
                    .collect()
            }
            value => Ok(vec![self.string(value)?]),
        }
    }

    /// Parses the value of `sass_command`, which is a program and its arguments.
    fn command(&self) -> Result<Vec<String>, SettingError> {
        let words = self.texts()?;
        if words.first().is_none_or(String::is_empty) {
            return Err(self.error(
                "`sass_command` needs a program, as in `\"sass\"` or `[\"npx\", \"sass\"]`".into(),
            ));
        }
        Ok(words)
    }

    fn texts(&self) -> Result<Vec<String>, SettingError> {
        Ok(self.strings()?.into_iter().map(|string| string.0).collect())
    }
}
