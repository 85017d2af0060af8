//! The routes give what the commands give.

use std::fs;

use moapack_tests::workspace;
use serde_json::json;

use crate::client::{Answer, Server};
use crate::{LIST, SMALL, hard};

#[test]
fn the_api_and_the_command_write_the_same_files() {
    let server = Server::start("");
    let order = fs::read(workspace().join("examples/order.xlsx")).unwrap();
    for (input, options) in [
        (hard().as_bytes(), "seed=7 iterations=200"),
        (
            hard().as_bytes(),
            "iterations=50 recipe=moa-paper placement=best-fit support=0.5",
        ),
        (
            &order,
            "iterations=20 container=20ft count=unlimited rule=clearance=5mm",
        ),
        (
            LIST.as_bytes(),
            "iterations=20 unit=cm container=20ft pallet=eur-pallet:1m",
        ),
    ] {
        let typed = options.replace(' ', " --");
        let line = format!("pack input --{typed} -o a.json -o a.html -o a.csv");
        server.sandbox.write("input", input).run(&line).success();
        let query = options.replace(' ', "&");
        let plan = server.post(&format!("/v1/pack?{query}"), input).text();
        assert!(plan == server.sandbox.read("a.json"), "{options}");
        for format in ["html", "csv"] {
            let rendered = server
                .post(&format!("/v1/render?format={format}"), &plan)
                .text();
            assert!(
                rendered == server.sandbox.read(&format!("a.{format}")),
                "{options}"
            );
        }
    }
    let converted = server
        .sandbox
        .write("input", &order)
        .run("convert input --container 40hc");
    assert_eq!(
        server.post("/v1/convert?container=40hc", &order).text(),
        converted.success()
    );
    assert!(
        server
            .post("/v1/pack?format=xlsx&iterations=1", SMALL)
            .body
            .starts_with(b"PK")
    );
}

#[test]
fn a_question_comes_with_answers_that_are_parameters() {
    let server = Server::start("");
    let refusal = server
        .post("/v1/convert?container=40hc", LIST)
        .refuses(422, "no unit");
    let answer = &refusal["questions"][0]["answers"][0];
    assert_eq!(*answer, json!({"option": "unit", "value": "cm"}));
    let problem = server
        .post("/v1/convert?container=40hc&unit=cm", LIST)
        .json();
    assert_eq!(problem["containers"][0]["length"], 1203.2);

    let reading = server.post("/v1/read?container=40hc&rows=5", LIST).json();
    assert_eq!(reading["questions"], refusal["questions"]);
    assert_eq!(reading["refusal"], refusal["detail"]);
    assert_eq!(reading["tables"][0]["columns"][4]["key"], "quantity");
    assert_eq!(reading["sheets"][0]["rows"]["2"][0], "kettle");
}

#[test]
fn a_refusal_has_a_code_and_its_remedies_as_parameters() {
    let server = Server::start("");
    let refusal = server
        .post("/v1/convert?unit=cm", LIST)
        .refuses(422, "give one, as in container=40hc or ");
    assert_eq!(refusal["code"], "no_container");
    let first = &refusal["remedies"][0]["options"][0];
    assert_eq!(*first, json!({"option": "container", "value": "40hc"}));
}

#[test]
fn a_form_carries_the_file_its_corrections_and_its_warnings_into_the_plan() {
    let server = Server::start("");
    let file = ("file; filename=may.csv", LIST.as_bytes());
    let fields = [
        file,
        ("container", b"600x240x200"),
        ("edit", b"A3=lamp"),
        ("edit", b"E3=2"),
    ];
    server
        .post_form("/v1/pack", &fields)
        .refuses(422, "may.csv: row 3");
    let converted = server.post_form("/v1/convert?skip-unsized", &fields);
    assert_eq!(converted.header("moapack-warnings"), Some("1"));
    let plan = server
        .post_form(
            "/v1/pack?iterations=1&skip_unsized=true&quantity=kettle=5",
            &fields,
        )
        .json();
    assert_eq!(
        plan["containers"][0]["placements"]
            .as_array()
            .unwrap()
            .len(),
        5
    );
    assert!(plan["warnings"][0].as_str().unwrap().contains("lamp"));

    server
        .post_form("/v1/pack", &fields[1..])
        .refuses(400, "no field \"file\"");
    server
        .post_form("/v1/pack", &[file, file])
        .refuses(400, "two files");
    server
        .post_form("/v1/pack", &[("list; filename=a", b"x")])
        .refuses(400, "\"list\" is no text");
}

