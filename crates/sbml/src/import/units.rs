//! The file's units, in words. They label the axes and change no number.

use super::formulas::number;
use super::{Writer, quoted};
use crate::document::{Kind, Variable};
use crate::xml::Element;

const DAY: f64 = 86_400.0;
const TIMES: [(f64, &str); 7] = [
    (1.0, "second"),
    (60.0, "minute"),
    (3600.0, "hour"),
    (DAY, "day"),
    (7.0 * DAY, "week"),
    (30.4 * DAY, "month"),
    (365.0 * DAY, "year"),
];
const PREFIXES: [(f64, &str); 6] = [(1.0, ""), (1e3, "k"), (1e-3, "m"), (1e-6, "µ"), (1e-9, "n"), (1e-12, "p")];
const SYMBOLS: [(&str, &str); 4] = [("mole", "mol"), ("litre", "L"), ("metre", "m"), ("gram", "g")];

/// One factor of a unit, with its exponent.
fn factor(unit: &Element) -> Option<(String, f64)> {
    let value = |name: &str, default: f64| unit.number(name).ok().flatten().unwrap_or(default);
    let (kind, size) = (unit.get("kind")?, value("multiplier", 1.0) * 10_f64.powf(value("scale", 0.0)));
    let near = |table: &[(f64, &'static str)]| {
        table.iter().find(|(known, _)| (size / known - 1.0).abs() < 0.02).map(|it| it.1)
    };
    let symbol = SYMBOLS.iter().find(|(name, _)| *name == kind).map(|it| it.1);
    let name = match (kind, symbol.zip(near(&PREFIXES))) {
        ("dimensionless", _) => return None,
        ("second", _) if let Some(time) = near(&TIMES) => time.to_owned(),
        (_, Some((symbol, prefix))) => format!("{prefix}{symbol}"),
        _ if size == 1.0 => kind.to_owned(),
        _ => format!("{} {kind}", number(size)),
    };
    Some((name, value("exponent", 1.0)))
}

impl Writer<'_> {
    /// `None` for a unit that is not defined, or has no dimension.
    fn unit_named(&self, id: &str) -> Option<String> {
        let definitions = self.document.model.child("listOfUnitDefinitions").into_iter().flat_map(Element::elements);
        let Some(definition) = definitions.into_iter().find(|it| it.get("id") == Some(id)) else {
            return (!["dimensionless", "substance", "volume", "time"].contains(&id)).then(|| id.to_owned());
        };
        let factors: Vec<_> = definition.child("listOfUnits")?.elements().filter_map(factor).collect();
        let power = |(name, exponent): &(String, f64)| {
            if exponent.abs() == 1.0 { name.clone() } else { format!("{name}^{}", exponent.abs()) }
        };
        let side = |sign: f64| factors.iter().filter(|it| it.1 * sign > 0.0).map(power).collect::<Vec<_>>();
        let above = Some(side(1.0).join("·")).filter(|above| !above.is_empty()).unwrap_or("1".to_owned());
        (!factors.is_empty()).then(|| [vec![above], side(-1.0)].concat().join("/"))
    }

    /// As one word, or none.
    pub(super) fn time_unit(&self) -> Option<String> {
        let unit = self.unit_named(self.document.model.get("timeUnits").unwrap_or("time"))?;
        TIMES.iter().any(|(_, name)| *name == unit).then_some(unit)
    }

    /// The attribute, or nothing.
    pub(super) fn unit(&self, variable: &Variable) -> String {
        let model = self.document.model;
        let unit = match &variable.kind {
            Kind::Species(species) => {
                let substance = variable.element.get("substanceUnits").or(model.get("substanceUnits"));
                let place =
                    species.compartment.as_ref().filter(|_| !species.means_amount && self.size_of(species).is_some());
                let size = place.and_then(|id| self.document.get(id).ok()).map(|place| {
                    let unit = place.element.get("units").or(model.get("volumeUnits"));
                    self.unit_named(unit.unwrap_or("volume")).unwrap_or_else(|| self.names[&place.id].value.clone())
                });
                self.unit_named(substance.unwrap_or("substance"))
                    .map(|amount| [amount].into_iter().chain(size).collect::<Vec<_>>().join("/"))
            }
            _ => variable.element.get("units").and_then(|id| self.unit_named(id)),
        };
        unit.map(|unit| format!("  unit {}", quoted(&super::description::clipped(&unit, 40)))).unwrap_or_default()
    }
}
