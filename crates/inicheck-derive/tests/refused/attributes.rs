use inicheck::Config;

#[derive(Config)]
#[ini(dialect = "toml", min = 1, format = 1, repeat, rename_all = "camel", env_prefx = "APP")]
struct Forms {
    #[ini(defualt = 1)]
    misspelt: u8,
    #[ini(default = 1, default = 2)]
    twice: u8,
    #[ini(default)]
    bare: u8,
    #[ini(default = 30s)]
    unit: std::time::Duration,
    #[ini(default = u8::MAX)]
    path: u8,
    #[ini(default = 1 + 1)]
    sum: u8,
    #[ini(min_length = "a", required = "yes", max = [1, 2])]
    forms: String,
    #[ini(pattern = "(a", type = "strng")]
    unreadable: String,
    #[ini(env_prefix = "APP", nested)]
    setting: String,
    #[ini(rename = "BARE")]
    taken: u8,
    #[ini(rename = "a=b")]
    unwritable: u8,
}

#[derive(Config)]
enum Data {
    Plain,
    Holding(u8),
}

#[derive(Config)]
struct Tuple(u8);

#[derive(Config)]
struct Generic<T> {
    value: T,
}

fn main() {}
