//! Serves a page under development to this machine alone, from memory.
//!
//! Besides the files it has two addresses that wait: one for the next build, and one that streams
//! [messages](mode13_formats::reload) to the running game.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use mode13_formats::reload::Message;

use super::{INDEX, Site};
use crate::error::{InFile, Result};

/// A page's saves belong to its port, so the same one is tried first each time.
const USUAL_PORTS: std::ops::Range<u16> = 8013..8033;
const MAX_REQUEST: u64 = 64 << 10;
/// A wait is given up after this long, so that a page that was closed does not hold a thread.
const LONGEST_WAIT: Duration = Duration::from_secs(20);

#[derive(Default)]
struct Shown {
    build: u64,
    site: Site,
    /// The latest pack and the latest problems. A page that opens late needs only those.
    messages: [Option<Arc<[u8]>>; 2],
}

#[derive(Default)]
struct Shared {
    shown: Mutex<Shown>,
    changed: Condvar,
}

pub struct Server {
    shared: Arc<Shared>,
    pub port: u16,
}

impl Server {
    pub fn start(port: Option<u16>) -> Result<Self> {
        let ports: Vec<_> = port.map_or(USUAL_PORTS.collect(), |port| vec![port]);
        let addresses: Vec<std::net::SocketAddr> =
            ports.iter().map(|&port| (Ipv4Addr::LOCALHOST, port).into()).collect();
        let name = addresses[0].to_string();
        let listener = TcpListener::bind(&addresses[..]).in_file(Path::new(&name))?;
        let port = listener.local_addr().in_file(Path::new(&name))?.port();
        let shared = Arc::<Shared>::default();
        let server = Self { shared: Arc::clone(&shared), port };
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let shared = Arc::clone(&shared);
                // A browser may hang up at any point, and that is no fault.
                thread::spawn(move || _ = shared.answer(stream));
            }
        });
        Ok(server)
    }

    /// Replaces the files. Open pages load themselves again.
    pub fn show(&self, build: u64, site: Site) {
        *self.shared.lock() = Shown { build, site, ..Shown::default() };
        self.shared.changed.notify_all();
    }

    pub fn send(&self, message: &Message) {
        let slot = usize::from(matches!(message, Message::Problems(_)));
        self.shared.lock().messages[slot] = Some(message.to_bytes().into());
        self.shared.changed.notify_all();
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Shown> {
        self.shown.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_while(&self, is_waiting: impl Fn(&Shown) -> bool) -> MutexGuard<'_, Shown> {
        let waited =
            self.changed.wait_timeout_while(self.lock(), LONGEST_WAIT, |shown| is_waiting(shown));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }

    fn answer(&self, mut stream: TcpStream) -> io::Result<()> {
        stream.set_read_timeout(Some(LONGEST_WAIT))?;
        let lines = BufReader::new((&stream).take(MAX_REQUEST)).lines();
        let head: Vec<_> =
            lines.map_while(io::Result::ok).take_while(|line| !line.is_empty()).collect();
        let Some(name) = requested(&head) else {
            return respond(&mut stream, "403 Forbidden", "", b"");
        };
        if name == "mode13-messages" {
            return self.stream_messages(stream);
        }
        if let Some(build) = name.strip_prefix("mode13-next-build/") {
            let is_known =
                |shown: &Shown| shown.site.is_empty() || shown.build.to_string() == build;
            let is_new = !is_known(&self.wait_while(is_known));
            return respond(&mut stream, if is_new { "200 OK" } else { "204 No Content" }, "", b"");
        }
        let file = self.wait_while(|shown| shown.site.is_empty()).site.get(&name).cloned();
        match file {
            Some(bytes) => respond(&mut stream, "200 OK", &name, &bytes),
            None => respond(&mut stream, "404 Not Found", "", b""),
        }
    }

    fn stream_messages(&self, mut stream: TcpStream) -> io::Result<()> {
        respond(&mut stream, "200 OK", "", b"")?;
        let (build, mut sent) = (self.lock().build, [None, None]);
        loop {
            let shown = self.wait_while(|shown| shown.build == build && shown.messages == sent);
            if shown.build != build {
                return Ok(());
            }
            let [pack, problems] = shown.messages.clone();
            drop(shown);
            // The problems go again even if they are the same, which finds out a page that is gone.
            for message in pack.iter().filter(|_| pack != sent[0]).chain(&problems) {
                stream.write_all(message)?;
            }
            sent = [pack, problems];
        }
    }
}

/// The name of the file that is asked for. Another site could point a name of its own at this
/// machine, so only localhost's are answered.
fn requested(head: &[String]) -> Option<String> {
    let host = head.iter().find_map(|line| {
        Some(line.to_ascii_lowercase().strip_prefix("host:")?.trim().to_owned())
    })?;
    ["localhost", "127.0.0.1"].contains(&host.split(':').next()?).then_some(())?;
    let path = head.first()?.strip_prefix("GET /")?.split([' ', '?']).next()?;
    let name = percent_encoding::percent_decode_str(path).decode_utf8().ok()?;
    Some(if name.is_empty() { INDEX.into() } else { name.into() })
}

/// An empty answer has no length, so that more can follow. It ends when the connection does.
fn respond(stream: &mut TcpStream, status: &str, name: &str, body: &[u8]) -> io::Result<()> {
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    let length =
        if body.is_empty() { String::new() } else { format!("Content-Length: {}\r\n", body.len()) };
    let fixed = "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nConnection: close";
    stream.write_all(
        format!("HTTP/1.1 {status}\r\nContent-Type: {kind}\r\n{length}{fixed}\r\n\r\n").as_bytes(),
    )?;
    stream.write_all(body)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ask(server: &Server, path: &str, host: &str) -> TcpStream {
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, server.port)).unwrap();
        write!(stream, "GET /{path} HTTP/1.1\r\nHOST: {host}:{}\r\n\r\n", server.port).unwrap();
        stream
    }

    #[test]
    fn only_the_sites_files_are_served_and_only_to_localhost() {
        let server = Server::start(Some(0)).unwrap();
        server.show(
            1,
            Site::from([(INDEX.into(), b"page".into()), ("a é.pack".into(), b"pack".into())]),
        );
        let get = |path, host| io::read_to_string(ask(&server, path, host)).unwrap();
        assert!(get("?level=2", "localhost").ends_with("\r\n\r\npage"));
        assert!(get("a%20%C3%A9.pack", "127.0.0.1").ends_with("\r\n\r\npack"));
        assert!(get("../Cargo.toml", "localhost").starts_with("HTTP/1.1 404"));
        assert!(get("", "localhost.example").starts_with("HTTP/1.1 403"));
    }

    #[test]
    fn a_page_hears_of_the_next_build() {
        let server = Server::start(Some(0)).unwrap();
        server.show(1, Site::from([(INDEX.into(), b"page".into())]));
        let waiting = ask(&server, "mode13-next-build/1", "localhost");
        server.show(2, Site::from([(INDEX.into(), b"next".into())]));
        assert!(io::read_to_string(waiting).unwrap().starts_with("HTTP/1.1 200"));
    }
}