#[test]
fn verify_tells_a_valid_plan_from_an_invalid_one_and_from_a_shortfall() {
    let server = Server::start("");
    let verdict = |plan: &serde_json::Value| server.post("/v1/verify", plan.to_string()).json();
    let mut plan = server.post("/v1/pack?iterations=1", SMALL).json();
    assert_eq!(
        (&verdict(&plan)["valid"], &verdict(&plan)["required_loaded"]),
        (&json!(true), &json!(true))
    );

    let placements = &mut plan["containers"][0]["placements"];
    placements[1] = placements[0].clone();
    assert_eq!(verdict(&plan)["valid"], false);
    assert!(
        verdict(&plan)["faults"][0]
            .as_str()
            .unwrap()
            .contains("overlaps")
    );
    server
        .post("/v1/render", plan.to_string())
        .refuses(422, "the plan is invalid");
    plan["containers"][0]["placements"][1]["item"] = "sphere".into();
    assert_eq!(verdict(&plan)["valid"], false);
    server.post("/v1/verify", LIST).refuses(422, "not JSON");

    let too_many = SMALL.replace("\"quantity\": 2", "\"quantity\": 3, \"required\": true");
    let short = server.post("/v1/pack?iterations=1", too_many);
    assert_eq!(short.header("moapack-required-loaded"), Some("false"));
    let verdict = verdict(&short.json());
    assert_eq!(
        (&verdict["valid"], &verdict["required_loaded"]),
        (&json!(true), &json!(false))
    );
}

