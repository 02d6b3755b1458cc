//! Finds the classes in a sheet's selectors, and its imports.
//!
//! With nesting, `a:hover .b {` and `filter: progid:a.b;` begin alike. So classes are noted in
//! every statement, and kept only if the statement turns out to open a block.

mod notes;
mod patterns;

pub use notes::{Dialect, Found, Limit, Selector};

use crate::url::is_tailwind;
use cssparser::{ParseError, Parser, Token};
use notes::{DEEPEST_NESTING, Notes};

/// Reads CSS, skipping what a browser would skip.
///
/// # Errors
/// If it passes a limit.
pub fn walk(css: &str, dialect: Dialect) -> Result<Found, Limit> {
    let mut walker = Walker { css, start: 0, notes: Notes::new(dialect) };
    loop {
        // A parser cannot jump, so each block gets a new one.
        let mut parser = Parser::new(&css[walker.start..]);
        let end = walker.statements(&mut parser)?;
        walker.start = walker.offset(&parser);
        let rest = &css[walker.start..];
        match end {
            End::Input => return Ok(walker.notes.found),
            End::LineComment => walker.start += line_len(rest),
            End::Statement | End::BlockStart => {
                let room = DEEPEST_NESTING - walker.notes.depth();
                let len = plain_declarations(rest.as_bytes(), room).unwrap_or(0);
                if !rest[..len].trim_ascii_start().is_empty() {
                    walker.notes.declaration();
                }
                walker.start += len;
            }
        }
    }
}

/// What is left of a `//` comment. With no line's end it may be minified CSS, so it is read on.
fn line_len(text: &str) -> usize {
    text.find(['\n', '\r']).unwrap_or(0)
}

/// The length of a block's contents, if they plainly hold no rule and nothing that could hide a
/// `}`. That is half of a usual sheet, and the tokenizer runs unoptimised.
fn plain_declarations(block: &[u8], most_parentheses: usize) -> Option<usize> {
    let (mut len, mut parentheses) = (0, 0);
    while len < block.len() {
        match block[len] {
            b'}' if parentheses == 0 => return Some(len),
            b'(' if parentheses < most_parentheses => parentheses += 1,
            b')' if parentheses > 0 => parentheses -= 1,
            b'{' | b'}' | b'(' | b'[' | b'"' | b'\'' | b'\\' | b'/' | b'@' => return None,
            _ => {}
        }
        len += 1;
    }
    None
}

/// What ended a run of tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Statement,
    BlockStart,
    /// `//`, which preprocessors drop, and which spoils the rule after it for a browser.
    LineComment,
    Input,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Statement {
    /// A style rule or a declaration, or an at-rule whose prelude holds selectors.
    MaybeSelector,
    /// An at-rule that holds selectors but may open no block.
    SelectorAlias,
    OtherAtRule,
    /// Its value may hold blocks, which are not rules.
    CustomProperty,
    /// Not a statement, but the inside of brackets in one.
    Arguments,
}

struct Walker<'a> {
    css: &'a str,
    /// Where in `css` the parser began.
    start: usize,
    notes: Notes,
}

