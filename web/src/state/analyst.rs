//! The analysis is a sixth of the first download, and the first curve does not need it. It is reached only through
//! this table, which arrives just after that curve; every lazy view waits for it. The code that writes out groups,
//! tables and functions comes with it.

use std::sync::LazyLock;

use leptos::prelude::*;
use limiar_core::analysis::{Equilibria, Equilibrium, R0Error, Threshold};
use limiar_core::{Instance, Solution};
use wasm_split_helpers::{SplitLoaderError, wasm_split};

#[derive(Clone, Copy)]
pub struct Analyst {
    pub equilibria: fn(&Instance) -> Equilibria,
    pub r0: fn(&Instance) -> Result<f64, R0Error>,
    pub threshold: fn(&Instance) -> Result<Threshold, R0Error>,
    pub destination: fn(&Solution) -> Option<Equilibrium>,
}

static ANALYST: LazyLock<ArcRwSignal<Option<Analyst>>> = LazyLock::new(ArcRwSignal::default);

#[wasm_split(analysis, fallible)]
fn download() -> Result<Analyst, SplitLoaderError> {
    limiar_core::model::deferred::install();
    Ok(Analyst {
        equilibria: Instance::equilibria,
        r0: Instance::r0,
        threshold: Instance::threshold,
        destination: Solution::destination,
    })
}

impl Analyst {
    /// Until it has loaded, one that finds nothing.
    pub fn get() -> Self {
        let r0 = |_: &Instance| Err(R0Error::NoInfectedStates);
        let threshold = |_: &Instance| Err(R0Error::NoInfectedStates);
        ANALYST.get().unwrap_or(Self { equilibria: |_| Equilibria::default(), r0, threshold, destination: |_| None })
    }

    pub async fn load() -> Result<(), SplitLoaderError> {
        let analyst = download().await?;
        ANALYST.maybe_update(|loaded| loaded.replace(analyst).is_none());
        Ok(())
    }
}
