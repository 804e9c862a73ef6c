//! Whole sheets of answers that are no machines, in documents and in any text.

use super::written::{ENDS_IN_01, SILENT};
use super::*;
use Verdict::{Correct, Missing, Undecided, Wrong};

/// A problem of each kind, on the same few machines.
fn sheet() -> Assignment {
    let text = "defaults: {alphabet: [0, 1]}\nproblems:\n  \
        q1: {task: words, regex: '1*(01*01*)*'}\n  \
        q2: {task: trace, word: '001', given: a.txt}\n  \
        q3: {task: closure, given: b.txt}\n  \
        q4: {task: distinguish, words: ['0', '1'], regex: '(0|1)*01'}\n  \
        q5: {task: separate, given: [{regex: '0*'}, {language: not contains 1}]}\n  \
        q6: {task: classes, regex: '(0|1)*1'}\n  \
        q7: {kind: regex, language: starts with 1}";
    let load = |path: &Path| match path.file_stem().and_then(|stem| stem.to_str()) {
        Some("a") => Ok(ENDS_IN_01.into()),
        Some("b") => Ok(SILENT.into()),
        _ => Ok(text.into()),
    };
    let files = ["assignment.yaml", "a.txt", "b.txt"].map(Into::into).into();
    let path = "".as_ref();
    Assignment::from_folder(
        &Folder {
            path,
            files,
            load: &load,
        },
        None,
        &[],
    )
    .unwrap()
}

#[track_caller]
fn assert_sheet(name: &str, text: &str, verdicts: [Verdict; 7]) {
    let file = stored(name, text);
    let outcomes = Grader::new(&sheet())
        .grade("sample", || vec![file])
        .outcomes;
    let found: Vec<_> = outcomes.iter().map(|outcome| outcome.verdict).collect();
    assert_eq!(
        found,
        verdicts,
        "{:#?}",
        outcomes.iter().map(messages).collect::<Vec<_>>()
    );
}

const LATEX: &str = r"\documentclass{article}
\newcommand{\eps}{\varepsilon}
\title{Homework 1}
\begin{document}
\section*{Problem 1}
Which of 0 and 1 are in it? Here are some words.

\textbf{Solution.}
\begin{tabular}{c|c}
Members & Non-members \\ \hline
$\eps$ & \texttt{0} \\
$00$ & $01$
\end{tabular}
\section*{Problem 2}
\[ \{q_0\} \xrightarrow{0} \{q_0, q_1\} \xrightarrow{0}
   \{q_0, q_1\} \xrightarrow{1} \{q_0, q_2\} \]
So the word is accepted.
\section*{Problem 3}
\begin{align*}
E(p) &= \{p, q, r\} \\
E(q) &= \{q, r\} \\ E(r) &= \{r\}
\end{align*}
\section*{Problem 4}
We have $01 \in L$ and $11 \notin L$, and $001$ is in it too. So the suffix is
$\boxed{1}$.
\section*{Problem 5}
The two languages
are equal.
\section*{Problem 6}
The classes are $[\eps]$ and $[1]$.
\section*{Problem 7}
$1(0 \cup 1)^*$
\end{document}
";

const MARKDOWN: &str = "# Homework 1

1. Words:
   - members: `ε`, `00`
   - non-members: `0`, `01`
2. | read | states |
   | --- | --- |
   | | $\\{q_0\\}$ |
   | 0 | $\\{q_0, q_1\\}$ |
   | 0 | $\\{q_0, q_1\\}$ |
   | 1 | $\\{q_0, q_2\\}$ |
3. ```yaml
   closure: {p: [p, q, r], q: [q, r], r: [r]}
   ```
4. **Answer:** 1
5. They are **equivalent**.
6. ε, 1
7. `1(0|1)*`
";

const TYPST: &str = "= Problem 1
Members: $epsilon$, $00$. Non-members: $0$, $01$.
= Problem 2
$ {q_0} -> {q_0, q_1} -> {q_0, q_1} -> {q_0, q_2} $
= Problem 3
#table(columns: 2, [state], [closure], $p$, ${p, q, r}$, $q$, ${q, r}$, $r$, ${r}$)
= Problem 4
Take $z = 1$.
= Problem 5
Equal.
= Problem 6
$epsilon, 1$
= Problem 7
$1 (0 union 1)^*$
";

#[test]
fn a_document_answers_each_kind() {
    assert_sheet("homework.tex", LATEX, [Correct; 7]);
    assert_sheet("homework.md", MARKDOWN, [Correct; 7]);
    assert_sheet("homework.typ", TYPST, [Correct; 7]);
}

#[test]
fn a_document_may_be_wrong_unclear_or_silent() {
    let faulty = LATEX
        .replace(r"$00$ & $01$", r"$01$ & $00$")
        .replace(r"\{q_0, q_2\}", r"\{q_2\}")
        .replace(
            r"E(r) &= \{r\}",
            r"\end{align*}\includegraphics{rest}\begin{align*}",
        )
        .replace("\\section*{Problem 5}\nThe two languages\nare equal.", "");
    let verdicts = [
        Wrong, Wrong, Undecided, Correct, Undecided, Correct, Correct,
    ];
    assert_sheet("homework.tex", &faulty, verdicts);
    let short = "Problem 4: 1\n\nProblem 5: 01\n";
    assert_sheet(
        "answers.txt",
        short,
        [Missing, Missing, Missing, Correct, Wrong, Missing, Missing],
    );
}

#[test]
fn a_comment_gives_words_to_a_problem() {
    let text = "<!-- nerode: q5 -->\nThey are equal.\n\n<!-- nerode: q4 -->\nThe suffix is 1.\n\n## Problem 7\n`1(0|1)*`\n";
    assert_sheet(
        "notes.md",
        text,
        [
            Missing, Missing, Missing, Correct, Correct, Missing, Correct,
        ],
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_text_makes_a_reader_fail(
        parts in prop::collection::vec(prop::sample::select(vec![
            "q0", "q1", "p", "0", "1", "ε", "{", "}", "(", ")", "[", "]", ",", ":", "=", "->", "-",
            "\n", " ", "  ", "\"", "\\", "^", "_", "$", "∪", "∈", "not", "members", "equal", "?", ".",
            "\\xrightarrow", "δ", "|", "é",
        ]), 0..25),
        extension in prop::sample::select(vec!["txt", "yaml", "md"]),
    ) {
        static SHEET: std::sync::LazyLock<Assignment> = std::sync::LazyLock::new(sheet);
        let file = |number| stored(&format!("q{number}.{extension}"), parts.concat());
        for outcome in Grader::new(&SHEET)
            .grade("sample", || (1..=6).map(file).collect())
            .outcomes
        {
            prop_assert!(outcome.finding(crate::text::Code::Internal).is_none());
        }
    }
}
