//! The wording of the errors in a model's text.

crate::phrases! {
    PLACE: "Line {a}, column {b}: ", "Linha {a}, coluna {b}: ";
    DID_YOU_MEAN: "Did you mean “{a}”?", "Você quis dizer “{a}”?";
    STRAY_CHARACTER: "The character “{a}” has no meaning here.", "O caractere “{a}” não tem significado aqui.";
    USE_PARENTHESES: "Use round parentheses, ( and ), to group terms.", "Use parênteses, ( e ), para agrupar termos.";
    NO_PERCENT: "Write a percentage as 0.3, a remainder as “mod(a, b)”, and a comment after “#”.",
        "Escreva uma porcentagem como 0.3, um resto como “mod(a, b)” e um comentário depois de “#”.";
    NO_SLASHES: "Start a comment here with “#”. To divide, write one “/”.",
        "Aqui, comece o comentário com “#”. Para dividir, use uma só “/”.";
    NO_LATEX: "LaTeX is not read. Write as in “dS/dt = -beta * S * I”.",
        "LaTeX não é aceito. Escreva como em “dS/dt = -beta * S * I”.";
    WRITE_INSTEAD: "In place of “{a}”, write “{b}”.", "No lugar de “{a}”, escreva “{b}”.";
    USE_EXP: "For the exponential, write “exp(x)” in place of “{a}^x”.",
        "Para a exponencial, escreva “exp(x)” no lugar de “{a}^x”.";
    NEWER_VERSION: "This model is in version {a} of the language, which this copy of Limiar cannot read.",
        "Este modelo está na versão {a} da linguagem, que esta cópia do Limiar não lê.";
    UNCLOSED_TEXT: "This text has no closing quotation mark.", "Faltam as aspas que fecham este texto.";
    UNCLOSED_PARENTHESIS: "This parenthesis is never closed.", "Este parêntese não foi fechado.";
    NUMBER_TOO_LARGE: "This number is too large: the limit is about 1e308.",
        "Este número é grande demais: o limite é cerca de 1e308.";
    UNEXPECTED: "Expected {a}, but found “{b}”.", "Esperava-se {a}, mas há “{b}”.";
    ENDS_EARLY: "Expected {a}, but the line ends here.", "Esperava-se {a}, mas a linha termina aqui.";
    A_NAME: "a name", "um nome";
    A_VALUE: "a number, a name or “(”", "um número, um nome ou “(”";
    A_TEXT: "a text in quotation marks", "um texto entre aspas";
    A_ROLE: "a role ({a})", "um papel ({a})";
    A_STATEMENT: "the start of a statement, such as “param” or “state”",
        "o início de uma instrução, como “param” ou “state”";
    THE_END: "the end of the line", "o fim da linha";
    DECIMAL_COMMA: "This number can be read in two ways. For thousands, use no mark; for a decimal, write “{a}.{b}”; between two values, put a space after the comma.",
        "Este número pode ser lido de duas formas. Se forem milhares, não use separador; se for um decimal, escreva “{a}.{b}”; entre dois valores, ponha um espaço depois da vírgula.";
    MISSING_OPERATOR: "An operator is missing between “{a}” and “{b}”. To multiply, write “{a} * {b}”.",
        "Falta um operador entre “{a}” e “{b}”. Para multiplicar, escreva “{a} * {b}”.";
    MISSING_KEYWORD: "Say what “{a}” is: write “param {a} = …”, “state {a} = …” or “let {a} = …”.",
        "Diga o que é “{a}”: escreva “param {a} = …”, “state {a} = …” ou “let {a} = …”.";
    UNKNOWN_STATEMENT: "A line cannot start with “{a}”.", "Uma linha não pode começar com “{a}”.";
    HOW_LINES_START: "Write a flow as “{a} -> I : rate”, or a derivative as “{a}' = rate”.",
        "Escreva um fluxo como “{a} -> I : taxa”, ou uma derivada como “{a}' = taxa”.";
    UNKNOWN_FUNCTION: "“{a}” is not a function.", "“{a}” não é uma função.";
    MULTIPLY_OR_DELAY: "To multiply, write “{a} * (…)”; for an earlier value, “delay({a}, tau)”.",
        "Para multiplicar, escreva “{a} * (…)”; para um valor anterior, “delay({a}, tau)”.";
    AMBIGUOUS_LOG: "“log” is ambiguous. Write “ln” for the natural logarithm or “log10” for base 10.",
        "“log” é ambíguo. Escreva “ln” para o logaritmo natural ou “log10” para a base 10.";
    WRONG_ARGUMENTS: "This function is given {a} value(s). Write it as “{b}”.",
        "Esta função recebeu {a} valor(es). Escreva-a como “{b}”.";
    UNKNOWN_NAME: "“{a}” is not declared.", "“{a}” não foi declarado.";
    ADD_PARAM: "To make it a parameter, add “param {a} = 1”.", "Para torná-lo um parâmetro, inclua “param {a} = 1”.";
    NOT_A_STATE: "“{a}” is not a state.", "“{a}” não é um estado.";
    ADD_STATE: "Declare it with its initial value: “state {a} = 0”.",
        "Declare-o com seu valor inicial: “state {a} = 0”.";
    RESERVED_NAME: "“{a}” is reserved. Choose another name.", "“{a}” é reservado. Escolha outro nome.";
    DUPLICATE_NAME: "“{a}” is already declared on line {b}.", "“{a}” já foi declarado na linha {b}.";
    REPEATED: "“{a}” is given twice. Keep only one.", "“{a}” aparece duas vezes. Apague uma das ocorrências.";
    CIRCULAR: "This definition is circular: {a}.", "Esta definição é circular: {a}.";
    NO_STATES: "A model needs at least one state, such as “state S = 990”.",
        "Um modelo precisa de ao menos um estado, como “state S = 990”.";
    NO_AGE: "This needs a line that names the age, such as “age a until 5”.",
        "Isto requer uma linha que declare a idade, como “age a until 5”.";
    MUST_BE_CONSTANT: "This must stay constant during a run: use numbers and parameters only. What varies is a “let”.",
        "Isto deve ser constante na simulação: use apenas números e parâmetros. Para o que varia, use “let”.";
    MUST_NOT_USE_STATES: "This formula cannot use the states. For an initial value, write “initial(S)”.",
        "Esta fórmula não pode usar os estados. Para um valor inicial, escreva “initial(S)”.";
    NOT_FINITE: "The value of “{a}” is not a finite number.", "O valor de “{a}” não é um número finito.";
    MUST_BE_POSITIVE: "This length of time must be a number above 0.",
        "Este intervalo de tempo deve ser um número maior que 0.";
    MUST_NOT_BE_NEGATIVE: "This time or lag must be a number, 0 or more.",
        "Este instante ou retardo deve ser um número maior ou igual a 0.";
    BAD_RANGE: "A range runs from a smaller number to a larger one, and a “log” range starts above 0.",
        "Um intervalo vai de um número menor a um maior, e um intervalo “log” começa acima de 0.";
    TEXT_TOO_LONG: "The model is longer than the limit of {a} kB.", "O modelo passa do limite de {a} kB.";
    TOO_DEEP: "This formula is nested deeper than the limit of {a} levels.",
        "Esta fórmula passa do limite de {a} níveis de aninhamento.";
    TOO_MANY_STATES: "The model has more than the limit of {a} states.", "O modelo passa do limite de {a} estados.";
    TOO_MANY_LAGS: "The model has more than the limit of {a} different lags.",
        "O modelo passa do limite de {a} retardos diferentes.";
    TOO_COMPLEX: "The model and its derivatives take more than the limit of two million operations.",
        "O modelo e suas derivadas passam do limite de dois milhões de operações.";
}
