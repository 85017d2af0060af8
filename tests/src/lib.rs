//! What the end-to-end tests share: the built program, and a folder to run it in.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::OsString;
use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use serde_json::Value;
use tempfile::TempDir;

/// The manual's examples of the library, as doc tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
#[doc = include_str!("../../plugins/standard/README.md")]
struct Manual;

/// The root of the workspace.
pub fn workspace() -> &'static Path {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    tests.parent().expect("the tests are in the workspace")
}

/// The `moapack` program, up to date. Cargo builds no program for another package's tests, so this does.
pub fn program() -> &'static Path {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    PROGRAM.get_or_init(|| executable("moapack"))
}

/// The program or example of this name, up to date.
pub fn executable(name: &str) -> PathBuf {
    let found = build("--bin=moapack").into_iter().find_map(|message| {
        let executable = message["executable"].as_str().map(PathBuf::from);
        executable.filter(|_| message["target"]["name"] == name)
    });
    found.expect("cargo names the program that it built")
}

/// The workspace's plugin library of this crate name, such as `moapack_moa_library`, up to date.
pub fn library(name: &str) -> PathBuf {
    static BUILT: OnceLock<Vec<Value>> = OnceLock::new();
    let messages = BUILT.get_or_init(|| build("--lib")).iter();
    let files = messages.filter_map(|message| message["filenames"].as_array());
    let mut paths = files.flatten().filter_map(Value::as_str).map(PathBuf::from);
    let found = paths.find(|path| path.file_name() == Some(&library_filename(name)));
    found.unwrap_or_else(|| panic!("cargo built no library {name}"))
}

/// What this system calls the library of a crate.
pub fn library_filename(name: &str) -> OsString {
    format!("{DLL_PREFIX}{name}{DLL_SUFFIX}").into()
}

/// Builds targets of the workspace, and gives cargo's messages.
fn build(targets: &str) -> Vec<Value> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args([
            "build",
            "--workspace",
            "--message-format=json-render-diagnostics",
            targets,
        ])
        // With examples, cargo picks the features that it picks for tests, and compiles nothing twice.
        .arg("--examples")
        .args((!cfg!(debug_assertions)).then_some("--release"))
        .current_dir(workspace());
    let messages = Outcome::of(&mut cargo).success();
    messages.lines().flat_map(serde_json::from_str).collect()
}

/// An empty folder in which the program runs, removed when it is dropped.
pub struct Sandbox(TempDir);

impl Default for Sandbox {
    fn default() -> Self {
        Self(TempDir::new().expect("a temporary folder can be made"))
    }
}

impl Sandbox {
    /// The path of a file in the folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and any folders on the way to it.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    /// The text of a file.
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    /// The names in the folder, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().to_string_lossy().into_owned())
            .collect();
        names.sort();
        names
    }

    /// The program with these arguments, split at spaces. More can be added before [`Outcome::of`].
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(program());
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        command
            .env("NO_COLOR", "1")
            .env_remove("COLUMNS")
            // The developer's own plugins stay out.
            .env_remove("MOAPACK_PLUGIN_PATH")
            .env_remove("MOAPACK_TOKEN")
            .env("XDG_DATA_HOME", self.path("data"))
            .stdin(Stdio::null());
        command
    }

    /// Runs the program with these arguments, split at spaces.
    pub fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    /// Runs the program with `input` on stdin.
    pub fn run_with_stdin(&self, arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).unwrap();
        file.rewind().unwrap();
        Outcome::of(self.command(arguments).stdin(file))
    }

    /// Runs each command line, and gives what a user would see, for a snapshot.
    pub fn transcript(&self, command_lines: &[&str]) -> String {
        let shown = command_lines.iter().map(|arguments| {
            let Outcome {
                status,
                stdout,
                stderr,
            } = self.run(arguments);
            let stderr = stderr.replace(&*program().to_string_lossy(), "moapack");
            format!("$ moapack {arguments}\n{stderr}{stdout}[exit {status}]\n")
        });
        shown.collect::<Vec<_>>().join("\n")
    }
}

/// How a run of the program ended.
#[derive(Debug)]
pub struct Outcome {
    /// The exit status, or -1 if a signal ended it.
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Runs a command to its end.
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().expect("the program starts");
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Asserts success, and gives stdout.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    /// Asserts success, and gives stdout as JSON.
    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.success()).expect("stdout is JSON")
    }

    /// Asserts this exit status, and that stderr contains `words`.
    #[track_caller]
    pub fn fails(&self, status: i32, words: &str) {
        assert!(
            self.status == status && self.stderr.contains(words),
            "wanted exit {status} and {words:?}: {self:?}"
        );
    }
}
