//! The manual's walkthrough, run as it is written.

use crate::marking::Marking;
use crate::scratch::{EVEN, ODD, Scratch, zipped};

/// What the TA gets from the platform.
fn download(scratch: &Scratch) {
    let right = "(a|b)*a(a|b)";
    let students = [
        ("A", "q1.yaml", EVEN),
        ("B", "q1.yaml", ODD),
        ("C", "q1.yaml", ODD),
        ("D", "q1.gif", "GIF89a"),
        ("E", "q1.yaml", EVEN),
    ];
    let mut files = Vec::new();
    let mut export = "Identifier,Full name,Grade,Maximum Grade,Last modified (grade)\n".to_owned();
    for (number, (name, file, answer)) in (11..).zip(students) {
        let folder = format!("Sample {name}_{number}_assignsubmission_file");
        files.extend([
            (format!("{folder}/{file}"), answer),
            (format!("{folder}/q2.regex"), right),
        ]);
        export += &format!("Participant {number},Sample {name},,20,-\n");
    }
    let files: Vec<_> = files
        .iter()
        .map(|(path, text)| (path.as_str(), text))
        .collect();
    scratch.write("download.zip", zipped(&files));
    scratch.write("export.csv", export);
}

#[test]
fn the_walkthrough_leads_to_a_filled_gradebook() {
    let mut scratch = Scratch::empty();
    let mut printed = String::new();
    let blocks = include_str!("../../docs/guides/walkthrough.md")
        .split("```")
        .skip(1)
        .step_by(2);
    for (language, lines) in blocks.filter_map(|block| block.split_once('\n')) {
        for line in lines.lines() {
            match (language, line.split_once(' ').unwrap()) {
                ("text", _) => assert!(printed.lines().any(|own| own == line), "{printed}"),
                (_, ("cd", folder)) => {
                    scratch.enter(folder);
                    download(&scratch);
                }
                (_, (_, arguments)) if arguments.starts_with("review") => {
                    let last =
                        Marking::start(&scratch, arguments).after_keys(&["Enter", "f", "Enter"]);
                    assert_eq!(last["left"], 0);
                }
                (_, (_, arguments)) => {
                    let ran = scratch.run(arguments);
                    assert!(ran.status < 2, "{line}: {}", ran.err);
                    printed = ran.out + &ran.err;
                }
            }
        }
    }
    assert!(scratch.read("export-graded.csv").contains("Sample D,20,"));
    assert!(scratch.path("back.zip").is_file());
}
