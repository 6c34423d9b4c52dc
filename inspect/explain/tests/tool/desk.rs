//! A scratch folder with the samples of `corpus/explain`, in which to run the tools.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// The variable that makes the test program one of its tools.
pub const TOOL: &str = "EXPLAIN_TOOL";

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub struct Desk(tempfile::TempDir);

pub struct Printed {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for sample in fs::read_dir(root().join("corpus/explain")).unwrap().map(Result::unwrap) {
            fs::copy(sample.path(), desk.path(sample.file_name().to_str().unwrap())).unwrap();
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Runs a `line` that starts with the name of a tool.
    pub fn run(&self, line: &str) -> Printed {
        let words = shlex::split(line).unwrap();
        let mut command = Command::new(std::env::current_exe().unwrap());
        let output =
            command.env(TOOL, &words[0]).args(&words[1..]).current_dir(&self.0).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
        Printed { status: output.status.code().unwrap(), out, err }
    }

    /// Runs one that must succeed, and gives its output.
    #[track_caller]
    pub fn out(&self, line: &str) -> String {
        let Printed { status, out, err } = self.run(line);
        assert_eq!(status, 0, "{line}: {out}{err}");
        out
    }

    /// Runs one that must end with `status` and say all these `words`. It must not write `out`.
    #[track_caller]
    pub fn refuses(&self, line: &str, status: i32, words: &[&str]) {
        _ = fs::remove_file(self.path("out"));
        let printed = self.run(line);
        let said = printed.out + &printed.err;
        assert!(
            printed.status == status && words.iter().all(|it| said.contains(it)),
            "{line}: {said}"
        );
        assert!(!self.path("out").exists());
    }

    /// The spans of a file, as `dump --json` has them.
    pub fn spans(&self, tool_and_file: &str) -> Vec<Value> {
        let lines = self.out(&format!("{tool_and_file} --json"));
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
