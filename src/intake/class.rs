//! The whole class: each file given to its student, or listed as nobody's.

use std::path::Path;

use super::contents::{Contents, digest_for};
use super::doubts::Doubts;
use super::hand_in::HandIn;
use super::layout::Layout;
use super::listed::{Listed, OwnFile};
use super::pattern::Pattern;
use super::place::{Place, places_in};
use super::recognise::{outer_folders, recognise, wrapper};
use super::register::{Claim, Register};
use super::request::Request;
use super::{attendance, by_problem, disk, flat, folders, platforms, roster, sections};
use crate::assignment::matcher::Matcher;
use crate::assignment::overrides::names_file;
use crate::assignment::{Assignment, Pointer};
use crate::grade::{Cause, File, Graded, Grader, Unmatched};
use crate::text::file_name::last_component;
use crate::text::phrase::listed;
use crate::text::{FileError, Finding, Limits, Message, message, natural_order};

/// How the submissions are laid out, as far as the user has said.
#[derive(Clone, Copy)]
pub(crate) enum Told<'a> {
    Layout(Option<Layout>),
    Pattern(&'a Pattern),
}

pub(crate) struct Class {
    pub layout: Layout,
    pub hand_ins: Vec<HandIn>,
    /// Files that belong to nobody.
    pub strays: Vec<Unmatched>,
    /// The same files, to be opened.
    unowned: HandIn,
    pub doubts: Doubts,
    pub warnings: Vec<Message>,
}

impl Class {
    /// Everyone in a folder or zip and on the roster, in order and under unique names.
    pub fn collect(
        root: &Path,
        told: Told,
        roster: Option<(&Path, Vec<u8>)>,
        request: &Request,
    ) -> Result<Self, FileError> {
        let files = disk::list_submissions(root, request.excluded)?;
        let mut class = match told {
            Told::Pattern(pattern) => Self::by_pattern(&files, pattern, request.matcher),
            Told::Layout(layout) => Self::of_files(&files, &disk::name_of(root), layout, request)
                .map_err(|error| error.in_file(root))?,
        };
        if let Some((path, bytes)) = roster {
            let enrolled = roster::read(bytes).map_err(|error| error.in_file(path))?;
            let strangers = attendance::add_absent(&mut class.hand_ins, &enrolled);
            class.doubts.follow_roster(strangers);
        }
        class.make_names_unique();
        Ok(class)
    }

    /// The students that a sorted listing shows. `chosen` is the user's `--layout`.
    pub(super) fn of_files(
        files: &[Listed],
        root_name: &str,
        chosen: Option<Layout>,
        request: &Request,
    ) -> Result<Self, Finding> {
        let matcher = request.matcher;
        let wrapper = wrapper(files, chosen, matcher);
        let mut places = places_in(files, &wrapper);
        let layout = chosen.unwrap_or_else(|| recognise(&places, matcher).layout);
        if layout == Layout::Folders && chosen.is_none() {
            places = sections::without_sections(places, matcher);
        }

        let mut register = Register::default();
        let mut unowned = claim(places, layout, &mut register, request)?;
        let is_answer = |place: &Place| flat::read_name(place.top, matcher).is_some();
        if register.is_empty() && unowned.iter().any(is_answer) {
            // Answers that name nobody are one student's, who is called as the folder is.
            let name = match last_component(wrapper.trim_end_matches('/')) {
                "" => root_name,
                innermost => innermost,
            };
            for place in unowned.drain(..) {
                register.add(Claim::new(name, None, place.top), &place);
            }
        }
        if layout != Layout::ByProblem {
            unowned = flat::claim_for_authors(unowned, &mut register);
        }

        let outside = files.iter().filter(|file| file.path_in(&wrapper).is_none());
        let unowned = outside.chain(unowned.iter().map(|place| place.file));
        let why = "its name does not say whose it is";
        Ok(Self::new(
            layout,
            register,
            HandIn::unowned(unowned),
            why,
            matcher,
        ))
    }

    /// The students that the user's `--pattern` shows.
    pub(super) fn by_pattern(files: &[Listed], pattern: &Pattern, matcher: &Matcher) -> Self {
        let mut register = Register::default();
        let unowned = pattern.claim(files, &outer_folders(files), &mut register, matcher);
        let unowned = HandIn::unowned(unowned.into_iter());
        let why = "its path does not fit the pattern";
        Self::new(Layout::Pattern, register, unowned, why, matcher)
    }

    fn new(
        layout: Layout,
        register: Register,
        unowned: HandIn,
        why_unowned: &str,
        matcher: &Matcher,
    ) -> Self {
        let stray = |file: &OwnFile| Unmatched {
            file: file.listed.path.clone(),
            student: None,
            code: Cause::NoStudent,
            reason: Message::plain(why_unowned),
            is_decided: false,
        };
        let strays: Vec<_> = unowned.files.iter().map(stray).collect();
        let undated = listed(register.with_unread_dates());
        let mut hand_ins = register.finish();
        for HandIn { student, .. } in &mut hand_ins {
            student.is_id_from_download = student.id.is_some();
        }
        let doubts = Doubts::new(layout, &hand_ins, &strays, matcher);
        let mut warnings = Vec::new();
        if !undated.is_empty() {
            warnings.push(message!(
                "a date cannot be read, so all attempts count as one for {}",
                undated
            ));
        }
        Self {
            layout,
            hand_ins,
            strays,
            unowned,
            doubts,
            warnings,
        }
    }

