use limiar_data::fit::{Free, Likelihood};
use limiar_data::*;

use crate::support::*;

/// As the release of version 1 wrote it, field by field: the source, the file, the reading, the columns, the start, the
/// unit, the free values and the home.
const VERSION_1: &[u8] = b"\x01\x00\x05a.csv\x22week;2023;2024\n1;5;1\n2;-;2\n2;9;3\n\n\
    \x01\x01\x00\x00\x00\x00\x01\x042023\x01\x01I\x00\x00\x01\x01\x04beta\x00\x00\x01\x0b#/model/sir";

#[test]
fn a_table_stored_by_version_1_opens_with_the_points_that_it_had() {
    let setup = Setup::from_stored(&VERSION_1.iter().copied().map(char::from).collect::<String>()).unwrap();
    let Setup { set, selection, observation, .. } = &setup;
    assert_eq!((&set.source, set.home.as_deref()), (&Source::File("a.csv".into()), Some("#/model/sir")));
    assert_eq!((&set.free, set.choices.reading.decimal), (&Some(vec![Free::named("beta")]), Some(DecimalMark::Comma)));
    let extract = Extract::read(&set.file.0, &set.choices.reading, selection).unwrap();
    assert_eq!(extract.doubts, []);
    let series = Matched::new(&extract, &model(SIR), &set.choices, observation).unwrap().series;
    assert_eq!((&series[0].times[..], &series[0].values[..]), (&[7.0, 14.0][..], &[5.0, 9.0][..]));
    assert_eq!(Setup::from_bytes(&setup.to_bytes().unwrap()), Some(setup));
}

/// A change to these bytes needs a new version and a migration.
#[test]
fn version_2_keeps_its_form() {
    let mut setup = Setup::new(DataSet::new(Source::Pasted, b"x".to_vec()));
    setup.selection = selection(&[
        Reply::Sheet("s".into()),
        only("a", "b"),
        sum("c"),
        Reply::Dash(Blank::Missing),
        Reply::Gaps(Gaps::Zero),
    ]);
    setup.selection.take(Reply::Repeats(Repeats::Count(TimeUnit::Week)));
    setup.selection.take(Reply::Convert("d".into(), Conversion::ToNew));
    setup.observation.likelihood = Some(Likelihood::NegativeBinomial);
    setup.observation.set_weight("d", 2.0);
    let bytes = b"\x02\x01\x01x\0\0\0\0\0\0\0\0\0\0\x01\x01s\0\x02\x01a\0\x01b\x01c\x01\x01\x02\x04\x01\x01\x01\0\0\x01\x01d\x01\0\0\
        \x01\x02\x01\x01d\0\0\0\0\0\0\0\x40\0";
    assert_eq!(setup.to_bytes().unwrap(), bytes);
    assert_eq!(Setup::from_bytes(bytes), Some(setup));
    assert_eq!([Setup::from_bytes(&bytes[..20]), Setup::from_bytes(&[&[3], &bytes[1..]].concat())], [None, None]);
}
