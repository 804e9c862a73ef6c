use super::*;
use crate::feedback::Mark;

const ENDS_IN_01: &str = "δ 0 1\n->q0 {q0,q1} q0\nq1 - q2\n*q2 - -";
const IN_ORDER: &str = "δ 0 1 ε\n->q0 q0 - q1\n*q1 - q1 -";

fn task(name: &str) -> Settings {
    Settings {
        task: Some(Task::named(name).unwrap()),
        ..partial()
    }
}

#[test]
fn sets_may_be_named_in_many_ways() {
    for [a, b, c] in [
        ["{q0}", "{q0,q1}", "{q2,q0}"],
        ["q0", "q0q1", "q0q2"],
        ["[0]", "[0,1]", "[0,2]"],
        ["q_0", "q_{01}", "q02"],
    ] {
        let answer = table(&format!("->{a} {b} {a} / {b} {b} {c} / *{c} {b} {a}"));
        assert_says(
            &graded(ENDS_IN_01, task("subset-construction"), &answer),
            Verdict::Correct,
            "",
        );
    }
    let renamed = table("->A B A / B B C / *C B A");
    assert_says(
        &graded(ENDS_IN_01, task("subset-construction"), &renamed),
        Verdict::BreaksRules,
        "`A` cannot be read as a set",
    );
}

#[test]
fn jflap_names_its_sets_by_ids() {
    let jff = |states: [&str; 2], moves: &[(u8, char, u8)]| {
        let [first, second] = states;
        let mut xml = format!(
            "<structure><type>fa</type><state id='0' {first}<initial/></state>\
             <state id='1' {second}<final/></state>"
        );
        for (from, read, to) in moves {
            xml += &format!("<transition><from>{from}</from><to>{to}</to>");
            xml += &format!("<read>{read}</read></transition>");
        }
        xml + "</structure>"
    };
    let given = jff(["name='q1'>", "name='q2'>"], &[(0, 'a', 0), (0, 'a', 1)]);
    let labels = ["name='q0'><label>0</label>", "name='q1'><label>0,1</label>"];
    let answer = jff(labels, &[(0, 'a', 1), (1, 'a', 1)]);
    let outcome = graded(&given, task("subset-construction"), &answer);
    assert_eq!(outcome.verdict, Verdict::Correct);
}

#[test]
fn the_first_wrong_row_is_named_at_the_feedback_level() {
    let outcome = graded(
        ENDS_IN_01,
        task("subset-construction"),
        &table("->q0 q0q1 q0 / q0q1 q0q1 q2 / *q2 q0q1 q0"),
    );
    assert_says(
        &outcome,
        Verdict::BreaksRules,
        "the row of {q0,q1} is wrong on `1`: it should go to {q0,q2}, not {q2}",
    );
    assert_eq!(
        messages(&outcome.for_student(Feedback::Hint)),
        "the row of {q0,q1} is wrong on `1`\n"
    );
    assert!(!messages(&outcome.for_student(Feedback::Verdict)).contains("q0"));
    assert_eq!(outcome.mark.score, Points::nearest(3.33));
}

#[test]
fn closures_and_unreachable_sets_are_checked() {
    let check = |rows| graded(IN_ORDER, task("subset-construction"), &table(rows));
    assert_says(
        &check("->*q0q1 q0q1 q1 / *q1 ∅ q1 / ∅ ∅ ∅"),
        Verdict::Correct,
        "",
    );
    assert_says(
        &check("->*q0q1 q0q1 q1 / *q1 - q1 / q0 q0q1 -"),
        Verdict::Correct,
        "q0 cannot be reached",
    );
    assert_says(
        &check("->*q0q1 q0q1 q1 / *q1 - q1 / q0 q1 -"),
        Verdict::BreaksRules,
        "the row of {q0}",
    );
    assert_says(
        &check("->q0 q0 - / *q1 - q1"),
        Verdict::Wrong,
        "the ε-closure is forgotten",
    );
}

