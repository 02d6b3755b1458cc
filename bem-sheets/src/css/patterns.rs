//! Reads the rules that match classes without a `.name`: attribute selectors and Tailwind
//! utilities. In the patterns that they produce, `*` matches any text.

use cssparser::{Parser, Token};

/// Reads the name after Tailwind's `@utility`, such as `lamp`, `gap-*` or `w-1/2`.
pub fn utility(parser: &mut Parser<'_>) -> String {
    let mut name = String::new();
    loop {
        let start = parser.state();
        match parser.next_including_whitespace() {
            Ok(Token::Ident(piece)) => name.push_str(piece),
            Ok(
                Token::Delim(_)
                | Token::Number { .. }
                | Token::Percentage { .. }
                | Token::Dimension { .. },
            ) => name.push_str(parser.slice_from(start.position())),
            _ => {
                parser.reset(&start);
                return name;
            }
        }
    }
}

/// Reads the inside of an attribute selector, and returns the class patterns that it matches:
/// `[class^="x"]` becomes `x*`. Returns `None` if it does not test the value of `class`.
pub fn attribute(parser: &mut Parser<'_>) -> Option<Vec<String>> {
    parser.expect_ident_matching("class").ok()?;
    let operator = parser.next().ok()?.clone();
    let value = parser.expect_ident_or_string().ok().filter(|value| !value.is_empty())?;
    let classes = match operator {
        Token::Delim('=') | Token::IncludeMatch => value.to_string(),
        Token::PrefixMatch => format!("{value}*"),
        Token::SuffixMatch => format!("*{value}"),
        Token::SubstringMatch => format!("*{value}*"),
        Token::DashMatch => format!("{value} {value}-*"),
        _ => return None,
    };
    Some(classes.split_ascii_whitespace().filter(|it| *it != "*").map(String::from).collect())
}
