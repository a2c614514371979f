//! `--check-urls`, against a server on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::mpsc;

use crate::scratch::Scratch;

#[test]
fn urls_are_requested_only_when_asked() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let (address, (requested, requests)) = (server.local_addr().unwrap(), mpsc::channel());
    std::thread::spawn(move || {
        for mut stream in server.incoming().flatten() {
            let head: Vec<String> =
                BufReader::new(&stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
            requested.send(head[0].clone()).unwrap();
            let status = if head[0].contains("/here") { "200 OK" } else { "404 Not Found" };
            write!(stream, "HTTP/1.1 {status}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n").unwrap();
        }
    });
    let config = format!("[s]\nurls: http://{address}/here, http://{address}/gone?key=hunter2");
    let scratch = Scratch::with(&[("m.ini", "[s]\nurls: type = url list"), ("a.ini", &config)]);
    assert_eq!((scratch.run("inicheck a.ini -c m.ini").code, requests.try_iter().count()), (0, 0));

    let ran = scratch.run("unset http_proxy HTTP_PROXY https_proxy HTTPS_PROXY all_proxy ALL_PROXY; inicheck a.ini -c m.ini --check-urls --format short");
    assert!(
        ran.out.ends_with("error[unreachable]: element 2 of `urls`: 127.0.0.1 answers this URL with the status 404\n"),
        "{ran:?}"
    );
    assert_eq!((ran.code, ran.out.lines().count(), requests.try_iter().count()), (1, 1, 2));
}