    /// The results of the student with this number.
    pub fn grade(&self, student: usize, pointers: &[Pointer], grader: &Grader) -> Graded {
        let open = || self.open(student, pointers, &grader.assignment.limits);
        grader.grade_as_told(&self.hand_ins[student].student.name, pointers, open)
    }

    /// A student's files, with those that were nobody's until the staff pointed to them.
    pub fn open(&self, student: usize, pointers: &[Pointer], limits: &Limits) -> Vec<File> {
        let mut files = self.hand_ins[student].open(limits);
        for pointer in pointers {
            let is_meant = |file: &&OwnFile| pointer.names(&file.listed.path);
            if let Some(file) = self.unowned.files.iter().find(is_meant) {
                files.push(File {
                    problem: Some(pointer.problem),
                    ..file.with_content(file.listed.location.content())
                });
            }
        }
        files
    }

    /// A file that is nobody's, by its number among the strays.
    pub fn open_stray(&self, number: usize) -> Option<File> {
        let file = self.unowned.files.get(number)?.as_it_is_now();
        Some(file.with_content(file.listed.location.content()))
    }

    /// The digest of a student's files that bear on a problem, with the one that is `shown`.
    pub fn digest_for(
        &self,
        (student, problem): (usize, usize),
        shown: Option<&str>,
        assignment: &Assignment,
    ) -> String {
        let shown = shown.and_then(|path| self.contents_at(Some(student), path, assignment));
        digest_for(problem, shown, self.hand_ins[student].contents(assignment))
    }

    /// That of one file, which is this student's or nobody's.
    pub fn digest_of_file(
        &self,
        student: Option<usize>,
        path: &str,
        assignment: &Assignment,
    ) -> Option<&str> {
        Some(&self.contents_at(student, path, assignment)?.digest)
    }

    fn contents_at(
        &self,
        student: Option<usize>,
        path: &str,
        assignment: &Assignment,
    ) -> Option<&Contents> {
        let own = student.map(|student| &self.hand_ins[student]);
        let hand_ins = own.into_iter().chain([&self.unowned]);
        let mut files = hand_ins.flat_map(|hand_in| hand_in.contents(assignment));
        files.find(|file| names_file(path, &file.path))
    }

    /// Gives one student's files to another. The first is then no longer in the class.
    pub fn merge(&mut self, student: usize, into: usize) {
        let hand_in = self.hand_ins.remove(student);
        self.hand_ins[into - usize::from(into > student)].absorb(hand_in);
    }

    /// The numbers of the students that an override's name or id fits.
    pub fn called(&self, who: &str) -> Vec<usize> {
        let numbers = 0..self.hand_ins.len();
        numbers
            .filter(|&number| self.hand_ins[number].student.is_called(who))
            .collect()
    }

    /// Sorts the students, and marks namesakes by their ids, or failing that by numbers.
    pub(super) fn make_names_unique(&mut self) {
        let mut by_id = true;
        loop {
            self.hand_ins.sort_by(|a, b| {
                let by_name = natural_order(&a.student.name, &b.student.name);
                by_name.then_with(|| a.student.id.cmp(&b.student.id))
            });
            let mut renamed = false;
            let same_name = |a: &HandIn, b: &HandIn| a.student.name == b.student.name;
            for namesakes in self.hand_ins.chunk_by_mut(same_name) {
                if namesakes.len() > 1 {
                    mark_namesakes(namesakes, by_id);
                    renamed = true;
                }
            }
            if !renamed {
                return;
            }
            by_id = false;
        }
    }
}

fn mark_namesakes(namesakes: &mut [HandIn], by_id: bool) {
    for (number, HandIn { student, .. }) in (1_usize..).zip(namesakes) {
        student.name += &match &student.id {
            Some(id) if by_id => format!(" ({id})"),
            _ => format!(" ({number})"),
        };
    }
}

/// Registers each file as the layout says, and returns those that are nobody's.
fn claim<'a>(
    mut places: Vec<Place<'a>>,
    layout: Layout,
    register: &mut Register,
    request: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    let matcher = request.matcher;
    if let Some(platform) = platforms::with_layout(layout) {
        places = (platform.claim)(places, register, request)?;
    } else if layout == Layout::ByProblem {
        places = by_problem::claim(places, register, matcher);
    }
    // In any layout, what is left may still be a student's folder, or named after one.
    let loose = folders::claim(places, register, matcher);
    Ok(match layout {
        Layout::Folders | Layout::Flat => flat::claim(loose, register, matcher),
        _ => flat::claim_added(loose, register, matcher),
    })
}
