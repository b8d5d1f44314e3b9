//! Prints a file as the reader understands it: `cargo run -p limiar-data --example read -- FILE`.

use limiar_core::locale::Language::English;
use limiar_data::{Reading, Table};

fn main() -> Result<(), String> {
    let path = std::env::args().nth(1).ok_or("Name a file.")?;
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    let table = Table::read(&bytes, &Reading::default()).map_err(|error| error.to_string())?;
    let mut columns: Vec<_> = table.columns.iter().filter(|column| column.words.is_none()).collect();
    columns.sort_by_key(|column| column.name.to_lowercase());
    columns.insert(0, &table.time);
    table.notes.iter().for_each(|note| eprintln!("{}", note.message(English)));
    for column in columns {
        if let Some(question) = &column.question {
            return Err(question.message(English));
        }
        column.notes.iter().for_each(|note| eprintln!("{}", note.message(English)));
        println!("{}: {:?}", column.name.to_lowercase(), column.values);
    }
    Ok(())
}
