//! The answers on the class's page. They are inert text until one is opened, so the page loads as
//! fast as it is read.

use std::io::{self, Write};

use askama::Template;
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::DeflateEncoder;

use super::answer::{Answer, USUAL_ANSWER_BYTES};
use crate::class::GradedClass;
use crate::parallel;

/// A block holds so many students' answers to one problem, which compress well together.
pub(super) const STUDENTS_IN_BLOCK: usize = 250;
/// Up to so many answers, some 4 MB, the page stays text that can be searched.
const MOST_UNPACKED: usize = 1000;
/// Above this level, the time grows faster than the page shrinks.
const LEVEL: u32 = 2;
/// Enough to tell drawings apart, without copying a machine that is too large to draw.
const MOVES_COMPARED: usize = 200;
/// How many blocks are in memory at once.
const BATCH: usize = 128;

#[derive(Clone, Copy)]
struct Block {
    problem: usize,
    first_student: usize,
}

/// Writes every answer of the class.
pub(super) fn write(graded: &GradedClass, out: &mut dyn Write) -> io::Result<()> {
    let mut blocks = Vec::new();
    for problem in 0..graded.book.problems.len() {
        for first_student in (0..graded.book.students.len()).step_by(STUDENTS_IN_BLOCK) {
            blocks.push(Block {
                problem,
                first_student,
            });
        }
    }
    for batch in blocks.chunks(BATCH) {
        for element in parallel::map(batch.to_vec(), |block| block.element(graded)) {
            out.write_all(element?.as_bytes())?;
        }
    }
    Ok(())
}

impl Block {
    fn element(self, graded: &GradedClass) -> io::Result<String> {
        let answers = self.answers(graded).map_err(io::Error::other)?;
        let (kind, text) = if graded.book.results.len() <= MOST_UNPACKED {
            ("text/html", answers)
        } else {
            ("application/octet-stream", packed(&answers)?)
        };
        let id = format!("a{}-{}", self.problem, self.first_student);
        Ok(format!(
            "<script type=\"{kind}\" id=\"{id}\">{text}</script>\n"
        ))
    }

    fn answers(self, GradedClass { book, drawings, .. }: &GradedClass) -> askama::Result<String> {
        let prompt = book.problems[self.problem].prompt.as_deref();
        let outcome = |student| &book.results_of(student)[self.problem];
        let moves = |&student: &usize| {
            let machine = outcome(student).answer.machine.as_ref();
            machine.map(|own| Vec::from_iter(own.nfa.edges().take(MOVES_COMPARED)))
        };
        let later = self.first_student..book.students.len();
        let mut students: Vec<_> = later.take(STUDENTS_IN_BLOCK).collect();
        // Side by side, like diagrams compress to little, and quickly.
        students.sort_by_cached_key(moves);
        let mut html = String::with_capacity(USUAL_ANSWER_BYTES * students.len());
        for student in students {
            // No answer holds such a mark, since their `<` is escaped.
            html += &format!("<!{student}>");
            Answer::for_staff(outcome(student), prompt, drawings).render_into(&mut html)?;
        }
        Ok(html)
    }
}

fn packed(text: &str) -> io::Result<String> {
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::new(LEVEL));
    encoder.write_all(text.as_bytes())?;
    Ok(BASE64_STANDARD.encode(encoder.finish()?))
}
