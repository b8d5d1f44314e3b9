//! Names that the target takes: ASCII, unreserved and distinct, and in XPPAUT short and distinct in any case.

use std::collections::BTreeSet;

use crate::Target;

/// Each target's own words, then those that our scripts use.
const PYTHON: &str = "False None True and as assert async await break class continue def del elif else except finally \
    for from global if import in is lambda nonlocal not or pass raise return try while with yield __debug__ \
    abs all any float int len list max min print range set sorted str zip ImportError RuntimeError \
    np sys plt bisect solve_ivp exprel mating t y rates past pieces starts simulate main apply_events events \
    triggers tests fire watch event_times until switch_times lags names initial_state tolerances";
const R: &str = "if else repeat while function for in next break TRUE FALSE NULL Inf NaN NA NA_integer_ NA_real_ \
    NA_character_ NA_complex_ pi t y parms rates exprel mating until jumps switch_times lags initial_state tolerances events \
    event_times apply_events times stops result after row stretch inside restart";
const XPPAUT: &str = "sin cos tan atan atan2 sinh cosh tanh exp delay ln log log10 t pi if then else asin acos heav \
    sign mod flr ran abs del_shft max min normal besselj bessely besseli erf erfc hom_bcs shift ishift not sum of sqrt \
    lgamma poisson set start end nxxqq mouse_x mouse_y done init par aux global table number out_put arret no_interp \
    exprel mating mate_q mate_w mate_sum mate_at floormod";
const LONGEST_IN_XPPAUT: usize = 9;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma \
    tau upsilon phi chi psi omega";
const ACCENTED: [&str; 2] = ["áàâãéêíóôõúüçñÁÀÂÃÉÊÍÓÔÕÚÜÇÑ", "aaaaeeiooouucnAAAAEEIOOOUUCN"];

pub struct Namer {
    target: Target,
    taken: BTreeSet<String>,
}

impl Namer {
    pub fn new(target: Target) -> Self {
        let mut taken = BTreeSet::new();
        taken.extend([PYTHON, R, XPPAUT][target as usize].split(' ').map(str::to_owned));
        taken.extend((1..=20).filter(|_| target == Target::Xppaut).map(|number| format!("arg{number}")));
        Self { target, taken }
    }

    /// Takes the name as it is, if the target allows.
    pub fn keep(&mut self, name: &str) -> Option<String> {
        (in_ascii(name) == name && name.len() <= self.longest() && self.claim(name)).then(|| name.to_owned())
    }

    /// Takes the nearest free name.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let stem = in_ascii(wanted);
        let mut suffix = String::new();
        for attempt in 1.. {
            let name = format!("{}{suffix}", &stem[..stem.len().min(self.longest() - suffix.len())]);
            if self.claim(&name) {
                return name;
            }
            suffix = if attempt == 1 { "_".to_owned() } else { format!("_{attempt}") };
        }
        unreachable!("there is no end to the suffixes")
    }

    fn longest(&self) -> usize {
        if self.target == Target::Xppaut { LONGEST_IN_XPPAUT } else { 200 }
    }

    fn claim(&mut self, name: &str) -> bool {
        self.taken.insert(if self.target == Target::Xppaut { name.to_ascii_lowercase() } else { name.to_owned() })
    }
}

/// The nearest name of plain letters, digits and `_`.
pub fn in_ascii(name: &str) -> String {
    let mut ascii = String::new();
    for character in name.chars() {
        let greek = |first: char| GREEK.split(' ').nth((character as usize).checked_sub(first as usize)?);
        match (greek('α'), greek('Α'), ACCENTED[0].chars().position(|accented| accented == character)) {
            _ if character.is_ascii_alphanumeric() => ascii.push(character),
            _ if character == ']' => {}
            (Some(small), ..) => ascii += small,
            (_, Some(capital), _) => ascii.extend([&capital[..1].to_ascii_uppercase(), &capital[1..]]),
            (.., Some(place)) => ascii += &ACCENTED[1][place..=place],
            _ => ascii.push('_'),
        }
    }
    if ascii.starts_with(|first: char| first.is_ascii_alphabetic()) { ascii } else { format!("v{ascii}") }
}
