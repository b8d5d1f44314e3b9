//! The language's words in Portuguese. Like the English ones, they count only where a name could not stand.

/// Each English word, with those that stand for it.
const WORDS: &str = "param:parâmetro,parametro state:estado let:seja time:tempo infected:infectados,infectado at:em \
    every:cada title:título,titulo about:sobre credit:crédito,credito note:nota group:grupo phase:fase \
    outcome:resultado assume:suponha exact:exata age:idade profile:perfil density:densidade until:até,ate from:desde \
    when:quando percent:porcento surviving:sobrevivendo in:entre unit:unidade symbol:símbolo,simbolo role:papel \
    vector:vetor key:chave chosen:escolhido show:mostrar hide:ocultar susceptible:suscetível,suscetivel latent:latente \
    recovered:recuperado parasite:parasita sin:sen sqrt:raiz if:se delay:atraso,retardo initial:inicial new:novo \
    index:índice,indice for:para sum:soma function:função,funcao table:tabela steps:degraus together:juntos";

/// The English keyword or function that a Portuguese one stands for. Any other word comes back as it is.
pub fn in_english(word: &str) -> &str {
    let mut entries = WORDS.split(' ').filter_map(|entry| entry.split_once(':'));
    entries.find(|(_, others)| others.split(',').any(|other| other == word)).map_or(word, |(english, _)| english)
}
