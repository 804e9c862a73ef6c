//! The examples of the manual, run as they are written.
//!
//! Each `##` section starts in a copy of the sample homework, or in an empty folder if it shows its
//! own `reference/assignment.yaml`. A block under a line that ends with a path and a colon is saved
//! as that file. A `console` block has commands with their output, in which `…` stands for any lines.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::marking::Marking;
use crate::scratch::{Scratch, project, zipped};

fn pages() -> Vec<PathBuf> {
    let files = walkdir::WalkDir::new(project("docs")).into_iter().flatten();
    let paths = files.map(|entry| entry.path().to_owned());
    let pages = paths.filter(|path| path.extension() == Some("md".as_ref()));
    pages.chain([project("README.md")]).collect()
}

fn text_of(page: &Path) -> String {
    std::fs::read_to_string(page).unwrap()
}

/// With three of its students as Moodle gives them.
fn sample() -> Scratch {
    let scratch = Scratch::copy_of(
        &project(""),
        &["reference", "submissions", "tests/pictures"],
    );
    let mut export = "Identifier,Full name,Grade,Maximum Grade,Last modified (grade)\n".to_owned();
    let mut files = Vec::new();
    for (number, name) in (11..).zip(["A", "B", "C"]) {
        export += &format!("Participant {number},Sample {name},,60,-\n");
        let folder = scratch.path(&format!("submissions/sample-{}", name.to_lowercase()));
        for file in folder.read_dir().unwrap().flatten() {
            let path = format!(
                "Sample {name}_{number}_assignsubmission_file/{}",
                file.file_name().display()
            );
            files.push((path, std::fs::read(file.path()).unwrap()));
        }
    }
    let files: Vec<_> = files.iter().map(|(path, bytes)| (&**path, bytes)).collect();
    scratch.write("download.zip", zipped(&files));
    scratch.write("export.csv", export);
    scratch
}

/// Both streams as a terminal shows them, and the exit status.
fn run(scratch: &Scratch, typed: &str) -> (String, i32) {
    let words = shlex::split(typed).unwrap();
    assert_eq!(words[0], "nerode");
    if words[1] == "review" {
        Marking::start(scratch, &words[1..].join(" "));
        return (String::new(), 0);
    }
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut command = scratch.command(&words[1]);
    command
        .args(&words[2..])
        .stderr(writer.try_clone().unwrap())
        .stdout(writer);
    let mut child = command.spawn().unwrap();
    drop(command);
    let mut printed = String::new();
    reader.read_to_string(&mut printed).unwrap();
    (printed, child.wait().unwrap().code().unwrap())
}

/// A `…` at the end of a line stands for the rest of that line.
fn is_shown_by(printed: &[&str], shown: &[&str]) -> bool {
    match (shown, printed) {
        ([], _) => printed.iter().all(|line| line.is_empty()),
        (["…", later @ ..], _) => {
            (0..=printed.len()).any(|skipped| is_shown_by(&printed[skipped..], later))
        }
        ([line, later @ ..], [first, rest @ ..]) => {
            let is_its_start = line
                .strip_suffix('…')
                .is_some_and(|start| first.starts_with(start));
            (line == first || is_its_start) && is_shown_by(rest, later)
        }
        (_, []) => false,
    }
}

fn run_commands(scratch: &Scratch, block: &str) {
    let mut status = 0;
    for transcript in format!("\n{block}").split("\n$ ").skip(1) {
        let mut lines = transcript.lines();
        let (typed, printed) = (lines.next().unwrap(), &mut format!("{status}"));
        if typed != "echo $?" {
            (*printed, status) = run(scratch, typed);
        }
        let shown: Vec<_> = lines.collect();
        let is_right = is_shown_by(&Vec::from_iter(printed.lines().map(str::trim_end)), &shown);
        assert!(
            is_right && (status < 2 || !shown.contains(&"…")),
            "$ {typed}\n{printed}"
        );
    }
}

fn run_section(section: &str) {
    let has_own_assignment = section.contains("`reference/assignment.yaml`:\n");
    let scratch = if has_own_assignment {
        Scratch::empty()
    } else {
        sample()
    };
    let parts: Vec<_> = section.split("```").collect();
    for [prose, block] in parts.as_chunks().0 {
        let (language, text) = block.split_once('\n').unwrap();
        if language == "console" {
            run_commands(&scratch, text);
        } else if let Some(before) = prose.strip_suffix("`:\n\n") {
            scratch.write(before.rsplit('`').next().unwrap(), text);
        }
    }
}

#[test]
fn every_example_prints_what_is_shown() {
    for page in pages() {
        let text = text_of(&page);
        let mut sections = vec![String::new()];
        for line in text.split_inclusive('\n') {
            let is_in_block = sections.last().unwrap().matches("```").count() % 2 == 1;
            sections.extend((line.starts_with("## ") && !is_in_block).then(String::new));
            *sections.last_mut().unwrap() += line;
        }
        sections.retain(|section| section.contains("```console"));
        sections.iter().for_each(|section| run_section(section));
    }
}

/// As GitHub makes it of a heading.
fn anchor(line: &str) -> String {
    let heading = line.trim_start_matches('#').trim().to_lowercase();
    let is_kept = |c: &char| c.is_alphanumeric() || " -".contains(*c);
    String::from_iter(heading.chars().filter(is_kept)).replace(' ', "-")
}

#[test]
fn every_link_leads_somewhere() {
    let mut broken = Vec::new();
    for page in pages() {
        let text = text_of(&page);
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| link.contains(['.', '#']) && !link.starts_with("http")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let is_wanted = |line: &str| line.starts_with('#') && anchor(line) == wanted;
            if !target.exists() || !wanted.is_empty() && !text_of(&target).lines().any(is_wanted) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
