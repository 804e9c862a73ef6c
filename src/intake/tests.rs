use std::path::PathBuf;

use super::listed::{Listed, Location};
use super::{Class, HandIn, Layout, Request, Student};
use crate::assignment::matcher::Matcher;
use crate::grade;
use crate::text::Limits;

const LIMITS: &Limits = &Limits::SUBMISSION;
const TWO_PROBLEMS: &[&str] = &["q1", "q2"];

/// A layout, paths that are laid out so, and the students in them.
const LAYOUTS: [(Layout, &[&str], &[&str]); 10] = [
    (
        Layout::Folders,
        &[
            "a/q1.jff",
            "a/x/q2.jff",
            "b/",
            "s10/q1.jff",
            "s9/q2.jff",
            "list.pdf",
        ],
        &["a: q1 q2", "b: ", "s9: q2", "s10: q1", "stray list.pdf"],
    ),
    (
        Layout::Folders,
        &["1/q1.jff", "2/q1.jff", "2/q2.jff"],
        &["1: q1", "2: q1 q2"],
    ),
    (
        Layout::Folders,
        &["a/q1.jff", "b_q2.jff"],
        &["a: q1", "b: q2"],
    ),
    (
        Layout::ByProblem,
        &["q1/a.jff", "Problem 2/a_q2.jff", "q1/b/x.jff", "misc/c.jff"],
        &["a: q1 q2", "b: q1", "stray misc/c.jff"],
    ),
    (
        Layout::Flat,
        &["a_hw1_q1.jff", "a_q2.jff", "a_notes.pdf", "b_2_q1.jff"],
        &["a: q1 q2", "b_2: q1"],
    ),
    (
        Layout::Canvas,
        &[
            "a_b_LATE_1_70_q1-1.jff",
            "c_2_71_q2.jff",
            "c_3_72_q1.jff",
            "d_4_text.html",
        ],
        &["a_b#1 late: q1", "c (2)#2: q2", "c (3)#3: q1", "d#4: "],
    ),
    (
        Layout::Canvas,
        &["anon_Xy1_70_q1.jff", "LATE_anon_Zz_71_q2.jff"],
        &["anon_Xy1: q1", "anon_Zz late: q2"],
    ),
    (
        Layout::Moodle,
        &[
            "A B_1_assignsubmission_file_/q1.jff",
            "A B_1_assignsubmission_onlinetext/x.html",
            "C_2_assignsubmission_file_q2.jff",
        ],
        &["A B#1: q1", "C#2: q2"],
    ),
    (
        Layout::Blackboard,
        &[
            "HW_1_a_x_attempt_2026-10-01-09-00-00_my_attempt_q1.jff",
            "HW_1_b_attempt_2026-10-01-09-00-00.txt",
        ],
        &["a_x#a_x: q1", "b#b: "],
    ),
    (
        Layout::Brightspace,
        &[
            "1-7 - A - B - Oct 1, 2026 310 PM - q1 - final.jff",
            "2-7 - C - 1 October 2026 910 AM/q2.jff",
            "index.html",
        ],
        &["A - B#1: q1", "C#2: q2"],
    ),
];

struct Assigned {
    layout: Layout,
    /// Each student as `name#id late: problems`, and then the strays.
    lines: Vec<String>,
}

/// From paths alone: none of the files can be read.
fn assigned(ids: &[&str], paths: &[&str]) -> Assigned {
    let matcher = Matcher::new(ids.iter().map(|&id| (id, &[][..])));
    let request = Request {
        matcher: &matcher,
        limits: LIMITS,
        excluded: &[],
    };
    let mut files: Vec<_> = paths.iter().map(|path| listed(path)).collect();
    files.sort_by(|a, b| a.path.cmp(&b.path));
    let mut class = Class::of_files(&files, "root", None, &request).unwrap();
    class.make_names_unique();

    let mut lines = Vec::new();
    for hand_in in &class.hand_ins {
        lines.push(described(hand_in, &matcher));
    }
    for stray in &class.strays {
        lines.push(format!("stray {}", stray.file));
    }
    Assigned {
        layout: class.layout,
        lines,
    }
}

