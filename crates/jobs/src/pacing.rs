//! How the worker shares two cores with the page.

use crate::Report;

/// Bare progress is told no more often than this, since each telling costs the page a frame.
const PROGRESS_GAP_MS: f64 = 150.0;
/// After an order's first answer, the page has this long to draw it before the worker goes on to better ones.
const REST_MS: f64 = 80.0;

#[derive(Default)]
pub struct Pacing {
    told_at: f64,
    /// The client and serial of the latest order of each client that has had an answer but is not finished.
    answered: Vec<(u32, u32)>,
}

#[derive(Debug, PartialEq)]
pub struct Pace {
    pub is_worth_telling: bool,
    pub rest_ms: f64,
}

impl Pacing {
    pub fn after(&mut self, report: &Report, now_ms: f64) -> Pace {
        let (order, is_last) = ((report.client, report.serial), report.progress >= 1.0);
        let is_first_answer = report.answer.is_some() && !self.answered.contains(&order);
        if is_first_answer || is_last {
            self.answered.retain(|&(client, _)| client != report.client);
            self.answered.extend((!is_last).then_some(order));
        }
        let is_worth_telling = report.answer.is_some() || is_last || (now_ms - self.told_at).abs() >= PROGRESS_GAP_MS;
        if is_worth_telling {
            self.told_at = now_ms;
        }
        Pace { is_worth_telling, rest_ms: if is_first_answer && !is_last { REST_MS } else { 0.0 } }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Answer;

    #[test]
    fn answers_and_ends_are_always_told_and_only_a_first_answer_earns_a_rest() {
        let mut pacing = Pacing::default();
        let mut after = |serial, progress, has_answer: bool, now_ms| {
            let answer = has_answer.then(|| Answer::Sensitivity(Vec::new()));
            let pace = pacing.after(&Report { client: 1, serial, progress, answer }, now_ms);
            (pace.is_worth_telling, pace.rest_ms > 0.0)
        };
        assert_eq!(after(1, 0.1, true, 1000.0), (true, true));
        assert_eq!(after(1, 0.2, false, 1010.0), (false, false));
        assert_eq!(after(1, 0.3, true, 1020.0), (true, false));
        assert_eq!(after(1, 0.4, false, 1200.0), (true, false));
        assert_eq!(after(2, 0.1, true, 1210.0), (true, true));
        assert_eq!(after(2, 1.0, false, 1220.0), (true, false));
        assert_eq!(after(3, 1.0, true, 1230.0), (true, false));
    }
}
