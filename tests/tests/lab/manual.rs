use moapack_tests::Sandbox;

const MANUAL: &str = include_str!("../../../docs/commands.md");

/// Checks a command, then those under it. Gives the number of options seen.
fn check_documented(sandbox: &Sandbox, command: &str) -> usize {
    let help = sandbox.run(&format!("{command} -h")).success();
    assert!(help.contains("Examples:"), "`{command}` has no examples");
    let usage = help.split("Examples:").next().unwrap();
    let options = usage.lines().filter_map(|line| {
        let is_entry = line.starts_with("  -") || line.starts_with("      --");
        let word = line.split_whitespace().find(|word| word.starts_with("--"));
        Some(word.filter(|_| is_entry)?.trim_end_matches('.'))
    });
    let mut seen = 0;
    for option in options {
        let mut words = MANUAL.split(|letter: char| !letter.is_alphanumeric() && letter != '-');
        assert!(words.any(|word| word == option), "{command} {option}");
        seen += 1;
    }
    let listed = usage
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1);
    let names = listed.take_while(|line| !line.is_empty());
    let names = names.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    for name in names.filter(|name| !["", "help"].contains(name)) {
        let inner = format!("{command} {name}");
        assert!(MANUAL.contains(&format!("`{}", inner.trim())), "{inner}");
        seen += check_documented(sandbox, &inner);
    }
    seen
}

#[test]
fn every_command_has_examples_and_the_manual_has_its_options() {
    assert!(check_documented(&Sandbox::default(), "") > 100);
}

#[test]
fn completions_offer_only_what_is_for_users() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = Sandbox::default().run(&format!("completions {shell}"));
        let script = script.success();
        assert!(script.contains("patience") && script.contains("verbose"));
        assert!(!script.contains("worker") && !script.contains("child-"));
    }
}
