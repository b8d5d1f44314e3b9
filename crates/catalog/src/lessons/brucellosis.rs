//! Brucellosis: which measures move the threshold, and why half a cull is the worst for the herd's size.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("A herd on its pasture", "Um rebanho no pasto"),
            scene: "",
            sliders: &["beta_B"],
            text: say(
                "Brucellosis passes by contact, and from a cow to her calf. Animals recover, and in time lose their immunity. Here R₀ = {r0}, and the herd settles at {settled N_B} head, with {outcome %} infected.",
                "A brucelose é transmitida por contato e da vaca para o bezerro. Os animais se recuperam e, com o tempo, perdem a imunidade. Aqui R₀ = {r0}, e o rebanho se estabiliza em {settled N_B} cabeças, com {outcome %} de infectados.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("Protect the calves", "Proteja os bezerros"),
            scene: ".series=I_B",
            sliders: &["p"],
            text: say(
                "Of the calves of infected cows, {p %} are born infected. Suppose that none were. How much would R₀ fall?",
                "Dos bezerros de vacas infectadas, {p %} nascem infectados. Suponha que nenhum nascesse assim. Quanto cairia o R₀?",
            ),
            activity: Activity::Predict(Prediction {
                change: "p=0",
                measure: "ratio r0",
                choices: &[
                    choice(-ANY..0.7, "By a third or more", "Um terço ou mais"),
                    choice(0.85..0.95, "By about 10%", "Cerca de 10%"),
                    choice(0.99..1.0, "By less than 1%", "Menos de 1%"),
                ],
                explanation: say(
                    "It falls by {fall r0 %}. A full pasture has few births, and a cow is infected for only a short part of her life. Nearly every case comes from contact.",
                    "Ele cai {fall r0 %}. Em pasto lotado nascem poucos bezerros, e a vaca passa só uma pequena parte da vida infectada. Quase todos os casos vêm do contato.",
                ),
            }),
        },
        Step {
            title: say("Immune for life", "Imunes para sempre"),
            scene: ".series=I_B",
            sliders: &["gamma"],
            text: say(
                "Now suppose that an animal that recovers never loses its immunity. What happens to R₀?",
                "Agora suponha que o animal recuperado nunca perca a imunidade. O que acontece com o R₀?",
            ),
            activity: Activity::Predict(Prediction {
                change: "gamma=0",
                measure: "ratio r0",
                choices: &[
                    choice(-ANY..0.32, "It falls below 1", "Cai abaixo de 1"),
                    choice(0.33..0.999, "It falls, but stays above 1", "Cai, mas fica acima de 1"),
                    choice(0.999..1.001, "Nothing at all", "Absolutamente nada"),
                ],
                explanation: say(
                    "The infected fall from {before outcome %} to {outcome %}, yet R₀ stays at {r0}. R₀ is about the first case, in a herd where none is immune yet. And calves keep bringing new susceptibles.",
                    "Os infectados caem de {before outcome %} para {outcome %}, mas o R₀ segue em {r0}. O R₀ se refere ao primeiro caso, em um rebanho ainda sem imunes. E sempre nascem bezerros suscetíveis.",
                ),
            }),
        },
        Step {
            title: say("A cautious cull", "Um descarte cauteloso"),
            scene: ".series=I_B,N_B",
            sliders: &["tau"],
            text: say(
                "The farmer starts to cull infected animals. In the model, that raises their death rate τ from {tau} to 0.5 a year. What becomes of the herd of {settled N_B}?",
                "O criador passa a descartar animais infectados. No modelo, isso eleva a mortalidade deles, τ, de {tau} para 0,5 por ano. O que acontece com o rebanho de {settled N_B} cabeças?",
            ),
            activity: Activity::Predict(Prediction {
                change: "tau=0.5",
                measure: "ratio settled N_B",
                choices: &[
                    choice(-ANY..0.97, "It ends up smaller", "Fica menor"),
                    choice(0.97..1.03, "It stays the same", "Fica igual"),
                    choice(1.03..ANY, "It ends up larger", "Fica maior"),
                ],
                explanation: say(
                    "It shrinks to {settled N_B}. R₀ is still {r0}, so new cases keep coming, and the culling never ends.",
                    "Ele diminui para {settled N_B}. O R₀ ainda é {r0}; os casos continuam surgindo, e o descarte nunca termina.",
                ),
            }),
        },
        Step {
            title: say("Three times as hard", "Três vezes mais rigor"),
            scene: "tau=0.5&.series=I_B,N_B",
            sliders: &["tau"],
            text: say(
                "Culling has left {settled N_B} head. The vet says to cull three times as fast. In the long run, the herd will be…",
                "O descarte deixou {settled N_B} cabeças. A veterinária manda descartar três vezes mais depressa. A longo prazo, o rebanho ficará…",
            ),
            activity: Activity::Predict(Prediction {
                change: "tau=1.5",
                measure: "ratio settled N_B",
                choices: &[
                    choice(-ANY..0.01, "Wiped out", "Extinto"),
                    choice(0.01..1.0, "Smaller still", "Menor ainda"),
                    choice(1.0..ANY, "Larger", "Maior"),
                ],
                explanation: say(
                    "It grows to {settled N_B}, more than with no culling at all. With R₀ = {r0} the disease dies out, and then there is nothing left to cull.",
                    "Ele chega a {settled N_B}, mais do que sem descarte algum. Com R₀ = {r0}, a doença acaba, e não resta animal a descartar.",
                ),
            }),
        },
        Step {
            title: say("Share the effort", "Divida o esforço"),
            scene: "tau=0.5",
            sliders: &["beta_B"],
            text: say(
                "The farmer will only accept the cautious cull. Finish the job with hygiene and separate calving pens: lower transmission until R₀ is between 0.8 and 1.",
                "O criador só aceita o descarte cauteloso. Complemente-o com higiene e piquetes de parição separados: reduza a transmissão até o R₀ ficar entre 0,8 e 1.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.8..1.0,
                reading: R0_NOW,
                hint: say(
                    "R₀ is almost proportional to the transmission rate. Divide {beta_B} by {r0}.",
                    "O R₀ é quase proporcional à taxa de transmissão. Divida {beta_B} por {r0}.",
                ),
                solution: "beta_B=0.9",
                success: say(
                    "Transmission had to fall by {before cut beta_B %}. Neither this much hygiene nor this much culling would be enough alone. Together they clear the herd.",
                    "A transmissão precisava cair {before cut beta_B %}. Nem essa higiene nem esse descarte bastariam sozinhos. Juntos, livram o rebanho da doença.",
                ),
            }),
        },
    ],
    ending: say(
        "A measure that stops short of the threshold must be paid for year after year. One that crosses it ends the disease.",
        "Uma medida que não alcança o limiar cobra seu preço ano após ano. A que o ultrapassa acaba com a doença.",
    ),
};
