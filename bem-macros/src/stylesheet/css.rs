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
    let mut walker = Walker { found: Found::default(), depth: 0 };
    walker.statements(&mut Parser::new(css))?;
    Ok(walker.found)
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
}

struct Walker {
    found: Found,
    depth: usize,
}

impl Walker {
    fn statements(&mut self, parser: &mut Parser<'_>) -> Result<(), TooDeep> {
        loop {
            let start = parser.state();
            let statement = match parser.next() {
                Err(_) => return Ok(()),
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
            self.statement(parser, statement)?;
        }
    }

    fn statement(&mut self, parser: &mut Parser<'_>, statement: Statement) -> Result<(), TooDeep> {
        let count = self.found.classes.len();
        let opens_block = self.prelude(parser, statement != Statement::CustomProperty)?;
        if !(statement == Statement::SelectorAlias
            || (opens_block && statement == Statement::MaybeSelector))
        {
            self.found.classes.truncate(count);
        }
        if opens_block {
            self.inside(parser, Self::statements)?;
        }
        Ok(())
    }

    /// Notes classes up to a `;`, the end, or a block that `stops_at_block`. Says if it met one.
    fn prelude(&mut self, parser: &mut Parser<'_>, stops_at_block: bool) -> Result<bool, TooDeep> {
        let mut follows_dot = false;
        while let Ok(token) = parser.next_including_whitespace() {
            let is_dot = matches!(token, Token::Delim('.'));
            match token {
                Token::Ident(name) if follows_dot => self.found.classes.push(name.to_string()),
                Token::Semicolon => break,
                Token::CurlyBracketBlock if stops_at_block => return Ok(true),
                Token::Function(_) | Token::ParenthesisBlock => {
                    self.inside(parser, Self::arguments)?;
                }
                Token::CurlyBracketBlock | Token::SquareBracketBlock => {
                    let count = self.found.classes.len();
                    self.inside(parser, Self::arguments)?;
                    self.found.classes.truncate(count);
                }
                _ => {}
            }
            follows_dot = is_dot;
        }
        Ok(false)
    }

    fn arguments(&mut self, parser: &mut Parser<'_>) -> Result<(), TooDeep> {
        while !parser.is_exhausted() {
            self.prelude(parser, false)?;
        }
        Ok(())
    }

    /// Walks the block that the last token opened.
    fn inside(
        &mut self,
        parser: &mut Parser<'_>,
        walk: fn(&mut Self, &mut Parser<'_>) -> Result<(), TooDeep>,
    ) -> Result<(), TooDeep> {
        if self.depth == DEEPEST_NESTING {
            return Err(TooDeep);
        }
        self.depth += 1;
        let result = parser
            .parse_nested_block(|inner| walk(self, inner).map_err(ParseError::<TooDeep>::custom));
        self.depth -= 1;
        result.map_err(|_| TooDeep)
    }
}
