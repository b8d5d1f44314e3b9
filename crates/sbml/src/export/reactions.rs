//! Flows as reactions, and derivatives as rate rules.

use std::collections::BTreeSet;

use limiar_core::Quantity;
use limiar_core::language::Expr;
use limiar_core::locale::escape_markup;

use super::mathml::math;
use super::{Writer, is_species, list};

impl Writer<'_> {
    /// A derivative is a rate rule, unless a flow changes its state too.
    pub(super) fn flows(&mut self) {
        let model = self.model;
        let mut joint = model.joint_flows.iter().peekable();
        let mut next = 0;
        while let Some(flow) = model.flows.get(next) {
            let single = [(next, 1.0)];
            let whole = joint.next_if(|joint| joint.flows[0].0 == next);
            let (rate, parts) = whole.map_or((&flow.rate, &single[..]), |joint| (&joint.rate, &joint.flows));
            next += parts.len();
            let rate = math(&self.number(rate));
            let is_alone =
                || model.flows.iter().filter(|other| other.from == flow.to || other.to == flow.to).count() == 1;
            if let Some(state) = flow.to.filter(|_| flow.is_derivative && is_alone()) {
                self.lists.rules +=
                    &format!("<rateRule variable=\"{}\">{rate}</rateRule>\n", self.ids[&Quantity::State(state)]);
                continue;
            }
            let reference = |state: usize, count: f64| {
                format!(
                    "<speciesReference species=\"{}\" stoichiometry=\"{count:?}\" constant=\"true\"/>\n",
                    self.ids[&Quantity::State(state)]
                )
            };
            let reactants: String =
                parts.iter().filter_map(|&(it, count)| Some(reference(model.flows[it].from?, count))).collect();
            let products: String =
                parts.iter().filter_map(|&(it, count)| Some(reference(model.flows[it].to?, count))).collect();
            let modifiers = self.modifiers(&flow.rate, &(reactants.clone() + &products));
            let name = flow
                .label
                .as_ref()
                .map(|label| format!(" name=\"{}\"", escape_markup(&label.original)))
                .unwrap_or_default();
            let id = self.fresh(&format!("flow_{next}"));
            self.lists.reactions += &format!(
                "<reaction id=\"{id}\"{name} reversible=\"{}\">\n{}{}{}<kineticLaw>{rate}</kineticLaw>\n</reaction>\n",
                flow.is_derivative,
                list("Reactants", &reactants),
                list("Products", &products),
                list("Modifiers", &modifiers),
            );
        }
    }

    /// A reaction must list every species that its law names.
    fn modifiers(&self, rate: &Expr, listed: &str) -> String {
        let mut read = BTreeSet::new();
        rate.visit_names(&mut |name, _| {
            read.extend(self.model.quantity(name).filter(|&it| is_species(self.model, it)))
        });
        let attributes = read.iter().map(|species| format!("species=\"{}\"", self.ids[species]));
        attributes.filter(|it| !listed.contains(it)).map(|it| format!("<modifierSpeciesReference {it}/>\n")).collect()
    }
}
