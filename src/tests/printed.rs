//! PDFs, Word files and SVG: those of `tests/printed`, and small ones that are written here.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use proptest::prelude::*;

use super::{assert_says, assignment_of, messages, stored};
use crate::assignment::samples::assignment;
use crate::assignment::{Assignment, Settings};
use crate::automata::naive::{any_nfa, seeded};
use crate::automata::{Edge, Nfa};
use crate::documents::{Pick, Printout, Work, read_machine};
use crate::grade::{File, Grader, Outcome, Reason, Verdict};
use crate::machine::Machine;
use crate::machine::diagram::standalone_svg;
use crate::notation::Context;
use crate::text::{Limit, Limits, Piece, Source};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/tests/printed/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn graded(sheet: &Assignment, files: Vec<File>) -> Vec<Outcome> {
    Grader::new(sheet).grade("sample", || files).outcomes
}

/// The result of files for one problem, whose language is `a*b`.
fn judged(files: Vec<File>) -> Outcome {
    graded(&assignment(&["a*b"], Settings::default()), files).remove(0)
}

/// A verdict or a reason for each of these problems, which all have this language.
fn verdicts(name: &str, ids: &'static str, language: &'static str) -> String {
    let sheet = assignment_of(ids.split(' ').map(|id| (id, language, Settings::default())));
    let outcomes = graded(&sheet, vec![stored(name, fixture(name))]);
    let said = |own: &Outcome| own.reason.map_or(own.verdict.name().into(), Reason::name);
    outcomes.iter().map(said).collect::<Vec<_>>().join(" ")
}

/// One page in Helvetica, whose content has these further keys. It may call itself as `/Self`.
fn pdf_with(keys: &str, content: &[u8]) -> Vec<u8> {
    let head = format!(
        "%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n\
         2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj\n\
         3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources\
         <</Font<</H<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</Self 4 0 R>>>>>> endobj\n\
         4 0 obj <<{keys}/Length {}>> stream\n",
        content.len()
    );
    [
        head.as_bytes(),
        content,
        b"\nendstream endobj\ntrailer <</Root 1 0 R>>\n",
    ]
    .concat()
}

fn line(height: i32, state: &str, text: &str) -> String {
    format!("q BT {state} /H 11 Tf 72 {height} Td ({text}) Tj ET Q\n")
}

