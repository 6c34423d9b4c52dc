//! A scratch folder in which to run `binspect`, for the tests that run it as people do.
#![allow(dead_code, reason = "each test program uses a part")]

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use serde_json::Value;
use tempfile::TempDir;

/// The samples of `markup/tricky` for which Iris itself writes a wrong file.
pub const MISCOMPILED: [&str; 4] =
    ["base-declared-later", "dynamic-built-in", "dynamic-shared", "local-as-loop-body"];

pub fn root() -> &'static Path {
    // Under Wine this gives it a drive.
    static CRATE: LazyLock<PathBuf> =
        LazyLock::new(|| std::path::absolute(env!("CARGO_MANIFEST_DIR")).unwrap());
    CRATE.parent().unwrap()
}

/// The files under `folder` that have one of `extensions`, in order.
pub fn files_in(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let paths = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let has_extension = |path: &PathBuf| {
        extensions
            .iter()
            .any(|wanted| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted)))
    };
    paths.filter(has_extension).collect()
}

pub fn assert_stored(path: &Path, actual: &[u8]) {
    if std::env::var_os("BLESS").is_some() {
        return fs::write(path, actual).unwrap();
    }
    let stored = fs::read(path).unwrap_or_default();
    let [old, new] = [&stored, actual].map(String::from_utf8_lossy);
    assert!(
        stored == actual,
        "{} is stale (BLESS=1 rewrites it):\n{}",
        path.display(),
        similar::TextDiff::from_lines(&old, &new).unified_diff()
    );
}

pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(output: Output) -> Self {
        let [out, err] = [&output.stdout, &output.stderr]
            .map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        Self { status: output.status.code().unwrap(), bytes: output.stdout, out, err }
    }

    #[track_caller]
    pub fn ends(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self
    }

    /// Checks that it said `words`, on standard error.
    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.err.contains(words), "`{words}` is not in: {}", self.err);
        self
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A scratch folder to run in, with a copy of `corpus` in it.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        for entry in walkdir::WalkDir::new(root().join("corpus"))
            .into_iter()
            .flatten()
            .filter(|entry| entry.path().is_file())
        {
            desk.write(entry.path().strip_prefix(root()).unwrap(), fs::read(entry.path()).unwrap());
        }
        desk
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Copies the files of `folder` into `name`.
    pub fn copy(&self, folder: &Path, name: &str) {
        for file in
            fs::read_dir(folder).unwrap().map(Result::unwrap).filter(|file| file.path().is_file())
        {
            self.write(Path::new(name).join(file.file_name()), fs::read(file.path()).unwrap());
        }
    }

    /// Replaces the first `old` of a text file.
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = String::from_utf8(self.read(name)).unwrap();
        assert!(text.contains(old), "`{old}` is not in {name}");
        self.write(name, text.replacen(old, new, 1));
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_binspect"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, &[])
    }

    /// As [`Self::run`], but on Windows through cmd, unless that lacks the quotes.
    pub fn run_as_typed(&self, arguments: &str) -> Run {
        #[cfg(windows)]
        if !arguments.contains('\'') {
            use std::os::windows::process::CommandExt;
            let program = std::path::absolute(env!("CARGO_BIN_EXE_binspect")).unwrap();
            let line = format!(r#"/c ""{}" {arguments}""#, program.display());
            return Run::of(
                Command::new("cmd").raw_arg(line).current_dir(self.0.path()).output().unwrap(),
            );
        }
        self.run(arguments)
    }

    pub fn pipe(&self, arguments: &str, input: &[u8]) -> Run {
        let mut child = self
            .command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // A run that fails early does not read its input.
        let _ = child.stdin.take().unwrap().write_all(input);
        Run::of(child.wait_with_output().unwrap())
    }

    /// The codes of what `validate` finds in a file that it passes, with spaces between them.
    pub fn codes(&self, file: &Path) -> String {
        let findings = self.run(&format!("validate --json {}", quoted(file))).ends(0).json_lines();
        let codes = findings.iter().map(|finding| finding["code"].as_str().unwrap());
        codes.collect::<Vec<_>>().join(" ")
    }

    /// The spans of a file, once it is seen that they tile it.
    pub fn spans(&self, file: &Path) -> Vec<Value> {
        let spans = self.run(&format!("dump --json {}", quoted(file))).json_lines();
        let end = spans.iter().fold(0, |end, span| {
            assert_eq!(span["offset"], end, "{}", file.display());
            end + span["length"].as_u64().unwrap()
        });
        assert_eq!(end, self.read(file).len() as u64);
        spans
    }

    /// Checks that YAML, JSON and assembly each build the file again.
    pub fn assert_round_trips(&self, file: &Path) {
        let (name, original) = (quoted(file), self.read(file));
        let Ok(binspect_formats::FileKind::Binary(format)) =
            binspect_formats::FileKind::detect(&original, file, None)
        else {
            panic!("{name}")
        };
        let assemble = format!("asm --format {}", format.name());
        for (there, back) in
            [("to-yaml", "from-yaml"), ("to-yaml --json", "from-yaml"), ("disasm", &assemble)]
        {
            let text = self.run(&format!("{there} {name}")).ends(0).bytes;
            assert!(
                self.pipe(&format!("{back} - -o -"), &text).ends(0).bytes == original,
                "{there} {name}"
            );
        }
    }
}

pub fn quoted(path: &Path) -> String {
    shlex::try_quote(path.to_str().unwrap()).unwrap().into_owned()
}

/// The folder of Mono's `mscorlib.dll`, if that is installed.
pub fn installed_framework() -> Option<PathBuf> {
    let programs = std::env::split_paths(&std::env::var_os("PATH")?).collect::<Vec<_>>();
    let mut folders = programs.iter().filter_map(|bin| Some(bin.parent()?.join("lib/mono/4.5")));
    folders.find(|folder| folder.join("mscorlib.dll").is_file())
}

/// The flag for that folder, or nothing.
pub fn with_framework() -> String {
    installed_framework().map(|folder| format!("--with {}", quoted(&folder))).unwrap_or_default()
}

/// A line of `corpus/dotnet/imports.tsv`.
pub struct ImportCase {
    /// A listing that has its instruction where nothing runs it.
    pub listing: String,
    pub code: String,
    pub words: String,
}

pub fn import_cases() -> Vec<ImportCase> {
    let table = fs::read_to_string(root().join("corpus/dotnet/imports.tsv")).unwrap();
    let case = |line: &str| {
        let mut cells = line.split('\t').map(str::to_owned);
        let [instruction, code, words] = [(); 3].map(|()| cells.next().unwrap_or_default());
        let listing = format!(
            ".namespace g assembly://Garden/Garden\n.namespace s assembly://Soil/Soil\n\
             .namespace sys assembly://mscorlib/System\n.export A 1 Class\n.define {{}}\n\
             .section object\nA_locl:\nCLIS 1\nRETV\n{instruction}\nRETV\n"
        );
        ImportCase { listing, code, words }
    };
    table.lines().skip(1).map(case).collect()
}
