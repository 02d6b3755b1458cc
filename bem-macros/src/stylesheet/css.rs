//! Finds the classes in a sheet's selectors, and its imports.
//!
//! With nesting, `a:hover .b {` and `filter: progid:a.b;` begin alike. So classes are noted in
//! every statement, and kept only if the statement turns out to open a block.

use crate::limits::DEEPEST_NESTING;
use cssparser::{ParseError, Parser, Token};

#[derive(Default)]
pub struct Found {
    pub classes: Vec<String>,
    pub imports: Vec<String>,
}

pub struct TooDeep;

pub fn walk(css: &str) -> Result<Found, TooDeep> {
    let (mut walker, mut rest) = (Walker { found: Found::default(), depth: 0 }, css);
    loop {
        // A parser cannot jump, so each block gets a new one.
        let mut parser = Parser::new(rest);
        if walker.statements(&mut parser)? == End::Input {
            return Ok(walker.found);
        }
        walker.descend()?;
        rest = &rest[parser.position().byte_index()..];
        if let Some(len) = plain_declarations(rest.as_bytes(), DEEPEST_NESTING - walker.depth) {
            rest = &rest[len..];
        }
    }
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
    Input,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Statement {
    /// A style rule or a declaration, or an at-rule whose prelude holds selectors.
    MaybeSelector,
    /// `@custom-selector`, which holds selectors but opens no block.
    SelectorAlias,
    Import,
    OtherAtRule,
    /// Its value may hold blocks, which are not rules.
    CustomProperty,
    /// Not a statement, but the inside of brackets in one.
    Arguments,
}

struct Walker {
    found: Found,
    depth: usize,
}

impl Walker {
    /// Reads up to the start of the next block of statements.
    fn statements(&mut self, parser: &mut Parser<'_>) -> Result<End, TooDeep> {
        loop {
            let start = parser.state();
            let statement = match parser.next() {
                Err(_) => return Ok(End::Input),
                Ok(Token::CDO | Token::CDC) => continue,
                Ok(Token::AtKeyword(name)) => match &*name.to_ascii_lowercase() {
                    "scope" | "nest" => Statement::MaybeSelector,
                    "custom-selector" => Statement::SelectorAlias,
                    "import" => Statement::Import,
                    _ => Statement::OtherAtRule,
                },
                Ok(Token::Ident(name)) if name.starts_with("--") && self.depth > 0 => {
                    Statement::CustomProperty
                }
                Ok(Token::CloseCurlyBracket) => {
                    self.depth = self.depth.saturating_sub(1);
                    continue;
                }
                Ok(_) => {
                    parser.reset(&start);
                    Statement::MaybeSelector
                }
            };
            if statement == Statement::Import {
                if let Ok(url) = parser.try_parse(Parser::expect_url_or_string) {
                    self.found.imports.push(url.to_string());
                }
            }
            let count = self.found.classes.len();
            let end = self.prelude(parser, statement)?;
            match (statement, end) {
                (Statement::SelectorAlias, _) | (Statement::MaybeSelector, End::BlockStart) => {}
                _ => self.found.classes.truncate(count),
            }
            if end != End::Statement {
                return Ok(end);
            }
        }
    }

    /// Notes classes up to the end of the statement, or the start of its block.
    fn prelude(&mut self, parser: &mut Parser<'_>, statement: Statement) -> Result<End, TooDeep> {
        let mut follows_dot = false;
        while let Ok(token) = parser.next_including_whitespace() {
            let is_dot = matches!(token, Token::Delim('.'));
            let is_nested = matches!(statement, Statement::Arguments);
            match token {
                Token::Ident(name) if follows_dot => self.found.classes.push(String::from(&**name)),
                Token::Semicolon if !is_nested => return Ok(End::Statement),
                Token::CloseCurlyBracket if !is_nested => {
                    self.depth = self.depth.saturating_sub(1);
                    return Ok(End::Statement);
                }
                Token::CurlyBracketBlock
                    if !is_nested && statement != Statement::CustomProperty =>
                {
                    return Ok(End::BlockStart);
                }
                Token::Function(_) | Token::ParenthesisBlock => self.arguments(parser)?,
                Token::CurlyBracketBlock | Token::SquareBracketBlock => {
                    let count = self.found.classes.len();
                    self.arguments(parser)?;
                    self.found.classes.truncate(count);
                }
                _ => {}
            }
            follows_dot = is_dot;
        }
        Ok(End::Input)
    }

    /// Notes the classes inside the brackets that the last token opened.
    fn arguments(&mut self, parser: &mut Parser<'_>) -> Result<(), TooDeep> {
        self.descend()?;
        let walk = |inner: &mut Parser<'_>| {
            self.prelude(inner, Statement::Arguments).map_err(ParseError::<TooDeep>::custom)
        };
        parser.parse_nested_block(walk).map_err(|_| TooDeep)?;
        self.depth -= 1;
        Ok(())
    }

    fn descend(&mut self) -> Result<(), TooDeep> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING { Err(TooDeep) } else { Ok(()) }
    }
}
