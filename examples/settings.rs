//! Loads a config into a struct that also describes it. The README shows this program.

use inicheck::Config;

#[derive(Config)]
struct Settings {
    server: Server, // [server]
}

#[derive(Config)]
struct Server {
    /// Where clients connect.
    #[ini(default = "127.0.0.1:8080")]
    listen: std::net::SocketAddr,
    #[ini(default = 4, max = 256)]
    workers: u16,
}

fn main() -> Result<(), inicheck::Error> {
    let Settings { server } = Settings::load("examples/app.ini")?;
    println!("{} workers on {}", server.workers, server.listen);
    Ok(())
}
