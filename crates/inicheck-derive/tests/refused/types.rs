use inicheck::Config;

struct Plain;

#[derive(Config)]
struct Settings {
    plain: Option<Plain>,
}

fn main() {}
