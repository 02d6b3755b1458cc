//! Finds where Sass makes a class: the place where its name is written, or else the `&__x` or the
//! `@include` that produces it.
//!
//! A source map only tells where a rule's innermost selector begins, so the search starts there.

use super::sass_blocks::{SassBlock, SassBlocks};
use super::sources::Sources;
use crate::class::{Catalog, Named};
use crate::source::{self, Source, Span, Unit};
use crate::text::is_in_class;
use bem_sheets::text::matches;
use bem_sheets::{Css, Origin, Position};
use rustc_hash::FxHashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The most `@include`s of one mixin that are examined to find the `@include` that produces a
/// class.
const MOST_INCLUDES: usize = 2000;

/// The Sass files that went into one compiled stylesheet, indexed for finding where each class of
/// the output was written.
pub struct SassFiles {
    files: Vec<SassFile>,
    by_path: FxHashMap<PathBuf, usize>,
    /// For each class, the first selector in the Sass source that spells its name, in full or as a
    /// `&-suffix`.
    written: FxHashMap<String, Span>,
    interpolated: Catalog<InterpolatedName>,
    /// The spans of the `@include`s, keyed by the mixin's name.
    includes: FxHashMap<String, Vec<Span>>,
}

/// A class in a Sass selector that has an interpolation, such as `.#{$prefix}button`, and where it
/// is first written. Its pattern, `*button`, is matched against the compiled classes.
struct InterpolatedName {
    pattern: String,
    span: Span,
}

impl Named for InterpolatedName {
    fn name(&self) -> &str {
        &self.pattern
    }
}

struct SassFile {
    source: Arc<Source>,
    blocks: SassBlocks,
}

/// A Sass rule, at-rule or `@include` together with the file that it is in, so that its text can be
/// read.
#[derive(Clone, Copy)]
struct Nest<'a> {
    file: &'a SassFile,
    block: &'a SassBlock,
}

impl<'a> Nest<'a> {
    fn span(self, range: &Range<usize>) -> Span {
        Span::new(&self.file.source, range.clone())
    }

    /// Returns the mixin's name and the text after it, if this Sass statement begins with one of
    /// `keywords`, such as `@include` or `@mixin`.
    fn after(self, keywords: [&str; 2]) -> Option<(&'a str, &'a str)> {
        let head = &self.file.source.text[self.block.head.clone()];
        let rest = keywords.iter().find_map(|it| head.strip_prefix(it))?.trim_start_matches(' ');
        let (path, arguments) =
            rest.split_at(rest.find(|c| !is_in_class(c) && c != '.').unwrap_or(rest.len()));
        Some((path.rsplit('.').next()?, arguments)).filter(|(name, _)| !name.is_empty())
    }

    fn mixin(self) -> Option<&'a str> {
        self.after(["@mixin", "="]).map(|(name, _)| name)
    }

    fn include(self) -> Option<(&'a str, &'a str)> {
        self.after(["@include", "+"])
    }

    fn words_of_include(self) -> impl Iterator<Item = &'a str> {
        let arguments = self.include().map_or("", |(_, arguments)| arguments);
        arguments.split(|c| !is_in_class(c)).filter(|it| !it.is_empty())
    }

    fn head(self) -> Span {
        let Range { start, end } = self.block.head;
        self.span(&(start..start + self.file.source.text[start..end].trim_end().len()))
    }
}

impl SassFiles {
    pub fn new(css: &Css, sources: &mut Sources<'_>) -> Self {
        let read = |path: &PathBuf| {
            let (source, is_indented) =
                (sources.read(path), path.extension().is_some_and(|it| it == "sass"));
            SassFile { blocks: SassBlocks::new(&source.text, is_indented), source }
        };
        let files: Vec<_> =
            css.sources.iter().filter(|it| bem_sheets::is_sheet(it)).map(read).collect();
        let mut interpolated = FxHashMap::default();
        let (mut written, mut includes) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        for nest in files
            .iter()
            .flat_map(|file| file.blocks.0.iter().map(move |block| Nest { file, block }))
        {
            for (name, range) in &nest.block.names {
                written.entry(name.clone()).or_insert_with(|| nest.span(range));
            }
            for (pattern, range) in
                nest.block.patterns.iter().filter(|(it, _)| it.contains(char::is_alphanumeric))
            {
                interpolated.entry(pattern.clone()).or_insert_with(|| nest.span(range));
            }
            if let Some((mixin, _)) = nest.include() {
                includes.entry(mixin.replace('_', "-")).or_default().push(nest.head());
            }
        }
        let interpolated = Catalog::new(
            interpolated.into_iter().map(|(pattern, span)| InterpolatedName { pattern, span }),
        );
        Self { files, by_path: FxHashMap::default(), written, interpolated, includes }
    }

