//! Prints a file as the reader understands it: `cargo run -p limiar-data --example read -- FILE [REPLY]...`.
//! Each reply is the start of an answer's label, such as `Sul` or `A dash is zero`.

use limiar_core::locale::Language::English;
use limiar_data::{Doubt, Extract, ExtractError, Reading, Selection};

fn main() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("Name a file.")?;
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    let mut selection = Selection::default();
    let extract = loop {
        let doubt = match Extract::read(&bytes, &Reading::default(), &selection) {
            Ok(extract) => match extract.doubts.iter().find(|doubt| !matches!(doubt, Doubt::Gaps { .. })) {
                Some(doubt) => doubt.clone(),
                None => break extract,
            },
            Err(ExtractError::Open(doubt)) => doubt,
            Err(error) => return Err(error.to_string()),
        };
        let mut replies = doubt.listed().into_iter().chain(doubt.replies());
        let reply = replies.find(|reply| std::env::args().skip(2).any(|said| reply.label(English).starts_with(&said)));
        selection.take(reply.ok_or(doubt.message(English))?);
    };
    let table = &extract.table;
    let mut columns: Vec<_> = table.columns.iter().filter(|column| column.words.is_none()).collect();
    columns.sort_by_key(|column| column.name.to_lowercase());
    columns.insert(0, &table.time);
    table.notes.iter().for_each(|note| eprintln!("{}", note.message(English)));
    extract.steps.iter().for_each(|step| eprintln!("{}", step.message(English)));
    for column in columns {
        if let Some(question) = &column.question {
            return Err(question.message(English));
        }
        column.notes.iter().for_each(|note| eprintln!("{}", note.message(English)));
        println!("{}: {:?}", column.name.to_lowercase(), column.values);
    }
    Ok(())
}
