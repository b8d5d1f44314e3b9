//! Parses a flow. One that changes several states, as `S + I -> 2 I` does, becomes the arrows of its net effect.

use super::cursor::{Cursor, Parsed};
use super::lexer::TokenKind;
use super::{Expected, Name, Passage, Statement};

/// So many of a state, which is told from others by its `spelling`.
struct Share {
    count: f64,
    name: Name,
    spelling: String,
}

impl Cursor {
    pub fn sees_flow(&self) -> bool {
        let is_in_side = |places: usize| {
            matches!(
                self.ahead(places).kind,
                TokenKind::Word(_) | TokenKind::Number(_) | TokenKind::Sign("+" | "*" | ",")
            )
        };
        let has_several = self.sees(1, "+") || matches!(self.next().kind, TokenKind::Number(_));
        let arrow = if has_several { (0..).take_while(|&places| is_in_side(places)).count() } else { 1 };
        self.sees(0, "->") || self.sees(arrow, "->")
    }

    pub fn flow(&mut self) -> Parsed<Statement> {
        let used = self.side()?;
        self.expect("->")?;
        let made = self.side()?;
        if used.is_empty() && made.is_empty() {
            return Err(self.unexpected(Expected::Name));
        }
        self.expect(":")?;
        Ok(Statement::Flow { passages: passages(used, made), rate: self.formula()?, label: self.optional_text()? })
    }

    fn side(&mut self) -> Parsed<Vec<Share>> {
        let mut shares: Vec<Share> = Vec::new();
        let mut has_more = matches!(self.next().kind, TokenKind::Word(_) | TokenKind::Number(_));
        while has_more {
            let mut count = 1.0;
            if let TokenKind::Number(whole) = self.next().kind {
                self.advance();
                count = self.take_decimals().unwrap_or(whole);
                self.take("*");
            }
            let spelling = self.next().text.clone();
            let name = self.name()?;
            match shares.iter_mut().find(|share| share.spelling == spelling) {
                Some(share) => share.count += count,
                None => shares.push(Share { count, name, spelling }),
            }
            has_more = self.take("+");
        }
        Ok(shares)
    }
}

/// What stands on both sides cancels. The rest is paired in the order written.
fn passages(mut used: Vec<Share>, mut made: Vec<Share>) -> Vec<Passage> {
    let first = used.first().or(made.first()).map(|share| share.name.clone());
    for loss in &mut used {
        for gain in made.iter_mut().filter(|gain| gain.spelling == loss.spelling) {
            let common = loss.count.min(gain.count);
            loss.count -= common;
            gain.count -= common;
        }
    }
    let mut passages = Vec::new();
    loop {
        let mut ends = [&mut used, &mut made].map(|side| side.iter_mut().find(|share| share.count > 0.0));
        let Some(count) = ends.iter().flatten().map(|share| share.count).reduce(f64::min) else { break };
        for share in ends.iter_mut().flatten() {
            share.count -= count;
        }
        let [from, to] = ends.map(|end| end.map(|share| share.name.clone()));
        passages.push(Passage { from, to, count });
    }
    if passages.is_empty() {
        passages.push(Passage { from: first.clone(), to: first, count: 1.0 });
    }
    passages
}
