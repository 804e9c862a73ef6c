use super::Matcher;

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
