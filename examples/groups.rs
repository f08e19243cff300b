//! Prints the 4-VCCs of the graph in sample.csv, with rusqlite and no shared library.
//!
//! Run from the project's root: `cargo run --example groups`

use rusqlite::Connection;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Only connections opened after this call have the functions.
    kvcc::register()?;
    let db = Connection::open_in_memory()?;

    db.execute("CREATE TABLE edges (src TEXT, dst TEXT)", [])?;
    for line in include_str!("sample.csv").lines().skip(1) {
        db.execute("INSERT INTO edges VALUES (?, ?)", line.split_once(',').ok_or("a row needs two names")?)?;
    }

    let mut query = db.prepare(
        "SELECT component_id, group_concat(vertex, ' ') FROM kvcc('edges', ?) GROUP BY component_id",
    )?;
    let mut groups = query.query([4])?;
    while let Some(group) = groups.next()? {
        println!("{}: {}", group.get::<_, i64>(0)?, group.get::<_, String>(1)?);
    }
    Ok(())
}
