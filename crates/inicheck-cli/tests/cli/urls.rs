//! `--check-urls`, against servers and proxies on loopback.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Barrier, Mutex};
use std::thread;

use inicheck::{MasterConfig, check_config};

use crate::scratch::{Ran, Scratch};

const MASTER: &str = "[s]\nurls: type = url list";

struct Server {
    address: SocketAddr,
    heads: Arc<Mutex<Vec<String>>>,
}

impl Server {
    /// `serve` gets each connection on a thread of its own, and the log for the heads of its requests.
    fn start(serve: impl Fn(TcpStream, &Mutex<Vec<String>>) + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Server { address: listener.local_addr().unwrap(), heads: Arc::default() };
        let shared = Arc::new((serve, server.heads.clone()));
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let shared = shared.clone();
                thread::spawn(move || shared.0(stream, &shared.1));
            }
        });
        server
    }

    fn plain() -> Self {
        Server::start(answer)
    }

    /// With its certificate, which no system knows.
    fn secure() -> (Self, String) {
        let made = rcgen::generate_simple_self_signed(["127.0.0.1".to_owned()]).unwrap();
        let key = rustls::pki_types::PrivatePkcs8KeyDer::from(made.signing_key.serialize_der());
        #[allow(deprecated, reason = "ring is the only provider that is built")]
        let config = rustls::ServerConfig::builder().with_no_client_auth();
        let config = Arc::new(config.with_single_cert(vec![made.cert.der().clone()], key.into()).unwrap());
        let server = Server::start(move |stream, heads| {
            answer(rustls::StreamOwned::new(rustls::ServerConnection::new(config.clone()).unwrap(), stream), heads)
        });
        (server, made.cert.pem())
    }

    /// A proxy whose every tunnel leads to `target`.
    fn tunnel_to(target: SocketAddr) -> Self {
        Server::start(move |client, heads| {
            read_head(&client, heads);
            let server = TcpStream::connect(target).unwrap();
            (&client).write_all(b"HTTP/1.1 200 OK\r\n\r\n").unwrap();
            thread::scope(|scope| {
                scope.spawn(|| io::copy(&mut &client, &mut &server));
                drop(io::copy(&mut &server, &mut &client));
            });
        })
    }

    /// The heads that came since the last call.
    fn requests(&self) -> Vec<String> {
        std::mem::take(&mut self.heads.lock().unwrap())
    }
}

fn read_head(stream: impl Read, heads: &Mutex<Vec<String>>) -> String {
    let lines = BufReader::new(stream).lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let head = lines.collect::<Vec<_>>().join("\n");
    heads.lock().unwrap().push(head.clone());
    head
}

