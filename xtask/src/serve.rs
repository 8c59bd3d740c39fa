//! Serves the page to this machine only.

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};
use xshell::Shell;

const USUAL_PORT: u16 = 8080;

pub fn run(shell: &Shell, port: Option<u16>) -> Result<()> {
    crate::site::build(shell, crate::wasm::Build::Full)?;
    let listen =
        |port: u16| Server::http(("127.0.0.1", port)).map_err(|error| anyhow!("cannot listen on port {port}: {error}"));
    let server = match port {
        Some(port) => listen(port)?,
        None => listen(USUAL_PORT).or_else(|_| listen(0))?,
    };
    println!("Fibercut is at http://{}/ (Ctrl-C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        let response = match request.url().split('?').next() {
            Some("/" | "/index.html" | "/fibercut.html") => {
                let html = Header::from_bytes("Content-Type", "text/html; charset=utf-8")
                    .map_err(|()| anyhow!("bad header"))?;
                Response::from_data(shell.read_binary_file("dist/index.html")?).with_header(html)
            }
            _ => Response::from_string("Not found").with_status_code(404),
        };
        // A browser that has gone away is no reason to stop.
        request.respond(response).unwrap_or_default();
    }
    Ok(())
}
