//! Leishmaniasis: two hosts share one R₀, and the flies are in both parts.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("People, dogs and flies", "Pessoas, cães e flebotomíneos"),
            scene: "",
            sliders: &["N_f"],
            text: say(
                "Sand flies carry the parasite among people and dogs. At the start only dogs have it, yet in the end {outcome %} of the people do. Each host adds its own part to R₀, and the two parts make {r0}.",
                "Os flebotomíneos levam o parasita a pessoas e cães. No início só os cães o têm, mas no fim {outcome %} das pessoas estão infectadas. Cada hospedeiro contribui com uma parcela do R₀, e as duas somam {r0}.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("A collar on every dog", "Coleira em todos os cães"),
            scene: "x_1=0.1&.series=x_1,x_2",
            sliders: &["alpha_2"],
            text: say(
                "Some people are already infected. We give every dog a perfect repellent collar, so no fly bites a dog again. What happens among people?",
                "Algumas pessoas já estão infectadas. Todo cão ganha uma coleira repelente perfeita e nunca mais é picado. O que acontece entre as pessoas?",
            ),
            activity: Activity::Predict(Prediction {
                change: "alpha_2=0",
                measure: "outcome",
                choices: &[
                    choice(-ANY..0.001, "The infection dies out", "A infecção desaparece"),
                    choice(0.001..0.05, "It lingers in under 5%", "Persiste em menos de 5%"),
                    choice(0.05..ANY, "It stays common", "Continua comum"),
                ],
                explanation: say(
                    "It settles at {outcome %}. With these values the dogs’ part of R₀ was only {before R_2}. People stay infected for longer, and their part, {R_1}, is above 1 by itself.",
                    "Ela se estabiliza em {outcome %}. Com estes valores, a parcela dos cães no R₀ era só {before R_2}. As pessoas ficam infectadas por mais tempo, e a parcela delas, {R_1}, já passa de 1 sozinha.",
                ),
            }),
        },
        Step {
            title: say("Fewer dogs", "Menos cães"),
            scene: ".series=x_1,x_2",
            sliders: &["N_2"],
            text: say(
                "No collars now. The town has {N_2} dogs, and R₀ = {r0}. What would R₀ be with half as many dogs?",
                "Agora sem coleiras. A cidade tem {N_2} cães, e R₀ = {r0}. Como ficaria o R₀ com a metade dos cães?",
            ),
            activity: Activity::Predict(Prediction {
                change: "N_2=2500",
                measure: "ratio r0",
                choices: &[
                    choice(-ANY..0.98, "Lower", "Menor"),
                    choice(0.98..1.02, "The same", "Igual"),
                    choice(1.02..ANY, "Higher", "Maior"),
                ],
                explanation: say(
                    "It rises to {r0}! The model assumes that a fly bites dogs just as often however few there are, so each dog gets twice the bites. When a result surprises you, look for the assumption behind it.",
                    "Ele sobe para {r0}! O modelo supõe que o vetor pica cães com a mesma frequência, haja muitos ou poucos; assim, cada cão leva o dobro de picadas. Quando um resultado surpreender, procure a hipótese por trás dele.",
                ),
            }),
        },
        Step {
            title: say("Go after the flies", "Combata o vetor"),
            scene: "",
            sliders: &["N_f"],
            text: say(
                "Both parts of R₀ depend on the flies. Remove just enough of them to bring R₀ between 0.9 and 1.",
                "As duas parcelas do R₀ dependem dos flebotomíneos. Elimine só o bastante para deixar o R₀ entre 0,9 e 1.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.9..1.0,
                reading: R0_NOW,
                hint: say(
                    "R₀ is proportional to the number of flies. Divide {N_f} by {r0}.",
                    "O R₀ é proporcional ao número de flebotomíneos. Divida {N_f} por {r0}.",
                ),
                solution: "N_f=5000",
                success: say(
                    "The threshold is near {critical N_f} flies. A lasting cut of just over {before cut N_f %} frees people and dogs alike.",
                    "O limiar fica perto de {critical N_f} flebotomíneos. Uma redução permanente de pouco mais de {before cut N_f %} elimina a infecção nas pessoas e nos cães.",
                ),
            }),
        },
        Step {
            title: say("Every ending in one picture", "Todos os desfechos em um gráfico"),
            scene: ".view=bifurcations&.over=N_f&.of=x_1",
            sliders: &["N_f"],
            text: say(
                "For each number of flies, the solid line shows where the infection settles. It lies flat at zero up to {critical N_f} flies, and then climbs. Move the slider across that corner.",
                "Para cada número de flebotomíneos, a linha contínua mostra onde a infecção se estabiliza. Ela fica em zero até {critical N_f} e depois sobe. Mova o controle deslizante de um lado a outro desse ponto.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("Or go after the cases", "Ou trate os casos"),
            scene: "",
            sliders: &["gamma_1"],
            text: say(
                "All {N_f} flies are back. Bring R₀ below 1 by treating people, and nothing else.",
                "Os {N_f} flebotomíneos voltaram. Leve o R₀ abaixo de 1 apenas tratando as pessoas.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.0..1.0,
                reading: R0_NOW,
                hint: say(
                    "An infection in a person now lasts {inverse gamma_1} days. Raise the recovery rate to shorten it.",
                    "Hoje a infecção dura {inverse gamma_1} dias em uma pessoa. Aumente a taxa de cura para encurtá-la.",
                ),
                solution: "gamma_1=0.007",
                success: say(
                    "Any infection shorter than {inverse critical gamma_1} days will do. It clears from the dogs too, though none was treated: their part of R₀, {R_2}, cannot keep it going.",
                    "Basta que a infecção dure menos de {inverse critical gamma_1} dias. Ela desaparece também dos cães, mesmo sem tratá-los: a parcela deles no R₀, {R_2}, não a sustenta.",
                ),
            }),
        },
    ],
    ending: say(
        "With two hosts, first ask which one keeps the infection going. With these values it is people; in the visceral leishmaniasis of Brazil’s cities, dogs are the main reservoir. Fly control works on both.",
        "Com dois hospedeiros, pergunte primeiro qual deles sustenta a infecção. Com estes valores, são as pessoas; na leishmaniose visceral das cidades brasileiras, o principal reservatório é o cão. O controle do vetor age sobre os dois.",
    ),
};
