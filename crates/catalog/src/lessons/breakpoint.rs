//! The breakpoint: where worms must mate, the threshold is a burden and not a rate.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("It takes two worms", "É preciso um casal"),
            scene: "",
            sliders: &[],
            text: say(
                "Schistosomes are male or female, and lay eggs only when a pair meets inside one person. This village starts with a mean of {M} worms per person, and heads for {outcome}.",
                "Os esquistossomos são machos ou fêmeas e só põem ovos quando um casal se encontra dentro da mesma pessoa. Esta vila começa com média de {M} vermes por pessoa e caminha para {outcome}.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("A lighter start", "Menos vermes no início"),
            scene: "",
            sliders: &["M"],
            text: say(
                "The same village, the same water and the same snails. But we start with 0.5 worms per person in place of {M}. Where does the burden end?",
                "A mesma vila, a mesma água, os mesmos caramujos. Mas começamos com 0,5 verme por pessoa, em vez de {M}. Onde a carga vai parar?",
            ),
            activity: Activity::Predict(Prediction {
                change: "M=0.5",
                measure: "ratio outcome",
                choices: &[
                    choice(0.95..1.05, "At the same level, only later", "No mesmo nível, só que mais tarde"),
                    choice(0.01..0.95, "At a lower level", "Em um nível mais baixo"),
                    choice(-ANY..0.01, "At zero", "Em zero"),
                ],
                explanation: say(
                    "The worms die out. With so few, only {phi %} have a mate at the start, and they leave too few eggs. Here, unlike in Ross’s model, the start decides the ending.",
                    "Os vermes desaparecem. Com tão poucos, só {phi %} têm par no início, e os ovos não bastam. Aqui, ao contrário do modelo de Ross, o desfecho depende da condição inicial.",
                ),
            }),
        },
        Step {
            title: say("On a knife edge", "No fio da navalha"),
            scene: ".until=20",
            sliders: &["M"],
            text: say(
                "Between those two starts lies one that can hardly make up its mind. Find a start that still has between 0.1 and 2 worms per person after 20 years.",
                "Entre essas duas cargas iniciais, há uma que quase não sobe nem desce. Encontre uma que, após 20 anos, ainda deixe entre 0,1 e 2 vermes por pessoa.",
            ),
            activity: Activity::Do(Task {
                measure: "end M",
                goal: 0.1..2.0,
                reading: say("After 20 years: {end M} worms per person.", "Após 20 anos: {end M} vermes por pessoa."),
                hint: say(
                    "Try between 0.5 and 0.8. The arrow keys move the slider finely, and you can also type a value.",
                    "Tente entre 0,5 e 0,8. As setas do teclado movem o controle aos poucos, e você também pode digitar um valor.",
                ),
                solution: "M=0.64",
                success: say(
                    "You are next to the breakpoint, {breakpoint} worms per person. It is an unstable equilibrium: above it the worms take over, and below it they vanish.",
                    "Você está bem perto do ponto de quebra: {breakpoint} verme por pessoa. É um equilíbrio instável: acima dele os vermes tomam conta; abaixo, desaparecem.",
                ),
            }),
        },
        Step {
            title: say("One great campaign", "Uma grande campanha"),
            scene: "M=24.5&treat_from=5&treat_every=100&.until=60",
            sliders: &["treat_share"],
            text: say(
                "The village has {M} worms per person. In year 5, a single campaign cures 90% of the people. What do we find in year 60?",
                "A vila tem {M} vermes por pessoa. No ano 5, uma única campanha cura 90% das pessoas. O que encontramos no ano 60?",
            ),
            activity: Activity::Predict(Prediction {
                change: "treat_share=0.9",
                measure: "ratio end M",
                choices: &[
                    choice(-ANY..0.01, "No worms", "Nenhum verme"),
                    choice(0.01..0.5, "Far fewer worms", "Bem menos vermes"),
                    choice(0.9..1.1, "As many as before", "Tantos quanto antes"),
                ],
                explanation: say(
                    "Back to {end M}. The campaign left a tenth of the worms, and that is still well above the breakpoint.",
                    "A carga volta a {end M}. A campanha deixou um décimo dos vermes, o que ainda fica bem acima do ponto de quebra.",
                ),
            }),
        },
        Step {
            title: say("Once and for all", "De uma vez por todas"),
            scene: "M=24.5&treat_from=5&treat_every=100&.until=60&treat_share=0.9",
            sliders: &["treat_share"],
            text: say(
                "Treat enough people in that one campaign to leave fewer than 0.1 worms per person in year 60.",
                "Trate gente suficiente nessa única campanha para restar menos de 0,1 verme por pessoa no ano 60.",
            ),
            activity: Activity::Do(Task {
                measure: "end M",
                goal: -ANY..0.1,
                reading: say("In year 60: {end M} worms per person.", "No ano 60: {end M} vermes por pessoa."),
                hint: say(
                    "What is left of {M} worms must be below the breakpoint, {breakpoint}.",
                    "O que sobrar dos {M} vermes precisa ficar abaixo do ponto de quebra, {breakpoint}.",
                ),
                solution: "treat_share=0.98",
                success: say(
                    "With {treat_share %} treated, the infection collapses by itself. It works, but the campaign must reach almost everyone.",
                    "Com {treat_share %} das pessoas tratadas, a infecção acaba sozinha. Funciona, mas a campanha precisa alcançar quase todo mundo.",
                ),
            }),
        },
        Step {
            title: say("Worms keep company", "A agregação dos vermes"),
            scene: "M=24.5&treat_from=5&treat_every=100&.until=60&treat_share=0.98",
            sliders: &["k"],
            text: say(
                "Treating 98% works here. But often a few people carry most of the worms. We crowd them in that way, lowering k from 1 to 0.1. Does the campaign still work?",
                "Tratar 98% funciona aqui. Mas é comum que poucas pessoas abriguem a maioria dos vermes. Vamos aumentar essa agregação, baixando k de 1 para 0,1. A campanha ainda funciona?",
            ),
            activity: Activity::Predict(Prediction {
                change: "k=0.1",
                measure: "end M",
                choices: &[
                    choice(-ANY..0.1, "Yes, the worms die out", "Sim, os vermes desaparecem"),
                    choice(0.1..10.0, "A few worms hang on", "Uns poucos vermes resistem"),
                    choice(10.0..ANY, "No, they all come back", "Não, todos eles voltam"),
                ],
                explanation: say(
                    "Crowded worms find mates even when they are few. The breakpoint sinks from {before breakpoint} to {breakpoint}, below what the campaign leaves.",
                    "Vermes agregados encontram par mesmo quando são poucos. O ponto de quebra desce de {before breakpoint} para {breakpoint}, abaixo do que a campanha deixa.",
                ),
            }),
        },
        Step {
            title: say("Little and often", "Devagar e sempre"),
            scene: "M=24.5&treat_from=5&treat_every=100&.until=60&treat_share=0.98&k=0.1",
            sliders: &["treat_share", "treat_every"],
            text: say(
                "Curing 98% once has failed. What if we cure only 30%, picked at random, but do it every year?",
                "Curar 98% uma única vez não bastou. E se curarmos só 30%, escolhidos ao acaso, mas todo ano?",
            ),
            activity: Activity::Predict(Prediction {
                change: "treat_share=0.3&treat_every=1",
                measure: "end M",
                choices: &[
                    choice(-ANY..0.1, "The worms die out", "Os vermes desaparecem"),
                    choice(0.1..12.0, "They settle at under half", "Resta menos da metade"),
                    choice(12.0..ANY, "Most of them remain", "A maioria permanece"),
                ],
                explanation: say(
                    "Worms breed slowly, and cannot make up in a year what each round takes. The burden steps down past the breakpoint, and from there on the rounds could stop.",
                    "Os vermes se multiplicam devagar e não repõem em um ano o que cada campanha tira. A carga desce em degraus até passar do ponto de quebra; dali em diante, as campanhas poderiam parar.",
                ),
            }),
        },
    ],
    ending: say(
        "A breakpoint means that a passing effort can win for good. But crowding pushes it close to zero, so stopping too early loses everything.",
        "Com um ponto de quebra, um esforço temporário pode ter efeito definitivo. Mas a agregação leva esse ponto para perto de zero, e parar cedo demais põe tudo a perder.",
    ),
};