fn listed(path: &str) -> Listed {
    let (path, location) = match path.strip_suffix('/') {
        Some(folder) => (folder, Location::Folder),
        None => (path, Location::Disk(PathBuf::new())),
    };
    Listed {
        path: path.to_owned(),
        location,
    }
}

fn described(hand_in: &HandIn, matcher: &Matcher) -> String {
    let Student { name, id, late, .. } = &hand_in.student;
    let id = id.as_ref().map(|id| format!("#{id}")).unwrap_or_default();
    let late = if *late { " late" } else { "" };
    let files = hand_in.open(LIMITS);
    let answers = grade::sort(&files, matcher, LIMITS).answers;
    let mut answered = Vec::new();
    for (problem, candidates) in answers.iter().enumerate() {
        answered.extend(vec![matcher.id(problem); candidates.len()]);
    }
    format!("{name}{id}{late}: {}", answered.join(" "))
}

fn students(paths: &[&str]) -> Vec<String> {
    assigned(TWO_PROBLEMS, paths).lines
}

#[test]
fn each_layout_is_recognised_with_and_without_a_wrapper() {
    for (layout, paths, expected) in LAYOUTS {
        let bare = assigned(TWO_PROBLEMS, paths);
        assert_eq!(bare.layout, layout);
        assert_eq!(bare.lines, expected);

        let paths: Vec<_> = paths.iter().map(|path| format!("hw/all/{path}")).collect();
        let paths: Vec<_> = paths.iter().map(String::as_str).collect();
        let wrapped = assigned(TWO_PROBLEMS, &paths);
        assert_eq!(wrapped.layout, layout);
        assert_eq!(
            wrapped.lines.join("|").replace("hw/all/", ""),
            expected.join("|")
        );
    }
}

#[test]
fn one_students_folder_is_no_wrapper() {
    for paths in [
        ["a/q1.jff", "a/q2.jff"],
        ["a/hw/q1.jff", "a/hw/q2.jff"],
        ["a/q1/x.jff", "a/q2/x.jff"],
        ["a/q1/dfa.jff", "a/q2/nfa.jff"],
        ["a/a_q1.jff", "a/a_q2.jff"],
        ["a/q1_x.jff", "a/q2_y.jff"],
    ] {
        assert_eq!(students(&paths), ["a: q1 q2"], "{paths:?}");
    }
}

#[test]
fn students_are_neither_merged_nor_split() {
    let cases: [(&[&str], &[&str]); 9] = [
        (
            &["x/a/q1.jff", "x/b/q2.jff", "y/c/q1.jff", "y/d/q1.jff"],
            &["a: q1", "b: q2", "c: q1", "d: q1"],
        ),
        (
            &["a/x/q1.jff", "a/y/q2.jff", "b/x/q1.jff", "b/y/q2.jff"],
            &["a: q1 q2", "b: q1 q2"],
        ),
        (
            &["cs301_q1_x.jff", "cs301_q1_y.jff", "cs301_q2_x.jff"],
            &["x: q1 q2", "y: q1"],
        ),
        (
            &["hw1/q1_x.jff", "hw1/q1_y.jff", "hw1/q2_x.jff"],
            &["x: q1 q2", "y: q1"],
        ),
        (
            &["q1/A B.jff", "q1/c.jff", "q2/a_b.jff"],
            &["A B: q1 q2", "c: q1"],
        ),
        (
            &["a_1_70_q1.jff", "a_q2.jff", "b_2_71_q1.jff"],
            &["a#1: q1 q2", "b#2: q1"],
        ),
        (&["a_1_70_1-1.jff", "a_1_71_hw1_2-1.jff"], &["a#1: q1 q2"]),
        (&["a_q1.zip", "a_q2.zip", "b.zip"], &["a: ", "b: "]),
        (&["a/q1.jff", "b.tar.gz"], &["a: q1", "b: "]),
    ];
    for (paths, expected) in cases {
        assert_eq!(students(paths), expected);
    }
}

#[test]
fn with_one_problem_any_name_answers_it() {
    let in_folders = assigned(&["q1"], &["a/mine.jff", "b/q1.jff", "b/q2.jff"]);
    assert_eq!(in_folders.lines, ["a: q1", "b: q1"]);
    let flat = assigned(&["q1"], &["student_1.jff", "student_2.jff"]);
    assert_eq!(flat.lines, ["student_1: q1", "student_2: q1"]);
}
