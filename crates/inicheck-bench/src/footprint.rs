//! What a small program takes on with each library for its config: crates, the time of a clean build, and size.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::row::{Failure, Row};
use crate::setup::Setup;

const SERDE: &str = r#"serde = { version = "1", features = ["derive"] }"#;

/// A program's struct, with the name of its derive and the attribute of its field.
const SETTINGS: &str = "
#[derive(DERIVE)]
struct Settings { NESTED server: Server }
#[derive(DERIVE)]
struct Server { listen: std::net::SocketAddr, workers: u16 }
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Settings { server } = LOAD;
    Ok(println!(\"{} {}\", server.listen, server.workers))
}";

struct Program {
    name: &'static str,
    dependencies: String,
    derive: &'static str,
    nested: &'static str,
    /// It reads a file and the environment.
    load: &'static str,
}

fn programs() -> [Program; 4] {
    let ours = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("inicheck");
    [
        Program {
            name: "inicheck",
            dependencies: format!(
                r#"inicheck = {{ path = {ours:?}, default-features = false, features = ["derive"] }}"#
            ),
            derive: "inicheck::Config",
            nested: "",
            load: r#"<Settings as inicheck::Config>::layers().file("app.ini").env("APP").load()?"#,
        },
        Program {
            name: "confique",
            dependencies: r#"confique = { version = "0.5", features = ["toml"] }"#.to_owned(),
            derive: "confique::Config",
            nested: "#[config(nested)]",
            load: r#"<Settings as confique::Config>::builder().env().file("app.toml").load()?"#,
        },
        Program {
            name: "figment",
            dependencies: [SERDE, r#"figment = { version = "0.10", features = ["env", "toml"] }"#].join("\n"),
            derive: "serde::Deserialize",
            nested: "",
            load: r#"{ use figment::providers::*;
                figment::Figment::from(Toml::file("app.toml")).merge(Env::prefixed("APP_")).extract()? }"#,
        },
        Program {
            name: "config-rs",
            dependencies: [SERDE, r#"config = { version = "0.15", default-features = false, features = ["ini"] }"#]
                .join("\n"),
            derive: "serde::Deserialize",
            nested: "",
            load: r#"config::Config::builder().add_source(config::File::with_name("app.ini"))
                .add_source(config::Environment::with_prefix("APP")).build()?.try_deserialize()?"#,
        },
    ]
}

pub fn rows(setup: &Setup) -> Result<Vec<Row>, Failure> {
    const FIGURES: [(&str, usize, &str); 4] = [
        ("crates", 0, ""),
        ("a clean debug build", 0, " s"),
        ("a clean release build", 0, " s"),
        ("stripped size", 1, " MB"),
    ];
    let programs = programs();
    let figures = programs.iter().map(|program| measure(setup, program)).collect::<Result<Vec<_>, _>>()?;
    let mut rows = Vec::new();
    for (position, (work, decimals, unit)) in FIGURES.into_iter().enumerate() {
        let (ours, shown) = (figures[0][position], |figure: f64| format!("{figure:.decimals$}{unit}"));
        rows.extend(programs.iter().zip(&figures).skip(1).map(|(peer, figures)| Row {
            work: work.to_owned(),
            ours: shown(ours),
            peer: format!("{}, {}", peer.name, shown(figures[position])),
            ratio: format!("{:.1} times as much", ours / figures[position]),
        }));
    }
    Ok(rows)
}

fn measure(setup: &Setup, program: &Program) -> Result<[f64; 4], Failure> {
    let folder = setup.folder.join("footprint").join(program.name);
    fs::create_dir_all(folder.join("src"))?;
    let package =
        "[workspace]\n[package]\nname = \"app\"\nedition = \"2024\"\n[profile.release]\nstrip = true\n[dependencies]\n";
    fs::write(folder.join("Cargo.toml"), [package, &program.dependencies].concat())?;
    let code =
        SETTINGS.replace("DERIVE", program.derive).replace("NESTED", program.nested).replace("LOAD", program.load);
    fs::write(folder.join("src/main.rs"), code)?;
    let cargo = |arguments: &str| {
        let (start, mut cargo) = (Instant::now(), Command::new("cargo"));
        let output =
            cargo.args(arguments.split(' ')).current_dir(&folder).env("CARGO_TARGET_DIR", "target").output()?;
        match output.status.success() {
            true => Ok::<_, Failure>((String::from_utf8(output.stdout)?, start.elapsed().as_secs_f64())),
            false => Err(format!("cargo {arguments} failed: {}", String::from_utf8_lossy(&output.stderr)).into()),
        }
    };
    cargo("fetch")?;
    let (tree, _) = cargo("tree --edges normal,build --prefix none")?;
    let crates = BTreeSet::from_iter(tree.lines().skip(1).map(|line| line.trim_end_matches(" (*)"))).len();
    let clean_build = |arguments| cargo("clean").and_then(|_| cargo(arguments)).map(|(_, seconds)| seconds);
    let (debug, release) = (clean_build("build")?, clean_build("build --release")?);
    Ok([crates as f64, debug, release, folder.join("target/release/app").metadata()?.len() as f64 / 1e6])
}
