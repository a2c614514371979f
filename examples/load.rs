//! Loads and checks a config, and reads typed values from it.

use inicheck::get_user_config;

fn main() -> Result<(), inicheck::Error> {
    let config = get_user_config("examples/snow/config.ini", ["examples/snow/master.ini"])?;
    let step: u32 = config.get("time", "time_step")?;
    let variables: Vec<String> = config.get("output", "variables")?;
    println!("every {step} minutes: {}", variables.join(", "));
    Ok(())
}
