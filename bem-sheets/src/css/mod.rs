//! Extracts the classes in a stylesheet's selectors, and its imports. Start at [`walk`], which
//! reads the tokens. `collector` stores what it finds, and `patterns` handles rules with no
//! `.name`.
//!
//! With nesting, the selector `a:hover .b {` and the declaration `filter: progid:a.b;` begin alike.
//! So classes are collected in every statement, and kept only if the statement turns out to open a
//! block.

mod collector;
mod patterns;

pub use collector::{Dialect, Found, Limit, Selector};

use crate::url::is_tailwind;
use collector::{Collector, DEEPEST_NESTING};
use cssparser::{ParseError, Parser, Token};

/// Returns the classes and imports in `css`, skipping whatever a browser would skip.
///
/// # Errors
/// If the CSS nests too deeply, or builds too many names with `&`.
pub fn walk(css: &str, dialect: Dialect) -> Result<Found, Limit> {
    let mut walker = Walker { css, start: 0, collector: Collector::new(dialect) };
    loop {
        // A cssparser `Parser` cannot skip ahead, so each block gets a new one.
        let mut parser = Parser::new(&css[walker.start..]);
        let end = walker.statements(&mut parser)?;
        walker.start = walker.offset(&parser);
        let rest = &css[walker.start..];
        match end {
            End::Input => return Ok(walker.collector.found),
            End::LineComment => walker.start += line_len(rest),
            End::Statement | End::BlockStart => {
                let room = DEEPEST_NESTING - walker.collector.depth();
                let len = plain_declarations(rest.as_bytes(), room).unwrap_or(0);
                if !rest[..len].trim_ascii_start().is_empty() {
                    walker.collector.declaration();
                }
                walker.start += len;
            }
        }
    }
}

/// Returns the length of the rest of a `//` comment. With no line break the text may be minified
/// CSS, so nothing is skipped.
fn line_len(text: &str) -> usize {
    text.find(['\n', '\r']).unwrap_or(0)
}

/// Returns the length of a block's contents if they clearly hold no rule, and nothing that could
/// hide a `}`. Skipping such blocks saves tokenizing half of a typical stylesheet, which matters
/// because a macro's dependencies are built without optimisation.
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

/// The reason that reading CSS tokens stopped, which decides where and how reading resumes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Statement,
    BlockStart,
    /// A `//` comment, which preprocessors drop, but which makes a browser discard the next rule.
    LineComment,
    Input,
}

/// The kind of statement being read, which decides whether the classes in it are kept.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Statement {
    /// A style rule or a declaration, or an at-rule such as `@scope` that has selectors. The
    /// classes in it are kept only if it turns out to open a block.
    MaybeSelector,
    /// An at-rule such as `@custom-selector`, whose selectors count even if it opens no block.
    SelectorAlias,
    OtherAtRule,
    /// A custom property such as `--x`, whose value may hold blocks that are not rules. Any `.name`
    /// in it is not a class.
    CustomProperty,
    /// The inside of brackets within a statement, such as the arguments of `:is()`.
    Arguments,
}

/// Reads the tokens of a stylesheet, and reports its classes and blocks to a `Collector`.
struct Walker<'a> {
    css: &'a str,
    /// The byte offset in `css` at which the current parser began.
    start: usize,
    collector: Collector,
}

