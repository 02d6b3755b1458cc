//! The recursive descent parser for calls. When an item does not parse, `mistakes` words the error
//! and parsing resumes at the next item.

use super::mistakes::{self, Level, Stuck};
use super::{Anchor, Chain, Entry, Expression, ExpressionId, Modifier, Name, Path, Segment, Value};
use super::{checks, expression};
use crate::casing::{is_wordless, unraw};
use crate::errors::{Errors, Location};
use crate::limits::{DEEPEST_NESTING, MOST_ITEMS};
use crate::tokens::{self, Kind, Token, starts_with};
use proc_macro2::Span;

/// Parses the comma-separated entries of a call, such as `card[wide], "row"`, and returns them with
/// the Rust expressions that they refer to.
///
/// With `in_block_macro`, the first entry is relative to the macro's block, so `card!(title)` means
/// `card::title`.
pub fn parse_entries(
    tokens: &[Token],
    in_block_macro: bool,
    errors: &mut Errors,
) -> (Vec<Chain<Entry>>, Vec<Expression>) {
    let mut shared = SharedState::new(errors);
    let mut parser = Parser::new(tokens, &mut shared);
    parser.is_under_block = in_block_macro;
    let entries = if tokens.is_empty() && in_block_macro {
        vec![Chain { conditions: Vec::new(), arms: vec![parser.entry()] }]
    } else {
        parser.list(Level::Entry, Parser::entry)
    };
    if shared.is_over_limit { (Vec::new(), Vec::new()) } else { (entries, shared.expressions) }
}

/// Parses the block or element, such as `card::title`, in `#[bem::block(..)]` or after `@block`. It
/// is fixed at compile time, so a run-time `{value}` in it is an error.
pub fn parse_scope(tokens: &[Token], errors: &mut Errors) -> Option<Path> {
    let mut shared = SharedState::new(errors);
    let mut parser = Parser::new(tokens, &mut shared);
    let path = parser.path().filter(|_| parser.rest().is_empty());
    let at = parser.at;
    if let Some(expression) = shared.expressions.first() {
        let message =
            "a scope is fixed at compile time; put the braces in the call: `self::{name}`";
        shared.errors.push(expression.at, message);
        return None;
    }
    let Some(mut path) = path else {
        let mistake = mistakes::in_scope(&Stuck { level: Level::Entry, tokens, at });
        shared.errors.push(mistake.at, mistake.message);
        return None;
    };
    path.names.iter_mut().for_each(|name| checks::quoted_segments(name, errors));
    Some(path)
}

/// The state that a call's parser shares with the parsers of its nested brackets.
struct SharedState<'a> {
    errors: &'a mut Errors,
    expressions: Vec<Expression>,
    /// The number of the call's items so far, counting modifiers, which [`MOST_ITEMS`] limits.
    items: usize,
    /// Whether the call has too many items or nests too deeply, which stops all parsing.
    is_over_limit: bool,
}

impl<'a> SharedState<'a> {
    fn new(errors: &'a mut Errors) -> Self {
        Self { errors, expressions: Vec::new(), items: 0, is_over_limit: false }
    }

    /// Adds a Rust expression to the call's list, and returns the id by which the syntax tree
    /// refers to it.
    fn keep(&mut self, expression: Expression) -> ExpressionId {
        self.expressions.push(expression);
        ExpressionId(self.expressions.len() - 1)
    }

    /// Stops parsing because the call has too many items or nests too deeply. Only the first such
    /// error is reported.
    fn stop_at_limit(&mut self, at: Location, message: String) {
        if !std::mem::replace(&mut self.is_over_limit, true) {
            self.errors.push(at, message);
        }
    }
}

/// Parses the tokens of a call, or of one pair of its square brackets. When a method fails and
/// returns `None`, `at` is the index of the token that it could not parse.
struct Parser<'a, 'e> {
    tokens: &'a [Token],
    at: usize,
    shared: &'a mut SharedState<'e>,
    /// Whether the next item is the first in a call of a macro from `@block`. That item is relative
    /// to the macro's block, so `card!(title)` means `card::title`.
    is_under_block: bool,
}

