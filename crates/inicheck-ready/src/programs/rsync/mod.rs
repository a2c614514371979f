//! The rsync daemon.

#[cfg(test)]
mod tests;
