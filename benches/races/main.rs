//! Times whole runs of nerode, beside each peer that is installed: `cargo bench -- [RACE...]`.

// A benchmark's job is to print.
#![allow(clippy::print_stdout)]

mod homework;
mod inputs;
mod timing;

use std::path::{Path, PathBuf};

use timing::{Contender, race};

const NERODE: &str = env!("CARGO_BIN_EXE_nerode");
const PEERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/races/peers.py");

type Race = fn(&Path);

const RACES: [(&str, Race); 10] = [
    ("students", students),
    ("documents", documents),
    ("picture", picture),
    ("subsets", |folder| {
        minimizing(folder, &inputs::nth_from_end(20, &["a"]))
    }),
    ("million", |folder| {
        minimizing(folder, &inputs::random_dfa(1_000_000))
    }),
    ("chain", |folder| {
        minimizing(folder, &inputs::unary(1_000_000, false))
    }),
    ("cycle", |folder| {
        minimizing(folder, &inputs::unary(1_000_000, true))
    }),
    ("pairs", pairs),
    ("scaling", scaling),
    ("feedback", feedback),
];

fn main() {
    let chosen: Vec<_> = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect();
    for (name, run) in RACES
        .into_iter()
        .filter(|race| chosen.is_empty() || chosen.iter().any(|name| name == race.0))
    {
        println!("{name}");
        run(tempfile::tempdir().expect("a temporary folder").path());
    }
}

fn nerode(name: &str, arguments: &str) -> Contender {
    Contender::new(
        name,
        [[NERODE]
            .into_iter()
            .chain(arguments.split(' '))
            .collect::<Vec<_>>()],
    )
}

fn students(folder: &Path) {
    inputs::class(folder, 1000);
    let own = nerode("nerode", "grade --json results.json");
    let peer = Contender::new("automata-lib", [vec!["python3", PEERS, "grade"]]);
    race(folder, &[own, peer]);
}

/// What partial credit and descriptions add to a plain run.
fn feedback(folder: &Path) {
    inputs::class(folder, 1000);
    for defaults in [
        "{}",
        "{credit: partial}",
        "{credit: partial, feedback: repair}",
    ] {
        let path = folder.join("reference/assignment.yaml");
        std::fs::write(path, format!("defaults: {defaults}\n")).expect("a writable folder");
        race(folder, &[nerode(defaults, "grade --json results.json")]);
    }
}

/// The same bytes in all, in ever larger files, show whether time grows with a file's size.
fn documents(folder: &Path) {
    for (students, kilobytes) in [(1000, 30), (100, 300), (33, 900)] {
        let folder = folder.join(students.to_string());
        homework::class(&folder, students, kilobytes * 1000);
        let name = format!("{students} documents of {kilobytes} KB");
        race(&folder, &[nerode(&name, "grade --json results.json")]);
    }
}

/// From the start of the program to its end.
fn picture(folder: &Path) {
    let png = include_bytes!("../../tests/pictures/megapixel.png");
    std::fs::write(folder.join("in.png"), png).expect("a writable folder");
    race(
        folder,
        &[nerode(
            "a megapixel",
            "convert in.png --alphabet 0,1 --to yaml",
        )],
    );
}

fn minimizing(folder: &Path, machine: &inputs::Machine) {
    machine.write_mata(&folder.join("in.mata"));
    machine.write_att(&folder.join("in.att"));
    let foma = vec![
        "foma",
        "-e",
        "read att in.att",
        "-e",
        "minimize net",
        "-e",
        "write att out.att",
        "-s",
    ];
    race(
        folder,
        &[
            nerode("nerode", "convert in.mata --minimize --to mata -o out.mata"),
            Contender::new("foma", [foma]),
        ],
    );
}

/// `NERODE_PAIRS` may name a folder of `.mata` files, which pair up in the order of their names.
fn pairs(folder: &Path) {
    let source =
        std::env::var_os("NERODE_PAIRS").map_or_else(|| inputs::pairs(folder), PathBuf::from);
    let entries = source
        .canonicalize()
        .and_then(|source| source.read_dir())
        .expect("the folder of pairs");
    let mut files: Vec<_> = entries
        .flatten()
        .map(|entry| entry.path().display().to_string())
        .filter(|path| path.ends_with(".mata"))
        .collect();
    files.sort();
    assert!(
        files.len().is_multiple_of(2),
        "an odd number of files cannot pair up"
    );
    let own = files
        .chunks_exact(2)
        .map(|pair| vec![NERODE, "equiv", &pair[0], &pair[1]]);
    let mata = ["python3", PEERS, "equiv"]
        .into_iter()
        .chain(files.iter().map(String::as_str))
        .collect();
    race(
        folder,
        &[
            Contender::new("nerode", own),
            Contender::new("Mata", [mata]),
        ],
    );
}

fn scaling(folder: &Path) {
    const EVERY_REPORT: &str =
        "--json a.json --junit a.xml --csv a.csv --html a.html --feedback pages";
    for students in [1000, 10_000] {
        inputs::class(folder, students);
        for (name, reports) in [("JSON", "--json a.json"), ("every report", EVERY_REPORT)] {
            let with_jobs = |jobs| {
                nerode(
                    &format!("{students}0 files, {name}, --jobs {jobs}"),
                    &format!("grade --jobs {jobs} {reports}"),
                )
            };
            race(folder, &[with_jobs(2), with_jobs(1)]);
        }
    }
}
