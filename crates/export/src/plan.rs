//! What every script is made from: the names, the parts that are needed, and what Limiar's own run tells about it.

use std::collections::{BTreeMap, BTreeSet};

use limiar_core::language::{Expr, ExprKind, Function, Span};
use limiar_core::locale::{Language, Phrase};
use limiar_core::{Instance, Model, Options, Quantity, Solution};

use crate::formula::{Level, Moment, Written, number};
use crate::names::Namer;
use crate::{Obstacle, Target, words};

const MOST_STOPS: f64 = 20_000.0;
const LONGEST_COMMENT: usize = 300;
const SAMPLES: usize = 200;
/// Short enough that asking for a script never freezes the page.
pub const EFFORT: f64 = 3e8;

pub type Made<T = String> = Result<T, Obstacle>;

/// `name = formula`, with a comment that may be empty.
pub struct Definition {
    pub name: String,
    pub formula: String,
    pub comment: String,
}

/// A function's `let`s, in order, and the formulas that it returns.
#[derive(Default)]
pub struct Body {
    pub lets: Vec<Definition>,
    pub results: Vec<String>,
}

pub struct Plan<'a> {
    pub instance: &'a Instance,
    pub model: &'a Model,
    pub target: Target,
    pub language: Language,
    pub until: f64,
    pub run: Solution,
    pub namer: Namer,
    pub order: Vec<Quantity>,
    names: BTreeMap<Quantity, String>,
    /// The quantities whose value at the start is used, with the names of those values.
    pub at_start: BTreeMap<Quantity, String>,
    /// The `let`s that the body being written uses.
    pub used_lets: BTreeSet<Quantity>,
    pub used_functions: Vec<Function>,
    /// Each formula that is delayed, with the name of its function of time.
    pub delayed: Vec<(&'a Expr, String)>,
    pub lags: Vec<String>,
    /// How many more nodes may be written. Formulas that are spelled out can double at every level.
    pub budget: usize,
    pub depth: usize,
    /// Whether an `==` or a `!=` has been written.
    pub has_equality: bool,
}

impl<'a> Plan<'a> {
    pub fn new(instance: &'a Instance, until: f64, target: Target, language: Language) -> Made<Self> {
        if !instance.model().triggers.is_empty() && target != Target::Python {
            return Err(Obstacle::EventsCoincide);
        }
        let options = Options { effort: EFFORT, ..Options::until(until) };
        let run = instance.simulate(&options).map_err(|_| Obstacle::BadTimeSpan)?;
        if let Some(stop) = run.stopped {
            return Err(Obstacle::Stopped(stop));
        }
        let (model, mut namer, mut names) = (&**instance.model(), Namer::new(target), BTreeMap::new());
        let order = model.in_order_of_use();
        // Names that can stay choose first, and states before the rest.
        let all: Vec<_> = (0..model.states.len()).map(Quantity::State).chain(order.iter().copied()).collect();
        names.extend(all.iter().filter_map(|&quantity| Some((quantity, namer.keep(&model.variable(quantity).name)?))));
        for quantity in all {
            names.entry(quantity).or_insert_with(|| namer.fresh(&model.variable(quantity).name));
        }
        let plan = Self {
            instance,
            model,
            target,
            language,
            until,
            run,
            namer,
            order,
            names,
            at_start: BTreeMap::new(),
            used_lets: BTreeSet::new(),
            used_functions: Vec::new(),
            delayed: Vec::new(),
            lags: Vec::new(),
            budget: 1_000_000,
            depth: 0,
            has_equality: false,
        };
        let stops = (plan.run.switch_times.len() + plan.run.event_times.len()) as f64;
        let stretches = plan.lag_values().iter().map(|lag| until / lag).fold(0.0, f64::max);
        if stops + stretches > MOST_STOPS { Err(Obstacle::TooManySteps) } else { Ok(plan) }
    }

    pub fn name(&self, quantity: Quantity) -> &str {
        &self.names[&quantity]
    }

    pub fn states(&self) -> impl Iterator<Item = Quantity> + use<> {
        (0..self.model.states.len()).map(Quantity::State)
    }