impl Walker<'_> {
    fn offset(&self, parser: &Parser<'_>) -> usize {
        self.start + parser.position().byte_index()
    }

    /// Reads up to the start of the next block of statements.
    fn statements(&mut self, parser: &mut Parser<'_>) -> Result<End, Limit> {
        loop {
            let (start, mut count) = (parser.state(), self.notes.count());
            let statement = match parser.next() {
                Err(_) => return Ok(End::Input),
                Ok(Token::CDO | Token::CDC) => continue,
                Ok(Token::AtKeyword(name)) => {
                    let name = name.to_ascii_lowercase();
                    let statement = self.at_rule(&name, parser);
                    count = self.notes.count();
                    statement
                }
                Ok(Token::Ident(name)) if name.starts_with("--") && self.notes.depth() > 0 => {
                    Statement::CustomProperty
                }
                Ok(Token::CloseCurlyBracket) => {
                    self.notes.close_block();
                    continue;
                }
                Ok(token) => {
                    let is_slash = matches!(token, Token::Delim('/'));
                    if is_slash && self.line_comment_end(parser).is_some() {
                        return Ok(End::LineComment);
                    }
                    parser.reset(&start);
                    Statement::MaybeSelector
                }
            };
            let end = self.prelude(parser, statement)?;
            let is_rule = statement == Statement::MaybeSelector && end == End::BlockStart;
            if !is_rule && statement != Statement::SelectorAlias {
                self.notes.forget_from(count);
            }
            if end == End::BlockStart {
                self.notes.open_block(count, is_rule)?;
            }
            if end != End::Statement {
                return Ok(end);
            }
        }
    }

    /// Where the comment ends, if the `/` that was just read begins one.
    fn line_comment_end(&self, parser: &Parser<'_>) -> Option<usize> {
        let at = self.offset(parser);
        let rest = self.css[at..].strip_prefix('/')?;
        // Bounded, as minified CSS is one line.
        let len = rest.bytes().take(1000).position(|byte| matches!(byte, b'\n' | b'\r'))?;
        Some(at + len + 1)
    }

    fn at_rule(&mut self, name: &str, parser: &mut Parser<'_>) -> Statement {
        match name {
            "scope" | "nest" | "at-root" => return Statement::MaybeSelector,
            "custom-selector" | "custom-variant" => return Statement::SelectorAlias,
            "tailwind" => self.notes.found.has_tailwind = true,
            "import" => {
                if let Ok(url) = parser.try_parse(Parser::expect_url_or_string) {
                    self.notes.found.has_tailwind |= is_tailwind(&url);
                    self.notes.found.imports.push(url.to_string());
                }
            }
            "utility" => {
                parser.skip_whitespace();
                let (offset, name) = (self.offset(parser), patterns::utility(parser));
                self.notes.pattern(name, offset);
            }
            _ => {}
        }
        Statement::OtherAtRule
    }

    /// Notes classes up to the end of the statement, or the start of its block.
    fn prelude(&mut self, parser: &mut Parser<'_>, statement: Statement) -> Result<End, Limit> {
        let is_nested = matches!(statement, Statement::Arguments);
        let (mut previous, mut comment_end) = (' ', 0);
        loop {
            let offset = self.offset(parser);
            let Ok(token) = parser.next_including_whitespace() else { return Ok(End::Input) };
            let delimiter = if let Token::Delim(delimiter) = token { *delimiter } else { ' ' };
            match token {
                Token::Semicolon if !is_nested => break,
                Token::CloseCurlyBracket if !is_nested => {
                    self.notes.declaration();
                    self.notes.close_block();
                    return Ok(End::Statement);
                }
                Token::CurlyBracketBlock
                    if !is_nested && statement != Statement::CustomProperty =>
                {
                    return Ok(End::BlockStart);
                }
                Token::WhiteSpace(_) => {}
                _ if offset < comment_end => {}
                Token::Ident(name) if previous == '.' => self.notes.class(name, offset),
                Token::Ident(suffix) if previous == '&' => self.notes.join(suffix, offset)?,
                Token::Number { .. } | Token::Dimension { .. } if previous == '&' => {
                    self.notes.join(&self.css[offset..self.offset(parser)], offset)?;
                }
                Token::Delim('&') => self.notes.parent(),
                Token::Delim('/') => comment_end = self.line_comment_end(parser).unwrap_or(0),
                Token::Comma if !is_nested => self.notes.next_selector(),
                // The names in `::view-transition-group(*.slide)` are not classes.
                Token::Function(name) if name.starts_with("view-transition") => {
                    self.classless(parser)?;
                }
                Token::Function(name) if name.eq_ignore_ascii_case("not") => {
                    let count = self.notes.count();
                    self.arguments(parser)?;
                    self.notes.need_no_use(count..self.notes.count());
                }
                Token::Function(_) | Token::ParenthesisBlock => self.arguments(parser)?,
                Token::SquareBracketBlock => self.attribute(parser, offset)?,
                Token::CurlyBracketBlock => self.classless(parser)?,
                _ => self.notes.other(),
            }
            previous = delimiter;
        }
        self.notes.declaration();
        Ok(End::Statement)
    }

    /// Notes the classes inside the brackets that the last token opened.
    fn arguments(&mut self, parser: &mut Parser<'_>) -> Result<(), Limit> {
        self.inside(parser, |this, inner| this.prelude(inner, Statement::Arguments))
    }

    fn classless(&mut self, parser: &mut Parser<'_>) -> Result<(), Limit> {
        let count = self.notes.count();
        self.arguments(parser)?;
        self.notes.forget_from(count);
        Ok(())
    }

    fn attribute(&mut self, parser: &mut Parser<'_>, offset: usize) -> Result<(), Limit> {
        self.inside(parser, |this, inner| {
            for pattern in
                inner.try_parse(|it| patterns::attribute(it).ok_or(())).unwrap_or_default()
            {
                this.notes.pattern(pattern, offset);
            }
            let count = this.notes.count();
            let end = this.prelude(inner, Statement::Arguments);
            this.notes.forget_from(count);
            end
        })
    }

    fn inside(
        &mut self,
        parser: &mut Parser<'_>,
        read: impl FnOnce(&mut Self, &mut Parser<'_>) -> Result<End, Limit>,
    ) -> Result<(), Limit> {
        self.notes.open_brackets()?;
        let mut result = Ok(End::Input);
        _ = parser.parse_nested_block(|inner| {
            result = read(self, inner);
            Ok::<_, ParseError<()>>(())
        });
        self.notes.close_brackets();
        result.map(|_| ())
    }
}
