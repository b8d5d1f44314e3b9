//! SBML's formulas, read from MathML.

use crate::error::{self, Read};
use crate::xml::Element;

/// As SBML Level 3 fixes it.
const AVOGADRO: f64 = 6.022_141_79e23;

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    Number(f64),
    Id(String),
    Time,
    /// By MathML's name. `piecewise` has each value before its test, and `root` and `log` their degree and base first.
    /// `initial`, and a `delay` with its value before the start, are ours.
    Apply(String, Vec<Math>),
    /// Of a function that the file defines.
    Call(String, Vec<Math>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lambda {
    pub parameters: Vec<String>,
    pub body: Math,
}

pub fn apply<const N: usize>(operator: &str, operands: [Math; N]) -> Math {
    Math::Apply(operator.to_owned(), operands.into())
}

impl Math {
    /// The formula of an element. `None` if it has none, which Level 3 allows.
    pub fn of(owner: &Element) -> Read<Option<Self>> {
        owner.child("math").filter(|math| math.elements().next().is_some()).map(Self::within).transpose()
    }

    /// The only element within another.
    fn within(parent: &Element) -> Read<Self> {
        match &parent.elements().collect::<Vec<_>>()[..] {
            [only] => Self::read(only),
            _ => Err(parent.error(error::ARGUMENTS, &parent.name)),
        }
    }

    fn read(element: &Element) -> Read<Self> {
        Ok(match name_of(element) {
            "cn" => Self::Number(number(element)?),
            "ci" => Self::Id(element.all_text().trim().to_owned()),
            "csymbol time" => Self::Time,
            "csymbol avogadro" => Self::Number(AVOGADRO),
            "true" => Self::Number(1.0),
            "false" => Self::Number(0.0),
            "infinity" => Self::Number(f64::INFINITY),
            "notanumber" => Self::Number(f64::NAN),
            "pi" => apply("pi", []),
            "exponentiale" => apply("exp", [Self::Number(1.0)]),
            "semantics" => {
                Self::read(element.elements().next().ok_or_else(|| element.error(error::ARGUMENTS, "semantics"))?)?
            }
            "piecewise" => Self::piecewise(element)?,
            "apply" => Self::applied(element)?,
            other => return Err(element.error(error::UNKNOWN_ELEMENT, other)),
        })
    }

    fn piecewise(element: &Element) -> Read<Self> {
        let mut parts = Vec::new();
        for piece in element.elements() {
            let inner = piece.elements().map(Self::read).collect::<Read<Vec<_>>>()?;
            if parts.len() % 2 == 1 || !matches!((piece.name.as_str(), inner.len()), ("piece", 2) | ("otherwise", 1)) {
                return Err(piece.error(error::ARGUMENTS, &piece.name));
            }
            parts.extend(inner);
        }
        Ok(Self::Apply("piecewise".to_owned(), parts))
    }

    fn applied(element: &Element) -> Read<Self> {
        let mut children = element.elements();
        let head = children.next().ok_or_else(|| element.error(error::ARGUMENTS, "apply"))?;
        let operator = name_of(head);
        let qualifier = [("root", "degree", 2.0), ("log", "logbase", 10.0)].into_iter().find(|it| it.0 == operator);
        let mut operands: Vec<_> = qualifier.iter().map(|it| Self::Number(it.2)).collect();
        for child in children {
            match qualifier {
                Some((_, name, _)) if child.name == name => operands[0] = Self::within(child)?,
                _ => operands.push(Self::read(child)?),
            }
        }
        match operator {
            "ci" => Ok(Self::Call(head.all_text().trim().to_owned(), operands)),
            "csymbol delay" if operands.len() == 2 => Ok(Self::Apply("delay".to_owned(), operands)),
            "delay" | "initial" | "mating" | "exprel" | "piecewise" => {
                Err(head.error(error::UNKNOWN_ELEMENT, operator))
            }
            _ => Ok(Self::Apply(operator.to_owned(), operands)),
        }
    }

    pub fn operands(&self) -> &[Self] {
        if let Self::Apply(_, operands) | Self::Call(_, operands) = self { operands } else { &[] }
    }

    /// Whether any part of it passes a test.
    pub fn any(&self, test: &mut dyn FnMut(&Self) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }

    /// With its operands changed.
    pub fn map(&self, change: &mut dyn FnMut(&Self) -> Read<Self>) -> Read<Self> {
        Ok(match self {
            Self::Apply(name, operands) => Self::Apply(name.clone(), operands.iter().map(change).collect::<Read<_>>()?),
            Self::Call(name, operands) => Self::Call(name.clone(), operands.iter().map(change).collect::<Read<_>>()?),
            leaf => leaf.clone(),
        })
    }
}

impl Lambda {
    pub fn of(definition: &Element) -> Read<Option<Self>> {
        let lambda = definition.child("math").and_then(|math| math.child("semantics").unwrap_or(math).child("lambda"));
        let Some(lambda) = lambda else { return Ok(None) };
        let (variables, body): (Vec<_>, Vec<_>) = lambda.elements().partition(|child| child.name == "bvar");
        let [body] = body[..] else { return Err(lambda.error(error::ARGUMENTS, "lambda")) };
        let parameters = variables.iter().map(|variable| variable.all_text().trim().to_owned()).collect();
        Ok(Some(Self { parameters, body: Math::read(body)? }))
    }
}

/// A `csymbol` goes by its definition.
fn name_of(element: &Element) -> &str {
    let definition = element.get("definitionURL").filter(|_| element.name == "csymbol").map(str::trim);
    match definition.map(|url| url.strip_prefix("http://www.sbml.org/sbml/symbols/").unwrap_or(url)) {
        Some("time") => "csymbol time",
        Some("delay") => "csymbol delay",
        Some("avogadro") => "csymbol avogadro",
        Some("rateOf") => "rateOf",
        _ => &element.name,
    }
}

fn number(element: &Element) -> Read<f64> {
    let parts = element.children.split(|child| child.name == "sep");
    let parts: Vec<String> = parts.map(|part| part.iter().map(|run| run.text.trim()).collect()).collect();
    let parsed = |text: &str| text.parse::<f64>().ok();
    let value = match (element.get("type").unwrap_or("real"), &parts[..]) {
        _ if element.get("base").is_some_and(|base| base.trim() != "10") => None,
        ("real" | "integer" | "double", [whole]) => parsed(whole),
        ("e-notation", [mantissa, exponent]) => parsed(&format!("{mantissa}e{exponent}"))
            .or_else(|| Some(parsed(mantissa)? * 10_f64.powf(parsed(exponent)?))),
        ("rational", [above, below]) => parsed(above).zip(parsed(below)).map(|(above, below)| above / below),
        _ => None,
    };
    value.ok_or_else(|| element.error(error::BAD_VALUE, &parts.join(" ")))
}
