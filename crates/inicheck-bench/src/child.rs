//! The work that is measured in a process of its own.

use std::ffi::OsString;
use std::hint::black_box;
use std::time::Instant;

use inicheck::{Document, ReadOptions};
use inicheck_cli::Tool;

use crate::measure::{CHILD, bytes_in_status};
use crate::row::Failure;

/// Does the work that the command line asks for, if this process is a child. Peak memory is read as Linux gives it.
pub fn serve_as_child() -> Result<bool, Failure> {
    let words: Vec<OsString> = std::env::args_os().collect();
    let [_, flag, work, arguments @ ..] = &words[..] else { return Ok(false) };
    if flag != CHILD {
        return Ok(false);
    }
    let start = Instant::now();
    let command = |tool| inicheck_cli::run(tool, arguments.to_vec(), &|builder, _| Ok(builder));
    match work.to_str() {
        Some("rust-ini") => drop(black_box(ini::Ini::load_from_file(&arguments[0])?)),
        Some("document") => drop(black_box(Document::read(&arguments[0], ReadOptions::new())?)),
        #[cfg(feature = "layers")]
        Some("layers") => return crate::layers::print_seconds(arguments).map(|()| true),
        Some("inicheck") if command(Tool::INICHECK) < 2 => {}
        Some("inilearn") if command(Tool::INILEARN) == 0 => {}
        _ => return Err("the work failed".into()),
    }
    eprintln!("{} {}", start.elapsed().as_secs_f64(), bytes_in_status("self", "VmHWM:")?);
    Ok(true)
}