impl<'a, 'e> Parser<'a, 'e> {
    fn new(tokens: &'a [Token], shared: &'a mut SharedState<'e>) -> Self {
        Self { tokens, at: 0, shared, is_under_block: false }
    }

    fn rest(&self) -> &'a [Token] {
        &self.tokens[self.at..]
    }

    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    fn eat(&mut self, puncts: &str) -> bool {
        let is_next = starts_with(self.rest(), puncts);
        if is_next {
            self.at += puncts.len();
        }
        is_next
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let is_next = matches!(self.peek(), Some(token) if token.is_word(word));
        self.at += usize::from(is_next);
        is_next
    }

    fn is_at_arm_end(&self) -> bool {
        match self.peek() {
            Some(token) => token.is(',') || token.is_word("if") || token.is_word("else"),
            None => true,
        }
    }

    /// Returns whether the next token is `word` and does not begin a longer name, such as
    /// `self-help`.
    fn is_at_whole_word(&self, word: &str) -> bool {
        matches!(self.rest(), [token, rest @ ..] if token.is_word(word) && !starts_with(rest, "-"))
    }

    /// Returns the location of the tokens from `start` up to the cursor.
    fn since(&self, start: usize) -> Location {
        tokens::location(&self.tokens[start..self.at])
    }

    /// Parses all remaining tokens as a comma-separated list. Each `item` may have conditions, as
    /// in `a if x else b`.
    fn list<T>(&mut self, level: Level, item: fn(&mut Self) -> Option<T>) -> Vec<Chain<T>> {
        let mut chains = Vec::new();
        while self.peek().is_some() && !self.shared.is_over_limit {
            chains.push(self.chain(level, item));
            self.eat(",");
        }
        chains
    }

    /// Parses an item with its `if`s and `else`s, and stops at a `,` or the end of the list.
    fn chain<T>(&mut self, level: Level, item: fn(&mut Self) -> Option<T>) -> Chain<T> {
        let mut chain = Chain { conditions: Vec::new(), arms: Vec::new() };
        loop {
            chain.arms.push(self.arm(level, item));
            let has_condition = self.eat_word("if");
            if has_condition {
                chain.conditions.push(self.condition());
            }
            let Some(next) = self.peek().filter(|next| !next.is(',')) else { return chain };
            if self.shared.is_over_limit {
                return chain;
            }
            if !(has_condition && self.eat_word("else")) {
                self.shared.errors.push(next.span(), mistakes::misplaced_keyword(next));
                self.skip_item();
                return chain;
            }
        }
    }

    /// Parses one alternative, such as `a` or `b` in `a if x else b`, or reports its syntax
    /// mistake. Stops at a `,`, an `if`, an `else` or the end of the list.
    fn arm<T>(&mut self, level: Level, item: fn(&mut Self) -> Option<T>) -> Option<T> {
        self.shared.items += 1;
        if self.shared.items > MOST_ITEMS {
            let message = "a call holds at most 1,024 entries and modifiers; split it into several";
            self.shared.stop_at_limit(tokens::location(self.rest()), message.into());
            return None;
        }
        let start = self.at;
        let item = item(self).filter(|_| self.is_at_arm_end());
        if item.is_none() && !self.shared.is_over_limit {
            self.recover(level, start);
        }
        item
    }

    fn condition(&mut self) -> ExpressionId {
        let tokens = &self.rest()[..expression::length(self.rest())];
        let keyword = self.tokens[self.at - 1].span();
        self.at += tokens.len();
        let is_valid = checks::condition(keyword, tokens, self.shared.errors);
        if !is_valid && self.peek().is_some_and(|next| next.is_word("if")) {
            self.skip_item();
        }
        self.shared.keep(Expression::bare(if is_valid { tokens } else { &[] }))
    }

    /// Advances to the `,` that ends the current item, or to the end of the list.
    fn skip_item(&mut self) {
        while self.peek().is_some_and(|token| !token.is(',')) {
            self.at += 1 + expression::length(&self.rest()[1..]);
        }
    }

    /// Reports why the item that begins at `start` did not parse, and skips the rest of it, so that
    /// parsing can continue with the next one.
    fn recover(&mut self, level: Level, start: usize) {
        let stuck_at = self.at;
        let read = &self.tokens[start..stuck_at];
        let is_keyword = |token: &Token| token.is_word("if") || token.is_word("else");
        if read.last().map_or(self.peek().is_some_and(is_keyword), is_keyword) {
            self.skip_item();
        }
        while !self.is_at_arm_end() {
            // Start one token back, so that `length` can see whether a `<` follows an operand or a
            // `::`.
            let from = self.at.saturating_sub(1).max(start);
            self.at = (from + expression::length(&self.tokens[from..])).max(self.at + 1);
        }
        let tokens = &self.tokens[start..self.at];
        let mistake = match tokens {
            [] => mistakes::missing_item(level, self.tokens[..start].last(), self.peek()),
            _ => mistakes::explain(&Stuck { level, tokens, at: stuck_at - start }),
        };
        self.shared.errors.push(mistake.at, mistake.message);
        if mistake.is_rest_parsable {
            self.salvage(level, stuck_at);
        }
    }

    /// Parses the `{..}` and `[..]` that were skipped after a syntax mistake, to report their own
    /// mistakes and to keep their Rust expressions for an editor to complete.
    fn salvage(&mut self, level: Level, from: usize) {
        for token in &self.tokens[from..self.at] {
            match token.kind {
                Kind::Braces => _ = self.braces(token),
                Kind::Brackets if level == Level::Entry => _ = self.modifiers(token),
                _ => {}
            }
        }
    }

    fn entry(&mut self) -> Option<Entry> {
        let start = self.at;
        let is_under_block = std::mem::take(&mut self.is_under_block);
        let is_block_itself = is_under_block
            && (self
                .peek()
                .is_none_or(|token| token.kind == Kind::Brackets || token.is_word("if")));
        let mut path = if is_block_itself { Path::default() } else { self.path()? };
        if is_under_block && path.anchor.is_none() {
            path.anchor = Some(Anchor { supers: 0, at: Span::call_site().into() });
        }
        let brackets = self.peek().filter(|token| matches!(token.kind, Kind::Brackets));
        if let (None, None, [only]) = (brackets, path.anchor, &self.tokens[start..self.at]) {
            if let Some(text) = only.string() {
                return Some(Entry::Plain(text, only.span().into()));
            }
            if let Some(expression) = path.names.first().and_then(Name::as_braces) {
                return Some(Entry::Mix(expression));
            }
        }
        for name in &mut path.names {
            checks::quoted_segments(name, self.shared.errors);
        }
        self.at += usize::from(brackets.is_some());
        let modifiers = brackets.map_or_else(Vec::new, |brackets| self.modifiers(brackets));
        Some(Entry::Bem { path, modifiers })
    }

    fn path(&mut self) -> Option<Path> {
        let start = self.at;
        let mut path = Path::default();
        let mut may_anchor = true;
        loop {
            let is_super = may_anchor && self.is_at_whole_word("super");
            if is_super || (may_anchor && self.is_at_whole_word("self")) {
                self.at += 1;
                let supers = path.anchor.map_or(0, |anchor| anchor.supers) + usize::from(is_super);
                path.anchor = Some(Anchor { supers, at: self.since(start) });
            } else {
                path.names.push(self.name()?);
            }
            may_anchor = is_super;
            if !self.eat("::") {
                return Some(path);
            }
        }
    }

    fn modifiers(&mut self, brackets: &Token) -> Vec<Chain<Modifier>> {
        let tokens = brackets.inner();
        let mut chains = Parser::new(&tokens, self.shared).list(Level::Modifier, Parser::modifier);
        for chain in &mut chains {
            checks::else_keeps_the_key(chain, self.shared.errors);
        }
        chains
    }

    fn modifier(&mut self) -> Option<Modifier> {
        if starts_with(self.rest(), "..") {
            return self.spread();
        }
        if self.is_at_arm_end() {
            return None;
        }
        let start = self.at;
        let mut name = self.name()?;
        checks::quoted_segments(&mut name, self.shared.errors);
        if !self.eat("=") {
            return Some(Modifier::Flag(name));
        }
        let mut values = Vec::new();
        self.value(&mut values, 1)?;
        if self.is_at_arm_end()
            && !checks::value_differs(&self.tokens[start..self.at], self.shared.errors)
        {
            values.clear();
        }
        Some(Modifier::Keyed(name, values))
    }

    fn spread(&mut self) -> Option<Modifier> {
        let after = &self.rest()[2..];
        let tokens = &after[..expression::length(after)];
        let has_condition = after.get(tokens.len()).is_some_and(|next| next.is_word("if"));
        if tokens.first().is_none_or(|first| first.is('.') || first.is('=')) {
            return None;
        }
        self.at += 2 + tokens.len();
        if has_condition {
            let start = self.at;
            self.skip_item();
            let mistake = mistakes::conditional_spread(tokens, &self.tokens[start..self.at]);
            self.shared.errors.push(mistake.at, mistake.message);
        }
        Some(Modifier::Spread(self.shared.keep(Expression::bare(tokens))))
    }

    /// Parses what follows a modifier's `=`, such as `large` or `[a, b]`, into `values`. `depth`
    /// counts the square brackets around it.
    fn value(&mut self, values: &mut Vec<Value>, depth: usize) -> Option<()> {
        let start = self.at;
        match self.rest() {
            [list, ..] if list.kind == Kind::Brackets => {
                self.at += 1;
                self.value_list(list, values, depth + 1);
            }
            [minus, number, ..] if minus.is('-') && number.kind == Kind::Number => {
                self.at += 2;
                let segments = vec![Segment::Verbatim(format!("-{}", number.text))];
                values.push(Value::Name(Name {
                    segments,
                    at: self.since(start),
                    has_error: false,
                }));
            }
            _ if self.is_at_whole_word("true") || self.is_at_whole_word("false") => {
                values.push(Value::Bool(self.tokens[start].is_word("true")));
                self.at += 1;
            }
            _ => {
                let mut name = self.name()?;
                checks::quoted_segments(&mut name, self.shared.errors);
                values.push(Value::Name(name));
            }
        }
        Some(())
    }

    fn value_list(&mut self, list: &Token, values: &mut Vec<Value>, depth: usize) {
        if depth > DEEPEST_NESTING {
            let message =
                format!("brackets nest at most {DEEPEST_NESTING} deep; write one flat list");
            return self.shared.stop_at_limit(list.span().into(), message);
        }
        let tokens = list.inner();
        let mut inner = Parser::new(&tokens, self.shared);
        while inner.peek().is_some() && !inner.shared.is_over_limit {
            let (start, count) = (inner.at, values.len());
            if inner.value(values, depth).is_none()
                || inner.peek().is_some_and(|next| !next.is(','))
            {
                values.truncate(count);
                inner.recover(Level::Value, start);
                inner.skip_item();
            }
            inner.eat(",");
        }
    }

    fn name(&mut self) -> Option<Name> {
        let start = self.at;
        let mut segments = Vec::new();
        loop {
            let token = self.peek()?;
            match (token.kind, segments.last_mut()) {
                (Kind::Identifier, _) if is_wordless(&token.text) || token.text.contains("__") => {
                    return None;
                }
                (Kind::Identifier, Some(Segment::Words(words))) => {
                    words.extend(["-", unraw(&token.text)]);
                }
                (Kind::Identifier, _) => {
                    segments.push(Segment::Words(unraw(&token.text).to_owned()));
                }
                (Kind::Number, _) => segments.push(Segment::Verbatim(token.text.clone())),
                (Kind::String, _) => segments.push(Segment::Verbatim(token.string()?)),
                (Kind::Braces, _) => segments.push(Segment::Braces(self.braces(token)?)),
                _ => return None,
            }
            self.at += 1;
            if !self.eat("-") {
                return Some(Name { segments, at: self.since(start), has_error: false });
            }
        }
    }

    /// Stores the Rust expression of a run-time value such as `{size}`, and returns its id. Returns
    /// `None` if the braces are empty or hold a JavaScript object.
    fn braces(&mut self, braces: &Token) -> Option<ExpressionId> {
        let inner = braces.inner();
        let is_rust = !inner.is_empty() && !mistakes::is_object(&inner);
        is_rust.then(|| self.shared.keep(Expression::in_braces(braces, &inner)))
    }
}
