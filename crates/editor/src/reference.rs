//! The language on one screen: an example of each statement, and what it means.

use limiar_core::locale::Phrase;

macro_rules! rows {
    ($($example:literal: $en:literal, $pt:literal;)+) => { &[$(($example, Phrase::new($en, $pt))),+] };
}

pub const REFERENCE: &[(&str, Phrase)] = rows! {
    "param beta = 0.3 in 0 .. 1": "A parameter. Its slider’s range is optional.", "Um parâmetro. O intervalo do controle é opcional.";
    "state S = 990 \"…\"": "A state, its initial value and, if you like, a label.", "Um estado, seu valor inicial e, se quiser, um rótulo.";
    "mu = 0,1; D = 1 / mu": "As in your notes: a constant is a parameter, and a formula on states has a name.",
        "Como no seu caderno: uma constante é um parâmetro, e uma fórmula com estados ganha um nome.";
    "let N = S + I": "A name for a formula. Add “show” to draw it.", "Um nome para uma fórmula. Acrescente “show” para desenhá-la.";
    "S -> I : beta * S * I / N": "A flow. Leave a side empty for births or deaths.", "Um fluxo. Deixe um lado vazio para nascimentos ou mortes.";
    "dI/dt = -gamma * I": "A derivative, also written I' = …. It adds to the flows.", "Uma derivada, também escrita I' = …. Ela se soma aos fluxos.";
    "infected I": "The infected states, from which R₀ is computed.", "Os estados infectados, a partir dos quais se calcula R₀.";
    "-> I : new(0.01 * I)": "Marks a term as new infections, where R₀ would not count it so.",
        "Marca um termo como novas infecções, quando o R₀ não o contaria assim.";
    "r0 = beta / gamma": "Your own formula for R₀.", "A sua própria fórmula de R₀.";
    "time day until 200": "The unit (hour, day, week, month, year) and the time span.", "A unidade (hour, day, week, month, year) e a duração.";
    "at 30: S = S / 2": "An event.", "Um evento.";
    "every 365 from 100: S = 0.6 * S": "A repeated event.", "Um evento que se repete.";
    "when I > 500: beta = 0.1": "An event each time that a test turns true.", "Um evento a cada vez que uma condição se torna verdadeira.";
    "index age = child, adult": "Groups. A range such as 1 .. 5 will do too.", "Grupos. Também vale um intervalo, como 1 .. 5.";
    "param C[age, age] = [18, 9; 3, 12]": "A value for each group, or for each pair.", "Um valor para cada grupo, ou para cada par.";
    "state Y[age] = 1": "A state for each group.", "Um estado para cada grupo.";
    "for a in age: let F[a] = sum(b in age: C[a, b] * Y[b])": "One line for all the groups, and a sum over them.",
        "Uma só linha para todos os grupos, e uma soma sobre eles.";
    "table rain = [0, 0.1; 30, 0.3]": "rain(t) joins these times and values by straight lines; add “steps” for a staircase.",
        "rain(t) liga estes tempos e valores por retas; acrescente “steps” para ter degraus.";
    "function hill(x, k) = x / (k + x)": "A function of your own.", "Uma função sua.";
    "S + I -> 2 I : beta * S * I": "A flow that changes several states.", "Um fluxo que altera vários estados.";
    "let c = if(t < 20, 1, 0)": "A value that depends on a test. t is the time.", "Um valor que depende de uma condição. t é o tempo.";
    "let J = delay(I, 14)": "The value of I, 14 units of time ago.", "O valor de I, 14 unidades de tempo antes.";
    "title \"…\"": "The model’s name.", "O nome do modelo.";
    "# + - * / ^  < <= > >= == !=  and or": "# starts a comment. Write every *.", "# inicia um comentário. Escreva todos os *. As palavras também valem em português: estado, tempo, até, a cada, se, raiz.";
    "# exp ln log10 sqrt abs min max sin cos tanh floor mod pi": "The functions, and π.", "As funções, e π.";
};
