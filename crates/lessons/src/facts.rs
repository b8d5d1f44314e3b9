//! The numbers that lessons speak of and judge by. Each is named by a few words, such as `ratio settled N_B`.

use limiar_core::Solution;
use limiar_core::locale::{Language, Phrase, format_number, format_percent};
use limiar_core::stochastic::{Algorithm, Sampler, Settings};
use limiar_scenario::{Scenario, keys};
use limiar_views::{format_r0, largest_deviation};

use crate::measures::{is_measure, is_r0, is_too_slow};

const DIGITS: usize = 3;
/// In one text. Each may cost a run.
pub(crate) const MOST_BLANKS: usize = 12;

#[derive(Clone, Copy)]
pub struct Facts<'a> {
    /// As the step opens.
    pub before: &'a Scenario,
    pub now: &'a Scenario,
}

impl Facts<'_> {
    /// NaN where the model has no such number, which lies in no range.
    pub fn measure(self, name: &str) -> f64 {
        let earlier = Self { now: self.before, ..self };
        match name.split_once(' ').unwrap_or((name, "")) {
            _ if !is_measure(name, self.now.model()) => f64::NAN,
            ("before", rest) if !rest.is_empty() => earlier.measure(rest),
            ("ratio", rest) if !rest.is_empty() => self.measure(rest) / earlier.measure(rest),
            ("fall", rest) if !rest.is_empty() => 1.0 - self.measure(rest) / earlier.measure(rest),
            ("inverse", rest) if !rest.is_empty() => 1.0 / self.measure(rest),
            (word, of) => read(self.now, word, of).unwrap_or(f64::NAN),
        }
    }

    pub fn fill(self, phrase: Phrase, language: Language) -> String {
        self.fill_text(phrase.get(language), language)
    }

    /// Braces that hold no measure stay as they are.
    pub fn fill_text(self, text: &str, language: Language) -> String {
        let mut filled = String::new();
        let mut done = 0;
        for (start, blank) in self.blanks(text).take(MOST_BLANKS) {
            filled += &text[done..start];
            filled += &self.write(blank, language);
            done = start + blank.len() + "{}".len();
        }
        filled + &text[done..]
    }

    /// The measures between braces, each with the place of its opening one.
    pub(crate) fn blanks(self, text: &str) -> impl Iterator<Item = (usize, &str)> {
        let inside = |(start, _)| Some((start, text.get(start..)?.strip_prefix('{')?.split_once('}')?.0));
        let blanks = text.match_indices('{').filter_map(inside);
        blanks.filter(move |(_, blank)| is_measure(blank.strip_suffix(" %").unwrap_or(blank), self.now.model()))
    }

    /// A measure's value, as a text shows it.
    pub fn write(self, blank: &str, language: Language) -> String {
        match blank.strip_suffix(" %") {
            Some(share) => format_percent(self.measure(share), DIGITS, language),
            None if is_r0(blank, self.now.model()) => format_r0(self.measure(blank), language),
            None => format_number(self.measure(blank), DIGITS, language),
        }
    }
}

fn read(scenario: &Scenario, word: &str, of: &str) -> Option<f64> {
    let (instance, quantity) = (scenario.instance(), scenario.model().quantity(of));
    let run = || instance.simulate(&scenario.options()).ok();
    let accurate = || instance.simulate(&scenario.options().adaptive()).ok();
    let rest = || Some(accurate()?.destination()?.state);
    let finished = |run: Solution| run.stopped.is_none().then_some(run);
    match word {
        _ if is_too_slow(word, scenario.model()) => None,
        _ if is_r0(word, scenario.model()) => instance.r0().ok(),
        "critical" => instance.critical_value(quantity?),
        "cut" => Some(1.0 - instance.critical_value(quantity?)? / instance.value(quantity?)),
        "elasticity" => instance.elasticity(quantity?),
        "outcome" => instance.outcome_at_rest(&rest()?),
        "settled" => Some(instance.value_at_rest(quantity?, &rest()?)),
        "value" if !of.is_empty() => Some(instance.value(quantity?)),
        "early-extinction" => early_extinction(scenario),
        "breakpoint" => breakpoint(scenario),
        "end" => finished(run()?).and_then(|run| Some(run.value_at(quantity?, run.end))),
        "peak" => Some(finished(run()?)?.peak(quantity?).1),
        "peak-time" => {
            let run = finished(run()?)?;
            // One that is still rising at the end has no peak yet.
            Some(run.peak(quantity?).0).filter(|&time| time < run.end)
        }
        "lowest" => {
            let run = run()?;
            run.trace(&[quantity?], 0.0, run.end, 1000).values[0].iter().copied().reduce(f64::min)
        }
        "steps" => Some(run()?.statistics.steps as f64),
        "error" => match finished(run()?) {
            Some(run) => Some(largest_deviation(&run, &accurate()?)?.share),
            None => Some(f64::INFINITY),
        },
        name => instance.value_of(name),
    }
}

/// The outcome at the first unstable equilibrium. Repeated events, which leave none, are set aside.
fn breakpoint(scenario: &Scenario) -> Option<f64> {
    let instance = scenario.instance().without_repeated_events();
    let equilibria = instance.equilibria();
    instance.outcome_at_rest(&equilibria.feasible().find(|point| !point.is_stable())?.state)
}

fn early_extinction(scenario: &Scenario) -> Option<f64> {
    let mut settings = Settings::at_times(vec![scenario.options().until?]);
    settings.algorithm = Algorithm::Exact;
    settings.population = scenario.get(keys::POPULATION).map(|size| size.0);
    Some(Sampler::new(scenario.instance(), settings).ok()?.branching()?.extinction)
}
