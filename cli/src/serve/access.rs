//! Who may ask: the token, and on loopback the `Host` and `Origin` headers.
//!
//! Any web page can make a browser send requests to loopback. Its `Origin` gives it away, or its
//! `Host` if it has pointed a name of its own there.

use std::net::IpAddr;

use axum::extract::Request;
use axum::http::uri::Authority;
use axum::http::{StatusCode, Version, header};
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use super::error::{Refusal, Result};
use crate::Error;

pub const TOKEN_VARIABLE: &str = "MOAPACK_TOKEN";

pub struct Access {
    /// Digests have one length, so comparing them does not tell the token's.
    token_digest: Option<[u8; 32]>,
    /// The names besides loopback's own. None off loopback, where the token guards the API.
    hosts: Option<Vec<String>>,
}

impl Access {
    pub fn new(address: IpAddr, token: Option<&str>, hosts: &[String]) -> crate::Result<Self> {
        let is_loopback = address.to_canonical().is_loopback();
        if !is_loopback && token.is_none() {
            return Err(Error::input(format!(
                "--host {address} is open to other machines, so it needs a token: set {TOKEN_VARIABLE}"
            )));
        }
        let name = |typed: &String| match authority(typed) {
            Some(host) if host.port().is_none() => Ok(host.host().to_ascii_lowercase()),
            _ => Err(Error::input(format!(
                "--allow-host {typed}: it must be a name without a port, such as plan.example.com"
            ))),
        };
        let hosts = hosts.iter().map(name).collect::<crate::Result<_>>()?;
        Ok(Self {
            token_digest: token.map(|token| Sha256::digest(token).into()),
            hosts: is_loopback.then_some(hosts),
        })
    }

    pub fn needs_token(&self) -> bool {
        self.token_digest.is_some()
    }

    pub fn check(&self, request: &Request) -> Result<()> {
        let hosts = request.headers().get_all(header::HOST).iter().count();
        if hosts > 1 || (hosts == 0 && request.version() == Version::HTTP_11) {
            return Err(Refusal::bad_request(
                "a request needs exactly one Host header",
            ));
        }
        if let Some(allowed) = &self.hosts {
            check_names(request, allowed)?;
        }
        let is_api = request.uri().path().split('/').nth(1) == Some("v1");
        match self.token_digest {
            Some(digest) if is_api => check_token(request, &digest),
            _ => Ok(()),
        }
    }
}

fn check_token(request: &Request, digest: &[u8; 32]) -> Result<()> {
    let given = (request.headers().get(header::AUTHORIZATION))
        .and_then(|value| value.to_str().ok()?.split_once(' '))
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
    let cause = match given {
        Some((_, token)) if Sha256::digest(token.trim())[..].ct_eq(digest).into() => return Ok(()),
        Some(_) => "the token is not this server's",
        None => "this server needs its token, in the header \"Authorization: Bearer TOKEN\"",
    };
    Err(Refusal::new(StatusCode::UNAUTHORIZED, cause))
}

fn check_names(request: &Request, allowed: &[String]) -> Result<()> {
    let forbidden = |cause| Refusal::new(StatusCode::FORBIDDEN, cause);
    let values = |name| {
        let all = request.headers().get_all(name).iter();
        all.map(|value| value.to_str().unwrap_or_default())
    };
    let is_allowed = |name: &Authority| allowed.contains(&name.host().to_ascii_lowercase());
    let mut hosts = values(header::HOST).chain(request.uri().authority().map(Authority::as_str));
    let own = |host| authority(host).filter(|host| is_loopback(host) || is_allowed(host));
    // A health check in HTTP/1.0 names no host, but a browser always does.
    let host = hosts.try_fold(None, |_, host| own(host).map(Some)).ok_or_else(|| {
        forbidden("the Host header names another machine; behind a proxy, start the server with --allow-host NAME")
    })?;
    let is_own_page = |origin: &str| {
        let (scheme, name) = origin.split_once("://")?;
        let (name, host) = (authority(name)?, host.as_ref()?);
        let is_local = scheme == "http" && is_loopback(&name) && name.port() == host.port();
        Some(is_local || is_allowed(&name))
    };
    match values(header::ORIGIN).all(|origin| is_own_page(origin) == Some(true)) {
        true => Ok(()),
        false => Err(forbidden(
            "the Origin header names a page that is not this server's",
        )),
    }
}

fn authority(text: &str) -> Option<Authority> {
    text.parse().ok().filter(|_| !text.contains('@'))
}

fn is_loopback(name: &Authority) -> bool {
    let address = name.host().trim_matches(['[', ']']).parse::<IpAddr>();
    name.host().eq_ignore_ascii_case("localhost")
        || address.is_ok_and(|address| address.to_canonical().is_loopback())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn off_loopback_any_name_is_served_and_the_token_guards_the_api() {
        let access = Access::new([0, 0, 0, 0].into(), Some("secret"), &[]).unwrap();
        let is_admitted = |path: &str, token: &str| {
            let request = Request::get(path).header(header::HOST, "plan.example");
            let request = request.header(header::AUTHORIZATION, format!("Bearer {token}"));
            access
                .check(&request.body(Default::default()).unwrap())
                .is_ok()
        };
        assert!(is_admitted("/", "") && is_admitted("/v1/pack", "secret"));
        assert!(!is_admitted("/v1/pack", "") && !is_admitted("/v1/pack", "secrets"));
    }
}
