//! Known results of the lectures. The wording is pinned in `tests/cmd`.

use crate::scratch::Scratch;

#[test]
fn some_symbol_of_n_is_missing_needs_two_to_the_n_states() {
    let symbols = ["a", "b", "c", "d", "e", "f", "g"];
    let without = |missing: &&str| {
        format!(
            "({})*",
            symbols
                .iter()
                .filter(|symbol| *symbol != missing)
                .copied()
                .collect::<Vec<_>>()
                .join("|")
        )
    };
    let scratch = Scratch::with(&[(
        "a.regex",
        &symbols.iter().map(without).collect::<Vec<_>>().join("|"),
    )]);
    let shown = scratch.run("explain classes a.regex").out;
    assert!(
        shown.contains("has 128 Myhill–Nerode classes")
            && shown.contains("Cut for length: 64 more rows.")
    );
}

#[test]
fn names_stay_text_in_latex_and_markdown() {
    let scratch = Scratch::with(&[(
        "a.yaml",
        "start: '\\input{x}|&%<b>'\naccept: []\ntransitions: {}",
    )]);
    assert!(
        scratch
            .run("explain closure a.yaml --format latex")
            .out
            .contains("\\textbackslash{}input\\{x\\}$|$\\&\\%$<$b$>$")
    );
    assert!(
        scratch
            .run("explain closure a.yaml --format markdown")
            .out
            .contains("\\\\input{x}\\|\\&%\\<b\\>")
    );
}
