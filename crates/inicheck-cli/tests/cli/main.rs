//! The commands, run as a user runs them. They need a Unix shell.
#![cfg(unix)]

mod advice;
mod cases;
mod codes;
mod effects;
mod faults;
mod generated;
mod learning;
mod limits;
mod links;
mod manual;
mod many;
mod modules;
mod read_back;
mod released;
mod sarif;
mod saved;
mod scratch;
mod secrets;
mod transcripts;
mod urls;
mod writing;
