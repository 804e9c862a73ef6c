//! Given files, generated assignments, and the explanations that take two machines.

use crate::scratch::{EVEN, ODD, Scratch, verdicts};

const KINDS: &str = "dfa,nfa,regex,subset-construction,remove-epsilon,minimize,classes,product,\
    combine,regex-to-nfa,words,trace,closure,distinguish,separate";

fn with_problem(keys: &str) -> Scratch {
    let scratch = Scratch::empty();
    scratch.write(
        "reference/assignment.yaml",
        format!("problems:\n  q1:\n    {keys}\n"),
    );
    scratch.write("reference/given/even.yaml", EVEN);
    scratch.write("reference/odd.yaml", ODD);
    scratch
}

#[test]
fn a_generated_assignment_is_previewed_published_and_graded() {
    let scratch = Scratch::empty();
    let generate =
        format!("generate --seed 1 --problems 20 --kinds {KINDS} --solutions submissions/model");
    assert_eq!(scratch.run(&generate).status, 0);
    let preview = scratch.run("preview");
    assert!(preview.out.contains("20 problems, 200 points") && preview.err.is_empty());
    assert!(scratch.run("publish key -o key.yaml").err.is_empty());
    assert!(!scratch.read("key.yaml").contains("seed"));
    for reference in ["reference", "key.yaml"] {
        let verdicts = verdicts(&scratch.json(&format!("grade -r {reference}")));
        assert_eq!(
            verdicts
                .iter()
                .filter(|own| own.ends_with(" correct"))
                .count(),
            20
        );
    }
    scratch.assert_stops(&generate, "not empty");
}

#[test]
fn a_range_that_cannot_be_met_writes_nothing() {
    let scratch = Scratch::empty();
    scratch.assert_stops(
        "generate --seed 1 --states 1",
        "no `dfa` problem was found with 1 state",
    );
    scratch.assert_stops("generate --seed 1 --states 6-3", "a range such as 3-6");
    assert!(!scratch.path("reference").exists());
}

#[test]
fn a_given_file_that_will_not_do_is_reported_where_it_is_named() {
    let scratch =
        with_problem("task: separate\n    given:\n      - odd.yaml\n      - given/evn.yaml");
    scratch.assert_stops(
        "preview",
        "`given/evn.yaml` cannot be given: cannot read the file",
    );
    scratch.assert_stops("preview", "assignment.yaml:6:9");
    scratch.write("reference/given/evn.yaml", "%PDF-1.4");
    scratch.assert_stops("preview", "assignment.yaml:6:9");
    with_problem("task: closure\n    given: ../secret.yaml")
        .assert_stops("preview", "within the references' folder");
}

#[test]
fn given_files_are_no_problems_and_go_into_reports() {
    let scratch = with_problem("task: separate\n    given: [given/even.yaml, odd.yaml]");
    scratch.write("submissions/sample/q1.txt", "<b>equal</b>");
    assert_eq!(
        verdicts(&scratch.json("grade --html class.html --feedback pages")).len(),
        1
    );
    let page = scratch.read("class.html");
    assert!(page.contains("The first machine") && page.contains("The second machine"));
    assert!(page.contains("&#60;b&#62;equal") && !page.contains("<b>equal"));
    scratch.assert_stops("grade --csv reference/given/even.yaml", "would replace");
}

#[test]
fn publishing_warns_of_a_solution_that_a_task_gives_away() {
    let scratch = with_problem("task: closure\n    given: given/even.yaml");
    scratch.write("reference/q2.yaml", EVEN);
    let warning = "a machine with the language of q2, since q1 starts from it";
    assert!(scratch.run("publish key -o key.yaml").err.contains(warning));
}

#[test]
fn explain_says_what_a_topic_needs() {
    let scratch = Scratch::with(&[]);
    scratch.assert_stops(
        "explain product reference/q1.yaml",
        "needs 2 machines, and has 1",
    );
    scratch.assert_stops(
        "explain product reference/q1.yaml -e 0*1",
        "the second machine is none",
    );
    scratch.assert_stops(
        "explain combine reference/q1.yaml",
        "needs an `--operation`",
    );
    scratch.assert_stops(
        "explain regex-to-nfa reference/q1.yaml",
        "needs a regular expression",
    );
    scratch.assert_stops(
        "explain subsets reference/q1.yaml --operation star",
        "take `--operation`",
    );
}
