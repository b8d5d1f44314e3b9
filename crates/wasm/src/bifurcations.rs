//! `bifurcations`: the equilibria as one value goes over a range.

use limiar_core::analysis::{Bifurcation, Branch, BranchPoint};
use limiar_core::model::SliderRange;
use wasm_bindgen::prelude::*;

use crate::analysis::{list, object, remarks, state};
use crate::arguments::{Arguments, number, string};
use crate::errors::{Thrown, language};
use crate::model::Model;
use crate::results::set;

#[wasm_bindgen]
impl Model {
    /// The branches of equilibria over a parameter or an initial value, and where their stability changes.
    #[wasm_bindgen(unchecked_return_type = "BifurcationDiagram")]
    pub fn bifurcations(
        &self,
        #[wasm_bindgen(unchecked_param_type = "BifurcationOptions")] options: JsValue,
    ) -> Result<JsValue, Thrown> {
        let mut arguments = Arguments::new(&options)?;
        let instance = arguments.instance(&self.0)?;
        let input = self.0.input(&arguments.required("param", string)?)?;
        let slider = instance.range(input);
        let low = arguments.optional("from", number)?.unwrap_or(slider.low);
        let high = arguments.optional("to", number)?.unwrap_or(slider.high);
        arguments.finish()?;
        let range = SliderRange { low, high, log: slider.log && low.min(high) > 0.0 };
        let diagram = instance.bifurcations(input, range).map_err(|error| Thrown::new(&error.message(language())))?;
        Ok(object(&[
            ("branches", list(diagram.branches.iter().map(|found| branch(&self.0, found)))),
            ("points", list(diagram.points.iter().map(|found| bifurcation(&self.0, found)))),
            ("remarks", remarks(&instance, &diagram.remarks)),
        ]))
    }
}

fn branch(model: &limiar_core::Model, branch: &Branch) -> JsValue {
    let point = |point: &BranchPoint| {
        object(&[
            ("value", point.value.into()),
            ("state", state(model, &point.state)),
            ("feasible", point.feasible.into()),
            ("stable", point.stable.into()),
        ])
    };
    object(&[("points", list(branch.points.iter().map(point)))])
}

fn bifurcation(model: &limiar_core::Model, point: &Bifurcation) -> JsValue {
    let described = object(&[
        ("kind", point.kind.id().into()),
        ("value", point.value.into()),
        ("state", state(model, &point.state)),
    ]);
    if let Some(frequency) = point.frequency {
        set(&described, "frequency", frequency);
    }
    described
}
