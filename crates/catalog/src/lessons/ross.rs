//! Ross's threshold: malaria ends long before the mosquitoes do.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("A village with malaria", "Uma vila com malária"),
            scene: "",
            sliders: &["p_m"],
            text: say(
                "Here live {p} people and {p_m} mosquitoes. At first each case leads, through the mosquitoes, to {r0} new ones: that number is R₀. Malaria spreads until {outcome %} of the village is infected.",
                "Aqui vivem {p} pessoas e {p_m} mosquitos. No começo, cada caso gera, por meio dos mosquitos, {r0} novos casos: esse número é o R₀. A malária se espalha até infectar {outcome %} da vila.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("Half the mosquitoes", "Metade dos mosquitos"),
            scene: ".until=1500&.series=x",
            sliders: &["p_m"],
            text: say(
                "We drain a swamp, and half the mosquitoes are gone for good. In the long run, what happens to the {outcome %} who are infected?",
                "Drenamos um brejo, e metade dos mosquitos some de vez. A longo prazo, o que acontece com os {outcome %} de infectados?",
            ),
            activity: Activity::Predict(Prediction {
                change: "p_m=750",
                measure: "ratio outcome",
                choices: &[
                    choice(-ANY..0.01, "Malaria disappears", "A malária desaparece"),
                    choice(0.01..0.55, "They fall by half, or more", "Caem pela metade, ou mais"),
                    choice(0.55..1.0, "They fall by less than half", "Caem menos da metade"),
                ],
                explanation: say(
                    "R₀ did halve, to {r0}, but {outcome %} are still infected. Many of the bites we prevented would have landed on people who already had malaria.",
                    "O R₀ caiu mesmo pela metade, para {r0}, mas {outcome %} seguem infectados. Muitas das picadas evitadas atingiriam quem já tinha malária.",
                ),
            }),
        },
        Step {
            title: say("Must we kill them all?", "É preciso matar todos?"),
            scene: ".until=1500",
            sliders: &["p_m"],
            text: say(
                "Bring R₀ just below 1, between 0.8 and 1, and leave alive as many mosquitoes as you can.",
                "Leve o R₀ para logo abaixo de 1, entre 0,8 e 1, deixando vivo o maior número possível de mosquitos.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.8..1.0,
                reading: R0_NOW,
                hint: say(
                    "R₀ is proportional to the number of mosquitoes. Divide {p_m} by {r0}.",
                    "O R₀ é proporcional ao número de mosquitos. Divida {p_m} por {r0}.",
                ),
                solution: "p_m=300",
                success: say(
                    "Malaria fades away with {p_m} mosquitoes still biting. Any number below {critical p_m} will do. This is what Ross discovered.",
                    "A malária se extingue com {p_m} mosquitos ainda picando. Basta ficar abaixo de {critical p_m}. Essa foi a descoberta de Ross.",
                ),
            }),
        },
        Step {
            title: say("A huge outbreak", "Um surto enorme"),
            scene: "p_m=300&.until=5000&.series=x",
            sliders: &["x"],
            text: say(
                "We keep {p_m} mosquitoes, so R₀ = {r0}. A few cases die out, as the plot shows. But what if 90% of the village started out infected?",
                "Mantemos {p_m} mosquitos, com R₀ = {r0}. Quando há poucos casos, a doença desaparece, como mostra o gráfico. Mas e se 90% da vila começasse infectada?",
            ),
            activity: Activity::Predict(Prediction {
                change: "x=0.9",
                measure: "outcome",
                choices: &[
                    choice(0.5..ANY, "Most people stay infected", "A maioria segue infectada"),
                    choice(0.001..0.5, "Malaria stays, at a lower level", "A malária persiste, em nível menor"),
                    choice(-ANY..0.001, "Malaria still dies out", "A malária desaparece mesmo assim"),
                ],
                explanation: say(
                    "It takes years, but each case leaves less than one behind. In this model the start decides how long the road is, and R₀ decides where it leads.",
                    "Leva anos, mas cada caso gera menos de um novo caso. Neste modelo, a condição inicial determina a demora; o R₀ determina o desfecho.",
                ),
            }),
        },
        Step {
            title: say("Bed nets", "Mosquiteiros"),
            scene: ".until=1500&.series=x",
            sliders: &["b_m"],
            text: say(
                "Back to {p_m} mosquitoes and R₀ = {r0}. We kill none, but with bed nets each one bites half as often. What happens to R₀?",
                "Voltamos a {p_m} mosquitos e R₀ = {r0}. Não matamos nenhum, mas, com mosquiteiros, cada um pica com metade da frequência. O que acontece com o R₀?",
            ),
            activity: Activity::Predict(Prediction {
                change: "b_m=0.1",
                measure: "ratio r0",
                choices: &[
                    choice(0.45..0.55, "It falls to a half", "Cai para a metade"),
                    choice(0.2..0.3, "It falls to a quarter", "Cai para um quarto"),
                    choice(0.9..1.1, "It hardly changes", "Quase não muda"),
                ],
                explanation: say(
                    "R₀ = {r0}. A mosquito must bite twice: once to pick up the parasite, and once to pass it on. The net gets in the way both times.",
                    "R₀ = {r0}. O mosquito precisa picar duas vezes: uma para adquirir o parasita e outra para transmiti-lo. O mosquiteiro atrapalha as duas.",
                ),
            }),
        },
        Step {
            title: say("Treatment alone", "Só com tratamento"),
            scene: ".until=1500",
            sliders: &["r"],
            text: say(
                "No nets and no draining. Bring R₀ below 1 just by curing people sooner.",
                "Sem mosquiteiros e sem drenagem. Leve o R₀ abaixo de 1 apenas curando as pessoas mais cedo.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.0..1.0,
                reading: R0_NOW,
                hint: say(
                    "Raise the recovery rate past the small mark on its slider.",
                    "Aumente a taxa de cura até passar da pequena marca no controle deslizante.",
                ),
                solution: "r=0.06",
                success: say(
                    "Recovery took {before inverse r} days, and now takes {inverse r}. Someone who is cured early infects fewer mosquitoes, so treating one person protects the neighbours.",
                    "A cura levava {before inverse r} dias e agora leva {inverse r}. Quem se cura cedo infecta menos mosquitos: tratar uma pessoa protege os vizinhos.",
                ),
            }),
        },
        Step {
            title: say("Which lever is longest?", "O que pesa mais?"),
            scene: ".view=r0",
            sliders: &["b_m", "p_m"],
            text: say(
                "The bars show how much R₀ changes when one value rises by 1%. For the number of mosquitoes it is {elasticity p_m}%. For their bites it is {elasticity b_m}%, more than for anything else.",
                "As barras mostram quanto o R₀ muda quando um valor sobe 1%. Para o número de mosquitos, é {elasticity p_m}%. Para as picadas, é {elasticity b_m}%, mais que para qualquer outro valor.",
            ),
            activity: Activity::Look,
        },
    ],
    ending: say(
        "To end malaria you need not remove the last mosquito. You need each case to cause less than one more, and there are several ways to get there.",
        "Para acabar com a malária, não é preciso eliminar o último mosquito. Basta que cada caso gere menos de um novo caso, e há vários caminhos para isso.",
    ),
};
