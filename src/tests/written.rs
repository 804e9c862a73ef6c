//! Answers that are no machines. Each case is a text and its verdict.

use super::*;
use Verdict::{Correct, Invalid, Undecided, Wrong};

const EVEN: &str = "δ 0 1\n->*q0 q1 q0\nq1 q0 q1";
const ENDS_IN_1: &str = "δ 0 1\n->n n y\n*y n y";
pub(super) const ENDS_IN_01: &str = "δ 0 1\n->q0 {q0,q1} q0\nq1 - q2\n*q2 - -";
pub(super) const SILENT: &str = "δ 0 ε\n->p - q\nq - r\n*r p -";

#[track_caller]
fn assert_verdicts(problem: &Assignment, name: &str, cases: &[(Verdict, &[&str])]) {
    let mut failures = String::new();
    for &(verdict, texts) in cases {
        for text in texts {
            let outcome = graded_as(problem, name, text);
            if outcome.verdict != verdict {
                failures += &format!(
                    "\n{text:?} is {:?}: {}",
                    outcome.verdict,
                    messages(&outcome)
                );
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn members_and_non_members() {
    let problem = posed("task: words", &[EVEN]).unwrap();
    let right = [
        "00 - yes\n11 - yes\n0 - no\n01 - no",
        "members: [ε, 00]\nnon_members: [0, 01]",
        "Members: λ, 00\nNon-members: 0, 01",
        "members: eps 00; nonmembers: 0 01",
        "in: \"\", 11, not in: 0, 10",
        "Accepted: e, 1\nRejected: 0, 000",
        "members:\n  - ''\n  - 00\nnon-members:\n  - 0\n  - 01",
        "Members: $0 0$, $1 1$\nNon-members: $0$, $0^3 1$",
        "Members\n00\n11\n\nNot members\n0\n01\n",
        "00, 11 ∈ L and 0, 01 ∉ L",
        "$\\varepsilon, 0^{2} \\in L$, $0, (01)^3 \\notin L$",
        "The empty word and 00 are in the language, but 0 and 10 are not.",
        "00 (member), 11 (member), 0 (non-member), 01 (non-member)",
        "Members   Non-members\n00        0\n11        01",
        "Give two members and two non-members.\nIn L: 00, 1, 11\nNot in L: 0, 01",
        "Problem 1\nName: Sample\nmembers = {00, 11}\nnon-members = {0, 01}",
    ];
    let wrong = [
        "members: 00, 0\nnon-members: 10, 01",
        "members: 00, 00\nnon-members: 10, 01",
        "members: 00, 11",
        "members: []\nnon_members: []",
        "members: 00, 11, 0\nnon-members: 10, 01",
        "members: 00, 11\nnon-members: 0, 012",
        "members: 0, 01\nnon-members: 00, 11",
        "Problem 1\nmembers: 00, 0\nnon-members: 10, 01",
    ];
    let unclear = [
        "in: ε, 00\nout: 0, 01\nActually 00 is not in L",
        "members non-members\nε 0\n00 01",
        "Members: 00 because it has 2 zeros, 11 since it has none.\nNon-members: 0, 01",
        "a. members: 00 (it has 2 zeros), 11 (none at all)\nb. non-members: 0, 01",
        "00, 11\n0, 01",
        "00, 11\nnon-members: 0, 01",
        "members: 00 and its reverse with 1 appended\nnon-members: 0",
        "Miembros: 00, 11\nNo miembros: 0, 01",
        "I ran out of time.",
    ];
    assert_verdicts(
        &problem,
        "q1.txt",
        &[
            (Correct, &right),
            (Wrong, &wrong),
            (Undecided, &unclear),
            (Invalid, &[" \n"]),
        ],
    );
    let yaml = [
        r#"{"members": ["\u03b5", "00"], "non_members": ["0", "01"]}"#,
        "members: 00, 11 # two\nnon-members: {0, 01}",
        "name: Sample\nmembers: ['', 00]\nnon_members: [0, 01]",
    ];
    assert_verdicts(&problem, "q1.yaml", &[(Correct, &yaml)]);
}

#[test]
fn the_article_is_told_from_the_symbol() {
    let problem = posed("task: words", &["a(a|b)*"]).unwrap();
    let right = [
        "a and ab are members; b and bb are not",
        "ab is a member, a is a member, b is a non-member, ε is not a member",
    ];
    assert_verdicts(&problem, "q1.txt", &[(Correct, &right)]);
}

#[test]
fn signs_that_are_symbols_stay_symbols() {
    let problem = posed(
        "task: words, alphabet: ['(', ')', '#', '$']",
        &["regex: '\\(\\#*\\)\\$?'"],
    )
    .unwrap();
    assert_verdicts(
        &problem,
        "q1.txt",
        &[(Correct, &["members: (#)$, ()\nnon-members: #, $)"])],
    );
    let long = posed(
        "task: words, alphabet: [go, stop]",
        &["δ go stop\n->p p q\n*q - -"],
    )
    .unwrap();
    assert_verdicts(
        &long,
        "q1.txt",
        &[(
            Correct,
            &["members: stop, go go stop\nnon-members: go, stop go"],
        )],
    );
}

#[test]
fn each_right_word_earns_its_share() {
    let problem = posed("task: words", &[EVEN]).unwrap();
    let score = |text| graded_in(&problem, text).mark.score;
    assert_eq!(
        score("members: 00, 0\nnon-members: 10, 01"),
        Points::nearest(7.5)
    );
    assert_eq!(score("members: 00, 11, 1, 111"), Points::nearest(5.0));
    assert!(score("members: 00, 11, 0, 01\nnon-members: 00, 11, 0, 01") <= Points::nearest(5.0));
}

#[test]
fn traces_of_a_dfa() {
    let problem = posed("task: trace, word: '010'", &[EVEN]).unwrap();
    let right = [
        "trace: [q0, q1, q1, q0]",
        "q0 q1 q1 q0",
        "Q0, q_1, q₁, q0",
        "q0\nq1\nq1\nq0\n",
        "1. q0\n2. q1\n3. q1\n4. q0\n",
        "q0 -> q1 -> q1 -> q0, so it is accepted",
        "q0 -0-> q1 --1--> q1 -(0)-> q0",
        "q0-0->q1\nq1-1->q1\nq1-0->q0",
        "$q_0 \\xrightarrow{0} q_1 \\overset{1}{\\to} q_{1} \\stackrel{0}{\\rightarrow} q_0$",
        "(q0, 010) ⊢ (q1, 10) |- (q1, 0) ⊢_M (q0, ε)",
        "δ(q0, 0) = q1, δ(q1, 1) = q1, δ(q1, 0) = q0",
        "{q0}, {q1}, {q1}, {q0}",
        "step | symbol | state\n0 | - | q0\n1 | 0 | q1\n2 | 1 | q1\n3 | 0 | q0",
        "q0, q1, q1, q0. Since q0 is accepting, the machine accepts 010.",
        "Start in q0.\nRead 0, go to q1.\nRead 1, stay in q1.\nRead 0, go to q0.\nq0 is final.",
    ];
    let wrong = [
        "q0, q1, q0, q1",
        "q0, q1, q1",
        "q1, q1, q0",
        "q0, q1, q1\nRejected, since the accepting state is q0",
        "q0, q1, q1, q0, q0",
        "q0, q1, q1, q0. Rejected.",
        "q0 -> q1 -> q1 -> q0, so 010 is not in L",
        "trace: [q0, q1, q1, q1]",
    ];
    let unclear = [
        "δ*(q0,010) = δ(δ(δ(q0,0),1),0) = δ(δ(q1,1),0) = δ(q1,0) = q0",
        "δ*(q0,010) = δ*(q1,10)\n= δ*(q1,0) = δ*(q0,ε) = q0",
        "0, 1, 1, 0",
        "δ*(q0, ε) = q0\nδ*(q0, 0) = δ(q0, 0) = q1\nδ*(q0, 01) = q1\nδ*(q0, 010) = q0",
        "q0, q1, the same again, q0",
        "even, odd, odd, even",
        "q0, q1, s1, q0",
        "q0, q1, q1, q0. Sadly it gets rejected.",
        "0 | - | q0\n1 | 11 | q1\n2 | 0 | q1\n3 | 0 | q0",
        "q0 -0-> q1 -1-> q1. F = {q0}",
        "q0 -1-> q1 -0-> q1 -0-> q0",
        "$q_0 \\xrightarrow{0} q_1 \\overset{0}{\\to} q_1 \\xrightarrow{0} q_0$",
        "δ(q0, 0) = q1, δ(q1, 1) = q1, δ(q1, 1) = q0",
        "(q0, 110) ⊢ (q1, 10) ⊢ (q1, 0) ⊢ (q0, ε)",
    ];
    assert_verdicts(
        &problem,
        "q1.txt",
        &[(Correct, &right), (Wrong, &wrong), (Undecided, &unclear)],
    );

    let slip = graded_in(&problem, "q0, q0, q0, q1");
    assert_says(
        &slip,
        Wrong,
        "step 1 is wrong, from q0 on `0`: it should be q1",
    );
    assert_eq!(slip.mark.score, Points::nearest(7.5));
    assert_eq!(
        messages(&slip.for_student(Feedback::Hint)),
        "step 1 is wrong, from q0 on `0`\n"
    );
    assert_eq!(
        messages(&slip.for_student(Feedback::Verdict)),
        "this is not the trace of the word\n"
    );
}

#[test]
fn traces_of_an_nfa() {
    let problem = posed("task: trace, word: '001'", &[ENDS_IN_01]).unwrap();
    let right = [
        "{q0}, {q0,q1}, {q1, q0}, {q0,q2}",
        "trace: [[q0], [q0, q1], [q0, q1], [q0, q2]]",
        "trace:\n  - - q0\n  - - q0\n    - q1\n  - [q0, q1]\n  - {q0, q2}",
        "q0 → q0q1 → q0q1 → q0q2",
        "$\\{q_0\\}\\xrightarrow{0}\\{q_0,q_1\\}\\xrightarrow{0}\\{q_0,q_1\\}\\xrightarrow{1}\\{q_0,q_2\\}$",
        "accepts `001`\n  start   {q0}\n  read 0  {q0,q1}\n  read 0  {q0,q1}\n  read 1  {q0,q2}  accepting",
        "start: q0\n0: q0, q1\n0: q0, q1\n1: q0, q2",
    ];
    let wrong = ["{q0}, {q0}, {q1}, {q2}", "q0, q0, q0, q0"];
    assert_verdicts(
        &problem,
        "q1.txt",
        &[
            (Correct, &right),
            (Wrong, &wrong),
            (Undecided, &["q0, q0, q1, q2"]),
        ],
    );

    let stuck = posed("task: trace, word: '0000'", &["δ 0\n->1 2\n*2 -"]).unwrap();
    let right = [
        "1, 2, ∅, ∅, ∅",
        "1 -0-> 2 -0-> stuck",
        "{1}, {2}, {}",
        "step 0: {1}\nstep 1: {2}\nstep 2: ∅",
    ];
    assert_verdicts(
        &stuck,
        "q1.txt",
        &[(Correct, &right), (Wrong, &["1, 2, 2, 2, 2"])],
    );
    let silent = posed("task: trace, word: '0'", &[SILENT]).unwrap();
    assert_says(
        &graded_in(&silent, "{p}, {p}"),
        Wrong,
        "the ε-closure is forgotten",
    );
    let with_moves = ["{p} -ε-> {p,q,r} -0-> {p} -ε-> {p,q,r}"];
    assert_verdicts(&silent, "q1.txt", &[(Correct, &with_moves)]);
    let of_sets = posed("task: trace, word: '00'", &["δ 0\n->{p} {p,q}\n*{p,q} {p}"]).unwrap();
    assert_verdicts(&of_sets, "q1.txt", &[(Correct, &["{p}, {p, q}, {p}"])]);
}

#[test]
fn closures() {
    let problem = posed("task: closure", &[SILENT]).unwrap();
    let right = [
        "closure: {p: [p, q, r], q: [q, r], r: [r]}",
        "p: {p, q, r}\nq: {r, q}\nr: {r}",
        "p: p, q, r; q: q, r; r: r",
        "E(p) = {p,q,r}, E(q) = {q,r}, E({r}) = {r}",
        "p -> pqr\nq -> qr\nr -> r",
        "state   ε-closure\np       {p,q,r}\nq       {q,r}\nr       {r}",
        "The closure of p is {p, q, r}. The closure of q is {q, r}. The closure of r is {r}.",
        "closure:\n  p:\n    - p\n    - q\n    - r\n  q:\n    - q\n    - r\n  r:\n    - r",
        "The closure of p is {p,q,r}, that of q is {q,r} since q -ε-> r.\nE(r) = {r}",
    ];
    let wrong = [
        "p: p, q\nq: q, r\nr: r",
        "p: {q, r}\nq: {r}\nr: {}",
        "p: p, q, r\nq: q, r",
    ];
    let unclear = [
        "p {p,q,r}  q {q,r}\nr {r} (it has no ε-moves)",
        "s | p | q | r\nE(s) | {p,q,r} | q, r | {r}",
        "ECLOSE(r) = {r}\nε-closure(q) = {q} ∪ ECLOSE(r) = {q, r}\neps_closure(p) = {p,q,r}",
        "r -> r\nq -> r\nE(p) = {p,q,r}\nE(q) = {q,r}",
        "E(p) = {p,q,r}\nE(q) = {q,r}\nE(r) = {r}\nCorrection: E(r) = {q,r}",
        "p: all of them\nq: q, r\nr: r",
        "{p,q,r}\n{q,r}\n{r}",
        "E(r) = {r}\nE(q) = {q} ∪ E(r)\nE(p) = {p} ∪ E(q)",
    ];
    assert_verdicts(
        &problem,
        "q1.txt",
        &[(Correct, &right), (Wrong, &wrong), (Undecided, &unclear)],
    );
    assert_verdicts(
        &problem,
        "q1.yaml",
        &[(Correct, &[right[0], right[1], right[6]])],
    );
    let one_step = graded_in(&problem, wrong[0]);
    assert_says(
        &one_step,
        Wrong,
        "the closure of p is wrong: it should be {p,q,r}\na closure follows any number",
    );
    assert_eq!(one_step.mark.score, Points::nearest(6.66));
}

#[test]
fn words_that_separate() {
    let different = posed("task: separate", &[EVEN, ENDS_IN_1]).unwrap();
    let right = [
        "01",
        "ε",
        "word: \"\"",
        "\"01\"",
        "w = 01",
        "the empty string",
        "01, because the second accepts it and it has one 0.",
        "They are not equivalent: 01 is accepted by M2 but not by M1.",
        "Are they equal? No. A counterexample is 00.",
        "01, 00",
        "01 is accepted only by the second",
        "Somehow I found $\\boxed{01}$ here.",
    ];
    let wrong = [
        "1",
        "word: 11",
        "equal",
        "equal: true",
        "Answer: they are equivalent",
        "They are equivalent.",
        "L(A) = L(B)",
        "There is no such word.",
        "not equal",
        "012",
    ];
    let unclear = [
        "They are not equivalent, because 0 is accepted only by one of them.",
        "01 or 1",
        "word: 01 or 1",
        "word: []",
        "(empty)",
        "word:",
        "yes",
        "equal: true\nword: 01",
        "I have 0 ideas",
        "Find a word over {0,1}, or say that they are equal.",
        "Problem 1",
        "Both accept 01.",
        "01 is accepted by both",
        "~~01~~",
    ];
    assert_verdicts(
        &different,
        "q1.txt",
        &[(Correct, &right), (Wrong, &wrong), (Undecided, &unclear)],
    );
    let json = [
        r#"{"word": ""}"#,
        r#"{"word": "01", "equal": false}"#,
        "word: ''",
    ];
    assert_verdicts(
        &different,
        "q1.json",
        &[
            (Correct, &json),
            (Wrong, &[r#"{"word": null, "equal": true}"#]),
        ],
    );

    let equal = posed("task: separate", &[EVEN, "1*(01*01*)*"]).unwrap();
    let right = [
        "equal",
        "equal: yes",
        "None.",
        "The languages are the same, since both have an even number of 0s.",
        "Equivalent. Both accept the words in which 0 occurs an even number of times.",
        "No word separates them.",
    ];
    let unclear = [
        "Equivalent: every word leads to matching states.",
        "Both lead to one state, so they cannot be distinguished.",
        "Decide whether they are equivalent.",
        "word:\nequal:",
        "01 has an equal number of both",
    ];
    assert_verdicts(
        &equal,
        "q1.txt",
        &[
            (Correct, &right),
            (Wrong, &["01", "equal: false"]),
            (Undecided, &unclear),
        ],
    );
    assert_verdicts(
        &equal,
        "q1.yaml",
        &[(Undecided, &["equal:", "word:\nequal:", "equal: maybe"])],
    );
    let told = graded_in(&equal, "01").for_student(Feedback::Hint);
    assert!(
        messages(&told).contains("in neither language") && !messages(&told).contains("equivalent")
    );
}

#[test]
fn suffixes_that_distinguish() {
    let problem = posed("task: distinguish, words: ['0', '1']", &["(0|1)*01"]).unwrap();
    let right = [
        "1",
        "suffix: 1",
        "z = 1, since 01 ∈ L and 11 ∉ L",
        "Append 1.",
        "1 distinguishes 0 and 1.",
        "z = 1, as 0·1 ∈ L and 1 · 1 ∉ L",
    ];
    let wrong = [
        "01",
        "z = 0, since 00 is not in L and 10 is",
        "They cannot be distinguished.",
        "$z = 1 1$",
        "0 and 1 are equivalent",
        "0 and 1 are distinguishable",
    ];
    let unclear = ["01 is in L but 11 is not.", "Let x = 0, y = 1 and z = 1."];
    assert_verdicts(
        &problem,
        "q1.txt",
        &[(Correct, &right), (Wrong, &wrong), (Undecided, &unclear)],
    );
    assert_says(
        &graded_in(&problem, "01"),
        Wrong,
        "`001` and `101` are both in the language: one that does is `1`",
    );
}
