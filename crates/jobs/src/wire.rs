//! How the core's types travel in messages. The core itself has no need of serde.

use limiar_core::Quantity;
use limiar_core::analysis::{BifurcationKind, Measure};
use limiar_core::model::SliderRange;
use serde::{Deserialize, Serialize};

/// A parameter or an initial value, and the range that it goes over.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    #[serde(with = "QuantityWire")]
    pub input: Quantity,
    #[serde(with = "RangeWire")]
    pub range: SliderRange,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Quantity")]
pub enum QuantityWire {
    Param(usize),
    State(usize),
    Let(usize),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "SliderRange")]
struct RangeWire {
    low: f64,
    high: f64,
    log: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "BifurcationKind")]
pub enum KindWire {
    Transcritical,
    Fold,
    Hopf,
    Pitchfork,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Measure")]
pub enum MeasureWire {
    R0,
    Equilibrium(#[serde(with = "QuantityWire")] Quantity),
    Peak(#[serde(with = "QuantityWire")] Quantity),
    PeakTime(#[serde(with = "QuantityWire")] Quantity),
    Final(#[serde(with = "QuantityWire")] Quantity),
}
