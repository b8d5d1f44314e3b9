//! Orders definitions so that each comes after those it uses. The search keeps its own stack: chains can be long.

use std::collections::BTreeMap;

use super::{Outline, Quantity};
use crate::language::{ModelError, Problem};

enum Visit {
    Open,
    Done,
}

pub(super) fn definition_order(outline: &Outline) -> Result<Vec<Quantity>, ModelError> {
    let mut order = Vec::new();
    let mut visits = BTreeMap::new();
    let everything = outline.inputs().chain((0..outline.lets.len()).map(Quantity::Let));
    let mut roots = everything.collect::<Vec<_>>().into_iter();
    let mut path: Vec<(Quantity, std::vec::IntoIter<Quantity>)> = Vec::new();
    loop {
        match path.last_mut().map_or(&mut roots, |(_, unvisited)| unvisited).next() {
            Some(next) => match visits.get(&next) {
                Some(Visit::Done) => {}
                Some(Visit::Open) => return Err(circle(outline, path.iter().map(|(quantity, _)| *quantity), next)),
                None => {
                    visits.insert(next, Visit::Open);
                    path.push((next, used_by(outline, next).into_iter()));
                }
            },
            None => {
                let Some((finished, _)) = path.pop() else { return Ok(order) };
                visits.insert(finished, Visit::Done);
                order.push(finished);
            }
        }
    }
}

fn used_by(outline: &Outline, quantity: Quantity) -> Vec<Quantity> {
    let mut used = Vec::new();
    outline.variable(quantity).formula.visit_names(&mut |name, _| used.extend(outline.quantity(name)));
    used
}

fn circle(outline: &Outline, path: impl Iterator<Item = Quantity>, start: Quantity) -> ModelError {
    let members = path.skip_while(|&quantity| quantity != start).chain([start]);
    let names = members.map(|quantity| outline.variable(quantity).name.clone()).collect();
    Problem::Circular { names }.at(outline.variable(start).span)
}
