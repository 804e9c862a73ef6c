//! Files as they cross between the page and the engine.

use std::io::{self, Cursor, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::grade::{Grader, Outcome, Unmatched};
use crate::intake::files_in_memory;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct NamedBytes {
    pub name: String,
    #[serde(rename = "base64", serialize_with = "encode")]
    #[serde(deserialize_with = "decode")]
    pub bytes: Vec<u8>,
}

fn encode<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&BASE64_STANDARD.encode(bytes))
}

fn decode<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u8>, D::Error> {
    let text = String::deserialize(deserializer)?;
    BASE64_STANDARD.decode(text).map_err(de::Error::custom)
}

/// Files that were checked together, as `nerode check` checks a folder.
pub(super) struct HandIn {
    /// With those from the archives in their place, and without what cannot be read.
    pub files: Vec<NamedBytes>,
    /// One for each problem, as its student may see it.
    pub outcomes: Vec<Outcome>,
    pub unmatched: Vec<Unmatched>,
}

impl HandIn {
    /// Checks the files against every problem.
    pub fn check(given: &[NamedBytes], grader: &Grader) -> Self {
        let assignment = grader.assignment;
        let named = given
            .iter()
            .map(|file| (file.name.clone(), file.bytes.clone()));
        let opened = files_in_memory(named, &assignment.limits);
        let mut files = Vec::new();
        for file in &opened {
            if let Ok(bytes) = file.bytes(u32::MAX.into()) {
                let name = file.path.clone();
                files.push(NamedBytes { name, bytes });
            }
        }
        let graded = grader.grade("you", || opened);
        let mut outcomes = Vec::new();
        for (outcome, problem) in graded.outcomes.iter().zip(&assignment.problems) {
            outcomes.push(outcome.for_student(problem.settings.feedback));
        }
        Self {
            files,
            outcomes,
            unmatched: graded.unmatched,
        }
    }

    /// The file that was graded for a problem, if all of it was.
    pub fn whole_file_for(&self, problem: usize) -> Option<&NamedBytes> {
        let outcome = &self.outcomes[problem];
        let name = outcome
            .answer
            .file
            .as_ref()
            .filter(|_| outcome.answer.piece.is_none())?;
        self.files.iter().find(|file| file.name == *name)
    }
}

/// The bytes of a zip that holds the files.
pub(super) fn zipped(files: &[NamedBytes]) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for file in files {
        zip.start_file(&file.name, options)?;
        zip.write_all(&file.bytes)?;
    }
    Ok(zip.finish()?.into_inner())
}
