//! How a name is printed: `beta_B` is β with the subscript B.

const GREEK: &str = "alpha:α beta:β gamma:γ delta:δ epsilon:ε zeta:ζ eta:η theta:θ iota:ι kappa:κ lambda:λ mu:μ nu:ν \
    xi:ξ pi:π rho:ρ sigma:σ tau:τ upsilon:υ phi:φ chi:χ psi:ψ omega:ω \
    Gamma:Γ Delta:Δ Theta:Θ Lambda:Λ Xi:Ξ Pi:Π Sigma:Σ Phi:Φ Psi:Ψ Omega:Ω \
    alfa:α gama:γ épsilon:ε teta:θ capa:κ lâmbda:λ mi:μ csi:ξ rô:ρ fi:φ qui:χ ômega:ω Gama:Γ Teta:Θ";

/// Splits a list of names, in which the comma of `C[child,adult]` is part of one. `is_separator` is given each character,
/// and whether that is within square brackets.
pub fn split_names(list: &str, is_separator: impl Fn(char, bool) -> bool) -> impl Iterator<Item = &str> {
    let mut is_within = false;
    list.split_terminator(move |character: char| {
        is_within = character == '[' || (is_within && character != ']');
        is_separator(character, is_within)
    })
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Symbol {
    pub base: String,
    /// Empty where there is none.
    pub subscript: String,
}

impl Symbol {
    pub fn from_name(name: &str) -> Self {
        if let Some((family, labels)) = name.strip_suffix(']').and_then(|name| name.rsplit_once('[')) {
            return Self::from_name(family).with_subscript(labels);
        }
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let (base, subscript) = match name.split_once('_') {
            Some((base, subscript)) if is_letter(greek(base)) && !subscript.is_empty() => (base, subscript),
            None if is_letter(greek(stem)) => name.split_at(stem.len()),
            _ => (name, ""),
        };
        Self { base: greek(base).to_owned(), subscript: greek(subscript).replace('_', ",") }
    }

    /// With more after its subscript, as an element has after its family's.
    pub fn with_subscript(mut self, more: &str) -> Self {
        self.subscript.extend((!self.subscript.is_empty()).then_some(','));
        self.subscript += more;
        self
    }

    /// For a menu or a sentence, where there are no styles. Unicode has lowered forms of the digits and of some small
    /// letters, and small capitals; any other subscript just follows its base.
    pub fn plain(&self) -> String {
        const LOWERED: &str = "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉aₐeₑhₕiᵢjⱼkₖlₗmₘnₙoₒpₚrᵣsₛtₜuᵤvᵥxₓ";
        const SMALL: &str = "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉AᴀBʙCᴄDᴅEᴇFꜰGɢHʜIɪJᴊKᴋLʟMᴍNɴOᴏPᴘRʀSꜱTᴛUᴜVᴠWᴡYʏZᴢ";
        let form_in = |pairs: &str, letter: char| {
            pairs
                .chars()
                .step_by(2)
                .zip(pairs.chars().skip(1).step_by(2))
                .find(|pair| pair.0 == letter)
                .map(|pair| pair.1)
        };
        // A word would run into its base.
        if self.subscript.contains(',') || self.subscript.chars().count() > 3 {
            return format!("{}[{}]", self.base, self.subscript);
        }
        let lowered: Option<String> = self.subscript.chars().map(|letter| form_in(LOWERED, letter)).collect();
        let small = || self.subscript.chars().map(|letter| form_in(SMALL, letter).unwrap_or(letter)).collect();
        self.base.clone() + &lowered.unwrap_or_else(small)
    }

    /// Letters are set in italics; words such as `cases` stay upright.
    pub fn is_italic(&self) -> bool {
        is_letter(&self.base)
    }
}

/// For plain text, in which only digits can be lowered: `x₁`, `β_B`.
impl std::fmt::Display for Symbol {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let lowered = self.subscript.chars().map(|c| char::from_u32(u32::from('₀') + c.to_digit(10)?));
        write!(f, "{}{}", self.base, lowered.collect::<Option<String>>().unwrap_or(format!("_{}", self.subscript)))
    }
}

/// One letter, perhaps with primes or accents.
fn is_letter(text: &str) -> bool {
    let mut characters = text.chars();
    characters.next().is_some_and(char::is_alphabetic) && !characters.any(|c| c.is_alphanumeric() || c == '_')
}

fn greek(word: &str) -> &str {
    if word.len() < 2 {
        return word;
    }
    GREEK.split(' ').find_map(|pair| pair.strip_prefix(word)?.strip_prefix(':')).unwrap_or(word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_become_the_fields_symbols() {
        let names = ["beta_B", "I0", "rho_f1", "μ′_s", "new_cases", "_x", "Lambda_h", "R_theta"];
        let printed = names.map(Symbol::from_name).map(|s| format!("{}|{}", s.base, s.subscript));
        assert_eq!(printed, ["β|B", "I|0", "ρ|f1", "μ′|s", "new_cases|", "_x|", "Λ|h", "R|θ"]);
        assert_eq!(
            ["beta_B", "I_h", "rho_f1", "x"].map(|name| Symbol::from_name(name).plain()),
            ["βʙ", "Iₕ", "ρf₁", "x"]
        );
    }
}
