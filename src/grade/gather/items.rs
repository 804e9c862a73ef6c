//! A hand-in as one list of items, each a whole file or an entry of a document, with the problem
//! that names and headings give it.

use std::cell::RefCell;
use std::sync::Arc;

use super::neighbours::linked_picture;
use super::scanning::{Nature, is_note};
use crate::assignment::Pointer;
use crate::assignment::matcher::Matcher;
use crate::assignment::placing::{
    CONFLICT, Name, Placing, TIE, may_answer_only_problem, place_all,
};
use crate::documents::{Entry, PastedPictures, Scanned, Sort, Standing};
use crate::drawing::trace::Tracing;
use crate::formats::has_machine_extension;
use crate::grade::budget::HandInBudget;
use crate::grade::candidate::{PiecePlace, Place};
use crate::grade::{Content, File};
use crate::parallel::Memo;
use crate::text::Finding;
use crate::text::file_name::is_scan;

#[derive(Clone, Copy)]
pub(in crate::grade) struct Item<'a> {
    pub place: Place<'a>,
    /// That of its file, or of the document that includes the file.
    pub nature: &'a Nature,
    pub placing: Placing,
    /// Whether its file's name leaves no doubt of its problem, as `q1` does and `1` does not.
    pub is_firmly_placed: bool,
    /// Whether the staff chose it for some problem.
    pub is_chosen: bool,
    /// Whether its file is a PDF or a scan with the name of a machine or a source that is read.
    pub is_printout: bool,
    /// Whether it is a picture that has its problem from a document which shows it.
    pub is_linked: bool,
}

impl<'a> Item<'a> {
    pub fn entry(&self) -> Option<&'a Entry> {
        self.place.piece.map(|piece| piece.entry)
    }
}

/// The items of each file or document in turn.
pub(in crate::grade) fn by_file<'i, 'a>(
    items: &'i [Item<'a>],
) -> impl Iterator<Item = &'i [Item<'a>]> {
    items.chunk_by(|a, b| std::ptr::eq(a.nature, b.nature))
}

pub(in crate::grade) struct HandIn<'a> {
    pub files: &'a [File],
    pub pointers: &'a [Pointer],
    pub matcher: &'a Matcher,
    pub budget: &'a HandInBudget,
    /// In the order of the files, and of the entries in each.
    pub items: Vec<Item<'a>>,
    pub(super) tracings: &'a Tracings,
    /// The PDF or Word file whose pictures were last asked for.
    pub(super) opened: RefCell<Option<(String, Option<PastedPictures>)>>,
    /// It stands for a paper whose answers the staff have typed in.
    pub(super) paper: File,
}

/// By a digest of the picture's place, its file and the alphabet.
pub(crate) type Tracings = Memo<String, Result<Arc<Tracing>, Finding>>;

type Scans = [(Result<Name, Placing>, Nature)];

impl<'a> HandIn<'a> {
    pub fn new(
        files: &'a [File],
        scans: &'a Scans,
        pointers: &'a [Pointer],
        matcher: &'a Matcher,
        budget: &'a HandInBudget,
        tracings: &'a Tracings,
    ) -> Self {
        let mut hand_in = Self {
            files,
            pointers,
            matcher,
            budget,
            items: Vec::new(),
            tracings,
            opened: RefCell::default(),
            paper: File::named(
                "(typed by the staff)".into(),
                Content::Skipped("it is no file".into()),
            ),
        };
        for (number, (file, (name, nature))) in files.iter().zip(scans).enumerate() {
            let whole = Item {
                place: Place { file, piece: None },
                nature,
                placing: name.map_or_else(|why| why, |name| Placing::Problem(name.problem)),
                is_firmly_placed: file.problem.is_some() || name.is_ok_and(|name| name.is_plain),
                is_chosen: false,
                is_printout: false,
                is_linked: false,
            };
            match nature {
                Nature::Included => {}
                Nature::Document(scanned) => hand_in.add_document(whole, number, scanned, scans),
                Nature::Closed(_) if matches!(file.content, Content::ClosedArchive(_)) => {
                    hand_in.items.push(Item {
                        placing: Placing::Nowhere("it was not opened"),
                        ..whole
                    });
                }
                _ => hand_in.items.push(whole),
            }
        }
        hand_in.place_linked_pictures();
        if matcher.graded() == 1 {
            hand_in.take_any_name();
        }
        hand_in.doubt_names_of_scans();
        if files.iter().any(|file| is_scan(file.name())) {
            hand_in.mark_printouts();
        }
        pointers
            .iter()
            .for_each(|pointer| hand_in.mark_chosen(pointer));
        hand_in
    }

    fn add_document(
        &mut self,
        whole: Item<'a>,
        number: usize,
        scanned: &'a Scanned,
        scans: &Scans,
    ) {
        let (document, files) = (&scanned.document, self.files);
        // `a1.tex` with many answers is the first assignment.
        let has_several_answers = document.has_several_answers();
        let name_of = |own: usize| {
            let is_by_letter = || {
                files[own].problem.is_none() && self.matcher.is_by_a_letter(&files[own].own_name)
            };
            scans[own]
                .0
                .ok()
                .filter(|name| name.is_plain || !has_several_answers || !is_by_letter())
        };
        let own_name = name_of(number);
        let name_of_entry =
            |entry: &Entry| document.neighbour_of(entry).and_then(name_of).or(own_name);
        let placings = place_all(
            document,
            whole.place.file.name(),
            name_of_entry,
            self.matcher,
        );
        let mut placed = placings
            .iter()
            .copied()
            .filter(|own| own.problem().is_some());
        let only_placing = placed
            .next()
            .filter(|first| placed.all(|other| other == *first));
        if placings.is_empty() || scanned.is_one_machine && !placings.contains(&CONFLICT) {
            let placing = only_placing.unwrap_or(whole.placing);
            return self.items.push(Item { placing, ..whole });
        }
        for (entry, placing) in document.entries.iter().zip(placings) {
            let piece = PiecePlace {
                main_file: whole.place.file,
                document,
                entry,
                lines: document.lines(entry),
            };
            let file = &files[document.neighbour_of(entry).unwrap_or(number)];
            self.items.push(Item {
                place: Place {
                    file,
                    piece: Some(piece),
                },
                placing,
                is_firmly_placed: own_name.is_some() && Some(placing) == only_placing,
                ..whole
            });
        }
    }

