use std::path::PathBuf;

use super::listed::{Listed, Location};
use super::{Class, HandIn, Layout, Pattern, Request, Student};
use crate::assignment::matcher::Matcher;
use crate::grade;
use crate::text::Limits;

const LIMITS: &Limits = &Limits::SUBMISSION;
const TWO_PROBLEMS: &[&str] = &["q1", "q2"];

/// A layout, paths that are laid out so, and the students in them.
const LAYOUTS: [(Layout, &[&str], &[&str]); 15] = [
    (
        Layout::Folders,
        &[
            "a/q1.jff",
            "a/x/q2.jff",
            "b/",
            "s10/q1.jff",
            "s9/q2.jff",
            "roster.pdf",
        ],
        &["a: q1 q2", "b: ", "s9: q2", "s10: q1", "stray roster.pdf"],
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
    (
        Layout::Canvas,
        &[
            "team_1_4711_998877_q1.jff",
            "team_2_LATE_4712_998878_1_dfa.jff",
            "team_3_4713_text.html",
        ],
        &["team_1#4711: q1", "team_2#4712 late: q1", "team_3#4713: "],
    ),
    (
        Layout::Autolab,
        &[
            "a_1@example.edu_1_q1.jff",
            "a_1@example.edu_2_q2.jff",
            "b@example.edu_1_1_dfa.jff",
        ],
        &[
            "a_1@example.edu#a_1@example.edu: q1 q2",
            "b@example.edu#b@example.edu: q1",
        ],
    ),
    (
        Layout::Submitty,
        &[
            "a/2/q1.jff",
            "a/user_assignment_settings.json",
            "b/1/x.jff",
            "b/user_assignment_settings.json",
        ],
        &["a#a: q1", "b#b: "],
    ),
    (
        Layout::Sakai,
        &[
            "grades.csv",
            "Sample, A(a1)/Submission attachment(s)/q1.jff",
            "Sample, A(a1)/Feedback Attachment(s)/q2.jff",
            "Sample, B(b2)/timestamp.txt",
        ],
        &["Sample, A#a1: q1", "Sample, B#b2: "],
    ),
    (
        Layout::Teams,
        &[
            "A/Exercise 1/Version 1/2.jff",
            "A/Exercise 1/Version 2/q1.jff",
            "B/Exercise 1/Version 1/x.jff",
        ],
        &["A: q1 q2", "B: "],
    ),
];

struct Assigned {
    layout: Layout,
    /// Each student as `name#id late: problems`, and then the strays.
    lines: Vec<String>,
    warnings: String,
}

/// From paths alone: none of the files can be read.
fn assigned(ids: &[&str], paths: &[&str]) -> Assigned {
    let matcher = matcher(ids);
    let request = Request {
        matcher: &matcher,
        limits: LIMITS,
        excluded: &[],
    };
    let class = Class::of_files(&all_listed(paths), "root", None, &request).unwrap();
    described_class(class, &matcher)
}

fn matcher(ids: &[&str]) -> Matcher {
    Matcher::new(ids.iter().map(|&id| (id, &[][..])))
}

fn all_listed(paths: &[&str]) -> Vec<Listed> {
    let mut files: Vec<_> = paths.iter().map(|path| listed(path)).collect();
    files.sort_by(|a, b| a.path.cmp(&b.path));
    files
}

fn described_class(mut class: Class, matcher: &Matcher) -> Assigned {
    class.make_names_unique();
    let mut lines = Vec::new();
    for hand_in in &class.hand_ins {
        lines.push(described(hand_in, matcher));
    }
    for stray in &class.strays {
        lines.push(format!("stray {}", stray.file));
    }
    Assigned {
        layout: class.layout,
        lines,
        warnings: class
            .doubts
            .warnings(|_| true, |_| true)
            .iter()
            .chain(&class.warnings)
            .map(|warning| warning.as_str())
            .collect(),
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
    let answers = grade::samples::files_for_each_problem(&files, matcher);
    let mut answered = Vec::new();
    for (problem, &count) in answers.iter().enumerate() {
        answered.extend(vec![matcher.id(problem); count]);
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
        ["a/parity/q1.jff", "a/thirds/q2.jff"],
    ] {
        assert_eq!(students(&paths), ["a: q1 q2"], "{paths:?}");
    }
}

#[test]
fn students_are_neither_merged_nor_split() {
    let cases: [(&[&str], &[&str]); 23] = [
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
        (
            &["a/q1.jff", "late/b/q1.jff", "late/c_q2.jff"],
            &["a: q1", "b: q1", "c: q2"],
        ),
        (
            &["sec1/a/q1.jff", "sec2/a/q2.jff", "sec2/b/q1.jff"],
            &["b: q1", "sec1/a: q1", "sec2/a: q2"],
        ),
        (
            &["a_q1/x.jff", "a_q2/x.jff", "b_q1/x.jff"],
            &["a: q1 q2", "b: q1"],
        ),
        (
            &["q1/a.jff", "q1/a_notes.txt", "q1/README.md", "q2/b.jff"],
            &["a: q1 q1", "b: q2", "stray q1/README.md"],
        ),
        (
            &["a_1_70_q1.jff", "b_2_71_q1.jff", "b.pdf", "c.zip"],
            &["a#1: q1", "b#2: q1", "c: "],
        ),
        (
            &["a/x/q1.jff", "a/y/q2.jff", "b/old/q1.jff", "b/final/q1.jff"],
            &["a: q1 q2", "b: q1 q1"],
        ),
        (
            &["CS_301_2_x_q1.jff", "CS_301_2_y_q1.jff"],
            &["CS_301_2_x: q1", "CS_301_2_y: q1"],
        ),
        (
            &["a_2026_10_q1.jff", "b_2026_10_q1.jff"],
            &["a_2026_10: q1", "b_2026_10: q1"],
        ),
        (
            &["hw42_hw1_q1.jff", "hw1_q1.jff", "hw1_ps123_q2.jff"],
            &["hw42: q1", "ps123: q2", "stray hw1_q1.jff"],
        ),
        (
            &["a_dfa_q1.jff", "a_final_q2.jff", "b_dfa_q1.jff"],
            &["a: q1 q2", "b_dfa: q1"],
        ),
        (
            &["a_n01.jff", "a_n02.jff", "first.last_q1"],
            &["a: q1 q2", "first.last: q1"],
        ),
        (
            &["student_1.pdf", "student_2.pdf"],
            &["student_1: ", "student_2: "],
        ),
        (
            &["a_q1.jff", "b hw1 page 1.jpg", "b hw1 page 2.jpg", "c.md"],
            &["a: q1", "b: ", "c: "],
        ),
        (
            &[
                "a_q1.jff",
                "IMG_1234.jpg",
                "hw1.pdf",
                "hw1-solutions.pdf",
                "marks.xlsx",
            ],
            &[
                "a: q1",
                "stray IMG_1234.jpg",
                "stray hw1-solutions.pdf",
                "stray hw1.pdf",
                "stray marks.xlsx",
            ],
        ),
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
    let mixed = assigned(&["q1"], &["a", "7.txt", "grades.csv"]);
    assert_eq!(mixed.lines, ["7: q1", "a: q1", "stray grades.csv"]);
}

#[test]
fn a_pattern_describes_any_other_layout() {
    let cases: [(&str, &[&str], &[&str]); 6] = [
        (
            "{student}/{file}",
            &["all/a/q1.jff", "all/b/q1.jff"],
            &["a: q1", "b: q1"],
        ),
        (
            "{student}_{attempt}_{file}",
            &["all/a_b_2_q1.jff", "all/a_b_10_x/q2.jff", "all/q1.jff"],
            &["a_b: q1 q2", "stray all/q1.jff"],
        ),
        (
            "{student}_{id}_{problem}",
            &["a_b_17_q1.jff", "a_b_17_Problem 2.yaml.txt", "c_18_q9.jff"],
            &["a_b#17: q1 q2", "c#18: "],
        ),
        (
            "*/{problem}/{id}.jff",
            &["x/q1/7.jff", "y/2/7.JFF"],
            &["7#7: q1 q2"],
        ),
        (
            "cs_*_{student}",
            &["cs_1_a/q1.jff", "cs_2_a.b/q2/x.jff"],
            &["a: q1", "a.b: q2"],
        ),
        (
            "{file}-by-{student}",
            &["q1-by-a.jff", "my-2-by-a.jff"],
            &["a: q1 q2"],
        ),
    ];
    for (pattern, paths, expected) in cases {
        let matcher = matcher(TWO_PROBLEMS);
        let class = Class::by_pattern(&all_listed(paths), &pattern.parse().unwrap(), &matcher);
        assert_eq!(
            described_class(class, &matcher).lines,
            expected,
            "{pattern}"
        );
    }
    for bad in ["{file}", "{student}_{name}", "{student}/{student}"] {
        assert!(bad.parse::<Pattern>().is_err(), "{bad}");
    }
}

#[test]
fn a_layout_that_looks_wrong_gets_a_warning() {
    let cases: [(&[&str], &str); 7] = [
        (&["a.zip", "a (1).zip"], "may be one student"),
        (
            &["submissions.zip", "sec2.zip"],
            "no person is called sec2 and submissions",
        ),
        (
            &["bb1.jff", "bb2.jff", "cc1.jff", "cc2.jff"],
            "4 of them have no file that is named",
        ),
        (
            &[
                "x/a_q1.jff",
                "x/b_q1.jff",
                "x/c_q1.jff",
                "x/d_q1.jff",
                "y/q1.jff",
            ],
            "several answers to one problem under x",
        ),
        (
            &["a1_q1.jff", "a2_q2.jff", "b1_q1.jff", "b2_q2.jff"],
            "4 of them answer just one problem",
        ),
        (&["a_q1.jff", "q2.jff"], "no student was found for q2.jff"),
        (&["a/q1.jff", "a/q1 old.jff", "a/q2.jff", "b/q1.jff"], ""),
    ];
    for (paths, expected) in cases {
        let warnings = assigned(TWO_PROBLEMS, paths).warnings;
        assert!(
            warnings.contains(expected) && warnings.is_empty() == expected.is_empty(),
            "{warnings}"
        );
    }
}
