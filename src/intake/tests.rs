use super::*;

fn matcher(ids: &[&str]) -> Matcher {
    let patterns = ["*mod3*".to_owned()];
    Matcher::new(
        ids.iter()
            .map(|&id| (id, if id == "q2" { &patterns[..] } else { &[] })),
    )
}

#[test]
fn loose_names_find_their_problem() {
    let matcher = matcher(&["q1", "q01a", "q2", "q10", "hw3-4", "even_zeros"]);
    let cases = [
        ("StudentA_L01_q01_a.jff", "q01a"),
        ("Q1A.JFF", "q01a"),
        ("problem 1a.yaml", "q01a"),
        ("q1/a.jff", "q01a"),
        ("q10.yaml", "q10"),
        ("q1-1.dfa.yaml", "q1"),
        ("hw2q1.jff", "q1"),
        ("SampleQ1dfa.jff", "q1"),
        ("Exercise 2 (1).yml", "q2"),
        ("hw1_2.jff", "q2"),
        ("2/answer.jff", "q2"),
        ("q1/q2.jff", "q2"),
        ("my MOD3 machine.jff", "q2"),
        ("HW3_4.jff", "hw3-4"),
        ("EvenZeros.jff", "even_zeros"),
        ("evenzeros.jff", "even_zeros"),
        ("q1_q2.jff", "q1 q2"),
        ("q20.jff", ""),
        ("q1b.jff", ""),
        ("hw1.jff", ""),
        ("draft 2.jff", ""),
        ("2026-10-01.jff", ""),
    ];
    for (name, expected) in cases {
        let found: Vec<_> = matcher
            .in_path(name)
            .iter()
            .map(|found| matcher.id(found.problem))
            .collect();
        assert_eq!(found.join(" "), expected, "{name}");
    }
}

/// Each student as `name#id late: problems`, from paths alone.
fn assigned(ids: &[&str], paths: &[&str]) -> (Layout, Vec<String>) {
    let (matcher, limits) = (matcher(ids), &Limits::SUBMISSION);
    let file = |path: &&str| match path.strip_suffix('/') {
        Some(folder) => File::new(folder.to_owned(), Source::Folder),
        None => File::new((*path).to_owned(), Source::Memory([].into())),
    };
    let mut files: Vec<_> = paths.iter().map(file).collect();
    files.sort_by(|a, b| a.path.cmp(&b.path));
    let mut class = register::assign(
        files,
        "root",
        None,
        &Request {
            matcher: &matcher,
            limits,
            excluded: &[],
        },
    )
    .unwrap();
    class.make_names_unique();
    let described = |hand_in: &HandIn| {
        let Student { name, id, late, .. } = &hand_in.student;
        let answers = hand_in.sort(&matcher, limits).answers;
        let answered: Vec<_> = ids
            .iter()
            .zip(answers)
            .flat_map(|(id, files)| vec![*id; files.len()])
            .collect();
        format!(
            "{name}{}{}: {}",
            id.as_ref().map(|id| format!("#{id}")).unwrap_or_default(),
            if *late { " late" } else { "" },
            answered.join(" ")
        )
    };
    (
        class.layout,
        class
            .hand_ins
            .iter()
            .map(described)
            .chain(
                class
                    .strays
                    .iter()
                    .map(|stray| format!("stray {}", stray.file)),
            )
            .collect(),
    )
}

#[test]
fn each_layout_is_recognised_with_and_without_a_wrapper() {
    let cases: [(Layout, &[&str], &[&str]); 10] = [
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
    for (layout, paths, expected) in cases {
        assert_eq!(
            assigned(&["q1", "q2"], paths),
            (layout, expected.iter().map(ToString::to_string).collect())
        );
        let wrapped: Vec<_> = paths.iter().map(|path| format!("hw/all/{path}")).collect();
        let (found, students) = assigned(
            &["q1", "q2"],
            &wrapped.iter().map(String::as_str).collect::<Vec<_>>(),
        );
        assert_eq!(
            (found, students.join("|").replace("hw/all/", "")),
            (layout, expected.join("|"))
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
        assert_eq!(assigned(&["q1", "q2"], &paths).1, ["a: q1 q2"], "{paths:?}");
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
        assert_eq!(assigned(&["q1", "q2"], paths).1, expected);
    }
}

#[test]
fn with_one_problem_any_name_answers_it() {
    assert_eq!(
        assigned(&["q1"], &["a/mine.jff", "b/q1.jff", "b/q2.jff"]).1,
        ["a: q1", "b: q1"]
    );
    assert_eq!(
        assigned(&["q1"], &["student_1.jff", "student_2.jff"]).1,
        ["student_1: q1", "student_2: q1"]
    );
}

#[test]
fn dates_sort_by_time_and_not_as_text() {
    let dates = [
        "Sep 30, 2026 910 PM",
        "Oct 1, 2026 1205 AM",
        "1 October 2026 1005 AM",
        "Oct 1, 2026 1230 PM",
        "2026-10-01 1510",
        "2 déc. 2026 0900",
    ];
    let moments = dates.map(|date| dates::brightspace(date).unwrap());
    assert!(moments.is_sorted_by(|a, b| a < b));
    assert_eq!(dates::brightspace("01/10/2026 0900"), None);
}
