//! The TA's page: the summary, the grid, each problem's mistakes, and every answer.

use std::io::{self, Write};

use askama::Template;

use super::answer_blocks::{self, STUDENTS_IN_BLOCK};
use super::assets;
use super::prompt::{Prompt, Typeset};
use super::reference::Reference;
use super::sentence::{Sentence, Text};
use super::summary::SummaryCard;
use crate::assignment::Problem;
use crate::class::{Gradebook, GradedClass, Group};
use crate::grade::Outcome;
use crate::report::lecture::{Lesson, Mistake};
use crate::report::verdicts::{Label, range_of_scores};
use crate::report::{story, summary};
use crate::text::escape::visible;
use crate::text::phrase::counted;
use crate::text::{Choice, yaml};

/// Further rows wait behind a button, since a browser lays out a large table slowly.
const FIRST_ROWS: usize = 200;
const GROUPS_OPEN: usize = 5;

#[derive(Template)]
#[template(config = "src/report/html/askama.toml", path = "class.html")]
struct ClassPage<'a> {
    title: &'a str,
    book: &'a Gradebook,
    problems: Vec<ProblemView<'a>>,
    summary: SummaryCard<'a>,
    lessons: Vec<Lesson<'a>>,
}

struct ProblemView<'a> {
    groups: Vec<GroupView<'a>>,
    reference: Reference,
}

struct GroupView<'a> {
    group: &'a Group,
    heading: Option<Text>,
    scores: String,
    /// For the file of overrides.
    entry: String,
    is_marked: bool,
    /// What holds for all its members.
    sentences: Vec<Sentence>,
}

/// Writes the page for the whole class, which shows the references too.
pub(crate) fn write_class(graded: &GradedClass, out: &mut dyn Write) -> io::Result<()> {
    let GradedClass { book, course, .. } = graded;
    let mut problems = Vec::new();
    for (number, problem) in course.assignment.problems.iter().enumerate() {
        problems.push(problem_view(book, number, problem));
    }
    let page = ClassPage {
        title: summary::title(book),
        book,
        problems,
        summary: SummaryCard::new(book, true),
        lessons: (0..book.problems.len())
            .map(|number| Lesson::of(book, number))
            .collect(),
    };
    page.write_into(out)?;
    answer_blocks::write(graded, out)?;
    for script in [assets::WALK_SCRIPT, assets::CLASS_SCRIPT] {
        writeln!(out, "<script>{script}</script>")?;
    }
    writeln!(out, "</body>\n</html>")
}

fn problem_view<'a>(book: &'a Gradebook, number: usize, problem: &Problem) -> ProblemView<'a> {
    let groups = book.problems[number].groups.iter();
    ProblemView {
        groups: groups.map(|group| group_view(book, group)).collect(),
        reference: Reference::of(problem),
    }
}

fn group_view<'a>(book: &Gradebook, group: &'a Group) -> GroupView<'a> {
    let first = &book.results[group.members[0]];
    let story::Shared { heading, lines } = story::shared(first);
    let members = || group.members.iter().map(|&place| &book.results[place]);
    GroupView {
        group,
        scores: format!(
            "{} / {}",
            range_of_scores(members()),
            first.mark.most_checked()
        ),
        entry: entry_for(group, first),
        is_marked: members().all(|member| member.mark.is_decided),
        heading: heading.map(Text),
        sentences: lines.iter().map(Sentence::of).collect(),
    }
}

/// Under `|`, a comment may hold any sign.
fn entry_for(group: &Group, first: &Outcome) -> String {
    let lines = [
        format!("  - problem: {}", yaml::scalar(&first.problem)),
        format!("fingerprint: {}", yaml::string(&group.fingerprint[..8])),
        format!("points: {}", first.mark.checked_score()),
        "comment: |".to_owned(),
        "  Any text, on lines indented like this one.".to_owned(),
    ];
    lines.join("\n    ")
}
