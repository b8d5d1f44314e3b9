//! What each step of a derivation says.

use limiar_core::Model;
use limiar_core::derive::Comparison;
use limiar_core::locale::{Language, format_number};

limiar_core::phrases! {
    RESULT: "The formula for R₀", "A fórmula de R₀";
    CHECKED: "Each formula below was checked against the numbers, at the sliders’ values and at random ones near them.",
        "Cada fórmula abaixo foi conferida numericamente, nos valores dos controles e em valores aleatórios próximos.";
    NOTES: "Remarks", "Observações";
    FREE: "The state without infection", "O estado sem infecção";
    FREE_HOW: "Set the infected ({states}) to 0.", "Iguale os infectados ({states}) a 0.";
    MATRICES: "New infections and transitions", "Novas infecções e transições";
    MATRICES_HOW: "At that state, differentiate the new infections by each infected state to get F, and the net losses of every other kind to get V. Rows and columns: {states}.",
        "Nesse estado, derive as novas infecções em relação a cada estado infectado para obter F, e as demais perdas líquidas para obter V. Linhas e colunas: {states}.";
    GENERATION: "The next generation", "A próxima geração";
    GENERATION_HOW: "V⁻¹ holds the time that one case spends in each state, so FV⁻¹ holds the new cases of each kind (row) that one of each kind (column) causes.",
        "V⁻¹ dá o tempo que um caso passa em cada estado; assim, FV⁻¹ dá os novos casos de cada tipo (linha) que um caso de cada tipo (coluna) provoca.";
    RADIUS: "The largest eigenvalue", "O maior autovalor";
    BY_TRACE: "FV⁻¹ has at most one eigenvalue that is not 0, so R₀ is the sum of its diagonal.",
        "FV⁻¹ tem no máximo um autovalor diferente de 0; por isso, R₀ é a soma da sua diagonal.";
    BY_SQUARE_ROOT: "The infection takes two generations to come back to the same kind of host, so R₀ is the square root of the cases in one round.",
        "A infecção leva duas gerações para voltar ao mesmo tipo de hospedeiro; por isso, R₀ é a raiz quadrada dos casos de um ciclo.";
    BY_CYCLE: "The infection takes {count} generations to come back to the same kind of host, so R₀ is the geometric mean of the cases in each.",
        "A infecção leva {count} gerações para voltar ao mesmo tipo de hospedeiro; por isso, R₀ é a média geométrica dos casos de cada uma.";
    BY_QUADRATIC: "FV⁻¹ has two eigenvalues that are not 0, so R₀ is the larger root of a quadratic.",
        "FV⁻¹ tem dois autovalores diferentes de 0; por isso, R₀ é a maior raiz de uma equação do segundo grau.";
    BY_LARGEST: "FV⁻¹ falls into blocks, as it does for separate strains, and R₀ is the largest of their numbers.",
        "FV⁻¹ se divide em blocos, como ocorre com cepas separadas, e R₀ é o maior dos raios espectrais dos blocos.";
    THROUGH: "through {state}", "via {state}";
    FACTORS: "The factors, at the sliders’ values:", "Os fatores, com os valores dos controles:";
    JACOBIAN: "The Jacobian", "A matriz jacobiana";
    JACOBIAN_HOW: "Differentiate each rate (row) by each state (column): {states}.",
        "Derive cada taxa (linha) em relação a cada estado (coluna): {states}.";
    WITHOUT_LAGS: "Delayed states are taken as present ones, so its eigenvalues do not decide stability.",
        "Os retardos são tratados como nulos; por isso, os autovalores desta matriz não determinam a estabilidade.";
    ENDEMIC: "Endemic equilibrium", "Equilíbrio endêmico";
    ENDEMIC_HOW: "Set every rate to 0, and solve with some infection present.",
        "Iguale todas as taxas a 0 e resolva supondo que há infectados.";
    NOT_FEASIBLE: "With the sliders’ values it is not feasible, since a state is negative.",
        "Com os valores dos controles, ele não é viável, pois há um estado negativo.";
    POLYNOMIAL: "The equation for an endemic equilibrium", "A equação de um equilíbrio endêmico";
    POLYNOMIAL_HOW: "Set every rate to 0 and eliminate the other states. What is left is an equation in {state}, of whose roots only some may be feasible; the Equilibria tab has their values.",
        "Iguale todas as taxas a 0 e elimine os outros estados. Resta uma equação em {state}, cujas raízes podem não ser todas viáveis; a aba Equilíbrios dá os valores.";
    STABILITY_FREE: "Stability without infection", "Estabilidade sem a infecção";
    STABILITY_ENDEMIC: "Stability of the endemic equilibrium", "Estabilidade do equilíbrio endêmico";
    STABILITY_HOW: "At that equilibrium the eigenvalues are the roots of this polynomial. States that a conserved total fixes, or that no rate reads, are left out.",
        "Nesse equilíbrio, os autovalores são as raízes deste polinômio. Ficam de fora os estados fixados por um total conservado e os que não entram em nenhuma taxa.";
    CONDITIONS: "By Routh and Hurwitz, all the roots have negative real parts exactly when:",
        "Pelo critério de Routh-Hurwitz, todas as raízes têm parte real negativa se, e somente se:";
    ZERO_ROOT: "The last coefficient is 0 for all values, because this equilibrium is one of a continuum. So 0 is always a root, and the test does not mean that the equilibrium is unstable: R₀ tells whether an outbreak starts.",
        "O último coeficiente é 0 para quaisquer valores, pois este equilíbrio faz parte de um contínuo. Assim, 0 é sempre raiz, e o teste não indica que o equilíbrio seja instável: é o R₀ que diz se há surto.";
    MET: "✓ met", "✓ satisfeita";
    NOT_MET: "✗ not met", "✗ não satisfeita";

    EQUAL: "The model’s own formula is equal to the R₀ of its equations.", "A fórmula do próprio modelo é igual ao R₀ das suas equações.";
    WITHOUT_INFECTION: "The model’s own formula takes the states at their initial values. With the state without infection in their place, such as N for S(0), it is equal to the spectral radius of FV⁻¹.",
        "A fórmula do próprio modelo usa os valores iniciais dos estados. Com o estado sem infecção no lugar deles, como N em vez de S(0), ela é igual ao raio espectral de FV⁻¹.";
    WITHOUT_EVENTS: "The model’s own formula is right for the model without its repeated events. With them the number is {r0}.",
        "A fórmula do próprio modelo vale para o modelo sem os eventos repetidos. Com eles, o número é {r0}.";
    SQUARE: "The model’s own formula is the square of the spectral radius of FV⁻¹: it counts a whole round, from one host to the other and back. They cross 1 together.",
        "A fórmula do próprio modelo é o quadrado do raio espectral de FV⁻¹: ela conta o ciclo inteiro, de um hospedeiro ao outro e de volta. Os dois cruzam 1 juntos.";
    SAME_THRESHOLD: "The model’s own formula differs from the spectral radius of FV⁻¹, but wherever they were compared they cross 1 together.",
        "A fórmula do próprio modelo dá um número diferente do raio espectral de FV⁻¹, mas, em todos os valores comparados, os dois cruzam 1 juntos.";
    DIFFERENT: "The model’s own formula does not follow from its equations: with {values} it gives {formula}, and the equations give {matrix}.",
        "A fórmula do próprio modelo não decorre das suas equações: com {values}, ela dá {formula}, e as equações dão {matrix}.";
    THE_SLIDERS: "the sliders’ values", "os valores dos controles";
}

pub(super) fn compared(model: &Model, comparison: &Comparison, language: Language) -> String {
    let number = |value: f64| format_number(value, 5, language);
    match comparison {
        Comparison::Equal => EQUAL.fill(language, &[]),
        Comparison::EqualWithoutInfection => WITHOUT_INFECTION.fill(language, &[]),
        Comparison::WithoutEvents(r0) => WITHOUT_EVENTS.fill(language, &[("r0", &number(*r0))]),
        Comparison::Square => SQUARE.fill(language, &[]),
        Comparison::Different { values, by_formula, by_matrix } => {
            let set =
                values.iter().map(|&(input, value)| format!("{} = {}", model.variable(input).symbol, number(value)));
            let set = Some(set.collect::<Vec<_>>().join("; ")).filter(|set| !set.is_empty());
            let values = set.unwrap_or_else(|| THE_SLIDERS.fill(language, &[]));
            DIFFERENT.fill(
                language,
                &[("values", &values), ("formula", &number(*by_formula)), ("matrix", &number(*by_matrix))],
            )
        }
        _ => SAME_THRESHOLD.fill(language, &[]),
    }
}
