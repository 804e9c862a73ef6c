//! PDFs and Word files, as the commands take them.

use sha2::{Digest, Sha256};

use crate::scratch::{Scratch, project, verdicts, zipped};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(project("tests/printed").join(name)).unwrap()
}

fn class() -> Scratch {
    let scratch = Scratch::empty();
    scratch.write("reference/q1.regex", "a*b");
    scratch
}

#[test]
fn a_pdf_and_a_word_file_are_read_inside_a_zip() {
    let scratch = class();
    for (student, name) in [("a", "chromium.pdf"), ("b", "word.docx")] {
        let archive = zipped(&[(name, fixture(name))]);
        scratch.write(&format!("submissions/{student}/work.zip"), archive);
    }
    let book = scratch.json("grade");
    assert_eq!(verdicts(&book), ["a q1 correct", "b q1 correct"]);
    assert_eq!(book["results"][0]["piece"]["page"], 1);
}

#[test]
fn a_mark_for_a_pdf_that_could_not_be_read_holds_once_it_can() {
    let (scratch, pdf) = (class(), fixture("chromium.pdf"));
    scratch.write("submissions/a/hw.pdf", &pdf);
    let digest = Sha256::digest(Sha256::digest(&pdf));
    let hand_in: String = digest[..6]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect();
    let entry = format!(
        "{{problem: q1, student: a, hand_in: \"{hand_in}\", verdict: undecided, points: 0.5}}"
    );
    scratch.write(
        "reference/overrides.yaml",
        format!("version: 1\noverrides:\n  - {entry}\n"),
    );
    assert_eq!(scratch.json("grade")["results"][0]["score"], 0.5);
}

#[test]
fn a_piece_of_a_pdf_is_named_by_its_line() {
    let scratch = Scratch::empty();
    scratch.write("a.pdf", fixture("layout.pdf"));
    let listed = scratch.run("convert a.pdf").out;
    let row = listed.lines().find(|row| row.contains("under 7")).unwrap();
    let line = row.split([' ', ',']).nth(1).unwrap();
    let compared = scratch.run(&format!("equiv a.pdf -e a*b --line {line}"));
    assert!(
        compared.out.contains("equivalent") && !compared.out.contains("not"),
        "{}",
        compared.out
    );
}
