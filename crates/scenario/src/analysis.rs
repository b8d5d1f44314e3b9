//! The settings of the analysis views that are more than a name or a number.

use limiar_core::Quantity;
use limiar_core::analysis::Measure;
use limiar_core::model::SliderRange;

use crate::Coded;

/// An input on an axis: `beta` over its slider's range, or `beta,0.1,2` or `beta,0.1,2,log` over another.
#[derive(Clone, Debug, PartialEq)]
pub struct Extent {
    pub name: String,
    pub range: Option<SliderRange>,
}

impl Coded for Extent {
    fn encode(&self) -> String {
        let Some(SliderRange { low, high, log }) = self.range else { return self.name.clone() };
        format!("{},{},{}{}", self.name, low.encode(), high.encode(), if log { ",log" } else { "" })
    }

    fn decode(text: &str) -> Option<Self> {
        let parts: Vec<_> = crate::setting::items(text, ',').collect();
        let range = match *parts.get(1..)? {
            [] => None,
            [low, high] | [low, high, "log"] => {
                Some(SliderRange { low: f64::decode(low)?, high: f64::decode(high)?, log: parts.len() == 4 })
            }
            _ => return None,
        };
        range.is_none_or(SliderRange::is_sound).then(|| Self { name: parts[0].to_owned(), range })
    }
}

/// What a map shows, apart from the quantity that it is taken of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MeasureKind {
    R0,
    Equilibrium,
    Peak,
    PeakTime,
    Final,
}

impl MeasureKind {
    pub const ALL: [Self; 5] = [Self::R0, Self::Equilibrium, Self::Peak, Self::PeakTime, Self::Final];

    pub fn of(self, quantity: Quantity) -> Measure {
        [|_| Measure::R0, Measure::Equilibrium, Measure::Peak, Measure::PeakTime, Measure::Final][self as usize](
            quantity,
        )
    }
}

impl Coded for MeasureKind {
    fn encode(&self) -> String {
        ["r0", "equilibrium", "peak", "peak-time", "final"][*self as usize].to_owned()
    }

    fn decode(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.encode() == text)
    }
}

/// A place in a list, written from 1 and held from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ordinal(pub usize);

impl Coded for Ordinal {
    fn encode(&self) -> String {
        (self.0 + 1).to_string()
    }

    fn decode(text: &str) -> Option<Self> {
        text.parse::<usize>().ok()?.checked_sub(1).map(Self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extent_reads_back_and_one_that_cannot_be_drawn_is_refused() {
        for text in ["beta", "beta,-1,2", "beta,0.1,2,log"] {
            assert_eq!(Extent::decode(text).unwrap().encode(), text);
        }
        for text in ["beta,1", "beta,2,1", "beta,1,1", "beta,0,1,log", "beta,0,1,lin", "beta,0,NaN", "b,-1e308,1e308"] {
            assert_eq!(Extent::decode(text), None, "{text}");
        }
    }
}
