//! JUnit XML: a suite for each student, and a test for each problem.

use std::io::{self, Write};

use foldhash::HashSet;
use junit_report::{Duration, Report, TestCase, TestResult, TestSuite};

use super::story;
use crate::formats::phrase::{clipped, visible};
use crate::grade::{Gradebook, Outcome, Verdict};

pub(crate) fn write(book: &Gradebook, out: &mut dyn Write) -> io::Result<()> {
    let mut report = Report::new();
    let mut taken = HashSet::default();
    for (row, outcomes) in book.rows() {
        // Jenkins cuts a class name at its last dot, and GitLab drops a test whose name it has seen.
        let mut class = visible(&row.student.name).replace('.', "_");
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
    // The text goes into CDATA as it is, and GitLab reads attachments out of it.
    let body = || {
        let text = format!(
            "{}points: {} of {}\n",
            story::plain_text(outcome),
            outcome.score,
            outcome.max_score
        );
        Some(
            text.replace("[[ATTACHMENT", "[ [ATTACHMENT")
                .replace("]]>", "]]]]><![CDATA[>"),
        )
    };
    let (type_, message) = (outcome.verdict.name().to_owned(), || {
        clipped(&story::headline(outcome), 300).into_owned()
    });
    match outcome.verdict {
        Verdict::Correct if story::lines(outcome).is_empty() => {}
        Verdict::Correct => case.system_out = body(),
        Verdict::Wrong | Verdict::BreaksRules | Verdict::Missing => {
            case.result = TestResult::Failure {
                type_,
                message: message(),
                cause: body(),
            }
        }
        Verdict::Invalid | Verdict::Undecided => {
            case.result = TestResult::Error {
                type_,
                message: message(),
                cause: body(),
            }
        }
    }
    case
}
