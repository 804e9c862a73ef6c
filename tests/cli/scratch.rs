//! A folder of files to run the program in.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const EVEN: &str = "start: e\naccept: [e]\ntransitions: {e: {0: o, 1: e}, o: {0: e, 1: o}}\n";
pub const ODD: &str = "start: e\naccept: [o]\ntransitions: {e: {0: o, 1: e}, o: {0: e, 1: o}}\n";
pub const NERODE: &str = env!("CARGO_BIN_EXE_nerode");

pub struct Scratch {
    root: tempfile::TempDir,
    /// Where the commands run, below the root.
    folder: PathBuf,
}

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn zipped(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// `student problem verdict` for each result.
pub fn verdicts(book: &Value) -> Vec<String> {
    let line = |result: &Value| {
        ["student", "problem", "verdict"]
            .map(|key| result[key].as_str().unwrap())
            .join(" ")
    };
    book["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

impl Scratch {
    pub fn empty() -> Self {
        Self {
            root: tempfile::tempdir().unwrap(),
            folder: PathBuf::new(),
        }
    }

    pub fn enter(&mut self, folder: &str) {
        self.folder.push(folder);
    }

    /// With the references q1, for an even number of 0s, and q2, for an odd number.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self::empty();
        [("reference/q1.yaml", EVEN), ("reference/q2.yaml", ODD)]
            .iter()
            .chain(files)
            .for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    pub fn sample() -> Self {
        Self::copy_of(&project(""), &["reference", "submissions"])
    }

    pub fn copy_of(root: &Path, folders: &[&str]) -> Self {
        let scratch = Self::empty();
        let files = folders
            .iter()
            .flat_map(|folder| walkdir::WalkDir::new(root.join(folder)))
            .flatten();
        for file in files.filter(|entry| entry.file_type().is_file()) {
            scratch.write(
                file.path().strip_prefix(root).unwrap().to_str().unwrap(),
                std::fs::read(file.path()).unwrap(),
            );
        }
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join(&self.folder).join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are cut at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(NERODE);
        command
            .args(arguments.split(' '))
            .current_dir(self.path(""))
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran {
            status: output.status.code().unwrap(),
            out,
            err,
        }
    }

    pub fn json(&self, arguments: &str) -> Value {
        let ran = self.run(&format!("{arguments} --json -"));
        serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{}", ran.err))
    }

    #[track_caller]
    pub fn assert_stops(&self, arguments: &str, cause: &str) {
        let ran = self.run(arguments);
        assert!(
            ran.status == 2 && ran.err.contains(cause) && ran.out.is_empty(),
            "{}: {}",
            ran.status,
            ran.err
        );
    }
}
