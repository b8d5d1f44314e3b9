//! Names that look alike are one name, whichever keyboard or PDF they came from.

/// Each combining accent, the letters that take it in Portuguese, and what they become.
const ACCENTS: [(char, &str, &str); 5] = [
    ('\u{300}', "aA", "àÀ"),
    ('\u{301}', "aeiouAEIOU", "áéíóúÁÉÍÓÚ"),
    ('\u{302}', "aeoAEO", "âêôÂÊÔ"),
    ('\u{303}', "aoAO", "ãõÃÕ"),
    ('\u{327}', "cC", "çÇ"),
];
const DOT_ABOVE: (char, &str, &str) =
    ('\u{307}', "ABCDEFGHIMNOPRSTWXYZabcdefghmnoprstwxyz", "ȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏż");

pub(super) fn is_in_name(character: char) -> bool {
    let is_letter_like = character.is_alphanumeric() && !"⁰¹²³⁴⁵⁶⁷⁸⁹ʹʼˆ".contains(character);
    is_letter_like || matches!(character, '_' | '\u{300}'..='\u{36f}')
}

/// `β₁` is `β1`, the micro sign is the Greek letter, and an accent joins its letter.
pub(super) fn standard_name(typed: &str) -> String {
    let mut name = String::new();
    for character in typed.chars() {
        let accent = ACCENTS.iter().find(|accent| accent.0 == character);
        let joined = accent.and_then(|(_, plain, accented)| translated(name.chars().next_back()?, plain, accented));
        if joined.is_some() {
            name.pop();
        }
        name.push(joined.or_else(|| translated(character, "µ₀₁₂₃₄₅₆₇₈₉", "μ0123456789")).unwrap_or(character));
    }
    name
}

/// The name under Newton's dot: `S` for `Ṡ`.
pub(super) fn without_dot(name: &str) -> Option<String> {
    let (dot, plain, dotted) = DOT_ABOVE;
    if name.contains(dot) {
        return Some(name.replacen(dot, "", 1));
    }
    let mut characters = name.chars();
    Some(translated(characters.next()?, dotted, plain)?.to_string() + characters.as_str())
}

fn translated(character: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(from, to)| (from == character).then_some(to))
}