    /// A picture whose name says nothing answers the one problem under which a document shows it.
    fn place_linked_pictures(&mut self) {
        let link_of = |item: &Item<'a>| {
            let entry = item.entry()?;
            let is_denied = entry.standing == Standing::InQuestion
                || entry.caveat.as_ref().is_some_and(|own| own.may_deny);
            let path = entry
                .link
                .as_deref()
                .filter(|link| self.budget.spend(link.len() + self.files.len()).is_ok())?;
            Some((
                linked_picture(path, item.place.main_file(), self.files)?,
                item.placing.problem().filter(|_| !is_denied),
            ))
        };
        let links: Vec<_> = self.items.iter().filter_map(link_of).collect();
        for item in self
            .items
            .iter_mut()
            .filter(|item| item.placing.problem().is_none())
        {
            let mut problems = links
                .iter()
                .filter(|(file, _)| std::ptr::eq(*file, item.place.file))
                .map(|&(_, problem)| problem);
            if let Some(Some(first)) = problems.next()
                && problems.all(|other| other == Some(first))
            {
                (item.placing, item.is_linked) = (Placing::Problem(first), true);
            }
        }
    }

    /// `Exercise 1.pdf` may be the whole sheet, unless other problems have files of their own.
    fn doubt_names_of_scans(&mut self) {
        let mut problems = self.items.iter().filter_map(|item| item.placing.problem());
        let first = problems.next();
        if problems.all(|other| Some(other) == first) {
            let is_unread = |item: &&mut Item| is_scan(item.place.file.name());
            for item in self.items.iter_mut().filter(is_unread) {
                item.is_firmly_placed = item.place.file.problem.is_some();
            }
        }
    }

    fn mark_printouts(&mut self) {
        let has_answer = |items: &&[Item]| {
            let name = items[0].place.main_file().name();
            let is_answer = |item: &Item| {
                item.entry()
                    .map_or_else(|| has_machine_extension(name), |own| own.sort != Sort::Text)
            };
            !is_scan(name) && items.iter().any(is_answer)
        };
        let sources: Vec<_> = by_file(&self.items)
            .filter(has_answer)
            .map(|items| items[0].place.main_file())
            .collect();
        for items in self
            .items
            .chunk_by_mut(|a, b| std::ptr::eq(a.nature, b.nature))
        {
            let file = items[0].place.main_file();
            // Each scan is compared with every source.
            let is_printout = is_scan(file.name())
                && self.budget.spend(sources.len()).is_ok()
                && sources.iter().any(|source| source.is_twin_of(file));
            items
                .iter_mut()
                .for_each(|item| item.is_printout = is_printout);
        }
    }

    /// With one problem any name will do, unless a machine that is named for it is as recent.
    fn take_any_name(&mut self) {
        let named = self
            .items
            .iter()
            .filter(|item| item.placing == Placing::Problem(0));
        let machines = named.map(|item| item.place.main_file());
        let machines =
            machines.filter(|file| has_machine_extension(file.name()) && !is_note(file.name()));
        let latest_named = machines.map(|file| file.attempt).max();
        for items in self
            .items
            .chunk_by_mut(|a, b| std::ptr::eq(a.nature, b.nature))
        {
            let may_answer = match items[0].nature {
                Nature::Document(scanned) => {
                    may_answer_only_problem(&scanned.document, self.matcher)
                }
                nature => matches!(nature, Nature::Unscanned | Nature::OneMachine),
            };
            let is_unplaced = items
                .iter()
                .all(|item| item.placing.problem().is_none() && item.placing != TIE);
            if may_answer && is_unplaced && Some(items[0].place.file.attempt) > latest_named {
                items
                    .iter_mut()
                    .for_each(|item| item.placing = Placing::Problem(0));
            }
        }
    }

    /// What is chosen is no longer without a problem. But a scan, and a whole document, may hold
    /// further answers.
    fn mark_chosen(&mut self, pointer: &Pointer) {
        let Some(file) = self.file_named_by(pointer) else {
            return;
        };
        for item in self
            .items
            .iter_mut()
            .filter(|item| item.place.is_at(file, pointer.line))
        {
            item.is_chosen = true;
            let is_one_answer =
                !is_scan(file.name()) && (item.entry().is_none() || pointer.line.is_some());
            if is_one_answer && item.placing.problem().is_none() {
                item.placing = Placing::Problem(pointer.problem);
            }
        }
    }

    pub fn file_named_by(&self, pointer: &Pointer) -> Option<&'a File> {
        let with_own_name = self
            .files
            .iter()
            .filter(|file| pointer.names(&file.own_name));
        let by_path = self.files.iter().find(|file| pointer.names(&file.path));
        by_path.or(with_own_name.max_by_key(|file| file.attempt))
    }

    /// The items that may hold an answer, of those that `is_wanted` takes.
    pub fn items_where(&self, is_wanted: impl Fn(&Item) -> bool) -> Vec<Item<'a>> {
        let may_answer =
            |item: &&Item| !matches!(item.nature, Nature::NoAnswer(..)) && is_wanted(item);
        self.items.iter().filter(may_answer).copied().collect()
    }
}
