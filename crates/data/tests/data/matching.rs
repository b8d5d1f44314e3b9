use limiar_core::Quantity::{Let, State};
use limiar_data::{Choices, DataError, Question};

use crate::support::*;

fn choosing(column: &str, name: &str) -> Choices {
    Choices { columns: vec![(column.into(), Some(name.into()))], ..Choices::default() }
}

#[test]
fn columns_named_like_states_and_lets_match_and_the_rest_are_ignored() {
    let series = observe("t,I,beta,N (people),r,note\n1,2,3,4,5,x").unwrap().series;
    assert_eq!(
        series.iter().map(|it| (it.quantity, it.values[0])).collect::<Vec<_>>(),
        [(State(1), 2.0), (Let(0), 4.0)]
    );
    assert!(matches!(observe("t,reports\n1,2"), Err(DataError::NothingMatched { .. })));
}

#[test]
fn a_chosen_column_is_found_whatever_its_case() {
    let series = observe_with(&model(SIR), "Day,New Reports\n1,2", &choosing("new_reports", "R")).unwrap().series;
    assert_eq!(series[0].quantity, State(2));
}

#[test]
fn a_choice_that_names_nothing_is_refused() {
    let (sir, table) = (model(SIR), table("t,reports\n1,2"));
    assert!(matches!(choosing("cases", "I").check(&table, sir.model()), Err(DataError::UnknownColumn { .. })));
    assert!(matches!(choosing("reports", "beta").check(&table, sir.model()), Err(DataError::UnknownQuantity { .. })));
    assert!(matches!(observe("t,I,x\n1,many,1\n2,few,2"), Err(DataError::NotNumbers { .. })));
}

#[test]
fn the_time_column_is_asked_about_where_it_is_in_doubt() {
    for text in ["year,week,I\n2024,1,5\n2024,2,6", "S,I\n990,10\n980,20", "a,b,I\n5,1,1\n9,2,8\n3,3,2"] {
        assert!(matches!(question(text), Question::TimeColumn { .. }), "{text:?}");
    }
}
