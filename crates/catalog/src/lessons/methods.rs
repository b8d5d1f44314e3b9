//! Euler, Heun and Runge-Kutta: a computed curve is an approximation, and some come cheaper than others.

use super::script::*;

pub static SCRIPT: Script = Script {
    steps: &[
        Step {
            title: say("Who draws the curve?", "Quem desenha a curva?"),
            scene: "",
            sliders: &[],
            text: say(
                "The equations only say how fast each group is changing now. To draw the future, the computer takes one small step after another. Done with great care, that gives this epidemic, with a peak of {peak I} infected.",
                "As equações só dizem com que rapidez cada grupo varia no instante atual. Para desenhar o futuro, o computador dá um pequeno passo após o outro. Feito com muito cuidado, o cálculo dá esta epidemia, com pico de {peak I} infectados.",
            ),
            activity: Activity::Look,
        },
        Step {
            title: say("Euler walks straight", "Euler anda em linha reta"),
            scene: ".series=I",
            sliders: &[".step"],
            text: say(
                "Euler’s method reads the slope, follows it in a straight line for a whole step, and reads it again. With steps of 4 days, how does its peak compare with the true one?",
                "O método de Euler calcula a inclinação, segue em linha reta por um passo inteiro e a calcula de novo. Com passos de 4 dias, como fica o pico em relação ao verdadeiro?",
            ),
            activity: Activity::Predict(Prediction {
                change: ".method=euler&.step=4",
                measure: "ratio peak I",
                choices: &[
                    choice(-ANY..0.97, "Lower", "Mais baixo"),
                    choice(0.97..1.03, "Almost the same", "Quase igual"),
                    choice(1.03..ANY, "Higher", "Mais alto"),
                ],
                explanation: say(
                    "It gives {peak I} in place of {before peak I}. Euler always acts on old news: it is late to speed up, and then goes on climbing when the epidemic should be slowing.",
                    "Dá {peak I} em vez de {before peak I}. Euler sempre age com informação atrasada: demora a acelerar e depois continua subindo quando a epidemia já deveria frear.",
                ),
            }),
        },
        Step {
            title: say("A step too far", "Um passo maior que a perna"),
            scene: ".series=I&.method=euler&.step=4",
            sliders: &[".step"],
            text: say(
                "Let us save work, with steps of 12 days. What is the lowest number of infected that Euler will report?",
                "Vamos poupar trabalho, com passos de 12 dias. Qual será o menor número de infectados que Euler vai calcular?",
            ),
            activity: Activity::Predict(Prediction {
                change: ".step=12",
                measure: "lowest I",
                choices: &[
                    choice(0.5..ANY, "A few people", "Algumas pessoas"),
                    choice(-0.5..0.5, "Zero, or nearly", "Zero, ou quase"),
                    choice(-ANY..-0.5, "Fewer than zero", "Menos que zero"),
                ],
                explanation: say(
                    "It reports {lowest I} people! A steep fall, followed for 12 days, goes straight through the floor. The model is fine: this nonsense comes from the method.",
                    "Ele calcula {lowest I} pessoas! Uma queda acentuada, prolongada em linha reta por 12 dias, cruza o zero. O modelo está certo: o absurdo vem do método.",
                ),
            }),
        },
        Step {
            title: say("Tame Euler", "Dome o método de Euler"),
            scene: ".series=I&.method=euler&.step=4",
            sliders: &[".step"],
            text: say(
                "Keep Euler’s method, and shorten the step until the largest error is below 5%.",
                "Mantenha o método de Euler e diminua o passo até o maior erro ficar abaixo de 5%.",
            ),
            activity: Activity::Do(Task {
                measure: "error",
                goal: 0.0..0.05,
                reading: say(
                    "Largest error: {error %}, in {steps} steps.",
                    "Maior erro: {error %}, em {steps} passos.",
                ),
                hint: say(
                    "Half the step gives about half the error. You will need less than a day.",
                    "Com metade do passo, o erro cai mais ou menos à metade. O passo terá de ser menor que um dia.",
                ),
                solution: ".step=0.5",
                success: say(
                    "That took {steps} steps. For an error ten times smaller, Euler needs about ten times as many: it is a method of order 1.",
                    "Foram {steps} passos. Para um erro dez vezes menor, Euler precisa de cerca de dez vezes mais passos: é um método de ordem 1.",
                ),
            }),
        },
        Step {
            title: say("Heun looks ahead", "Heun olha adiante"),
            scene: ".series=I&.method=heun&.step=2",
            sliders: &[".step"],
            text: say(
                "Heun tries Euler’s step, reads the slope there too, and uses the mean of the two. With steps of 2 days its error is {error %}. And with steps of 1 day?",
                "Heun dá um passo de Euler provisório, calcula a inclinação também no fim dele e usa a média das duas. Com passos de 2 dias, seu erro é de {error %}. E com passos de 1 dia?",
            ),
            activity: Activity::Predict(Prediction {
                change: ".step=1",
                measure: "ratio error",
                choices: &[
                    choice(0.4..0.6, "About a half of that", "Cerca da metade disso"),
                    choice(0.18..0.33, "About a quarter", "Cerca de um quarto"),
                    choice(0.04..0.09, "About a sixteenth", "Cerca de 1/16"),
                ],
                explanation: say(
                    "It falls to {error %}. Heun’s error shrinks with the square of the step: it is a method of order 2.",
                    "Cai para {error %}. O erro de Heun diminui com o quadrado do passo: é um método de ordem 2.",
                ),
            }),
        },
        Step {
            title: say("A fair race", "Uma disputa justa"),
            scene: ".series=I&.method=euler&.step=1",
            sliders: &[".step"],
            text: say(
                "Euler, with steps of 1 day, is off by {error %}. Runge-Kutta reads four slopes in each step, so steps of 4 days cost it the same work. Who wins?",
                "Euler, com passos de 1 dia, erra {error %}. Runge-Kutta calcula quatro inclinações por passo; logo, com passos de 4 dias, o custo é o mesmo. Quem ganha?",
            ),
            activity: Activity::Predict(Prediction {
                change: ".method=rk4&.step=4",
                measure: "ratio error",
                choices: &[
                    choice(0.8..ANY, "Euler, or it is a tie", "Euler, ou dá empate"),
                    choice(0.1..0.8, "Runge-Kutta, by up to 10 times", "Runge-Kutta, até 10 vezes melhor"),
                    choice(0.0..0.1, "Runge-Kutta, by far more", "Runge-Kutta, bem mais de 10 vezes"),
                ],
                explanation: say(
                    "Its error is {error %}: {inverse ratio error} times smaller, for the same work. It is a method of order 4.",
                    "O erro é de {error %}: {inverse ratio error} vezes menor, com o mesmo custo. É um método de ordem 4.",
                ),
            }),
        },
        Step {
            title: say("How long a stride?", "Até onde vai o passo?"),
            scene: ".series=I&.method=rk4&.step=1",
            sliders: &[".step"],
            text: say(
                "This is more accuracy than we need. Lengthen Runge-Kutta’s step until its error is between 1% and 5%.",
                "Não é necessária tanta precisão. Aumente o passo de Runge-Kutta até o erro ficar entre 1% e 5%.",
            ),
            activity: Activity::Do(Task {
                measure: "error",
                goal: 0.01..0.05,
                reading: say(
                    "Largest error: {error %}, in {steps} steps.",
                    "Maior erro: {error %}, em {steps} passos.",
                ),
                hint: say("Be bold: try more than a week.", "Arrisque: tente mais de uma semana."),
                solution: ".step=12",
                success: say(
                    "Just {steps} steps cover the whole epidemic. Euler needed steps of less than a day to stay within 5%.",
                    "Apenas {steps} passos cobrem a epidemia inteira. Euler precisava de passos menores que um dia para errar menos de 5%.",
                ),
            }),
        },
    ],
    ending: say(
        "Before you trust a computed curve, halve the step and see whether it moves. Limiar’s automatic method makes a check of this kind at every step.",
        "Antes de confiar em uma curva calculada, reduza o passo à metade e veja se ela muda. O método automático do Limiar faz uma verificação desse tipo a cada passo.",
    ),
};