    pub fn state_names(&self) -> Vec<String> {
        self.states().map(|state| self.name(state).to_owned()).collect()
    }

    /// The lags above 0.
    pub fn lag_values(&self) -> Vec<f64> {
        self.instance.lag_values().into_iter().filter(|&lag| lag > 0.0).collect()
    }

    /// The name of the quantity's value at the start, which [`Self::constants`] will define.
    pub fn start_name(&mut self, quantity: Quantity) -> String {
        if !self.at_start.contains_key(&quantity) {
            let name = self.name(quantity).to_owned();
            let name = if self.varies(quantity) { self.namer.fresh(&format!("{name}_0")) } else { name };
            self.at_start.insert(quantity, name);
        }
        self.at_start[&quantity].clone()
    }

    pub fn varies(&self, quantity: Quantity) -> bool {
        matches!(quantity, Quantity::State(_)) || self.model.varies(quantity)
    }

    /// The parameters, and whatever else is used at the start, in order. Ask last, when all their uses are known.
    pub fn constants(&mut self) -> Made<Vec<(Quantity, Definition)>> {
        let mut constants = Vec::new();
        for quantity in self.order.clone().into_iter().rev() {
            if matches!(quantity, Quantity::Param(_)) || self.at_start.contains_key(&quantity) {
                let value = self.instance.value(quantity);
                let formula = match self.is_plain_value(quantity) {
                    true => number(value, self.target),
                    false => self.whole(&self.model.variable(quantity).formula, Moment::Start)?,
                };
                let definition = Definition { name: self.start_name(quantity), formula, comment: self.label(quantity) };
                constants.push((quantity, definition));
            }
        }
        constants.reverse();
        Ok(constants)
    }

    /// Whether it is written as a number. XPPAUT lets only such a parameter be changed.
    pub fn is_plain_value(&self, quantity: Quantity) -> bool {
        let (formula, mut uses_names) = (&self.model.variable(quantity).formula, false);
        formula.visit_names(&mut |_, _| uses_names = true);
        let is_fixed = self.target == Target::Xppaut && (!uses_names || matches!(quantity, Quantity::State(_)));
        let is_number = matches!(formula.kind, ExprKind::Number(_));
        is_number || is_fixed || self.instance.is_set(quantity) || !self.instance.value(quantity).is_finite()
    }

    /// The formulas that `write` makes, after the `let`s that they need.
    pub fn body(&mut self, write: &dyn Fn(&mut Self) -> Made<Vec<String>>) -> Made<Body> {
        let mut body = Body { results: write(self)?, lets: Vec::new() };
        for quantity in self.order.clone().into_iter().rev() {
            if self.used_lets.remove(&quantity) {
                let formula = self.whole(&self.model.variable(quantity).formula, Moment::Now)?;
                body.lets.push(Definition {
                    name: self.name(quantity).to_owned(),
                    formula,
                    comment: self.label(quantity),
                });
            }
        }
        body.lets.reverse();
        Ok(body)
    }

    /// Each state's derivative: the sum of its flows.
    pub fn rates(&mut self) -> Made<Body> {
        self.body(&|plan| (0..plan.model.states.len()).map(|state| plan.rate(state)).collect())
    }

    fn rate(&mut self, state: usize) -> Made {
        let (mut sum, mut span) = (String::new(), Span::START);
        for flow in self.model.flows.iter().filter(|flow| (flow.to == Some(state)) != (flow.from == Some(state))) {
            let term = self.formula(&flow.rate, Moment::Now)?;
            span = flow.rate.span;
            sum += &match (sum.is_empty(), flow.to == Some(state)) {
                (true, true) => term.at_least(Level::Signed),
                (true, false) => term.negated(Level::Product, self.target),
                (false, true) => format!(" + {}", term.at_least(Level::Product)),
                (false, false) => format!(" - {}", term.at_least(Level::Product)),
            };
        }
        self.checked(Written::new(if sum.is_empty() { "0".to_owned() } else { sum }, Level::Signed), span)
    }

    pub fn assignments(&mut self, assignments: &'a [(usize, Expr)], moment: Moment) -> Made<Body> {
        self.body(&|plan| assignments.iter().map(|(_, formula)| plan.whole(formula, moment)).collect())
    }

