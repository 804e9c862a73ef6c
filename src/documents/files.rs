//! The files that a scan may read, and how much work it may do on them.

use std::sync::Arc;

use super::document::SourceFile;
use super::transcript::{Origin, Spot};
use crate::text::{Code, Finding, Limit, Limits, Source, message};

/// A scan may go through so many bytes for each byte of its files, and a little more.
const WORK_PER_BYTE: usize = 8;
const LEAST_WORK: usize = 1 << 20;

/// A step of a scan. It fails only where a limit is passed.
pub(crate) type Step = Result<(), Finding>;

/// The hand-in that a document is in. It can include no file from elsewhere.
pub(crate) trait Neighbours {
    /// The file at this path from the document's folder, with a number that is its own.
    fn open(&self, path: &str) -> Option<(usize, &Arc<Source>)>;

    /// Counts bytes against the budget of the whole hand-in.
    fn spend(&self, _bytes: usize) -> Step {
        Ok(())
    }
}

/// For a document that is read by itself.
pub(super) struct Alone;

impl Neighbours for Alone {
    fn open(&self, _: &str) -> Option<(usize, &Arc<Source>)> {
        None
    }
}

pub(super) struct Files<'a> {
    neighbours: &'a dyn Neighbours,
    limits: &'a Limits,
    opened: Vec<(&'a Arc<Source>, Option<usize>)>,
    work_left: usize,
}

impl<'a> Files<'a> {
    /// With the document itself as the first.
    pub fn new(main: &'a Arc<Source>, neighbours: &'a dyn Neighbours, limits: &'a Limits) -> Self {
        Self {
            neighbours,
            limits,
            opened: vec![(main, None)],
            work_left: LEAST_WORK + WORK_PER_BYTE * main.text.len(),
        }
    }

    /// The text of a file that the document names, with or without this extension.
    pub fn include(&mut self, path: &str, extension: &str) -> Option<(&'a str, Origin)> {
        let with_extension = self.neighbours.open(&format!("{path}.{extension}"));
        let (number, source) = with_extension.or_else(|| self.neighbours.open(path))?;
        let known = self.opened.iter().position(|file| file.1 == Some(number));
        let file = known.unwrap_or_else(|| {
            self.work_left += WORK_PER_BYTE * source.text.len();
            self.opened.push((source, Some(number)));
            self.opened.len() - 1
        });
        Some((&source.text, Origin::Copied(Spot { file, offset: 0 })))
    }

    /// Counts bytes that were gone through at a spot, and refuses too many.
    pub fn spend(&mut self, bytes: usize, at: Spot) -> Step {
        self.work_left = self.work_left.checked_sub(bytes).ok_or_else(|| {
            let message = message!(
                "the document grows to more than {} times its size as it is read",
                WORK_PER_BYTE
            );
            let help = "look for a macro or a loop that does not end, or an unclosed bracket";
            self.locate(Finding::error(Code::Budget, message).help(help), at)
        })?;
        self.neighbours.spend(bytes)
    }

    /// Refuses what stands too deep inside other things.
    pub fn check_depth(&self, depth: usize, at: Spot) -> Step {
        let what = "macros, groups, lists or included files are nested too deeply";
        let checked = self.limits.check(Limit::Nesting, depth, what);
        checked.map_err(|mut error| {
            // It may be a macro that LaTeX would bring to an end, so a person must look.
            error.code = Code::Budget;
            self.locate(error, at)
        })
    }

    /// For the finished document.
    pub fn into_sources(self) -> Vec<SourceFile> {
        let keep = |(source, neighbour)| SourceFile::new(Arc::clone(source), neighbour);
        self.opened.into_iter().map(keep).collect()
    }

    fn locate(&self, error: Finding, at: Spot) -> Finding {
        let (source, _) = self.opened[at.file];
        match at.file {
            0 => source.locate(error.at(at.offset)),
            _ => {
                let line = source.position(at.offset).line;
                error.reworded(|why| message!("at line {} of {}, {}", line, source.name, why))
            }
        }
    }
}
