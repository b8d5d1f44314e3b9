//! The words that stand among the symbols.

limiar_core::phrases! {
    AND: "and", "e";
    OR: "or", "ou";
    SINE: "sin", "sen";
    IF: "if", "se";
    OTHERWISE: "otherwise", "caso contrário";
    WITH: "with", "com";
    IN: "in", "em";
    FOR: "for", "para";
    WHERE: "where", "em que";
    THRESHOLD: "basic reproduction number", "número básico de reprodução";
    BY_AGE: "by age", "por idade";
    ALSO_SHOWN: "other quantities", "outras grandezas";
    AT: "at", "em";
    WHEN: "whenever it becomes true that", "sempre que passa a valer";
    LINES: "straight lines through", "segmentos de reta por";
    STEPS: "steps that start at", "degraus que começam em";
    FAMILY: "A box with a subscript stands for all its groups.", "Uma caixa com índice representa todos os seus grupos.";
    WITHIN: "Moves between the groups or stages of one box have no arrow: they are in the equations.",
        "As passagens entre grupos ou estágios de uma mesma caixa não têm seta: elas estão nas equações.";
    EVERY: "every", "a cada";
    FROM: "from", "a partir de";
    DIAGRAM: "Flow diagram", "Diagrama de fluxos";
    BETWEEN: "from {from} to {to}", "de {from} para {to}";
    INTO: "into {to}", "entrada em {to}";
    OUT_OF: "out of {from}", "saída de {from}";
    DRIVEN_BY: "depends on {states}", "depende de {states}";
    PER_CAPITA: "An arrow that leaves a box shows its rate per individual in that box.",
        "Uma seta que sai de uma caixa mostra a taxa por indivíduo dessa caixa.";
    WHOLE_INFLOW: "An arrow from outside shows the whole flow.", "Uma seta que vem de fora mostra o fluxo total.";
    WHOLE_IN_BRACKETS: "Square brackets mark a whole flow.", "Colchetes indicam um fluxo total.";
    AUXILIARY: "Auxiliary states have an equation but no box: {states}.",
        "Os estados auxiliares têm equação, mas não têm caixa: {states}.";
    DASHED: "A dashed line points to a flow that the box drives; nothing moves along it.",
        "Uma linha tracejada aponta para um fluxo que depende da caixa; não há passagem de indivíduos por ela.";
}
