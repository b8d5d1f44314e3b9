//! Why the vaccine does not eradicate: it imitates an immunity that does not stop infection.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("An imperfect immunity", "Uma imunidade imperfeita"),
            scene: "",
            sliders: &[],
            text: say(
                "People who live with schistosomes for years become partly immune: they gain fewer new worms, but still carry some. Here {outcome %} end up infected, and R₀ = {r0}. Imagine a vaccine that gives the same immune memory as a past infection.",
                "Quem convive por anos com o esquistossomo fica parcialmente imune: adquire menos vermes novos, mas continua com alguns. Aqui {outcome %} acabam infectados, e R₀ = {r0}. Imagine uma vacina que dê a mesma memória imunológica de uma infecção passada.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("Vaccinate everyone", "Vacine todo mundo"),
            scene: ".series=x_2,x_3",
            sliders: &["theta"],
            text: say(
                "We vaccinate so fast that a susceptible person waits only a year, on average. What happens to R₀?",
                "Vacinamos tão depressa que um suscetível espera, em média, só um ano. O que acontece com o R₀?",
            ),
            activity: Activity::Predict(Prediction {
                change: "theta=1",
                measure: "ratio r0",
                choices: &[
                    choice(-ANY..0.247, "It falls below 1", "Cai abaixo de 1"),
                    choice(0.248..1.0, "It falls, but not enough", "Cai, mas não o bastante"),
                    choice(1.0..ANY, "It rises", "Sobe"),
                ],
                explanation: say(
                    "It rises to {r0}! And the share of people infected only moves from {before outcome %} to {outcome %}. The next step shows why.",
                    "Ele sobe para {r0}! E a fração de infectados só passa de {before outcome %} para {outcome %}. O próximo passo mostra por quê.",
                ),
            }),
        },
        Step {
            title: say("Follow the arrows", "Siga as setas"),
            scene: "theta=1&.view=equations",
            sliders: &[],
            text: say(
                "The vaccine takes people from x₁ to x₄. But an arrow leaves x₄ too: they are infected as easily as before, and go straight to x₃. There an infection lasts for years, and worms keep trickling in.",
                "A vacina leva as pessoas de x₁ para x₄. Mas de x₄ também sai uma seta: elas se infectam com a mesma facilidade e vão direto para x₃. Ali a infecção dura anos, e os vermes continuam entrando aos poucos.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("The best case", "O melhor caso"),
            scene: "lambda_1=0&.series=x_2,x_3",
            sliders: &["theta"],
            text: say(
                "Let us stop that trickle, so that people in x₃ gain no more worms at all. Without the vaccine, R₀ is now {r0}. And with it?",
                "Vamos fechar essa torneira: quem está em x₃ não adquire mais verme algum. Sem vacina, o R₀ agora é {r0}. E com ela?",
            ),
            activity: Activity::Predict(Prediction {
                change: "theta=1",
                measure: "ratio r0",
                choices: &[
                    choice(-ANY..0.999, "Lower", "Menor"),
                    choice(0.999..1.001, "Exactly the same", "Exatamente igual"),
                    choice(1.001..ANY, "Higher", "Maior"),
                ],
                explanation: say(
                    "Still {r0}. Near the threshold worms are rare, and almost every infection is a person’s first dose of them. That is the one dose this vaccine does not stop.",
                    "Continua em {r0}. Perto do limiar os vermes são raros, e quase toda infecção é a primeira leva deles que a pessoa recebe. É justamente essa leva que a vacina não barra.",
                ),
            }),
        },
        Step {
            title: say("What it is good for", "Para que ela serve"),
            scene: ".series=x_2,x_3",
            sliders: &["theta"],
            text: say(
                "People who are infected with no immunity (x₂) gain worms the fastest. Vaccinate until they settle below 3% of the population.",
                "Os infectados sem imunidade (x₂) são os que adquirem vermes mais depressa. Vacine até que eles se estabilizem abaixo de 3% da população.",
            ),
            activity: Activity::Do(Task {
                measure: "settled x_2",
                goal: -ANY..0.03,
                reading: say(
                    "Infected with no immunity: {settled x_2 %}.",
                    "Infectados sem imunidade: {settled x_2 %}.",
                ),
                hint: say(
                    "Try a vaccination rate of about 0.5 a year.",
                    "Tente uma taxa de vacinação perto de 0,5 por ano.",
                ),
                solution: "theta=0.5",
                success: say(
                    "The mean burden falls too, from {before settled w} to {settled w} worms. A vaccine can do good without ending transmission.",
                    "A carga média também cai, de {before settled w} para {settled w} verme por pessoa. Uma vacina pode ser útil mesmo sem acabar com a transmissão.",
                ),
            }),
        },
        Step {
            title: say("What does eradicate", "O que erradica de fato"),
            scene: "theta=0.5&.series=x_2,x_3",
            sliders: &["eta"],
            text: say(
                "Keep vaccinating, and bring R₀ below 1 with sanitation, which lowers the infection of snails.",
                "Continue vacinando e leve o R₀ abaixo de 1 com saneamento, que reduz a infecção dos caramujos.",
            ),
            activity: Activity::Do(Task {
                measure: "r0",
                goal: 0.0..1.0,
                reading: R0_NOW,
                hint: say(
                    "R₀ is proportional to the infection of snails. Divide {eta} by {r0}.",
                    "O R₀ é proporcional à taxa de infecção dos caramujos. Divida {eta} por {r0}.",
                ),
                solution: "eta=0.25",
                success: say(
                    "A cut of more than {before cut eta %} does it. Every new generation of worms must pass through a snail, whoever is immune.",
                    "Uma redução de mais de {before cut eta %} resolve. Toda nova geração de vermes precisa passar por um caramujo, haja imunes ou não.",
                ),
            }),
        },
    ],
    ending: say(
        "This is about one imagined vaccine, with illustrative values. Vaccines that block infection do lower transmission. Of any vaccine, ask: does it stop the infection, or only soften it?",
        "Isto vale para uma vacina imaginária, com valores ilustrativos. Vacinas que bloqueiam a infecção reduzem, sim, a transmissão. Diante de qualquer vacina, pergunte: ela impede a infecção ou só a abranda?",
    ),
};
