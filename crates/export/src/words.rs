//! The comments in the scripts.

limiar_core::phrases! {
    WRITTEN_BY: "Written by Limiar, with the values that were on screen.", "Gerado pelo Limiar, com os valores que estavam na tela.";
    RUN_PYTHON: "It draws the states; with --table, or without Matplotlib, it prints them as CSV.",
        "Desenha os estados; com --table, ou sem o Matplotlib, imprime-os em CSV.";
    RUN_R: "In RStudio it draws the states; with Rscript it prints them as CSV.",
        "No RStudio, desenha os estados; com o Rscript, imprime-os em CSV.";
    RUN_XPPAUT: "Open it with xppaut. With -silent, the states are written to output.dat.",
        "Abra-o com o xppaut. Com -silent, os estados são gravados em output.dat.";
    TIME_UNIT: "Unit of time: {unit}", "Unidade de tempo: {unit}";
    RENAMED: "{name} in Limiar", "{name} no Limiar";
    SWITCHES: "The times at which a test on t changes, for these values. The solver restarts there, to miss none.",
        "Os instantes em que uma condição sobre t muda, para estes valores. O método recomeça neles, para não perder nenhum.";
    INSIDE: "The solver looks past the end of a stretch, and must not see the next switch there.",
        "O método avalia pontos além do fim de cada trecho, e a mudança seguinte ainda não deve valer neles.";
    EVENTS: "Events at one time read the same values, unless they set the same state: the later then sees the earlier.",
        "Eventos simultâneos leem os mesmos valores, salvo se alteram o mesmo estado: aí o segundo usa o resultado do primeiro.";
    STEPS: "The method of steps: no stretch is longer than a lag, so every delayed value is already known.",
        "O método dos passos: nenhum trecho é mais longo que um retardo, e todo valor passado já é conhecido.";
    MATING: "The chance that a worm is paired (May, 1977), by the midpoint rule.",
        "A probabilidade de acasalamento de um verme (May, 1977), pela regra do ponto médio.";
    AFTER_EVENT: "At an event's own time, the result is the one after it.", "No instante de um evento, o resultado é o posterior a ele.";
    FIXED_STEP: "The step is fixed, and an event or switch is placed to within one step. Halve dt to check a result.",
        "O passo é fixo, e um evento ou mudança é localizado com erro de até um passo. Divida dt por 2 para conferir.";
    INITIAL_COPY: "The initial value again, for the formulas that use it. Change both together.",
        "O valor inicial de novo, para as fórmulas que o usam. Altere os dois juntos.";
}
