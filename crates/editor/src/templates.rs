//! Short models to start from. Their texts hold both languages, and open in one.

use limiar_core::locale::{Language, Phrase};

use crate::in_language;

pub struct Template {
    pub name: Phrase,
    pub about: Phrase,
    body: &'static str,
}

impl Template {
    pub fn text(&self, language: Language) -> String {
        format!("title \"{}\"\n{}", self.name.get(language), in_language(self.body, language))
    }
}

pub const TEMPLATES: [Template; 5] = [
    Template {
        name: Phrase::new("A blank page", "Página em branco"),
        about: Phrase::new("One state and one rate, to write over.", "Um estado e uma taxa, como ponto de partida."),
        body: "time day until 50\n\nparam k = 0.1\n\nstate x = 1\n\ndx/dt = -k * x\n",
    },
    Template {
        name: Phrase::new("SEIR, as flows", "SEIR, com fluxos"),
        about: Phrase::new("Say who moves where, and how fast.", "Diga quem passa para onde, e a que taxa."),
        body: r#"time day until 200

param beta = 0.4   "transmission" pt "transmissão"
param sigma = 1/5  "end of latency" pt "fim da latência"
param gamma = 1/7  "recovery" pt "recuperação"

state S = 999  "susceptible" pt "suscetíveis"
state E = 0    "exposed" pt "expostos"
state I = 1    "infectious" pt "infecciosos"
state R = 0    "recovered" pt "recuperados"
let N = S + E + I + R

S -> E : beta * S * I / N
E -> I : sigma * E
I -> R : gamma * I

infected E, I
"#,
    },
    Template {
        name: Phrase::new("SIR, as equations", "SIR, com equações"),
        about: Phrase::new(
            "With births and deaths, as a textbook writes it.",
            "Com nascimentos e mortes, como nos livros.",
        ),
        body: r#"time day until 1000

param β = 0.3    "transmission" pt "transmissão"
param γ = 0.1    "recovery" pt "recuperação"
param μ = 0.002  "births and deaths" pt "nascimentos e mortes"

S(0) = 0.99
I(0) = 0.01
R(0) = 0

dS/dt = μ - β * S * I - μ * S
dI/dt = β * S * I - (γ + μ) * I
dR/dt = γ * I - μ * R

infected I
"#,
    },
    Template {
        name: Phrase::new("Seasons and campaigns", "Sazonalidade e campanhas"),
        about: Phrase::new(
            "A rate that varies in time, and a yearly event.",
            "Uma taxa que varia no tempo e um evento anual.",
        ),
        body: r#"time day until 1825

param beta = 0.2                 "mean transmission" pt "transmissão média"
param a = 0.3      in 0 .. 1     "seasonality" pt "sazonalidade"
param gamma = 0.1                "recovery" pt "recuperação"
param omega = 1/200              "loss of immunity" pt "perda de imunidade"
param p = 0.2      in 0 .. 1     "share vaccinated" pt "fração vacinada"

state S = 0.6
state I = 0.01
state R = 0.39
let season = 1 + a * cos(2 * pi * t / 365)

S -> I : beta * season * S * I
I -> R : gamma * I
R -> S : omega * R
every 365 from 300: S = (1 - p) * S, R = R + p * S

infected I
"#,
    },
    Template {
        name: Phrase::new("Immunity that ends", "Imunidade temporária"),
        about: Phrase::new(
            "A fixed delay brings the epidemic back in waves.",
            "Um retardo fixo traz a epidemia de volta em ondas.",
        ),
        body: r#"time day until 600

param beta = 0.4   "transmission" pt "transmissão"
param gamma = 0.2  "recovery" pt "recuperação"
param tau = 60     "length of immunity" pt "duração da imunidade"

state S = 0.99
state I = 0.01
state R = 0

S -> I : beta * S * I
I -> R : gamma * I
R -> S : gamma * delay(I, tau, 0)

infected I
"#,
    },
];
