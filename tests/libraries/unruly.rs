//! A plugin that misbehaves on request, for the tests of `compare`.

use moapack_framework::{Constraint, Options, Part, Setting, Task, export_plugin};

struct Unruly;

impl Part for Unruly {
    const NAME: &str = "unruly";
    const ABOUT: &str = "Does its deed when it is made";
    const OPTIONS: &[Setting] = &[Setting::choice(
        "deed",
        "none",
        "none|print|refuse|panic|exit|hang",
        "What it does",
    )];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        match options.text("deed") {
            "print" => print!("a line\nand half of one"),
            "refuse" => return Err("not today".to_owned()),
            "panic" => panic!("on request"),
            "exit" => std::process::exit(70),
            "hang" => loop {
                std::thread::park();
            },
            _ => {}
        }
        Ok(Self)
    }
}

impl Constraint for Unruly {}

export_plugin! { name: "unruly", constraint: [Unruly] }
