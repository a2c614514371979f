//! Prints the public items in a JSON file of rustdoc, one on each line.

use std::error::Error;
use std::io::{Write, stdout};

/// Every type has a line for each of these. `Send` and `Sync` are kept, because programs rely on them.
const LEFT_OUT: [&str; 5] = ["Freeze", "Unpin", "UnsafeUnpin", "RefUnwindSafe", "UnwindSafe"];

fn main() -> Result<(), Box<dyn Error>> {
    let json = std::env::args_os().nth(1).ok_or("usage: list-api FILE")?;
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    let is_kept = |line: &String| !LEFT_OUT.iter().any(|name| line.contains(&format!("::{name} for ")));
    Ok(api.items().map(ToString::to_string).filter(is_kept).try_for_each(|line| writeln!(stdout(), "{line}"))?)
}
