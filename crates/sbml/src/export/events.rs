//! `at`, `every` and `when` lines as events.

use limiar_core::language::Expr;
use limiar_core::{Model, Quantity};

use super::mathml::{TIME, applied, id, math, number};
use super::{Writer, list};

type Assignments = [(usize, Expr)];

struct Event<'a> {
    test: String,
    assignments: &'a Assignments,
    /// Keeps count of a repeated event's turns.
    counting: String,
    is_timed: bool,
    together: bool,
}

impl Writer<'_> {
    pub(super) fn events(&mut self) {
        let model = self.model;
        let mut events = Vec::new();
        for event in &model.events {
            let mut due = self.number(&event.schedule.first);
            let mut counting = String::new();
            // SBML has no repeated event, so one counts its own turns.
            if let Some(period) = &event.schedule.period {
                let turns = self.fresh("turns");
                self.lists.parameters += &format!("<parameter id=\"{turns}\" value=\"0\" constant=\"false\"/>\n");
                due = applied("plus", &[due, applied("times", &[id(&turns), self.number(period)])]);
                counting = assignment(&turns, &applied("plus", &[id(&turns), number(1.0)]));
            }
            let mut test = applied("geq", &[TIME.to_owned(), due]);
            if let Some(condition) = &event.schedule.condition {
                test = applied("and", &[self.test(condition), test]);
            }
            events.push(Event { test, assignments: &event.assignments, counting, is_timed: true, together: false });
        }
        for trigger in &model.triggers {
            let test = self.test(&trigger.test);
            let together = trigger.together;
            events.push(Event {
                test,
                assignments: &trigger.assignments,
                counting: String::new(),
                is_timed: false,
                together,
            });
        }
        for place in 0..events.len() {
            self.event(&events, place);
        }
    }

    fn event(&mut self, all: &[Event], place: usize) {
        let event = &all[place];
        let sets_too = |other: &Event| {
            other.assignments.iter().any(|(state, _)| event.assignments.iter().any(|own| own.0 == *state))
        };
        let rivals: Vec<_> =
            (0..all.len()).filter(|&other| other != place && sets_too(&all[other])).map(|other| &all[other]).collect();
        // Without priorities, a program may take events of one instant in any order.
        let needs_order = rivals.iter().any(|rival| {
            rival.is_timed == event.is_timed
                && (varies(self.model, rival.assignments) || varies(self.model, event.assignments))
        });
        let priority = if needs_order {
            format!("<priority>{}</priority>\n", math(&number((all.len() - place) as f64)))
        } else {
            String::new()
        };
        let mut members = String::new();
        for (state, value) in event.assignments {
            let value = self.number(value);
            members += &assignment(&self.ids[&Quantity::State(*state)], &value);
        }
        let id = self.fresh("event");
        self.lists.events += &format!(
            "<event id=\"{id}\" useValuesFromTriggerTime=\"{}\">\n<trigger initialValue=\"{}\" persistent=\"true\">{}</trigger>\n{priority}{}</event>\n",
            event.together || rivals.is_empty(),
            !event.is_timed,
            math(&event.test),
            list("EventAssignments", &(members + &event.counting)),
        );
    }
}

/// Whether a value reads anything but parameters.
fn varies(model: &Model, assignments: &Assignments) -> bool {
    let mut varies = false;
    for (_, value) in assignments {
        value.visit_names(&mut |name, _| {
            varies |= matches!(model.quantity(name), Some(Quantity::State(_) | Quantity::Let(_)))
        });
    }
    varies
}

fn assignment(variable: &str, value: &str) -> String {
    format!("<eventAssignment variable=\"{variable}\">{}</eventAssignment>\n", math(value))
}