#[test]
fn bad_requests_are_refused_with_the_place_and_the_cause() {
    let server = Server::start("");
    let demanding = SMALL.replacen('{', r#"{"rules": {"constraints": ["hazard-gap"]},"#, 1);
    #[rustfmt::skip]
    let cases = [
        ("?tim=1", SMALL, 400, "did you mean \"time\"?"),
        ("?time=soon", SMALL, 400, "time=soon: it must be a number of seconds"),
        ("?time=NaN", SMALL, 400, "time=NaN"),
        ("?iterations=0", SMALL, 400, "iterations=0"),
        ("?seed=1&seed=2", SMALL, 400, "seed is given twice"),
        ("?format=pdf", SMALL, 400, "format=pdf"),
        ("?container=41hc", SMALL, 400, "unknown container"),
        ("?placement=nowhere", SMALL, 400, "nowhere"),
        ("?quantity=sphere=1", SMALL, 422, "there is no item \"sphere\""),
        ("", "", 400, "empty"),
        ("", "{\"items\": [", 422, "body: "),
        ("", &SMALL.replace("quantity", "quantiy"), 422, "did you mean \"quantity\"?"),
        ("", &SMALL.replace('4', "-4"), 422, "length"),
        ("", &demanding, 422, "hazard-gap"),
    ];
    for (query, body, status, words) in cases {
        server
            .post(&format!("/v1/pack{query}"), body)
            .refuses(status, words);
    }
    Answer::of(server.send("POST /v1/pack", &["Content-Encoding: gzip"], SMALL))
        .refuses(415, "compressed");
    Answer::of(server.send("POST /v1/pack", &["Content-Type: application/json"], "[]"))
        .refuses(422, "must be an object");
    server.get("/v1/pack").refuses(405, "GET");
    server.get("/v2/pack").refuses(404, "no such route");
    server
        .get("/app/../Cargo.toml")
        .refuses(404, "no such route");
}

#[test]
fn a_request_names_no_file_and_no_library() {
    let server = Server::start("");
    server
        .sandbox
        .write("mine.toml", "placement = 'best-fit'")
        .write("small.json", SMALL);
    for name in ["plugin", "bins", "reading", "save-reading", "output", "set"] {
        server
            .post(&format!("/v1/pack?{name}=small.json"), SMALL)
            .refuses(400, "command line only");
    }
    for name in ["fleet", "articles", "keep"] {
        server
            .post(&format!("/v1/pack?{name}=small.json"), SMALL)
            .refuses(400, "file field of a form");
    }
    server
        .post("/v1/pack?recipe=./mine.toml", SMALL)
        .refuses(400, "unknown recipe");
    for name in ["small.json", "br7:1"] {
        server.post("/v1/pack", name).refuses(422, "no header");
    }
    server
        .post_form("/v1/pack", &[("file; filename=small.json", b"x")])
        .refuses(422, "small.json: ");
    assert_eq!(server.sandbox.names(), ["log", "mine.toml", "small.json"]);
}

#[test]
fn users_text_stays_out_of_markup_and_headers() {
    let server = Server::start("-vv");
    let awkward = SMALL.replace("cube", r"</script><b>\r\nSet-Cookie: a");
    let file = ("file; filename=\"<b>.json\"", awkward.as_bytes());
    let page = server.post_form("/v1/pack?iterations=1&format=html", &[file]);
    assert!(
        !page.text().contains("<b>") && !page.head.contains("Cookie") && !page.head.contains("<b>")
    );
    let refusal = server.post("/v1/pack?time=%0D%0A%1B[31m", SMALL);
    refusal.refuses(400, r"time=\r\n\u{1b}[31m");
    for answer in [page, refusal, server.get("/")] {
        let policy = answer.header("content-security-policy").unwrap();
        assert!(policy.starts_with("default-src 'none';") && !policy.contains("unsafe"));
        assert_eq!(answer.header("x-content-type-options"), Some("nosniff"));
    }
    assert!(!server.sandbox.read("log").contains('\u{1b}'));
}

/// A key that no guess is near gets all the known ones as its advice.
#[test]
fn the_openapi_document_has_every_key_of_a_problem() {
    let server = Server::start("");
    let document = server.get("/openapi.json").json();
    let keys_of = |schema: &serde_json::Value| {
        Vec::from_iter(schema["properties"].as_object().unwrap().keys().cloned())
    };
    let schemas = &document["components"]["schemas"];
    for (name, problem) in [
        ("Problem", "X"),
        ("Units", r#"{"items": [], "units": X}"#),
        ("Rules", r#"{"items": [], "rules": X}"#),
        ("Item", r#"{"items": [X]}"#),
        ("Container", r#"{"items": [], "containers": [X]}"#),
        ("Pallet", r#"{"items": [], "pallets": [X]}"#),
        ("Door", r#"{"items": [], "containers": [{BIN, "door": X}]}"#),
        (
            "Axle",
            r#"{"items": [], "containers": [{BIN, "axles": [X]}]}"#,
        ),
        (
            "Obstacle",
            r#"{"items": [], "containers": [{BIN, "obstacles": [X]}]}"#,
        ),
    ] {
        let bin = r#""id": "a", "length": 1, "width": 1, "height": 1"#;
        let problem = problem.replace('X', r#"{"???": 1}"#).replace("BIN", bin);
        let refusal = server
            .post("/v1/convert", problem)
            .refuses(422, "choose from ");
        let (_, advice) = refusal["detail"]
            .as_str()
            .unwrap()
            .split_once("choose from ")
            .unwrap();
        let mut known = Vec::from_iter(advice.split(", "));
        let mut described = keys_of(&schemas[name]);
        known.sort_unstable();
        described.sort_unstable();
        assert_eq!(described, known, "{name}");
    }
}

#[test]
fn a_named_charset_is_obeyed() {
    let server = Server::start("");
    // In windows-1252, which the reader would guess, these bytes are "Kà".
    let list = b"name,size (cm)\nK\xe0,60x40x30\n";
    let send =
        |header: &str| Answer::of(server.send("POST /v1/convert?container=40hc", &[header], list));
    assert!(
        send("Content-Type: text/csv; charset=ISO-8859-7")
            .text()
            .contains("Kΰ")
    );
    send("Content-Type: text/csv; charset=runes").refuses(415, "charset");
    assert_eq!(send("Content-Encoding: IDENTITY").status, 200);
    let fields: [(_, &[u8]); 4] = [
        (
            "file; filename=a.csv\r\nContent-Type: text/csv; charset=iso-8859-7",
            list,
        ),
        ("container", b"40hc"),
        ("quantity", b"K\xe0=7"),
        ("_charset_", b"iso-8859-7"),
    ];
    assert!(
        server
            .post_form("/v1/convert", &fields)
            .text()
            .contains("\"quantity\": 7")
    );
}

#[test]
fn a_request_needs_its_host_and_any_body_may_be_a_form() {
    let server = Server::start("");
    let mut stream = server.connect();
    std::io::Write::write_all(
        &mut stream,
        b"GET /healthz HTTP/1.1\r\nConnection: close\r\n\r\n",
    )
    .unwrap();
    Answer::of(stream).refuses(400, "Host");
    let document = server.get("/openapi.json").json();
    assert!(
        document["paths"]["/v1/verify"]["post"]["requestBody"]["content"]["multipart/form-data"]
            .is_object()
    );
}

#[test]
fn each_order_of_a_list_gets_a_plan_and_no_parameter_names_a_file() {
    let server = Server::start("");
    let form: [(&str, &[u8]); 4] = [
        ("file", b"Order,SKU,Quantity\nA,M1,1\nB,M1,3"),
        (
            "articles; filename=a",
            b"SKU,Size (cm),Weight (kg)\nM1,10x10x10,0.4",
        ),
        ("fleet; filename=f", b"Name,Size (cm)\nsmall,20x10x10"),
        ("tariff; filename=t", b"Up to (kg),Price\n1,4"),
    ];
    let answer = server.post_form("/v1/pack-each?each=Order&count=unlimited&format=csv", &form);
    assert_eq!(
        answer.header("moapack-orders"),
        Some("2/2"),
        "{}",
        answer.text()
    );
    assert_eq!(
        Vec::from_iter(answer.text().lines().map(|line| line[..3].to_owned())),
        ["ord", "A,1", "B,1", "B,2"]
    );
    server
        .post_form("/v1/pack-each", &form)
        .refuses(400, "each is needed");
    server
        .post("/v1/pack?each=Order", "a,b")
        .refuses(400, "/v1/pack-each");
    server
        .post("/v1/convert?tariff=Cargo.toml", "a,b")
        .refuses(400, "file field of a form");
}
