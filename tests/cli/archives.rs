//! Students' archives: what can be read in one is graded, whatever lies beside it.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use serde_json::Value;

use crate::scratch::{EVEN, ODD, Scratch, verdicts, zipped};

fn tarred(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        tar.append_data(&mut header, name, *bytes).unwrap();
    }
    tar.into_inner().unwrap()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// For what the zip library refuses to write.
fn replaced(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(old) {
            bytes[at..at + new.len()].copy_from_slice(new);
        }
    }
    bytes
}

fn graded(name: &str, archive: Vec<u8>, flags: &str) -> Value {
    let scratch = Scratch::with(&[]);
    scratch.write(&format!("submissions/a/{name}"), archive);
    scratch.json(&format!("grade{flags}"))
}

#[test]
fn the_content_says_what_kind_an_archive_is() {
    let long_name = format!("{}/q2.yaml", "folder".repeat(30));
    let tar = tarred(&[("./q1.yaml", EVEN.as_bytes()), (&long_name, ODD.as_bytes())]);
    let nested = zipped(&[("inner.tgz", gzipped(&tar))]);
    for (name, bytes) in [
        ("hw.tar", tar.clone()),
        ("hw.tar.gz", gzipped(&tar)),
        ("hw.zip", tar),
        ("hw.rar", nested),
    ] {
        assert_eq!(
            verdicts(&graded(name, bytes, "")),
            ["a q1 correct", "a q2 correct"],
            "{name}"
        );
    }
}

#[test]
fn a_download_may_be_a_tar() {
    let scratch = Scratch::with(&[]);
    let own = zipped(&[("q2.yaml", ODD)]);
    scratch.write(
        "all.tar.gz",
        gzipped(&tarred(&[("a/q1.yaml", EVEN.as_bytes()), ("b.zip", &own)])),
    );
    assert_eq!(
        verdicts(&scratch.json("grade all.tar.gz")),
        [
            "a q1 correct",
            "a q2 missing",
            "b q1 missing",
            "b q2 correct"
        ]
    );
}

#[test]
fn what_cannot_be_unpacked_is_undecided_with_advice() {
    let zip = zipped(&[("q1.yaml", EVEN), ("q2.yaml", ODD)]);
    let mut deflate64 = zip.clone();
    for at in (0..zip.len()).filter(|&at| zip[at..].starts_with(b"PK\x01\x02")) {
        deflate64[at + 10] = 9;
    }
    let cases = [
        ("hw.zip", deflate64, "Deflate64"),
        (
            "hw.7z",
            b"7z\xbc\xaf\x27\x1c".to_vec(),
            "no zip, tar or tar.gz",
        ),
        ("hw.gz", gzipped(EVEN.as_bytes()), "holds no tar"),
        ("hw", zip, "an archive"),
    ];
    for (name, bytes, cause) in cases {
        let book = graded(name, bytes, "");
        assert_eq!(
            verdicts(&book),
            ["a q1 undecided", "a q2 undecided"],
            "{cause}"
        );
        let finding = book["results"][0]["diagnostics"][0].to_string();
        assert!(
            finding.contains(cause) && finding.contains("unpack it"),
            "{finding}"
        );
    }
}

#[test]
fn the_file_at_which_a_tar_is_cut_off_is_not_misread() {
    let tar = tarred(&[("q1.yaml", EVEN.as_bytes()), ("q2.regex", b"1*0(1|01*0)*")]);
    let book = graded("hw.tar", tar[..3 * 512 + 3].to_vec(), "");
    assert_eq!(verdicts(&book), ["a q1 correct", "a q2 undecided"]);
}

#[test]
fn what_comes_before_the_limit_in_a_gzipped_tar_is_graded() {
    let tar = tarred(&[("q1.yaml", EVEN.as_bytes()), ("film.mp4", &[0; 99_000])]);
    let book = graded("hw.tgz", gzipped(&tar), " --limit unpacked_size=8K");
    assert_eq!(verdicts(&book), ["a q1 correct", "a q2 undecided"]);
}

#[test]
fn ballast_is_listed_and_costs_nothing() {
    let photo = [&b"\xff\xd8\xff"[..], &[0; 20_000]].concat();
    let mut files: Vec<(String, Vec<u8>)> = vec![("old.zip".into(), "PK\x03\x04".into())];
    files.extend((0..100).map(|number| (format!("venv/lib/{number}.json"), Vec::new())));
    files.extend(["one", "two", "three"].map(|name| (format!("{name}.jpg"), photo.clone())));
    files.push((format!("{}q1.yaml", "long/".repeat(300)), EVEN.into()));
    files.push(("q2.yaml".into(), EVEN.into()));
    let files: Vec<_> = files
        .iter()
        .map(|(name, bytes)| (name.as_str(), bytes))
        .collect();
    let book = graded(
        "hw.zip",
        zipped(&files),
        " --limit zip_entries=10 --limit unpacked_size=8K",
    );
    assert_eq!(verdicts(&book), ["a q1 correct", "a q2 wrong"]);
    let listed = book["unmatched"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| entry["file"].as_str().unwrap());
    let names: Vec<_> = listed
        .map(|path| path.trim_start_matches("a/hw.zip/"))
        .collect();
    assert_eq!(
        names,
        ["old.zip", "one.jpg", "three.jpg", "two.jpg", "venv"]
    );
}

#[test]
fn one_name_twice_is_a_doubt_if_the_files_differ() {
    let twice = |second| {
        replaced(
            zipped(&[("q1.yaml", EVEN), ("XX.yaml", second)]),
            b"XX.",
            b"q1.",
        )
    };
    assert_eq!(
        verdicts(&graded("hw.zip", twice(ODD), ""))[0],
        "a q1 undecided"
    );
    assert_eq!(
        verdicts(&graded("hw.zip", twice(EVEN), ""))[0],
        "a q1 correct"
    );
}

#[test]
fn a_second_byte_of_shift_jis_is_no_separator() {
    let download = zipped(&[("AAAAAAAA/q1.yaml", EVEN), ("BBBBBBBB/q1.yaml", ODD)]);
    let download = replaced(download, b"AAAAAAAA", b"\x8c\xa9\x96\x7b\x95\x5c\x88\xea");
    let download = replaced(download, b"BBBBBBBB", b"\x8c\xa9\x96\x7b\x95\x5c\x93\xf1");
    let scratch = Scratch::with(&[]);
    scratch.write("all.zip", download);
    assert_eq!(
        verdicts(&scratch.json("grade all.zip -r reference/q1.yaml")),
        ["見本表一 q1 correct", "見本表二 q1 wrong"]
    );
}
