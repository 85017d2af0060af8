//! Help, completions and colour, and what lets the program run on any system.

use std::fs;
use std::path::Path;

use moapack_tests::{Outcome, Sandbox, workspace};

#[test]
fn the_help_of_every_command_has_examples() {
    let sandbox = Sandbox::default();
    let overview = sandbox.run("--help").success();
    let listed = overview.lines().skip_while(|line| *line != "Commands:");
    let commands: Vec<&str> = (listed.take_while(|line| !line.is_empty()))
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.contains(&"pack") && overview.contains("Examples:"));
    for command in commands {
        let help = sandbox.run(&format!("{command} --help")).success();
        let examples = help.split_once("Examples:").unwrap_or_default().1;
        assert!(examples.contains(&format!("moapack {command}")), "{help}");
    }
    sandbox.run("").fails(2, "Usage:");
}

#[test]
fn each_shell_s_completions_know_the_options() {
    let sandbox = Sandbox::default();
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = sandbox.run(&format!("completions {shell}")).success();
        assert!(script.contains("weight-unit"), "{shell}");
    }
}

#[test]
fn no_color_turns_colour_off() {
    let sandbox = Sandbox::default();
    let is_coloured = |arguments, no_color| {
        let mut command = sandbox.command(arguments);
        // This stands in for a terminal.
        command.env("CLICOLOR_FORCE", "1").env("NO_COLOR", no_color);
        let Outcome { stdout, stderr, .. } = Outcome::of(&mut command);
        (stdout + &stderr).contains('\x1b')
    };
    assert!(is_coloured("--help", ""));
    for arguments in ["--help", "pakc", "-v pack br1:1 --iterations 1"] {
        assert!(!is_coloured(arguments, "1"), "{arguments}");
    }
}

#[test]
fn nothing_that_is_shipped_is_tied_to_one_system() {
    fn check(path: &Path) -> usize {
        if path.ends_with("benches") || path.ends_with("target") {
            return 0;
        } else if let Ok(entries) = fs::read_dir(path) {
            return entries.map(|entry| check(&entry.unwrap().path())).sum();
        } else if path.extension().is_none_or(|ending| ending != "rs") {
            return 0;
        }
        let code = fs::read_to_string(path).unwrap();
        for tie in ["\"/proc", "\"/dev", "\"/tmp", "libc::", "os::linux"] {
            assert!(!code.contains(tie), "{} has {tie}", path.display());
        }
        let has_other_way = code.contains("cfg(not(unix))");
        assert!(!code.contains("os::unix") || has_other_way, "{path:?}");
        1
    }
    for folder in ["cli", "framework", "plugins"] {
        assert!(check(&workspace().join(folder)) > 0);
    }
}
