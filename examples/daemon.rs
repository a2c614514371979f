//! A daemon that greets whoever connects. Its struct is the only description of its config.
//!
//!     cargo run --example daemon -- --print-default-config > greeter.ini
//!     GREETER_SERVER__WORKERS=2 cargo run --example daemon -- --config greeter.ini --check-config

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{IpAddr, SocketAddr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use anyhow::Context;
use clap::Parser;
use inicheck::{Config, Layers, Secret, Size};

/// The settings of the greeter.
#[derive(Config)]
#[ini(env_prefix = "GREETER")]
struct Settings {
    server: Server,
    /// With this section, a client must send the token as its first line.
    auth: Option<Auth>,
    /// A client that is greeted by its name.
    guest: BTreeMap<String, Guest>,
}

#[derive(Config)]
struct Server {
    /// Where clients connect.
    #[ini(default = "127.0.0.1:7878")]
    listen: SocketAddr,
    /// How many clients are served at once.
    #[ini(default = 4, min = 1, max = 256, renamed_from = "threads")]
    workers: u16,
    /// How long the greeter waits for a client.
    #[ini(default = "10s", min = "1ms")]
    timeout: Duration,
    /// The text that is sent to a client.
    #[ini(default = "Hello")]
    greeting: String,
    #[ini(default = "calm")]
    tone: Tone,
}

#[derive(Config)]
enum Tone {
    /// The greeting is sent as it is.
    Calm,
    /// The greeting is sent in capital letters.
    Loud,
}

#[derive(Config)]
struct Auth {
    #[ini(min_length = 8)]
    token: Secret,
    /// How much of a client's first line is read.
    #[ini(default = "1K", max = "1M")]
    longest_line: Size,
}

#[derive(Config)]
struct Guest {
    /// The addresses that the client connects from.
    #[ini(required)]
    addresses: Vec<IpAddr>,
}

/// Greets whoever connects.
#[derive(Parser)]
struct Arguments {
    /// The config file [default: greeter.ini, if it exists]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Where clients connect; this overrides the config
    #[arg(long, value_name = "ADDRESS")]
    listen: Option<SocketAddr>,
    /// Check the config, and exit
    #[arg(long, group = "action")]
    check_config: bool,
    /// Print a config with every setting at its default, and exit
    #[arg(long, group = "action")]
    print_default_config: bool,
    /// Print the settings that are in effect, and exit
    #[arg(long, group = "action")]
    print_config: bool,
    /// Print the master for inicheck, iniedit and the editor, and exit
    #[arg(long, group = "action")]
    print_master: bool,
    /// Rewrite old names in the config file, and exit
    #[arg(long, group = "action")]
    migrate_config: bool,
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    if arguments.print_default_config {
        return print(&Settings::master().sample());
    } else if arguments.print_master {
        return print(&Settings::master().to_text()?);
    }
    let (settings, config) = layers(&arguments).load_with_config()?;
    if arguments.migrate_config {
        let migration = config.migrate()?;
        migration.write_in_place()?;
        return print(&migration.diff());
    }
    eprint!("{}", config.report());
    if arguments.check_config {
        print("The config is valid.\n")
    } else if arguments.print_config {
        print(&config.effective_text())
    } else {
        serve(&settings)
    }
}

/// A later layer overrides an earlier layer.
fn layers(arguments: &Arguments) -> Layers<Settings> {
    let files = match &arguments.config {
        Some(path) => Settings::layers().file(path),
        None => Settings::layers().optional_file("greeter.ini"),
    };
    files.environment().secret_files(true).optional_value("server", "listen", arguments.listen)
}

fn print(text: &str) -> anyhow::Result<()> {
    std::io::stdout().write_all(text.as_bytes()).context("cannot write to standard output")
}

fn serve(settings: &Settings) -> anyhow::Result<()> {
    let address = settings.server.listen;
    let listener = TcpListener::bind(address).with_context(|| format!("cannot listen on {address}"))?;
    print(&format!("listening on {}\n", listener.local_addr()?))?;
    let work = || {
        let outcomes = listener.incoming().map(|client| greet(&client?, settings));
        outcomes.filter_map(Result::err).for_each(|error| eprintln!("a client was not served: {error}"));
    };
    thread::scope(|scope| (0..settings.server.workers).for_each(|_| drop(scope.spawn(work))));
    Ok(())
}

fn greet(mut client: &TcpStream, Settings { server, auth, guest }: &Settings) -> anyhow::Result<()> {
    client.set_read_timeout(Some(server.timeout))?;
    if let Some(Auth { token, longest_line }) = auth {
        let mut line = String::new();
        BufReader::new(client.take(longest_line.bytes())).read_line(&mut line)?;
        anyhow::ensure!(line.trim_end() == token.expose(), "its token is wrong");
    }
    let address = client.peer_addr()?.ip();
    let name = guest.iter().find(|(_, guest)| guest.addresses.contains(&address)).map_or("stranger", |(name, _)| name);
    let greeting = format!("{}, {name}\n", server.greeting);
    let greeting = match server.tone {
        Tone::Calm => greeting,
        Tone::Loud => greeting.to_uppercase(),
    };
    Ok(client.write_all(greeting.as_bytes())?)
}