impl Walker<'_> {
    fn offset(&self, parser: &Parser<'_>) -> usize {
        self.start + parser.position().byte_index()
    }

    /// Reads statements until one opens a block, a `//` comment begins, or the input ends.
    fn statements(&mut self, parser: &mut Parser<'_>) -> Result<End, Limit> {
        loop {
            let (start, mut count) = (parser.state(), self.collector.count());
            let statement = match parser.next() {
                Err(_) => return Ok(End::Input),
                Ok(Token::CDO | Token::CDC) => continue,
                Ok(Token::AtKeyword(name)) => {
                    let name = name.to_ascii_lowercase();
                    let statement = self.at_rule(&name, parser);
                    count = self.collector.count();
                    statement
                }
                Ok(Token::Ident(name)) if name.starts_with("--") && self.collector.depth() > 0 => {
                    Statement::CustomProperty
                }
                Ok(Token::CloseCurlyBracket) => {
                    self.collector.close_block();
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
                self.collector.forget_from(count);
            }
            if end == End::BlockStart {
                self.collector.open_block(count, is_rule)?;
            }
            if end != End::Statement {
                return Ok(end);
            }
        }
    }

    /// Returns the offset where a `//` comment ends, if the `/` that was just read begins such a
    /// comment.
    fn line_comment_end(&self, parser: &Parser<'_>) -> Option<usize> {
        let at = self.offset(parser);
        let rest = self.css[at..].strip_prefix('/')?;
        // The search is bounded, because minified CSS is one long line.
        let len = rest.bytes().take(1000).position(|byte| matches!(byte, b'\n' | b'\r'))?;
        Some(at + len + 1)
    }

    /// Records the URL of an `@import`, the presence of `@tailwind`, or the class of a `@utility`.
    /// It returns the at-rule's kind, which decides whether a `.name` in it counts as a class.
    fn at_rule(&mut self, name: &str, parser: &mut Parser<'_>) -> Statement {
        match name {
            "scope" | "nest" | "at-root" => return Statement::MaybeSelector,
            "custom-selector" | "custom-variant" => return Statement::SelectorAlias,
            "tailwind" => self.collector.found.has_tailwind = true,
            "import" => {
                if let Ok(url) = parser.try_parse(Parser::expect_url_or_string) {
                    self.collector.found.has_tailwind |= is_tailwind(&url);
                    self.collector.found.imports.push(url.to_string());
                }
            }
            "utility" => {
                parser.skip_whitespace();
                let (offset, name) = (self.offset(parser), patterns::utility(parser));
                self.collector.pattern(name, offset);
            }
            _ => {}
        }
        Statement::OtherAtRule
    }

    /// Reads one selector, declaration or at-rule up to its `;`, `{` or `}`, and collects each
    /// class in it.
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
                    self.collector.declaration();
                    self.collector.close_block();
                    return Ok(End::Statement);
                }
                Token::CurlyBracketBlock
                    if !is_nested && statement != Statement::CustomProperty =>
                {
                    return Ok(End::BlockStart);
                }
                Token::WhiteSpace(_) => {}
                _ if offset < comment_end => {}
                Token::Ident(name) if previous == '.' => self.collector.class(name, offset),
                Token::Ident(suffix) if previous == '&' => self.collector.join(suffix, offset)?,
                Token::Number { .. } | Token::Dimension { .. } if previous == '&' => {
                    self.collector.join(&self.css[offset..self.offset(parser)], offset)?;
                }
                Token::Delim('&') => self.collector.parent(),
                Token::Delim('/') => comment_end = self.line_comment_end(parser).unwrap_or(0),
                Token::Comma if !is_nested => self.collector.next_selector(),
                // The names in `::view-transition-group(*.slide)` are not classes.
                Token::Function(name) if name.starts_with("view-transition") => {
                    self.classless(parser)?;
                }
                Token::Function(name) if name.eq_ignore_ascii_case("not") => {
                    let count = self.collector.count();
                    self.arguments(parser)?;
                    self.collector.need_no_use(count..self.collector.count());
                }
                Token::Function(_) | Token::ParenthesisBlock => self.arguments(parser)?,
                Token::SquareBracketBlock => self.attribute(parser, offset)?,
                Token::CurlyBracketBlock => self.classless(parser)?,
                _ => self.collector.other(),
            }
            previous = delimiter;
        }
        self.collector.declaration();
        Ok(End::Statement)
    }

    /// Collects the classes inside the brackets that the last token opened.
    fn arguments(&mut self, parser: &mut Parser<'_>) -> Result<(), Limit> {
        self.inside(parser, |this, inner| this.prelude(inner, Statement::Arguments))
    }

    /// Reads the brackets that the last token opened, and discards any classes inside them.
    fn classless(&mut self, parser: &mut Parser<'_>) -> Result<(), Limit> {
        let count = self.collector.count();
        self.arguments(parser)?;
        self.collector.forget_from(count);
        Ok(())
    }

    /// Reads an attribute selector. If it tests `class`, the classes that it matches are collected
    /// as a pattern: `[class^="x"]` becomes `x*`.
    fn attribute(&mut self, parser: &mut Parser<'_>, offset: usize) -> Result<(), Limit> {
        self.inside(parser, |this, inner| {
            for pattern in
                inner.try_parse(|it| patterns::attribute(it).ok_or(())).unwrap_or_default()
            {
                this.collector.pattern(pattern, offset);
            }
            let count = this.collector.count();
            let end = this.prelude(inner, Statement::Arguments);
            this.collector.forget_from(count);
            end
        })
    }

    /// Runs `read` inside the brackets that the last token opened, within the nesting limit.
    fn inside(
        &mut self,
        parser: &mut Parser<'_>,
        read: impl FnOnce(&mut Self, &mut Parser<'_>) -> Result<End, Limit>,
    ) -> Result<(), Limit> {
        self.collector.open_brackets()?;
        let mut result = Ok(End::Input);
        _ = parser.parse_nested_block(|inner| {
            result = read(self, inner);
            Ok::<_, ParseError<()>>(())
        });
        self.collector.close_brackets();
        result.map(|_| ())
    }
}
