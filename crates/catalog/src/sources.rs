//! The five works that the models come from.

use limiar_core::locale::Phrase;

use crate::models::{Entry, MODELS};

/// One of the five works.
#[derive(Debug, PartialEq, Eq)]
pub struct Source {
    /// Public: the addresses of figures use it.
    pub id: &'static str,
    /// As they are cited.
    pub authors: &'static [&'static str],
    /// In Portuguese, as published.
    pub title: &'static str,
    /// Such as a dissertation.
    pub kind: Phrase,
    /// By its usual initials.
    pub institution: &'static str,
    /// `None` where the work prints no date.
    pub year: Option<u16>,
    /// What it does, in a few sentences.
    pub about: Phrase,
}

impl Source {
    /// "R. Ribeiro (2017)"
    pub fn short_credit(&self) -> String {
        self.authors.join(", ") + &self.year.map(|year| format!(" ({year})")).unwrap_or_default()
    }

    /// The built-in models that come from it.
    pub fn models(&self) -> impl Iterator<Item = &'static Entry> {
        MODELS.iter().filter(|entry| entry.source.is_some_and(|source| source.id == self.id))
    }
}

/// The five works.
pub static SOURCES: &[&Source] = &[&MALARIA, &LEISHMANIASIS, &SCHISTOSOMIASIS, &IMMUNITY, &CATTLE];

/// The work with this id, such as `"cattle"`.
pub fn source(id: &str) -> Option<&'static Source> {
    SOURCES.iter().copied().find(|source| source.id == id)
}

const ARTICLE: Phrase = Phrase::new("Article", "Artigo");
const MASTERS: Phrase = Phrase::new("Master’s dissertation", "Dissertação de mestrado");

pub(crate) static MALARIA: Source = Source {
    id: "malaria",
    authors: &["G. J. Pereira", "S. A. S. Marconato"],
    title: "Propagação da malária: é possível modelar esse problema?",
    kind: ARTICLE,
    institution: "UNESP",
    year: None,
    about: Phrase::new(
        "Ross’s two equations, and their equilibria on both sides of the threshold.",
        "As duas equações de Ross e seus equilíbrios dos dois lados do limiar.",
    ),
};

pub(crate) static LEISHMANIASIS: Source = Source {
    id: "leishmaniasis",
    authors: &["P. H. Parreira"],
    title: "Estudo dos pontos de equilíbrio em um modelo determinístico da dinâmica da Leishmaniose",
    kind: Phrase::new("Bachelor’s thesis", "Trabalho de conclusão de curso"),
    institution: "IME-USP",
    year: Some(2014),
    about: Phrase::new(
        "Seven Runge-Kutta runs, with more sand flies in each, carry the infection across its threshold.",
        "Sete simulações por Runge-Kutta, cada uma com mais flebotomíneos, levam a infecção a cruzar o limiar.",
    ),
};

pub(crate) static SCHISTOSOMIASIS: Source = Source {
    id: "schistosomiasis",
    authors: &["J. O. Ribeiro"],
    title: "Modelos Matemáticos para Esquistossomose",
    kind: MASTERS,
    institution: "UFPE",
    year: Some(2008),
    about: Phrase::new(
        "From a cohort of snails to a model with age of infection, and what each says about control.",
        "De uma coorte de caramujos a um modelo com idade da infecção, e o que cada um diz sobre o controle.",
    ),
};

pub(crate) static IMMUNITY: Source = Source {
    id: "immunity",
    authors: &["S. Barrozo", "H. M. Yang"],
    title: "Fatores Imunológicos e Ambientais em um Modelo de Transmissão da Esquistossomose",
    kind: ARTICLE,
    institution: "UNICAMP",
    year: None,
    about: Phrase::new(
        "Two models of partial immunity to schistosomiasis, in which a vaccine does not eradicate it.",
        "Dois modelos de imunidade parcial à esquistossomose, nos quais uma vacina não a erradica.",
    ),
};

pub(crate) static CATTLE: Source = Source {
    id: "cattle",
    authors: &["R. Ribeiro"],
    title: "Um estudo das doenças Brucelose e Babesiose bovina com população não constante",
    kind: MASTERS,
    institution: "UNIFAL",
    year: Some(2017),
    about: Phrase::new(
        "Brucellosis in a changing herd, and babesiosis with constant, growing and crowded ticks.",
        "A brucelose em um rebanho variável, e a babesiose com população de carrapatos constante, crescente ou limitada.",
    ),
};
