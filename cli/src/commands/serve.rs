//! `moapack serve`.

use std::env::{self, VarError};
use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::PathBuf;

use clap::Args;
use moapack_framework::host::Packer;
use moapack_standard::{DEFAULT_RECIPE, PackOptions, open_recipe, registry_with};

use crate::serve::{self, Access, Limits, TOKEN_VARIABLE};
use crate::{Error, Result, terminal};

const EXAMPLES: &str = "\
Examples:
  moapack serve --open
  curl --json @problem.json 'http://127.0.0.1:8080/v1/pack?time=1'
  MOAPACK_TOKEN=secret moapack serve --host 0.0.0.0 --port 80

With MOAPACK_TOKEN set, /v1 needs it as a bearer token. A host other than loopback needs one.";

/// Start the server for the browser app and the HTTP API
#[derive(Debug, Args)]
#[command(after_help = EXAMPLES)]
pub struct Serve {
    /// The address to listen on
    #[arg(long, default_value = "127.0.0.1")]
    host: String,
    /// The port to listen on; 0 takes a free one
    #[arg(long, value_name = "N", default_value_t = 8080)]
    port: u16,
    /// Open the app in the default browser
    #[arg(long)]
    open: bool,
    /// On loopback, also accept this host name, for a proxy on the same machine; can be repeated
    #[arg(long = "allow-host", value_name = "NAME")]
    allowed_hosts: Vec<String>,
    #[command(flatten)]
    limits: Limits,
    /// The default recipe for requests
    #[arg(long, value_name = "NAME|FILE.toml", default_value = DEFAULT_RECIPE, help_heading = "Parts")]
    recipe: String,
    /// Load a plugin library, whose parts requests may name; can be repeated. No other is loaded
    #[arg(long = "plugin", value_name = "PATH", help_heading = "Parts")]
    plugins: Vec<PathBuf>,
}

impl Serve {
    pub fn run(self) -> Result<()> {
        let address = self.address()?;
        let access = Access::new(address.ip(), token()?.as_deref(), &self.allowed_hosts)?;
        let mut defaults = PackOptions::default();
        defaults.registry = registry_with(&self.plugins)?;
        defaults.recipe = open_recipe(&self.recipe)?;
        Packer::new(&defaults.registry, &defaults.recipe)?;
        let on_listening = if self.open { open_browser } else { ask_to_open };
        serve::run(address, access, self.limits, defaults, on_listening)
    }

    fn address(&self) -> Result<SocketAddr> {
        let host = self.host.trim_matches(['[', ']']);
        let found = (host, self.port).to_socket_addrs().ok();
        found
            .and_then(|all| all.min_by_key(SocketAddr::is_ipv6))
            .ok_or_else(|| Error::input(format!("--host {}: it names no address", self.host)))
    }
}

fn ask_to_open(_: SocketAddr) {
    terminal::tell("Open this address in a browser. Ctrl-C stops the server.");
}

fn open_browser(mut address: SocketAddr) {
    // A browser cannot connect to "all addresses".
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    match open::that_detached(format!("http://{address}")) {
        Ok(()) => terminal::tell("The app opens in your browser. Ctrl-C stops the server."),
        Err(cause) => {
            terminal::tell(format!("No browser could be started: {cause}."));
            ask_to_open(address);
        }
    }
}

fn token() -> Result<Option<String>> {
    match env::var(TOKEN_VARIABLE) {
        Err(VarError::NotPresent) => Ok(None),
        Ok(token) if !token.is_empty() && token.bytes().all(|byte| byte.is_ascii_graphic()) => {
            Ok(Some(token))
        }
        _ => Err(Error::input(format!(
            "{TOKEN_VARIABLE} must be one or more ASCII letters, digits or signs, without spaces"
        ))),
    }
}
