use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use inicheck::{Config, Size};

#[derive(Config)]
enum Level {
    Low,
    High,
}

type Port = u16;

#[derive(Config)]
struct Values {
    #[ini(default = 300)]
    small: u8,
    #[ini(default = -1)]
    unsigned: usize,
    #[ini(max = 70000)]
    alias: Port,
    #[ini(default = "four")]
    word: i32,
    #[ini(default = 999, max = 256)]
    bounded: u16,
    #[ini(min = 5, max = 1)]
    crossed: Option<f64>,
    #[ini(default = 30)]
    no_unit: Duration,
    #[ini(default = "localhost:80")]
    address: SocketAddr,
    #[ini(default = "::1")]
    four: Ipv4Addr,
    #[ini(default = "2024-02-30")]
    date: chrono::NaiveDate,
    #[ini(default = "example.org")]
    url: url::Url,
    #[ini(default = "16 MiBs")]
    size: Size,
    #[ini(type = "size", default = "4G")]
    sized: u32,
    #[ini(default = "lwo")]
    level: Level,
    #[ini(default = [1, 2, 256])]
    list: Vec<u8>,
    #[ini(default = "c", options = ["a", "b"], min = 1)]
    text: String,
}

fn main() {}
