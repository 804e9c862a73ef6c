//! One student's files.

use std::path::PathBuf;

use super::disk;
use super::listed::OwnFile;
use super::request::Request;
use super::student::Student;
use super::unpack::Unpacker;
use crate::grade::File;
use crate::text::file_name::is_archive;
use crate::text::{FileError, Limits};

pub(crate) struct HandIn {
    pub student: Student,
    pub(super) files: Vec<OwnFile>,
}

impl HandIn {
    /// With no files yet.
    pub(super) fn new(student: Student) -> Self {
        Self {
            student,
            files: Vec::new(),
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
        Ok(Self { student, files })
    }

    /// The files to grade, in order, with each archive replaced by what it holds.
    pub fn open(&self, limits: &Limits) -> Vec<File> {
        let mut unpacker = Unpacker::new(limits);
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
