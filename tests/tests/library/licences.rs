use std::fs;

use moapack_tests::workspace;

/// Copies, as a Windows checkout turns a symbolic link into a file that holds its path.
#[test]
fn each_published_crate_has_a_copy_of_the_licences() {
    let sets = fs::read_dir(workspace().join("plugins")).unwrap();
    let others = [
        "cli",
        "python",
        "framework",
        "framework/formats",
        "framework/lab",
        "framework/report",
    ];
    let crates =
        (sets.map(|entry| entry.unwrap().path())).chain(others.map(|name| workspace().join(name)));
    for folder in crates {
        for name in ["LICENSE-MIT", "LICENSE-APACHE"] {
            let copy = folder.join(name);
            let is_same = fs::read(&copy).unwrap() == fs::read(workspace().join(name)).unwrap();
            assert!(is_same && !copy.is_symlink(), "{}", copy.display());
        }
    }
}
