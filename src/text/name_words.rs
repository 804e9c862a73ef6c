//! Words in the names of files and folders that say what a thing is, and not whose.

use super::numbering::{counts_homework, counts_other_things, counts_problems, is_among};

/// Each list is in lower case, with spaces between its words.
const NOTES: &str = "note notes report readme test tests testcases cases words strings input \
    inputs output outputs explanation comment comments remarks result results trace size \
    description examples license makefile dockerfile notizen bericht notas informe relatorio relatório rapport";
const ANSWERS: &str = "dfa nfa enfa fa fsa fsm afd afn afnd dea nea re regex regexp automaton \
    automata machine answer answers ans sol solution solutions lösung";
/// None of these is a common name, as `sol` and `page` are.
const VARIANTS: &str = "dfa nfa enfa regex regexp automaton answer answers solution solutions \
    old new final fixed corrected revised backup latest v version copy draft attempt";
const SECTIONS: &str = "sec section tutorial recitation turma late extension extensions emailed";
const OTHER_THINGS: &str = "the my of and for all main template example work handin submission \
    submissions download downloads export grades graded gradebook marks roster list class \
    students overrides key reference rubric syllabus instructions handout feedback index junit \
    diagram photo picture screenshot screen shot document scanned misc";

/// Whether it calls a file something that goes with an answer.
pub(crate) fn says_note(word: &str) -> bool {
    is_among(word, NOTES)
}

/// Whether it calls a file an answer of some kind.
pub(crate) fn says_answer(word: &str) -> bool {
    is_among(word, ANSWERS)
}

/// Whether it calls a folder that of a part of the class.
pub(crate) fn says_section(word: &str) -> bool {
    is_among(word, SECTIONS)
}

/// Whether one student may use it to tell their files apart.
pub(crate) fn says_variant(word: &str) -> bool {
    says_note(word) || is_among(word, VARIANTS)
}

/// Whether it is no sign of a person, as `hw`, `scan` and `final` are not.
pub(crate) fn names_nobody(word: &str) -> bool {
    says_variant(word)
        || says_answer(word)
        || says_section(word)
        || counts_other_things(word)
        || is_among(word, OTHER_THINGS)
        || counts_homework(word)
        || counts_problems(word)
}
