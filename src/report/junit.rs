//! JUnit XML: a suite for each student, and a test for each problem.

use std::io::{self, Write};

use foldhash::HashSet;
use junit_report::{Duration, Report, TestCase, TestResult, TestSuite};

use super::story::{self, Line};
use crate::class::Gradebook;
use crate::grade::{Outcome, Verdict};
use crate::text::escape::visible;
use crate::text::phrase::clipped;

const LONGEST_HEADLINE: usize = 300;

/// Writes the results as CI servers read them.
pub(crate) fn write(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    let mut report = Report::new();
    let mut taken = HashSet::default();
    for (row, outcomes) in book.rows() {
        // Jenkins cuts a class name at its last dot.
        let mut class = visible(&row.student.name).replace('.', "_");
        // GitLab drops a test whose name it has seen.
        while !taken.insert(class.clone()) {
            class.push('\'');
        }
        let mut suite = TestSuite::new(&class);
        suite.package = "nerode".to_owned();
        suite.add_testcases(outcomes.iter().map(|outcome| test_case(outcome, &class)));
        report.add_testsuite(suite);
    }
    // The library would hide the kind of an error, and a closed pipe must be recognised.
    let mut xml = Vec::new();
    report.write_xml(&mut xml).map_err(io::Error::other)?;
    xml.push(b'\n');
    out.write_all(&xml)
}

fn test_case(outcome: &Outcome, class: &str) -> TestCase {
    let mut case = TestCase::success(&visible(&outcome.problem), Duration::ZERO);
    case.set_classname(class);
    let lines = story::lines(outcome);
    if outcome.is_unchecked() {
        case.result = TestResult::Skipped;
        case.system_out = Some(body(&lines, outcome));
    } else if !outcome.passes() {
        case.result = failure_or_error(&lines, outcome);
    } else if !lines.is_empty() {
        case.system_out = Some(body(&lines, outcome));
    }
    case
}

/// An answer that neither nerode nor a person has judged is an error, and any other is a failure.
fn failure_or_error(lines: &[Line], outcome: &Outcome) -> TestResult {
    let type_ = outcome.verdict.name().to_owned();
    let headline = match outcome.verdict {
        Verdict::Correct => "the course staff took points off".to_owned(),
        _ => visible(story::gist_of(lines, outcome).as_str()).into_owned(),
    };
    let message = clipped(&headline, LONGEST_HEADLINE).into_owned();
    let cause = Some(body(lines, outcome));
    if matches!(outcome.verdict, Verdict::Invalid | Verdict::Undecided) && !outcome.mark.is_decided
    {
        TestResult::Error {
            type_,
            message,
            cause,
        }
    } else {
        TestResult::Failure {
            type_,
            message,
            cause,
        }
    }
}

fn body(lines: &[Line], outcome: &Outcome) -> String {
    let mut text = story::plain_text(lines, outcome);
    text += &format!(
        "points: {} of {}\n",
        outcome.mark.score, outcome.mark.max_score
    );
    // The text goes into CDATA as it is, and GitLab reads attachments out of it.
    if !text.contains(['[', ']']) {
        return text;
    }
    text.replace("[[ATTACHMENT", "[ [ATTACHMENT")
        .replace("]]>", "]]]]><![CDATA[>")
}