fn page(name: &str, content: &str) -> File {
    stored(
        name,
        pdf_with("", (line(760, "", "Problem 1") + content).as_bytes()),
    )
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn a_page_is_read_by_its_layout() {
    let ids = "q1 q2 q3 q4 q5 q6 q7 q8 q9";
    let doubts = "may-be-denied may-be-denied";
    assert_eq!(
        verdicts("layout.pdf", ids, "a*b"),
        format!("correct correct {doubts} correct correct correct not-understood correct")
    );
    let with_other_language = verdicts("layout.pdf", "q1 q2 q6 q7 q9", "ab*");
    assert_eq!(with_other_language, "wrong wrong wrong wrong wrong");
}

#[test]
fn each_program_gives_the_verdicts_of_the_source() {
    let ids = "q1 q2a q2b q3 q4";
    let rest = "correct may-be-denied correct scan";
    assert_eq!(
        verdicts("chromium.pdf", ids, "a*b"),
        format!("correct {rest}")
    );
    if cfg!(feature = "archives") {
        assert_eq!(verdicts("word.docx", ids, "a*b"), format!("correct {rest}"));
    }
    // It prints a `¿` for a star that stands alone.
    assert_eq!(
        verdicts("libreoffice.pdf", ids, "a*b"),
        format!("not-understood {rest}")
    );
    for name in ["graphviz.pdf", "graphviz.svg"] {
        assert_eq!(verdicts(name, "q1", "a*b"), "correct");
        assert_eq!(verdicts(name, "q1", "ab*"), "wrong");
    }
}

#[test]
fn fonts_without_unicode_are_read_by_their_codes() {
    let limits = Limits::SUBMISSION;
    let texts = |bytes| {
        let printout = Printout::named("a.pdf").unwrap();
        let document = printout
            .scan("a.pdf", bytes, &Work::new(&limits), &limits)
            .unwrap()
            .document;
        let pieces = document.entries.iter().filter(|entry| entry.is_piece());
        pieces
            .map(|entry| document.piece(entry).text().to_owned())
            .collect::<Vec<_>>()
    };
    let with_outlines = texts(fixture("../../submissions/sample-g/homework.pdf"));
    assert_eq!(with_outlines.len(), 6);
    assert_eq!(texts(fixture("bitmaps.pdf")), with_outlines);
}

#[test]
fn only_what_is_printed_counts() {
    let wrong = line(730, "", "ab*");
    let seen = judged(vec![page(
        "hw.pdf",
        &(wrong.clone() + &line(700, "", "a*b")),
    )]);
    assert_eq!(seen.verdict, Verdict::Correct);
    for unseen in [
        line(700, "3 Tr", "a*b"),
        line(700, "1 g", "a*b"),
        line(-200, "", "a*b"),
        line(700, "", "a*b") + "1 g 60 690 200 30 re f",
        "0 0 9 9 re W n ".to_owned() + &line(700, "", "a*b"),
    ] {
        let outcome = judged(vec![page("hw.pdf", &(wrong.clone() + &unseen))]);
        assert_eq!(outcome.verdict, Verdict::Wrong, "{unseen}");
    }
    let on_black = "0 g 60 720 200 30 re f ".to_owned() + &line(730, "1 g", "a*b");
    assert_eq!(
        judged(vec![page("hw.pdf", &on_black)]).verdict,
        Verdict::Correct
    );
}

#[test]
fn a_line_that_runs_off_the_page_is_not_graded_by_what_is_left() {
    let content = "BT /H 11 Tf 579 730 Td (a*bbbb) Tj ET";
    assert_eq!(
        judged(vec![page("hw.pdf", content)]).verdict,
        Verdict::Undecided
    );
}

#[test]
fn a_piece_has_its_page_and_its_box() {
    let sheet = assignment(&["a*b"], Settings::default());
    let mut grader = Grader::new(&sheet);
    grader.keep_shots = true;
    let outcome = grader
        .grade("sample", || vec![page("hw.pdf", &line(730, "", "a*b"))])
        .outcomes
        .remove(0);
    let piece = outcome.answer.piece.unwrap();
    assert_eq!(
        (piece.page, piece.edges),
        (Some(1), Some([72, 103, 89, 114]))
    );
    assert_eq!(piece.lines.to_string(), "the top of page 1");
    assert!(piece.shots[0].address.starts_with("data:image/svg+xml"));
}

#[test]
fn a_source_and_its_pdf_are_two_candidates() {
    let with = |source: &str, printed: &str| {
        let source = stored("hw.tex", format!("\\section*{{Problem 1}}\n{source}"));
        judged(vec![page("hw.pdf", &line(730, "", printed)), source])
    };
    assert_eq!(with("$a^*b$", "ab*").reason, Some(Reason::AnswersDisagree));
    assert_eq!(with("\\mine{$a^*b$}", "a*b").verdict, Verdict::Correct);
    assert_eq!(with("$a^*b$", "a*b?!@").verdict, Verdict::Correct);
    assert_eq!(with("$ab^*$", "see below").verdict, Verdict::Wrong);
}

#[test]
fn no_answer_is_missing_from_a_pdf() {
    let sheet = assignment(&["a*b", "ab"], Settings::default());
    let second = |name| graded(&sheet, vec![page(name, &line(730, "", "a*b"))]).remove(1);
    assert_eq!(second("hw.pdf").verdict, Verdict::Undecided);
}

#[test]
fn a_file_that_cannot_be_read_says_why() {
    let mut sheet = assignment(&["a*b"], Settings::default());
    sheet.limits = Limits::SUBMISSION.with(Limit::DocumentSize, 1 << 20);
    let (spaces, whole) = (deflated(&[b' '; 1 << 20]), fixture("layout.pdf"));
    let encrypted = [&whole[..], b"trailer <</Encrypt 1 0 R>>"].concat();
    for (name, bytes, why) in [
        (
            "q1.pdf",
            pdf_with("/Filter/FlateDecode", &spaces),
            "`document_size`",
        ),
        (
            "q1.pdf",
            pdf_with("/Filter[/FlateDecode/FlateDecode]", &deflated(&spaces)),
            "`document_size`",
        ),
        (
            "q1.pdf",
            pdf_with("/Filter/FlateDecode/Subtype/Image", &spaces),
            "the PDF",
        ),
        (
            "q1.pdf",
            pdf_with("/Subtype/Form/BBox[0 0 9 9]", b"/Self Do /Self Do"),
            "nested too deeply",
        ),
        ("q1.pdf", vec![b' '; 2 << 20], "too large"),
        ("q1.pdf", whole[..whole.len() / 2].to_vec(), "damaged"),
        ("q1.pdf", encrypted, "encrypted"),
        ("q1.docx", b"PK\x03\x04".to_vec(), ""),
    ] {
        assert_says(
            &graded(&sheet, vec![stored(name, bytes)])[0],
            Verdict::Undecided,
            why,
        );
    }
}

/// Its starts, its accepting states and its moves, by their names.
fn parts(Machine { nfa, .. }: &Machine, name: impl Fn(usize) -> String) -> Vec<String> {
    let symbol = |nfa: &Nfa, edge: &Edge| {
        edge.symbol
            .map_or("ε".into(), |own| nfa.alphabet().name(own).to_string())
    };
    let starts = nfa
        .starts()
        .iter()
        .map(|own| format!("start {}", name(own.index())));
    let accepting = (0..nfa.state_count())
        .filter(|&own| nfa.accepting()[own])
        .map(|own| format!("accept {}", name(own)));
    let moves = nfa.edges().map(|own| {
        format!(
            "{} {} {}",
            name(own.from.index()),
            symbol(nfa, &own),
            name(own.to.index())
        )
    });
    let mut parts: Vec<_> = starts.chain(accepting).chain(moves).collect();
    parts.sort();
    parts
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_machine_is_read_back_from_its_own_picture(nfa in any_nfa(6)) {
        let machine = Machine::numbered(nfa);
        let picture = Piece::new(Source::new("a.svg", standalone_svg(&machine)));
        let context = Context { may_lack_start: true, ..Context::new(&Limits::SUBMISSION) };
        let read = read_machine(&picture, Pick::Only, context).unwrap();
        let [drawn, found] = [&machine, &read].map(|own| parts(own, |state| own.name(crate::automata::StateId::new(state)).to_owned()));
        prop_assert_eq!(drawn, found);
    }

    #[test]
    fn a_changed_page_never_makes_nerode_fail(changes in prop::collection::vec((0..400_usize, any::<u8>()), 1..6)) {
        let ring = "S q 1 0 0 1 90 600 cm 9 0 m 9 5 5 9 0 9 c -5 9 -9 5 -9 0 c -9 -5 -5 -9 0 -9 c 5 -9 9 -5 9 0 c S \
                    -30 0 m -9 0 l S -9 0 m -13 2 l -13 -2 l f Q 70 690 90 20 re S ";
        let mut content = (line(730, "", "a*b") + ring + &line(695, "", "p     q") + &line(680, "", "q     p")).into_bytes();
        for (at, byte) in changes {
            let length = content.len();
            content[at % length] = b"0123456789 -.lmcSfqQ("[usize::from(byte) % 21];
        }
        let limits = Limits::SUBMISSION;
        // The grader would catch a panic of the scan, and call the file damaged.
        let _ = Printout::named("a.pdf").unwrap().scan("a.pdf", pdf_with("", &content), &Work::new(&limits), &limits);
        let outcome = judged(vec![stored("q1.pdf", pdf_with("", &content))]);
        prop_assert!(outcome.reason != Some(Reason::Internal), "{}", messages(&outcome));
    }
}
