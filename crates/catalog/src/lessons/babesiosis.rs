//! Babesiosis: what matters is how long a tick lives, and not how many there are.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("Cattle and ticks", "Bovinos e carrapatos"),
            scene: "",
            sliders: &["eta"],
            text: say(
                "Ticks give cattle babesiosis, and catch it from them. An infected tick also passes it to most of its brood. The farmer already uses a little tick killer, yet R₀ = {r0}, and {outcome %} of the herd ends up infected.",
                "Os carrapatos transmitem a babesiose aos bovinos e se infectam neles. O carrapato infectado também a transmite à maior parte da prole. O criador já usa um pouco de carrapaticida, mas R₀ = {r0}, e {outcome %} do rebanho acaba infectado.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("Close the gate", "Feche a porteira"),
            scene: ".series=I_B,N_C",
            sliders: &["xi"],
            text: say(
                "Every day {xi} ticks arrive from outside. We halve that, which in time halves the ticks on the farm. What happens to the infected cattle?",
                "Todo dia chegam {xi} carrapatos de fora. Cortamos essa entrada pela metade, o que com o tempo reduz à metade os carrapatos da fazenda. O que acontece com os bovinos infectados?",
            ),
            activity: Activity::Predict(Prediction {
                change: "xi=100",
                measure: "ratio outcome",
                choices: &[
                    choice(-ANY..0.6, "They fall by about half", "Caem mais ou menos pela metade"),
                    choice(0.6..0.995, "They fall a little", "Caem um pouco"),
                    choice(0.995..1.005, "They stay the same", "Não mudam"),
                ],
                explanation: say(
                    "Still {outcome %}. In this model a cow’s risk depends on the share of ticks that are infected, and not on their number. Ross assumed otherwise for mosquitoes, and there numbers do count.",
                    "Continuam em {outcome %}. Neste modelo, o risco do bovino depende da fração de carrapatos infectados, e não do número deles. No modelo de Ross a hipótese é outra, e o número de mosquitos importa.",
                ),
            }),
        },
        Step {
            title: say("Born infected", "Infectados de nascença"),
            scene: ".series=I_B",
            sliders: &["p"],
            text: say(
                "R₀ = {r0}. What if every tick were born clean, and could catch the parasite only from cattle?",
                "R₀ = {r0}. E se todo carrapato nascesse sadio e só pudesse adquirir o parasita nos bovinos?",
            ),
            activity: Activity::Predict(Prediction {
                change: "p=1",
                measure: "ratio r0",
                choices: &[
                    choice(0.9..1.1, "R₀ would hardly change", "O R₀ quase não mudaria"),
                    choice(0.4..0.9, "It would fall, by up to 60%", "Cairia no máximo 60%"),
                    choice(-ANY..0.4, "It would fall by more", "Cairia mais que isso"),
                ],
                explanation: say(
                    "It falls by {fall r0 %}, to {r0}. When the brood inherits the parasite, one infected tick founds a whole line of them, and the infection outlives the tick.",
                    "Ele cai {fall r0 %}, para {r0}. Quando a prole herda o parasita, um carrapato infectado dá origem a toda uma linhagem infectada, e a infecção não morre com ele.",
                ),
            }),
        },
        Step {
            title: say("Twice the tick killer", "O dobro de carrapaticida"),
            scene: ".series=I_B,N_C",
            sliders: &["eta"],
            text: say(
                "The chemical shortens those lines. Doubling it will cut R₀ from {r0} to less than a quarter of that. And the infected cattle, now {outcome %}?",
                "O carrapaticida encurta essas linhagens. Dobrar a dose vai reduzir o R₀ de {r0} a menos de um quarto disso. E os bovinos infectados, hoje {outcome %}?",
            ),
            activity: Activity::Predict(Prediction {
                change: "eta=0.0024",
                measure: "ratio outcome",
                choices: &[
                    choice(-ANY..0.3, "They fall to about a quarter", "Caem para cerca de um quarto"),
                    choice(0.3..0.8, "They fall to about a half", "Caem para cerca da metade"),
                    choice(0.8..1.0, "They hardly fall", "Quase não caem"),
                ],
                explanation: say(
                    "They go to {outcome %}, though R₀ is down to {r0} and {fall settled N_C %} of the ticks are gone. Far above the threshold, real progress can be almost invisible in the herd.",
                    "Vão para {outcome %}, embora o R₀ tenha caído para {r0} e {fall settled N_C %} dos carrapatos tenham sumido. Muito acima do limiar, um progresso real pode ser quase invisível no rebanho.",
                ),
            }),
        },
        Step {
            title: say("Enough, and no more", "Só o necessário"),
            scene: "",
            sliders: &["eta"],
            text: say(
                "The chemical is costly. Find a strength that brings R₀ between 0.8 and 1.",
                "O carrapaticida é caro. Encontre uma dose que deixe o R₀ entre 0,8 e 1.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.8..1.0,
                reading: R0_NOW,
                hint: say(
                    "You need more than ten times the present rate. Go just past the mark on the slider.",
                    "É preciso mais de dez vezes a taxa atual. Passe só um pouco da marca no controle deslizante.",
                ),
                solution: "eta=0.02",
                success: say(
                    "The threshold is a kill rate of {critical eta} a day. About {settled N_C} ticks remain for good, but they die too soon to keep the parasite going.",
                    "O limiar é uma mortalidade de {critical eta} por dia. Cerca de {settled N_C} carrapatos continuam na fazenda, mas morrem cedo demais para manter o parasita.",
                ),
            }),
        },
        Step {
            title: say("When ticks resist", "Quando o carrapato resiste"),
            scene: "eta=0.005&.view=maps&.mapx=eta,0.0012,0.1,log&.mapy=lambda_B&.measure=r0",
            sliders: &["lambda_B"],
            text: say(
                "The ticks grow resistant, and the kill rate drops to {eta}. The map shows R₀ for every mix of tick control and treatment. Get across the line R₀ = 1 by treating the cattle.",
                "Os carrapatos ficam resistentes, e a mortalidade pelo produto cai para {eta}. O mapa mostra o R₀ para cada combinação de carrapaticida e tratamento. Cruze a linha R₀ = 1 tratando os bovinos.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.0..1.0,
                reading: R0_NOW,
                hint: say(
                    "R₀ is {r0}, so cattle must recover more than {r0} times as fast.",
                    "O R₀ é {r0}; logo, os bovinos precisam se recuperar mais de {r0} vezes mais depressa.",
                ),
                solution: "lambda_B=0.013",
                success: say(
                    "Cattle must recover within {inverse critical lambda_B} days, in place of {before inverse lambda_B}. Every point beyond the line is a plan that works: choose the cheapest.",
                    "Os bovinos precisam se recuperar em até {inverse critical lambda_B} dias, em vez de {before inverse lambda_B}. Cada ponto além da linha é um plano que funciona: escolha o mais barato.",
                ),
            }),
        },
    ],
    ending: say(
        "Counting sick animals is a poor guide to how near you are. When R₀ is large, most of the effort comes before most of the reward.",
        "Contar animais doentes diz pouco sobre quanto falta. Quando o R₀ é grande, o resultado só aparece depois de feito quase todo o esforço.",
    ),
};
