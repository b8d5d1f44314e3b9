//! Treatment against sanitation: the same cut in R₀ can mean very different cuts in the burden.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("Two places to cut the cycle", "Onde interromper o ciclo"),
            scene: "",
            sliders: &["sigma", "xi"],
            text: say(
                "Eggs from people infect snails, and larvae from snails infect people. Treatment (σ) kills the worms in people. Sanitation keeps eggs out of the water, and so lowers ξ. With neither, this village reaches {outcome} worms per person.",
                "Ovos vindos das pessoas infectam caramujos, e larvas vindas dos caramujos infectam pessoas. O tratamento (σ) mata os vermes nas pessoas. O saneamento impede que os ovos cheguem à água e, assim, reduz ξ. Sem nenhum dos dois, esta vila chega a {outcome} vermes por pessoa.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("Sewers for half the town", "Rede de esgoto em meia cidade"),
            scene: "xi=0.00018&.series=m",
            sliders: &["xi"],
            text: say(
                "Now a town with ten times the contamination: R₀ = {r0}, and {outcome} worms per person. Sewers keep half the eggs out of the water, which halves R₀. And the burden?",
                "Agora, uma cidade com dez vezes mais contaminação: R₀ = {r0} e {outcome} vermes por pessoa. A rede de esgoto impede que metade dos ovos chegue à água, o que reduz o R₀ à metade. E a carga de vermes?",
            ),
            activity: Activity::Predict(Prediction {
                change: "xi=0.00009",
                measure: "ratio outcome",
                choices: &[
                    choice(-ANY..0.35, "It falls by far more than half", "Cai bem mais que a metade"),
                    choice(0.35..0.65, "It falls by about half", "Cai mais ou menos pela metade"),
                    choice(0.65..1.0, "It hardly falls", "Quase não cai"),
                ],
                explanation: say(
                    "It falls by only {fall outcome %}. There were eggs to spare: {before settled y %} of the snails were infected, and {settled y %} still are.",
                    "Cai só {fall outcome %}. Havia ovos de sobra: {before settled y %} dos caramujos estavam infectados, e {settled y %} ainda estão.",
                ),
            }),
        },
        Step {
            title: say("The same R₀, by medicine", "O mesmo R₀, com remédio"),
            scene: "xi=0.00018&.series=m",
            sliders: &["sigma"],
            text: say(
                "No sewers this time. We treat people at just the rate that halves R₀, as the sewers did. What happens to the burden?",
                "Desta vez, sem rede de esgoto. Tratamos as pessoas no ritmo exato para reduzir o R₀ à metade, como fez o saneamento. O que acontece com a carga?",
            ),
            activity: Activity::Predict(Prediction {
                change: "sigma=0.214",
                measure: "ratio outcome",
                choices: &[
                    choice(0.65..1.0, "Same R₀, so it hardly falls", "Mesmo R₀, logo quase não cai"),
                    choice(0.35..0.65, "It falls by about half", "Cai mais ou menos pela metade"),
                    choice(-ANY..0.35, "It falls by far more than half", "Cai bem mais que a metade"),
                ],
                explanation: say(
                    "It falls by {fall outcome %}, to {outcome}. Worms arrive almost as fast as before, but live half as long. Two towns with the same R₀ can be very differently ill.",
                    "Cai {fall outcome %}, para {outcome}. Os vermes chegam quase no mesmo ritmo, mas vivem a metade do tempo. Duas cidades com o mesmo R₀ podem ter cargas de doença bem diferentes.",
                ),
            }),
        },
        Step {
            title: say("Medicine to the limit", "Remédio até o limite"),
            scene: "xi=0.00018&.series=m&sigma=0.214",
            sliders: &["sigma"],
            text: say(
                "Treatment looks like the winner. The most our clinic can do is σ = 0.6: each person about every 20 months. Does that end the infection?",
                "O tratamento parece levar vantagem. O máximo que o posto de saúde consegue é σ = 0,6: tratar cada pessoa a cada 20 meses, em média. Isso acaba com a infecção?",
            ),
            activity: Activity::Predict(Prediction {
                change: "sigma=0.6",
                measure: "r0",
                choices: &[
                    choice(0.0..1.0, "Yes", "Sim"),
                    choice(1.0..1.5, "Almost: R₀ ends just above 1", "Quase: o R₀ fica pouco acima de 1"),
                    choice(1.5..ANY, "Not nearly", "Nem de longe"),
                ],
                explanation: say(
                    "The burden is down to {outcome}, but R₀ is still {r0}. Cured people go back to the same water. If the clinic stops, all the worms return.",
                    "A carga cai para {outcome}, mas o R₀ ainda é {r0}. Quem se cura volta à mesma água. Se o posto parar, todos os vermes voltam.",
                ),
            }),
        },
        Step {
            title: say("Sanitation alone", "Só com saneamento"),
            scene: "xi=0.00018&.series=m",
            sliders: &["xi"],
            text: say(
                "Close the clinic, and bring R₀ below 1 with sanitation alone. Watch when the burden starts to give way.",
                "Feche o posto e leve o R₀ abaixo de 1 só com saneamento. Repare em que momento a carga começa a ceder.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.0..1.0,
                reading: R0_NOW,
                hint: say(
                    "The infection of snails must be divided by more than {r0}.",
                    "É preciso dividir a taxa de infecção dos caramujos por mais de {r0}.",
                ),
                solution: "xi=0.00001",
                success: say(
                    "It takes keeping over {before cut xi %} of the eggs out of the water, and most of the reward comes near the end. But then no one needs medicine.",
                    "É preciso barrar mais de {before cut xi %} dos ovos, e quase todo o ganho só aparece perto do fim. Em compensação, ninguém mais precisa de remédio.",
                ),
            }),
        },
        Step {
            title: say("Both together", "Os dois juntos"),
            scene: "xi=0.00018&.series=m&sigma=0.6",
            sliders: &["xi"],
            text: say(
                "The clinic is open again, at its limit. Add just enough sanitation to bring R₀ between 0.8 and 1.",
                "O posto reabriu e trabalha no limite. Acrescente só o saneamento necessário para deixar o R₀ entre 0,8 e 1.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.8..1.0,
                reading: R0_NOW,
                hint: say(
                    "Now you only need to divide by a little more than {r0}.",
                    "Agora basta dividir por pouco mais de {r0}.",
                ),
                solution: "xi=0.000038",
                success: say(
                    "Now it is enough to stop just over {before cut xi %} of the eggs. The two effects multiply, so each makes the other’s job smaller.",
                    "Agora basta barrar pouco mais de {before cut xi %} dos ovos. Os dois efeitos se multiplicam, e cada medida reduz o que se exige da outra.",
                ),
            }),
        },
    ],
    ending: say(
        "Treatment brings relief at once, for as long as it goes on. Sanitation shows little at first, and then finishes the job. R₀ tells you whether an infection stays, but not how much harm it does.",
        "O tratamento traz alívio imediato, enquanto é mantido. O saneamento faz pouco efeito no começo, mas depois resolve. O R₀ diz se a infecção persiste, mas não quanto dano causa.",
    ),
};
