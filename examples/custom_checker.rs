//! Replaces the master's type `station` with a custom type that looks at the data file, and reads a section into a
//! struct.

use std::path::PathBuf;

use inicheck::{Checker, Context, MasterConfig, Problem, Value, check_config, print_config_report};

/// The id of a station that has a column in the section's `file`.
struct Station;

impl Checker for Station {
    fn cast(&self, text: &str, _: &Context) -> Result<Value, Problem> {
        Ok(text.to_uppercase().into())
    }

    fn check(&self, id: &Value, context: &Context) -> Result<(), Problem> {
        // The type of the item `file` already reports a missing file.
        let Some(Value::Path(file)) = context.sibling("file") else { return Ok(()) };
        let Ok(table) = std::fs::read_to_string(file) else { return Ok(()) };
        let columns: Vec<&str> = table.lines().next().unwrap_or_default().split(',').skip(1).collect();
        if columns.contains(&id.to_string().as_str()) {
            return Ok(());
        }
        Err(Problem::warning(format!("there is no data for {id}")).help(format!("the file has {}", columns.join(", "))))
    }
}

#[derive(serde::Deserialize)]
struct Stations {
    file: PathBuf,
    ids: Vec<String>,
}

fn main() -> Result<(), inicheck::Error> {
    let master = MasterConfig::builder().file("examples/snow/master.ini").checker("station", Station).build()?;
    let mut config = master.load("examples/snow/config.ini")?;
    config.set("stations", "ids", ["ridge", "summit"])?;
    print_config_report(&check_config(&config));

    let stations: Stations = config.deserialize_section("stations")?;
    println!("{} from {}", stations.ids.join(" and "), stations.file.display());
    Ok(())
}
