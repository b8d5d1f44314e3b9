use limiar_core::Model;
use limiar_editor::{equations_first, pasted_values, with_values};

const TEXT: &str = "index age = child, adult\nparam C[age, age] = [\n  1, 2\n  3, 4\n]\nparam N[age] = 5\nstate I[age] = 1\nfor a in age: I[a] -> : I[a]";

fn pasted(family: &str, text: &str) -> Result<Vec<f64>, String> {
    let model = Model::parse(TEXT).unwrap();
    let values = pasted_values(&model, model.structure.family(family).unwrap(), text);
    values.map(|values| values.into_iter().map(|(_, value)| value).collect()).map_err(|error| error.to_string())
}

#[test]
fn an_ordinary_block_of_cells_gives_the_same_matrix() {
    for text in [
        "1.5\t2\n3\t4",
        "1,5\t2\r\n3\t4\r\n",
        "\u{feff}1,5;2\n\n3;4;;",
        "1.5,2\n3,4",
        "1.5, 2\n3, 4",
        "\"1.5\",\"2\"\r\"3\",\"4\"",
        "  1,5   2\n3 4",
        "\t1.5\t2\n\t3\t4",
        "Contacts in 2008\n\tyoung\told\nyoung\t1,5\t2\nold\t3\t4",
        "age,Adult,Child\nadult,4,3\nchild,2,1.5",
        "1.500\t2.0\n3\t4",
    ] {
        assert_eq!(pasted("C", text), Ok(vec![1.5, 2.0, 3.0, 4.0]), "{text:?}");
    }
    for text in ["1.5\t2", "1,5\n2", "1.5,2", "people\n1,5\n2", "adult\t2\nchild\t1,5", "child\tadult\n1.5\t2"] {
        assert_eq!(pasted("N", text), Ok(vec![1.5, 2.0]), "{text:?}");
    }
}

#[test]
fn a_doubtful_block_is_refused_with_its_place() {
    let cases = [
        ("1\t2\t3\n4\t5\t6", "2 row(s) of 2"),
        ("1\t2\n3\t4\n5\t6", "2 row(s) of 2"),
        ("1,5,2,5\n3,4", "2 row(s) of 2"),
        ("1\t2\n3\tNA", "Row 2, column 2: “NA”"),
        ("1,500\t2\n3\t4", "thousands or decimals"),
        ("1,5\t2.5\n3\t4", "thousands or decimals"),
    ];
    for (text, words) in cases {
        assert!(pasted("C", text).is_err_and(|message| message.contains(words)), "{text:?}: {:?}", pasted("C", text));
    }
}

#[test]
fn an_elements_value_is_written_in_its_place_or_as_an_exception() {
    let changed =
        Model::parse(TEXT).unwrap().with(&[("C[adult,child]", 9.0), ("N[adult]", 7.0), ("I[child]", 0.5)]).unwrap();
    let written = equations_first(&with_values(&changed));
    assert!(written.starts_with("for a in age: I[a] ->") && written.contains("\n  9, 4\n"), "{written}");
    let back = Model::parse(&written).unwrap().defaults();
    assert!(changed.model().inputs().all(|input| back.value(input) == changed.value(input)));
}
