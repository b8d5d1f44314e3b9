//! The Gregorian calendar, in days since 1 January 1970. Years are counted from March, which puts the leap day last:
//! see H. Hinnant, "chrono-compatible low-level date algorithms" (2013).

pub(crate) fn day_number(year: i32, month: i32, day: i32) -> i32 {
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 + day - 719_469
}

/// Year, month and day.
pub fn civil(number: i32) -> [i32; 3] {
    let guess = 1971 + (f64::from(number) / 365.2425).floor() as i32;
    let year = (guess - 2..=guess).rfind(|&year| day_number(year, 1, 1) <= number).unwrap_or(guess);
    let month = (1..=12).rfind(|&month| day_number(year, month, 1) <= number).unwrap_or(1);
    [year, month, number - day_number(year, month, 1) + 1]
}

pub(crate) fn exists(year: i32, month: i32, day: i32) -> bool {
    let next_month = || day_number(year + month / 12, month % 12 + 1, 1);
    (1..=12).contains(&month) && day >= 1 && day_number(year, month, day) < next_month()
}

/// `2024-03-01`, with the time of day if it has one.
pub fn iso_date(days: f64) -> String {
    let minutes = (days * 1440.0).round() as i64;
    let ([year, month, day], minute) = (civil(minutes.div_euclid(1440) as i32), minutes.rem_euclid(1440));
    let clock = if minute == 0 { String::new() } else { format!(" {:02}:{:02}", minute / 60, minute % 60) };
    format!("{year}-{month:02}-{day:02}{clock}")
}

/// The day that an ISO date such as `2024-03-01` names.
pub fn from_iso_date(text: &str) -> Option<f64> {
    let parts: Vec<i32> = text.split('-').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let [year, month, day] = parts[..] else { return None };
    ((1..=9999).contains(&year) && exists(year, month, day)).then(|| day_number(year, month, day).into())
}

/// Months since the year 0.
pub fn month_number(days: f64) -> i32 {
    let [year, month, _] = civil(days as i32);
    12 * year + month - 1
}

pub fn month_start(number: i32) -> f64 {
    day_number(number.div_euclid(12), number.rem_euclid(12) + 1, 1).into()
}

pub(crate) const SUNDAY: i32 = 3;
pub(crate) const MONDAY: i32 = 4;

/// Week 1 holds 4 January. ISO weeks start on Monday, and epidemiological weeks on Sunday.
pub(crate) fn week_start(year: i32, week: i32, first_weekday: i32) -> Option<i32> {
    let fourth = day_number(year, 1, 4);
    (1..=53).contains(&week).then(|| fourth - (fourth - first_weekday).rem_euclid(7) + 7 * (week - 1))
}

/// Whether a year has 53 epidemiological weeks.
pub(crate) fn has_week_53(year: i32) -> bool {
    week_start(year, 53, SUNDAY) != week_start(year + 1, 1, SUNDAY)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn day_numbers_agree_with_known_dates_and_go_both_ways() {
        assert_eq!([day_number(1970, 1, 1), day_number(2000, 3, 1), day_number(1899, 12, 30)], [0, 11_017, -25_569]);
        assert!(exists(2000, 2, 29) && !exists(1900, 2, 29) && exists(2023, 12, 31) && !exists(2023, 4, 31));
        assert_eq!(week_start(2020, 1, MONDAY).map(civil), Some([2019, 12, 30]));
        assert_eq!(week_start(2021, 1, SUNDAY).map(civil), Some([2021, 1, 3]));
        for number in -40_000..40_000 {
            let [year, month, day] = civil(number);
            assert!(exists(year, month, day) && day_number(year, month, day) == number);
        }
    }
}
