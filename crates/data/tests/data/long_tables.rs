use limiar_data::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

/// Three weeks of each place, at 1, 2 and 3 times its number. In the last, one case of BA's is PE's, and one of SP's is RJ's.
fn long(header: &str, places: &[(&str, u32)]) -> String {
    let mut text = format!("date,{header},cases\n");
    for (day, times) in [(3, 1), (10, 2), (17, 3)] {
        text.extend(places.iter().map(|(place, cases)| {
            let moved = u32::from(times == 3);
            let moved = |places: [&str; 2]| moved * u32::from(places.contains(place));
            format!("2024-03-{day:02},{place},{}\n", times * cases + moved(["PE", "RJ"]) - moved(["BA", "SP"]))
        }));
    }
    text
}

fn asked(text: &str, replies: &[Reply]) -> (String, Vec<String>) {
    match doubt(text, replies) {
        Doubt::Which { column, values, .. } => (column, values),
        other => panic!("{other:?}"),
    }
}

#[test]
fn several_places_are_asked_about_and_found_whatever_their_case() {
    let text = include_str!("tables/several-places.csv");
    assert_eq!(asked(text, &[]), ("place".into(), vec!["Norte".into(), "Sul".into()]));
    assert_eq!(series(text, &[only("Place", "sul")]), (vec![0.0, 7.0, 14.0], vec![100.0, 200.0, 300.0]));
    assert_eq!(series(text, &[sum("place")]).1, [102.0, 204.0, 306.0]);
    assert_eq!(series(text, &[Reply::Repeats(Repeats::Keep)]).1.len(), 6);
    let absent = Extract::read(text.as_bytes(), &Reading::default(), &selection(&[only("place", "Leste")]));
    assert!(absent.unwrap_err().to_string().ends_with("They have: “Norte”, “Sul”."));
}

#[test]
fn numbers_may_be_labels_and_one_label_may_follow_another() {
    assert_eq!(asked(&long("geocode", &[("3550308", 5), ("3304557", 7)]), &[]).0, "geocode");
    assert_eq!(asked("t,ward,I\n1,1,5\n1,2,6\n2,1,8\n2,2,9", &[]).0, "ward");
    let text = long("code,state,sex", &[("1,SP,F", 1), ("1,SP,M", 2), ("2,RJ,F", 4), ("2,RJ,M", 8)]);
    assert_eq!(asked(&text, &[]).0, "state");
    assert_eq!(asked(&text, &[only("state", "RJ")]).0, "sex");
    assert_eq!(series(&text, &[only("state", "RJ"), sum("sex")]).1[0], 12.0);
    assert_eq!(series(&text, &[sum("state"), only("sex", "F")]).1[0], 5.0);
    let merged = "place\tday\tcases\nNorte\t1\t2\n\t2\t4\nSul\t1\t100\n\t2\t200";
    assert_eq!(series(merged, &[only("place", "Sul")]).1, [100.0, 200.0]);
}

#[test]
fn rows_that_no_label_tells_apart_are_asked_about() {
    let text = "t,I\n1,5\n1,6\n2,8\n2,9";
    assert!(matches!(doubt(text, &[]), Doubt::Repeats { seems_a_list: false, .. }));
    assert_eq!(series(text, &[Reply::Repeats(Repeats::Sum)]).1, [11.0, 17.0]);
}

#[test]
fn a_sum_counts_no_total_twice() {
    let tables: [&[(&str, u32)]; 7] = [
        &[("SP", 45), ("RJ", 35), ("BA", 13), ("PE", 7)],
        &[("SP", 50), ("RJ", 30), ("BA", 13), ("PE", 7), ("Total", 100)],
        &[("País", 100), ("SP", 50), ("RJ", 30), ("BA", 13), ("PE", 7)],
        &[("Sudeste", 80), ("SP", 50), ("RJ", 30), ("Nordeste", 20), ("BA", 13), ("PE", 7)],
        &[("BA", 13), ("SP", 50), ("Brasil", 100), ("Nordeste", 20), ("RJ", 30), ("Sudeste", 80), ("PE", 7)],
        &[("Sudeste", 80), (".. SP", 50), (".. RJ", 30), ("Nordeste", 20), (".. BA", 20)],
        &[("Mundo Novo", 45), ("Total Norte", 45), ("Todos os Santos", 35), ("Média", 20), ("Subtotal", 55)],
    ];
    for places in tables {
        assert_eq!(series(&long("place", places), &[sum("place")]).1, [100.0, 200.0, 300.0], "{places:?}");
    }
    // A row with no town is its state's total where it adds up, and a part like any other where it does not.
    let towns = long(
        "state,town",
        &[("SP,", 60), ("SP,A", 20), ("SP,B", 40), ("DF,", 9), ("DF,C", 9), ("FR,", 30), ("FR,D", 1)],
    );
    assert_eq!(series(&towns, &[sum("state"), sum("town")]).1[0], 100.0);
}

#[test]
fn a_series_that_may_be_the_total_by_chance_is_asked_about() {
    let text = long("kind", &[("state", 6), ("city", 6)]);
    let asked = doubt(&text, &[sum("kind")]);
    assert!(matches!(asked, Doubt::Total { .. }));
    let firsts: Vec<_> = asked.replies().into_iter().map(|reply| series(&text, &[reply]).1[0]).collect();
    assert_eq!(firsts, [6.0, 12.0]);
    let world = long(
        "iso_code,location",
        &[("OWID_WRL,World", 9), ("OWID_SAM,America", 9), ("BRA,Brazil", 5), ("PER,Peru", 4)],
    );
    assert_eq!((asked_column(&world), series(&world, &[sum("location")]).1[0]), ("location".into(), 9.0));
}

fn asked_column(text: &str) -> String {
    asked(text, &[]).0
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_shape_of_the_same_counts_gives_the_same_series(
        counts in prop::collection::vec(prop::collection::vec(0..900_u32, 6), 2..6),
        pick in any::<prop::sample::Index>(),
        separator in prop::sample::select(&[",", ";", "\t"][..]),
        first_week in 1..47_usize,
    ) {
        let cell = |place: usize, week: usize| counts[place][week].to_string();
        let label = |week: usize| format!("2023-W{:02}", first_week + week);
        let (places, weeks) = (0..counts.len(), 0..6);
        let mut by_place = "town|week|cases\n".to_owned();
        let mut split = "cases|ano|semana|town\n".to_owned();
        let mut across = format!("town|{}\n", weeks.clone().map(label).collect::<Vec<_>>().join("|"));
        for place in places.clone() {
            across += &format!("Town {place}|{}\n", weeks.clone().map(|week| cell(place, week)).collect::<Vec<_>>().join("|"));
            for week in weeks.clone() {
                by_place += &format!("Town {place}|{}|{}\n", label(week), cell(place, week));
                split += &format!("{}|2023|{}|Town {place}\n", cell(place, 5 - week), first_week + 5 - week);
            }
        }
        let pick = pick.index(counts.len());
        let one: Vec<f64> = counts[pick].iter().map(|&count| count.into()).collect();
        let all: Vec<f64> = weeks.map(|week| places.clone().map(|place| f64::from(counts[place][week])).sum()).collect();
        for text in [by_place, split, across].map(|text| text.replace('|', separator)) {
            prop_assert_eq!(series(&text, &[only("town", &format!("Town {pick}"))]), (vec![0.0, 1.0, 2.0, 3.0, 4.0, 5.0], one.clone()));
            prop_assert_eq!(&series(&text, &[sum("town")]).1, &all);
        }
    }
}
