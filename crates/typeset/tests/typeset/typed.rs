//! Models that are not in the catalogue, as a student might type them.

const SEIRS: &str = "param beta = 1\nparam sigma = 1\nparam gamma = 1\nparam omega = 1\nparam mu = 1\nparam nu = 1
state R = 0\nstate S = 9\nstate I = 1\nstate E = 0\nstate cases = 0\nlet N = S + E + I + R
-> S : mu * N\nS -> E : beta * S * I / N\nE -> I : sigma * E\nI -> R : gamma * I\nR -> S : omega * R\nS -> R : nu * S
S -> : mu * S\nE -> : mu * E\nI -> : mu * I\nR -> : mu * R\ncases' = sigma * E\ninfected E, I\nat 30: S = S / 2";

pub const SIR_AS_EQUATIONS: &str = "param beta = 1\nparam gamma = 1\nstate S = 9\nstate I = 1\nstate R = 0
S' = -beta * S * I\nI' = I * S * beta - gamma * I\nR' = gamma * I";

const PREDATOR_AND_PREY: &str = "param a = 1\nparam K = 2\nparam tau = 1\nstate prey = 1\nstate y = 1\nstate idle = 0
prey' = a * prey * (1 - prey / K) - prey * y * if(t < 10, 1, if(t < 20, 0.5, 2.5e-7))
y' = sqrt(abs(delay(prey * y, 2 * tau, 0))) - y^(1/2) * exp(-t / tau) * max(0.5, sin(2 * pi * t))";

pub fn chain(length: usize) -> String {
    let states = (0..length).map(|k| format!("state I{k} = 1\nI{k} -> I{} : 2 * I{k}\n", (k + 1) % length));
    states.collect()
}

pub fn all() -> Vec<(&'static str, String)> {
    let typed = [("SEIRS", SEIRS), ("SIR as equations", SIR_AS_EQUATIONS), ("predator and prey", PREDATOR_AND_PREY)];
    let built_in = limiar_catalog::MODELS.iter().map(|entry| (entry.id, entry.text));
    built_in.chain(typed).map(|(name, text)| (name, text.to_owned())).chain([("chain", chain(30))]).collect()
}
