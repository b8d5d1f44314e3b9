//! Square brackets: a name's subscripts, and the rows of a vector, a matrix or a table.

use super::cursor::{Cursor, Parsed};
use super::lexer::{Token, TokenKind};
use super::{Construct, Expected, Expr, ExprKind, misuse};

fn is(token: &Token, sign: &'static str) -> bool {
    token.kind == TokenKind::Sign(sign)
}

/// The next line's tokens. Rows that are still open go on in the lines below, each of which starts a new row.
pub(super) fn next_line(lines: &mut dyn Iterator<Item = Parsed<Vec<Token>>>) -> Parsed<Option<Vec<Token>>> {
    let Some(mut tokens) = lines.next().transpose()? else { return Ok(None) };
    let (mut opening, mut depth, mut seen) = (None, 0, 1);
    loop {
        for place in seen..tokens.len() {
            if opening.is_none() && is(&tokens[place], "[") && is(&tokens[place - 1], "=") {
                opening = Some(tokens[place].span);
            }
            if opening.is_some() {
                depth += i32::from(is(&tokens[place], "[")) - i32::from(is(&tokens[place], "]"));
                opening = opening.filter(|_| depth > 0);
            }
        }
        let Some(opening) = opening else { return Ok(Some(tokens)) };
        let next = lines.next().transpose()?.filter(|next| !next.iter().any(|token| is(token, "=") || is(token, ":")));
        let next = next.ok_or_else(|| misuse::at(misuse::UNCLOSED_BRACKET, &[], opening))?;
        if let [.., last, end] = &mut tokens[..]
            && (!matches!(last.kind, TokenKind::Sign(_)) || is(last, ")") || is(last, "]"))
        {
            end.kind = TokenKind::Sign(";");
        } else {
            tokens.pop();
        }
        seen = tokens.len();
        tokens.extend(next);
    }
}

/// Makes one word of each name and its subscripts. `spell` is given that word as it is typed, less its spaces, and the
/// tokens from after `[` to `]`.
pub(super) fn joined(
    tokens: Vec<Token>,
    spell: &mut dyn FnMut(&Token, &[Token]) -> Parsed<String>,
) -> Parsed<Vec<Token>> {
    let mut joined = Vec::with_capacity(tokens.len());
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        let touches = |next: &Token| is(next, "[") && first.span.column + first.span.length == next.span.column;
        if !matches!(first.kind, TokenKind::Word(_)) || !after.first().is_some_and(touches) {
            joined.push(first.clone());
            rest = after;
            continue;
        }
        let closing = rest.iter().position(|token| is(token, "]"));
        let closing = closing.ok_or_else(|| misuse::at(misuse::UNCLOSED_BRACKET, &[], after[0].span))?;
        let text = rest[..=closing].iter().map(|token| token.text.as_str()).collect();
        let mut word = Token { kind: first.kind.clone(), span: first.span.through(rest[closing].span), text };
        word.kind = TokenKind::Word(spell(&word, &rest[2..=closing])?);
        joined.push(word);
        rest = &rest[closing + 1..];
    }
    Ok(joined)
}

impl Cursor {
    pub fn load_with_subscripts(&mut self, tokens: Vec<Token>) -> Parsed<()> {
        let tokens = joined(tokens, &mut |word, within| {
            let end = Token { kind: TokenKind::End, span: word.span, text: String::new() };
            self.load([within, &[end]].concat());
            self.is_in_list = true;
            let mut subscripts = vec![self.formula()?];
            while self.take(",") {
                subscripts.push(self.formula()?);
            }
            self.is_in_list = false;
            self.expect("]")?;
            let TokenKind::Word(name) = &word.kind else { return Ok(String::new()) };
            Ok(self.constructs.add(name, Construct::Subscripts(subscripts)))
        })?;
        self.load(tokens);
        Ok(())
    }

    /// A declaration's formula, or its rows.
    pub fn formula_or_rows(&mut self) -> Parsed<Expr> {
        let start = self.next().span;
        if !self.sees(0, "[") {
            return self.formula();
        }
        let rows = self.rows()?;
        Ok(Expr { kind: ExprKind::Name(self.constructs.add("", Construct::Rows(rows))), span: self.span_from(start) })
    }

    /// `[1, 2; 3, 4]`. A comma here is never a decimal mark, and one that looks like it is refused.
    pub fn rows(&mut self) -> Parsed<Vec<Vec<Expr>>> {
        self.expect("[")?;
        self.is_in_list = true;
        let mut rows: Vec<Vec<Expr>> = Vec::new();
        let (mut tight_comma, mut has_other_gap) = (None, false);
        while !self.take("]") {
            let mut row = vec![self.formula()?];
            while self.sees(0, ",") || matches!(self.next().kind, TokenKind::Number(_)) {
                let comma = self.decimal_comma();
                has_other_gap |= comma.is_none() && !(self.sees(0, ",") && self.is_tight(1));
                tight_comma = tight_comma.or(comma);
                self.take(",");
                row.push(self.formula()?);
            }
            if !self.take(";") && !self.sees(0, "]") {
                return Err(self.unexpected_after_formula(Expected::Sign("]")));
            }
            while self.take(";") {}
            rows.push(row);
        }
        self.is_in_list = false;
        match tight_comma {
            Some(error) if has_other_gap => Err(error),
            _ => Ok(rows),
        }
    }

    /// Whether the token so many places on touches the one before it.
    fn is_tight(&self, places: usize) -> bool {
        let (before, after) = (self.ahead(places - 1).span, self.ahead(places).span);
        before.line != after.line || before.column + before.length == after.column
    }
}
