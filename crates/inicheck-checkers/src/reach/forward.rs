//! Asks a proxy for an `http` URL. The HTTP client would ask for a tunnel, which most proxies grant only to `https`.

use std::io::{self, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::Instant;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use ureq::Proxy;
use url::{Position, Url};

use super::exchange::{Reply, USER_AGENT};

const LONGEST_HEAD: usize = 64 << 10;
const MOST_HEADERS: usize = 128;

pub(super) fn ask(url: &Url, proxy: &Proxy, deadline: Instant) -> io::Result<Reply> {
    let time_left = || {
        deadline.checked_duration_since(Instant::now()).filter(|left| !left.is_zero()).ok_or(io::ErrorKind::TimedOut)
    };
    let mut connection = Err(io::ErrorKind::AddrNotAvailable.into());
    for address in (proxy.host().trim_matches(['[', ']']), proxy.port()).to_socket_addrs()? {
        connection = connection.or_else(|_| TcpStream::connect_timeout(&address, time_left()?));
    }
    let mut stream = connection?;
    stream.set_write_timeout(Some(time_left()?))?;
    stream.write_all(request_head(url, proxy).as_bytes())?;
    let (mut head, mut piece) = (Vec::new(), [0; 4096]);
    loop {
        stream.set_read_timeout(Some(time_left()?))?;
        let length = stream.read(&mut piece)?;
        head.extend_from_slice(&piece[..length]);
        match reply(&head).map_err(io::Error::other)? {
            Some(reply) => return Ok(reply),
            None if length == 0 || head.len() > LONGEST_HEAD => {
                return Err(io::Error::other("its answer does not end"));
            }
            None => {}
        }
    }
}

fn request_head(url: &Url, proxy: &Proxy) -> String {
    let login = |header: &str, user: &[u8], password: &[u8]| match (user, password) {
        ([], []) => String::new(),
        _ => format!("{header}: Basic {}\r\n", BASE64_STANDARD.encode([user, b":", password].concat())),
    };
    let decoded = |text: &str| percent_decode_str(text).collect::<Vec<u8>>();
    let own = login("Authorization", &decoded(url.username()), &decoded(url.password().unwrap_or_default()));
    let [user, password] = [proxy.username(), proxy.password()].map(|text| text.unwrap_or_default().as_bytes());
    let proxys = login("Proxy-Authorization", user, password);
    let (target, host) =
        (&url[Position::BeforeHost..Position::AfterQuery], &url[Position::BeforeHost..Position::AfterPort]);
    let headers = format!("Host: {host}\r\nUser-Agent: {USER_AGENT}\r\nAccept: */*\r\nConnection: close\r\n");
    format!("GET http://{target} HTTP/1.1\r\n{headers}{own}{proxys}\r\n")
}

/// `None` until the head of the final answer is whole.
fn reply(mut bytes: &[u8]) -> Result<Option<Reply>, httparse::Error> {
    loop {
        let mut headers = [httparse::EMPTY_HEADER; MOST_HEADERS];
        let mut response = httparse::Response::new(&mut headers);
        match (response.parse(bytes)?, response.code) {
            (httparse::Status::Complete(length), Some(100..=199)) => bytes = &bytes[length..],
            (httparse::Status::Complete(_), Some(status)) => {
                let location = response.headers.iter().find(|header| header.name.eq_ignore_ascii_case("location"));
                return Ok(Some(Reply::new(status, location.map(|header| header.value))));
            }
            _ => return Ok(None),
        }
    }
}