#[test]
fn any_way_of_removing_epsilon_passes_if_it_keeps_the_states() {
    let check = |rows| graded(IN_ORDER, task("remove-epsilon"), &table(rows));
    for rows in [
        "->*q0 {q0,q1} q1 / *q1 - q1",
        "->*q0 q0 q1 / *q1 - q1",
        "->q0 {q0,q1} - / ->*q1 - q1",
    ] {
        assert_says(&check(rows), Verdict::Correct, "");
    }
    assert_says(
        &check("->*q0 q0 p / *p - p"),
        Verdict::BreaksRules,
        "the given machine has no p",
    );
}

#[test]
fn minimizing_checks_the_classes_where_they_are_named() {
    let given = table("->*a b c / b a d / *c d a / d c b");
    let check = |rows| graded(&given, task("minimize"), &table(rows));
    assert_says(&check("->*a b a / b a b"), Verdict::Correct, "");
    assert_says(&check("->*ac bd ac / bd ac bd"), Verdict::Correct, "");
    assert_says(
        &check("->*ad bc ad / bc ad bc"),
        Verdict::BreaksRules,
        "d does not belong in ad",
    );
    assert_says(
        &check("->*{a} {b,d} {a} / {b,d} {a} {b,d}"),
        Verdict::BreaksRules,
        "c is in none of the sets",
    );
    assert_says(
        &check("->*a b c / b a b / *c b a"),
        Verdict::BreaksRules,
        "a and c cannot be told apart",
    );
    assert_eq!(
        messages(&check("->*a b c / b a d / *c d a / d c b").for_student(Feedback::Verdict)),
        "the DFA is not minimal\n"
    );
}

#[test]
fn handing_back_the_given_machine_earns_nothing() {
    for (kind, given) in [
        ("subset-construction", ENDS_IN_01),
        ("remove-epsilon", IN_ORDER),
        ("minimize", "δ 0\n->*a b\n*b a"),
    ] {
        let outcome = graded(given, task(kind), given);
        assert_eq!(
            (outcome.verdict, outcome.mark.score),
            (Verdict::BreaksRules, Points::ZERO)
        );
    }
}

#[test]
fn no_two_adjacent_symbols_alike_has_four_classes() {
    let check = |words| graded("b?(ab)*a?", task("classes"), words);
    assert_says(&check("ε, a, ab, abb"), Verdict::Correct, "");
    assert_says(&check("classes: ['', ba, b, aa]"), Verdict::Correct, "");
    assert_says(
        &check("ε\na\nba\nbb"),
        Verdict::Wrong,
        "`a` and `ba` are in one class: no suffix tells them apart\na class is missing: that of `b`",
    );
    assert_says(&check("ε, ac"), Verdict::Wrong, "not a word");
    assert_says(&check("ε, c"), Verdict::Undecided, "no list of words");
}

#[test]
fn words_are_read_with_the_same_care_as_machines() {
    let check = |words| graded("(a\\#)*", task("classes"), words);
    for words in [
        "ε\na\n#\n",
        "# my three words\nε, a, a##",
        "# a\nε",
        "- ε\n- a\n- #",
        "#my answer\nε # the start\na # half-way\n# # dead\n",
        "```\nε\na\n#a\n```",
        "```yaml\nclasses:\n\t- ε\n\t- a\n\t- “#”\n```",
    ] {
        assert_eq!(check(words).verdict, Verdict::Correct, "{words}");
    }
    assert_eq!(check("\n```\nε\nc\n```").findings[0].line(), Some(4));
}

#[test]
fn slashes_in_a_list_of_words_are_no_comment() {
    let outcome = graded("regex: //+", task("classes"), "// / ε");
    assert_eq!(outcome.verdict, Verdict::Correct);
}

#[test]
fn a_finding_about_a_listed_word_has_its_line() {
    let outcome = graded("(aa)*", task("classes"), "```\nε\na\naa\n```");
    assert_eq!(outcome.findings[0].line(), Some(4));
}

#[test]
fn a_wrong_answer_without_a_share_earns_nothing() {
    let problem = &assignment(&["a"], partial()).problems[0];
    assert_eq!(Mark::earned(problem, None, 0, false).score, Points::ZERO);
}
