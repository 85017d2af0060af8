//! Starting, plugins, metrics and shutting down.

use moapack_tests::library;

use crate::client::{Answer, Server, eventually};
use crate::{ENDLESS, SMALL, hard};

fn with_plugin(name: &str, options: &str) -> Server {
    Server::start_with(options, |command| {
        command.arg("--plugin").arg(library(name))
    })
}

#[test]
fn bad_options_are_refused_before_it_listens() {
    let server = Server::start("");
    let run = |options: &str| server.sandbox.run(&format!("serve {options}"));
    run(&format!("--port {}", server.port)).fails(2, "cannot listen on 127.0.0.1:");
    run("--port 0 --max-body 1TB").fails(2, "such as 100000 or 512KiB");
    run("--port 0 --recipe moa-papr").fails(2, "unknown recipe");
    run("--port 0 --plugin missing.so").fails(3, "missing.so");
}

#[test]
fn plugins_come_from_the_command_line_only() {
    let path = "/v1/pack?iterations=1&constraint=hazard-gap";
    let on_search_path = Server::start_with("", |command| {
        command.env("MOAPACK_PLUGIN_PATH", library("hazard_gap"))
    });
    on_search_path.post(path, SMALL).refuses(400, "hazard-gap");
    let server = with_plugin("hazard_gap", "");
    let plan = server.post(path, SMALL).text();
    assert_eq!(
        server.post("/v1/verify", &plan).json()["checked"][0],
        "hazard-gap"
    );
    assert_eq!(
        on_search_path.post("/v1/verify", &plan).json()["unchecked"][0],
        "hazard-gap"
    );
}

#[test]
fn a_part_that_panics_fails_its_own_request_only() {
    let server = with_plugin("faulty", "--runs 2");
    let job = server.start_job(ENDLESS, &hard());
    for _ in 0..3 {
        server
            .post("/v1/pack?placement=panics", SMALL)
            .refuses(500, "on purpose");
    }
    let mut garbled = server.connect();
    std::io::Write::write_all(&mut garbled, b"\x16\x03\x01 no HTTP\r\n\r\n").unwrap();
    assert_eq!(Answer::of(garbled).status, 400);
    assert_eq!(server.post("/v1/pack?iterations=1", SMALL).status, 200);
    server.await_state(&job, "running");
    server.await_metric("moapack_requests_total{route=\"/v1/pack\",status=\"500\"} 3");
    server.await_metric("moapack_request_duration_seconds_count{route=\"/v1/pack\"} 4");
}

#[cfg(unix)]
#[test]
fn a_part_that_hangs_is_named_and_makes_the_server_unhealthy() {
    let mut server = with_plugin("faulty", "--runs 1");
    server
        .post("/v1/pack?time=0.1&constraint=hangs", SMALL)
        .refuses(500, "\"hangs\" hangs");
    server.get("/healthz").refuses(503, "restart");
    server.terminate();
    assert_eq!(server.exit_status(), Some(0));
}

#[cfg(unix)]
#[test]
fn sigterm_returns_the_runs_in_hand() {
    let mut server = Server::start("--runs 2 --max-wait 100");
    let job = server.start_job(ENDLESS, &hard());
    let running = server.send(&format!("POST /v1/pack?{ENDLESS}"), &[], hard());
    server.await_metric("moapack_runs_active 2");
    let waiting = server.send("POST /v1/pack", &[], SMALL);
    server.await_metric("moapack_runs_queued 1");
    let idle = server.connect();

    server.terminate();
    Answer::of(waiting).refuses(503, "shutting down");
    server.get("/healthz").refuses(503, "shutting down");
    server.post("/v1/jobs", SMALL).refuses(503, "shutting down");
    let stopped = server.await_state(&job, "stopped");
    let answer = Answer::of(running);
    assert_eq!(
        (answer.header("moapack-stopped-by"), &stopped["stopped_by"]),
        (Some("shutdown"), &"shutdown".into())
    );
    assert_eq!(server.exit_status(), Some(0));
    drop(idle);
    for plan in [answer.text(), stopped["plan"].to_string()] {
        server.sandbox.run_with_stdin("verify -", plan).success();
    }
}

#[cfg(unix)]
#[test]
fn a_second_signal_quits_at_once() {
    let mut server = Server::start("");
    server.await_state(&server.start_job(ENDLESS, &hard()), "running");
    server.terminate();
    eventually(|| (server.get("/healthz").status == 503).then_some(()));
    // Any sooner, it would count as the first one's echo.
    std::thread::sleep(std::time::Duration::from_millis(300));
    server.terminate();
    assert_eq!(server.exit_status(), Some(130));
}

#[cfg(target_os = "linux")]
#[test]
fn open_hands_the_address_to_the_browser() {
    use std::os::unix::fs::PermissionsExt;

    let desktop = moapack_tests::Sandbox::default();
    desktop.write("xdg-open", "#!/bin/sh\necho \"$1\" > \"${0%/*}/opened\"\n");
    std::fs::set_permissions(desktop.path("xdg-open"), PermissionsExt::from_mode(0o755)).unwrap();
    let server = Server::start_with("--open", |command| command.env("PATH", desktop.path("")));
    let opened = crate::client::eventually(|| {
        let text = std::fs::read_to_string(desktop.path("opened")).ok()?;
        text.ends_with('\n').then_some(text)
    });
    assert_eq!(opened, format!("http://127.0.0.1:{}\n", server.port));
}
