//! What is left of a model's indices, tables and functions once it is written out. The solver and the analysis need
//! none of it; the views use it to show the model as its author wrote it.

use super::{Outline, Quantity};
use crate::language::{Construct, Constructs, Expr, Loop, Name};
use crate::symbol::Symbol;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Structure {
    pub families: Vec<Family>,
    pub functions: Vec<OwnFunction>,
    pub tables: Vec<Table>,
    pub table_reads: Vec<TableRead>,
    /// In the order of the text.
    pub(crate) written: Vec<Written>,
    /// For each flow, its place among those.
    pub(crate) flows: Vec<usize>,
    pub(crate) constructs: Constructs,
    /// The first of the states that were declared as parameters, and that an event sets.
    pub(crate) first_set_parameter: usize,
}

/// The quantities that share a name, such as `I[child]` and `I[adult]`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Family {
    pub name: String,
    pub symbol: Symbol,
    pub axes: Vec<Axis>,
    /// All of one kind. Not every combination of labels need be among them.
    pub members: Vec<Quantity>,
    /// Of a family of states, the `let` that adds them up. It has the family's name.
    pub total: Option<Quantity>,
}

/// One of a family's subscripts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Axis {
    /// What the text calls it: the index, or the variable of a loop.
    pub name: String,
    pub labels: Vec<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OwnFunction {
    pub name: Name,
    pub parameters: Vec<Name>,
    /// As it is written.
    pub body: Expr,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    pub name: String,
    /// Each a time and a value.
    pub points: Vec<[Expr; 2]>,
    /// Whether it is a staircase.
    pub steps: bool,
}

/// A `let` whose formula is a table, spelled out as tests. The one that reads it at `t` has the table's name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TableRead {
    pub name: String,
    pub table: usize,
    pub argument: Expr,
}

/// A formula before it was written out. [`Structure::construct`] reads the names in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    pub formula: Expr,
    pub loops: Vec<Loop>,
    /// What a flow leaves.
    pub from: Option<Name>,
    /// What a flow enters, or what the formula defines or sets.
    pub to: Option<Name>,
}

impl Structure {
    /// What a name stands for, in a formula as it is written.
    pub fn construct(&self, name: &str) -> Option<&Construct> {
        self.constructs.get(name)
    }

    /// How a `let`'s or an event's formula was written. `None` in a text that needed no writing out.
    pub fn written(&self, formula: &Expr) -> Option<&Written> {
        self.written.iter().find(|written| written.formula.span == formula.span)
    }

    /// How a flow was written, with a number that is the same for all that one loop gave.
    pub fn written_flow(&self, flow: usize) -> Option<(usize, &Written)> {
        self.flows.get(flow).map(|&place| (place, &self.written[place]))
    }

    /// By its name, or by that of any element.
    pub fn family(&self, name: &str) -> Option<&Family> {
        let stem = crate::language::stem(name);
        self.families.iter().find(|family| family.name == stem)
    }

    pub fn table_read(&self, name: &str) -> Option<&TableRead> {
        self.table_reads.iter().find(|read| read.name == name)
    }
}

/// The `child` and `adult` of `C[child,adult]`.
pub fn labels_of(element: &str) -> impl Iterator<Item = &str> {
    let within = element.strip_suffix(']').and_then(|name| name.split_once('['));
    within.into_iter().flat_map(|(_, labels)| labels.split(','))
}

impl Outline {
    /// The family that a quantity is an element of.
    pub fn family_of(&self, quantity: Quantity) -> Option<&Family> {
        let name = &self.variable(quantity).name;
        self.structure.family(name).filter(|family| family.name != *name)
    }

    /// The total of an element's family, if it has one, and otherwise the quantity itself.
    pub fn whole_of(&self, quantity: Quantity) -> Quantity {
        self.family_of(quantity).and_then(|family| family.total).unwrap_or(quantity)
    }

    /// The first state of a state's family, which stands for it where a family is drawn as one.
    pub fn first_of_family(&self, state: usize) -> usize {
        match self.family_of(Quantity::State(state)).map(|family| family.members[0]) {
            Some(Quantity::State(first)) => first,
            _ => state,
        }
    }

    /// The same states, with each family that is there in full as its total.
    pub fn by_family(&self, states: &[usize]) -> Vec<Quantity> {
        let mut listed = Vec::new();
        let mut is_listed = vec![false; self.states.len()];
        states.iter().for_each(|&state| is_listed[state] = true);
        for state in states.iter().map(|&state| Quantity::State(state)) {
            let is_full = |family: &Family| {
                family.members.iter().all(|member| matches!(member, Quantity::State(it) if is_listed[*it]))
            };
            let entry = if self.family_of(state).is_some_and(is_full) { self.whole_of(state) } else { state };
            listed.extend((!listed.contains(&entry)).then_some(entry));
        }
        listed
    }

    /// Whether the text declares it as a parameter. It is a state all the same if an event sets it.
    pub fn is_declared_parameter(&self, quantity: Quantity) -> bool {
        match quantity {
            Quantity::Param(_) => true,
            Quantity::State(index) => index >= self.structure.first_set_parameter,
            Quantity::Let(_) => false,
        }
    }
}