/// `/status/404` answers with that status, `/to/URL` redirects, and any other path is there.
fn answer(mut stream: impl Read + Write, heads: &Mutex<Vec<String>>) {
    let head = read_head(&mut stream, heads);
    let target = head.split(' ').nth(1).unwrap_or_default();
    let status = match (target.split_once("/to/"), target.split_once("/status/")) {
        (Some((_, next)), _) => format!("302 Found\r\nLocation: {next}"),
        (_, Some((_, status))) => format!("{} Status", &status[..3]),
        _ => "200 OK".to_owned(),
    };
    let reply = format!("HTTP/1.1 {status}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
    drop(stream.write_all(reply.as_bytes()).and_then(|()| stream.flush()));
}

/// A folder with one config for each list of URLs.
fn project(lists: impl IntoIterator<Item = String>) -> Scratch {
    let scratch = Scratch::with(&[("m.ini", MASTER)]);
    for (number, list) in lists.into_iter().enumerate() {
        scratch.write(&format!("sites/{number}.ini"), format!("[s]\nurls: {list}"));
    }
    scratch
}

fn check(scratch: &Scratch, variables: &str) -> Ran {
    scratch.run(&format!("env -i PATH=\"$PATH\" {variables} inicheck sites -c m.ini --check-urls --format short"))
}

#[test]
fn urls_are_requested_only_when_asked() {
    let server = Server::plain();
    let scratch = project([format!("http://{0}/here, http://{0}/status/404?key=hunter2", server.address)]);
    assert_eq!((scratch.run("inicheck sites -c m.ini").code, server.requests().len()), (0, 0));

    let ran = check(&scratch, "");
    assert!(
        ran.out.ends_with("error[unreachable]: element 2 of `urls`: 127.0.0.1 answers this URL with the status 404\n"),
        "{ran:?}"
    );
    assert_eq!((ran.code, ran.out.lines().count(), server.requests().len()), (1, 1, 2));
}

#[test]
fn a_wish_for_a_login_or_another_method_is_an_answer() {
    let server = Server::plain();
    let code = |path: &str| check(&project([format!("http://{}/{path}", server.address)]), "").code;
    for path in ["status/401", "status/403", "status/405", "status/204", "to//status/401"] {
        assert_eq!(code(path), 0, "{path}");
    }
    for path in ["status/400", "status/410", "status/503", "to//status/404", "to/", "to/file:///x"] {
        assert_eq!(code(path), 1, "{path}");
    }
}

#[test]
fn each_url_is_asked_once_in_a_run_and_reported_everywhere() {
    let server = Server::plain();
    let list = format!("http://{0}/status/404, HTTP://{0}/status/404#top, http://{0}/here", server.address);
    let ran = check(&project(vec![list; 20]), "");
    assert_eq!((ran.out.lines().count(), server.requests().len()), (40, 2), "{ran:?}");
}

#[test]
fn urls_are_asked_side_by_side_within_a_file_and_across_files() {
    for joint in [", ", "\n"] {
        let all_are_open = Barrier::new(8);
        let server = Server::start(move |stream, heads| {
            all_are_open.wait();
            answer(stream, heads);
        });
        let urls: Vec<String> = (0..8).map(|number| format!("http://{}/{number}", server.address)).collect();
        let ran = check(&project(urls.join(joint).lines().map(str::to_owned)), "");
        assert_eq!((ran.code, server.requests().len()), (0, 8), "{ran:?}");
    }
}

#[test]
fn a_program_that_checks_again_asks_again() {
    // The variables of this process cannot be cleared, so with a proxy among them the test runs itself without them.
    if std::env::vars_os().any(|(name, _)| name.to_string_lossy().to_lowercase().ends_with("_proxy")) {
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        let ran = again.arg("a_program_that_checks_again_asks_again").env_clear().output().unwrap();
        return assert!(String::from_utf8_lossy(&ran.stdout).contains("ok. 1 passed"), "{ran:?}");
    }
    let server = Server::plain();
    let text = format!("[s]\nurls: http://{0}/a, http://{0}/a", server.address);
    let builder = || MasterConfig::builder().text("m.ini", MASTER).check_urls(true);
    for (builder, by_reports) in [(builder(), 2), (builder().remember_urls(), 1)] {
        let master = builder.build().unwrap();
        let configs = ["a.ini", "b.ini"].map(|name| master.load_str(name, &text).unwrap());
        assert!(configs.iter().all(|config| config.report().is_valid()));
        assert_eq!(server.requests().len(), by_reports);
        assert!(check_config(&configs[0]).is_valid() && check_config(&configs[0]).is_valid());
        assert_eq!(server.requests().len(), 2);
    }
}

#[test]
fn the_systems_roots_are_trusted() {
    let (server, certificate) = Server::secure();
    let scratch = project([format!("https://{}/", server.address)]);
    scratch.write("roots.pem", certificate);
    assert!(check(&scratch, "").out.contains("certificate"));
    assert_eq!(check(&scratch, "SSL_CERT_FILE=roots.pem").code, 0);
}

#[test]
fn each_scheme_has_its_own_proxy_after_a_redirect_too() {
    let (origin, (secure, certificate)) = (Server::plain(), Server::secure());
    let (forwarder, tunnel) = (Server::plain(), Server::tunnel_to(secure.address));
    let path = format!("{}/to/https://{}/", origin.address, secure.address);
    let scratch = project([format!("http://{path}")]);
    scratch.write("roots.pem", certificate);
    let counts = |variables: &str| {
        let ran = check(&scratch, &format!("SSL_CERT_FILE=roots.pem {variables}"));
        assert_eq!((ran.code, secure.requests().len()), (0, 1), "{ran:?}");
        [&origin, &forwarder, &tunnel].map(|server| server.requests().len())
    };
    let (http, https) = (format!("http_proxy={}", forwarder.address), format!("HTTPS_PROXY=http://{}", tunnel.address));
    assert_eq!(counts(&https), [1, 0, 1]);
    assert_eq!(counts(&http), [0, 1, 0]);
    assert_eq!(counts(&format!("{http} all_proxy={}", tunnel.address)), [0, 1, 1]);
    assert_eq!(counts(&format!("{http} {https} NO_PROXY=127.0.0.0/8")), [1, 0, 0]);
}

#[test]
fn a_proxy_gets_the_whole_url_and_its_login_which_no_message_shows() {
    let (origin, proxy) = (Server::plain(), Server::plain());
    let scratch = project([format!("http://app:key@{}/status/407?a=b#top", origin.address)]);
    let ran = check(&scratch, &format!("http_proxy=http://me:hunter2@{}", proxy.address));
    assert!(ran.out.contains("the proxy wants a login"), "{ran:?}");
    let head = proxy.requests().remove(0);
    assert!(head.starts_with(&format!("GET http://{}/status/407?a=b HTTP/1.1\n", origin.address)), "{head}");
    assert!(
        head.ends_with("\nAuthorization: Basic YXBwOmtleQ==\nProxy-Authorization: Basic bWU6aHVudGVyMg=="),
        "{head}"
    );

    let ran = check(&scratch, &format!("http_proxy=gopher://me:hunter2@{}", proxy.address));
    assert!(ran.out.contains("http_proxy is not the URL of a proxy") && !ran.out.contains("hunter2"), "{ran:?}");
}
