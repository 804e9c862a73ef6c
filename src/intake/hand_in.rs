//! One student's files.

use std::path::PathBuf;
use std::sync::OnceLock;

use super::contents::{Contents, MOST_BYTES, digest_of_all};
use super::disk;
use super::listed::{Listed, OwnFile};
use super::request::Request;
use super::student::Student;
use super::unpack::Unpacker;
use crate::assignment::Assignment;
use crate::grade::File;
use crate::text::file_name::{is_archive, last_component};
use crate::text::{FileError, Limits};

pub(crate) struct HandIn {
    pub student: Student,
    pub(super) files: Vec<OwnFile>,
    digest: OnceLock<String>,
    contents: OnceLock<Vec<Contents>>,
}

impl HandIn {
    /// With no files yet.
    pub(super) fn new(student: Student) -> Self {
        Self {
            student,
            files: Vec::new(),
            digest: OnceLock::new(),
            contents: OnceLock::new(),
        }
    }

    /// Files that belong to nobody.
    pub(super) fn unowned<'a>(files: impl Iterator<Item = &'a Listed>) -> Self {
        let own_file = |listed: &Listed| OwnFile {
            listed: listed.clone(),
            own_name: last_component(&listed.path).to_owned(),
            attempt: 0,
            problem: None,
        };
        Self {
            files: files
                .filter(|file| !file.is_folder())
                .map(own_file)
                .collect(),
            ..Self::new(Student::default())
        }
    }

    /// One person's files and folders. Each file that is named itself answers `problem`.
    pub fn collect(
        paths: &[PathBuf],
        problem: Option<usize>,
        request: &Request,
    ) -> Result<Self, FileError> {
        let mut files = Vec::new();
        for path in paths {
            let holds_files = path.is_dir() || is_archive(&path.to_string_lossy());
            for mut file in disk::list_own_files(path, request.excluded)? {
                if !holds_files {
                    file.problem = problem;
                }
                files.push(file);
            }
        }
        let name = match paths {
            [folder] if folder.is_dir() => disk::name_of(folder),
            _ => "you".to_owned(),
        };
        let student = Student {
            name,
            ..Student::default()
        };
        Ok(Self {
            files,
            ..Self::new(student)
        })
    }

    /// It stands for the contents of all the files.
    pub fn digest(&self) -> &str {
        self.digest.get_or_init(|| digest_of_all(&self.files))
    }

    /// As they were when this was first asked.
    pub(super) fn contents(&self, assignment: &Assignment) -> &[Contents] {
        self.contents.get_or_init(|| {
            let matcher = assignment.matcher();
            let files = self.open_to_show(&assignment.limits).into_iter();
            files.map(|file| Contents::of(file, &matcher)).collect()
        })
    }

    /// Adds another's files to the latest attempt.
    pub(super) fn absorb(&mut self, other: Self) {
        let attempt = self
            .files
            .iter()
            .map(|file| file.attempt)
            .max()
            .unwrap_or(0);
        let files = other.files.into_iter();
        self.files
            .extend(files.map(|file| OwnFile { attempt, ..file }));
        self.student.absent &= other.student.absent;
    }

    /// The files to grade, in order, with each archive replaced by what it holds.
    pub fn open(&self, limits: &Limits) -> Vec<File> {
        self.open_with(Unpacker::new(limits))
    }

    /// The same files for a person to look at, with the scans in the archives too.
    pub fn open_to_show(&self, limits: &Limits) -> Vec<File> {
        let mut unpacker = Unpacker::new(limits);
        unpacker.bytes_to_show = MOST_BYTES;
        let files = self.files.iter().map(OwnFile::as_it_is_now).collect();
        Self {
            files,
            ..Self::new(Student::default())
        }
        .open_with(unpacker)
    }

    fn open_with(&self, mut unpacker: Unpacker) -> Vec<File> {
        let mut opened = Vec::with_capacity(self.files.len());
        for file in &self.files {
            if is_archive(&file.own_name) && file.listed.is_file() {
                opened.extend(unpacker.unpack(file));
            } else {
                opened.push(file.with_content(file.listed.location.content()));
            }
        }
        opened
    }
}