    /// Returns the place in the Sass source that best shows where `class` is made: its name, or
    /// else the `&__x` or `@include` that produces it. The search starts where the source map
    /// points.
    pub fn span(
        &mut self,
        class: &str,
        Origin { selector, contents }: &Origin,
        sources: &mut Sources<'_>,
    ) -> Span {
        let [selector, contents] = [selector, contents].map(|it| self.at(it, sources));
        let (own, brought) = (self.around(&selector), self.around(&contents));
        let named = |nest: Nest<'_>| nest.block.names.get(class).map(|it| nest.span(it));
        let mixin = own.clone().find_map(Nest::mixin);
        let nearest = own.clone().find_map(named).or_else(|| brought.clone().find_map(named));
        if let Some(span) = nearest {
            return span;
        }
        let pattern = best_pattern(class, own.clone());
        let made = match (&pattern, mixin) {
            (Some(_), Some(mixin)) => self.include_of(class, mixin, brought),
            // A name that is only an interpolation, as in `#{$parent} &`, says less than the
            // class's own name elsewhere.
            (Some((letters, span)), None) => (*letters > 0).then(|| span.clone()),
            (None, _) => None,
        };
        // `@extend` copies a class into the selector of another rule.
        let elsewhere = || {
            self.written
                .get(class)
                .cloned()
                .or_else(|| self.pattern_anywhere(class).filter(|_| pattern.is_none()))
        };
        let fallback =
            || pattern.clone().map(|(_, span)| span).or_else(|| own.clone().next().map(Nest::head));
        made.or_else(elsewhere).or_else(fallback).unwrap_or(selector)
    }

    /// Finds where `class` may be made by interpolation, as `btn-large` is by `.btn-#{$size}`. Of
    /// the matching selectors in all the Sass files, it returns the span with the most literal
    /// letters.
    fn pattern_anywhere(&self, class: &str) -> Option<Span> {
        let matching = self.interpolated.patterns_matching(class).into_iter();
        matching
            .min_by_key(|it| usize::MAX - it.pattern.replace('*', "").len())
            .map(|it| it.span.clone())
    }

    /// Converts a file, line and column from a source map to an empty span at that byte of the Sass
    /// source.
    fn at(
        &mut self,
        Position { file, line, column }: &Position,
        sources: &mut Sources<'_>,
    ) -> Span {
        let source = match self.number_of(file, sources) {
            Some(at) => self.files[at].source.clone(),
            None => sources.read(file),
        };
        let offset = source.offset(source::Position { line: *line, column: *column }, Unit::Utf16);
        Span::new(&source, offset..offset)
    }

    fn number_of(&mut self, path: &Path, sources: &mut Sources<'_>) -> Option<usize> {
        if !self.by_path.contains_key(path) {
            let id = sources.read(path).id();
            self.by_path
                .insert(path.into(), self.files.iter().position(|it| it.source.id() == id)?);
        }
        self.by_path.get(path).copied()
    }

    fn around(&self, span: &Span) -> impl Iterator<Item = Nest<'_>> + Clone + use<'_> {
        let (file, offset) =
            (self.files.iter().find(|it| it.source.id() == span.source.id()), span.range.start);
        file.into_iter()
            .flat_map(move |file| file.blocks.around(offset).map(move |block| Nest { file, block }))
    }

    /// Returns the `@include` of `mixin` that makes `class`. That is the `@include` whose content
    /// block became the rule's body, or else the `@include` whose arguments and parent selectors
    /// fit the class best.
    fn include_of<'a>(
        &'a self,
        class: &str,
        mixin: &str,
        brought: impl Iterator<Item = Nest<'a>> + Clone,
    ) -> Option<Span> {
        let fit = |nest: Nest<'_>| {
            let is_part = |word: &&str| {
                class
                    .match_indices(word)
                    .any(|(at, _)| !class[at + word.len()..].starts_with(char::is_alphanumeric))
            };
            let parents = self
                .around(&nest.head())
                .flat_map(|it| it.block.names.keys())
                .filter(|it| class.starts_with(*it));
            nest.words_of_include().filter(is_part).map(str::len).sum::<usize>()
                + parents.map(String::len).max().unwrap_or(0)
        };
        if brought.clone().all(|it| it.mixin().is_none()) {
            let around: Vec<_> = brought.filter(|it| it.include().is_some()).collect();
            let ends_it =
                |nest: &&Nest<'_>| nest.words_of_include().any(|word| class.ends_with(word));
            if let Some(nest) = around.iter().find(ends_it).or(around.first()) {
                return Some(nest.head());
            }
        }
        let all = self.includes.get(&mixin.replace('_', "-"))?;
        let nests =
            all[..all.len().min(MOST_INCLUDES)].iter().filter_map(|it| self.around(it).next());
        let (best, nest) = nests.rev().map(|it| (fit(it), it)).max_by_key(|(fit, _)| *fit)?;
        (best > 0 || all.len() == 1).then(|| nest.head())
    }
}

/// Finds the selector in the Sass rules `nests` that may make `class` by interpolation, as
/// `.btn-#{$size}` makes `btn-large`. It returns the match with the most literal letters: their
/// number, and its span.
fn best_pattern<'a>(class: &str, nests: impl Iterator<Item = Nest<'a>>) -> Option<(usize, Span)> {
    let all = nests.flat_map(|nest| {
        nest.block.patterns.iter().map(move |(pattern, range)| (nest, pattern, range))
    });
    let scored = all
        .filter(|(_, pattern, _)| matches(pattern, class))
        .map(|(nest, pattern, range)| (pattern.replace('*', "").len(), nest.span(range)));
    scored.min_by_key(|(letters, _)| usize::MAX - letters)
}