    /// The function of each delayed formula. Ask after the other bodies.
    pub fn delayed_bodies(&mut self) -> Made<Vec<(String, Body)>> {
        let mut bodies = Vec::new();
        while let Some((formula, name)) = self.delayed.get(bodies.len()).cloned() {
            bodies.push((name, self.body(&|plan| Ok(vec![plan.whole(formula, Moment::Now)?]))?));
        }
        Ok(bodies)
    }

    /// An event's first time, its period (0 if it has none) and its condition.
    pub fn schedule(&mut self, event: usize) -> Made<[String; 3]> {
        let schedule = &self.model.events[event].schedule;
        let mut or = |formula: &'a Option<Expr>, absent: &str| match formula {
            Some(formula) => self.whole(formula, Moment::Start),
            None => Ok(absent.to_owned()),
        };
        let (period, condition) = (or(&schedule.period, "0")?, or(&schedule.condition, "1")?);
        Ok([self.whole(&schedule.first, Moment::Start)?, period, condition])
    }

    pub fn switch_times(&self) -> String {
        // They are found to the last digit, where 30 shows as 30.000000000000004.
        let rounded = |time: &f64| number(format!("{time:.12e}").parse().unwrap_or(*time), self.target);
        let rows = self.run.switch_times.chunks(10).map(|row| row.iter().map(rounded).collect::<Vec<_>>().join(", "));
        rows.collect::<Vec<_>>().join(",\n    ")
    }

    /// Each state's largest size in the run.
    pub fn sizes(&self) -> Vec<f64> {
        let times: Vec<_> = (0..=SAMPLES).map(|index| self.until * index as f64 / SAMPLES as f64).collect();
        let samples = self.run.sample(&self.states().collect::<Vec<_>>(), &times);
        samples.values.iter().map(|values| values.iter().fold(0.0, |size: f64, value| size.max(value.abs()))).collect()
    }

    /// Absolute tolerances, far below each state's own size.
    pub fn tolerances(&self) -> Vec<String> {
        let power = |size: f64| if size > 0.0 { (size.log10().floor() as i32 - 14).max(-100) } else { -14 };
        self.sizes().into_iter().map(|size| format!("1e{}", power(size))).collect()
    }

    pub fn label(&self, quantity: Quantity) -> String {
        let variable = self.model.variable(quantity);
        let renamed = (variable.name != self.name(quantity))
            .then(|| words::RENAMED.fill(self.language, &[("name", &variable.name)]));
        let parts = [variable.label(self.language), variable.unit(self.language), renamed.as_deref()];
        parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
    }

    pub fn say(&self, phrase: Phrase) -> String {
        comment(phrase.get(self.language))
    }

    /// Our own two lines come first: Python reads a comment there that names an encoding.
    pub fn header(&self, how_to_run: Phrase) -> String {
        let unit = self.model.time_unit.as_ref().map(|unit| words::TIME_UNIT.fill(self.language, &[("unit", unit)]));
        let texts = [&self.model.title, &self.model.credit].into_iter().flatten().map(|text| text.get(self.language));
        self.say(words::WRITTEN_BY)
            + &self.say(how_to_run)
            + &texts.chain(unit.as_deref()).map(comment).collect::<String>()
    }
}

/// A whole line. No character of the text can end it, or join the next line to it as a backslash does in XPPAUT.
pub fn comment(text: &str) -> String {
    let harmless = |character: char| match character {
        '\\' => '∖',
        _ if character.is_control() || character.is_whitespace() => ' ',
        _ => character,
    };
    let kept = text.char_indices().take_while(|(offset, _)| *offset < LONGEST_COMMENT);
    format!("# {}\n", kept.map(|(_, character)| harmless(character)).collect::<String>())
}

impl Definition {
    /// For Python and R, whose comments may follow a statement.
    pub fn line(&self, indent: &str, assign: &str) -> String {
        let remark = if self.comment.is_empty() { "\n".to_owned() } else { format!("  {}", comment(&self.comment)) };
        format!("{indent}{} {assign} {}{remark}", self.name, self.formula)
    }
}
