//! What each request of the page does.

use std::panic::{AssertUnwindSafe, catch_unwind};

use hyper::StatusCode;
use serde::{Deserialize, Serialize};

use super::decision::Action;
use super::download::Download;
use super::focus::Focus;
use super::listing::{self, Listing};
use super::position::Position;
use super::server::{Reply, Request, Server};
use super::sitting::Sitting;
use super::{media, view};
use crate::class::Topic;
use crate::page::{Session, editor_page};
use crate::report::story;
use crate::text::{FileError, Message};

const MOST_TRIES: usize = 10;

/// Every request that changes something says what its page had seen.
#[derive(Deserialize)]
struct Change {
    revision: u64,
    /// As its view had them. While they hold, what else has changed does not matter.
    standing: Option<String>,
    undo: Option<String>,
    at: Position,
    action: Option<Action>,
}

#[derive(Serialize)]
struct Changed {
    message: String,
    next: Position,
    /// The next page has to wait until the class is graded again.
    is_slow: bool,
    /// The rubric's item that has been made, and is to be ticked.
    new_item: Option<String>,
}

/// Why nothing was done, in a sentence for the page.
struct Refusal(String);

impl From<FileError> for Refusal {
    fn from(FileError { file, finding }: FileError) -> Self {
        let sentence = story::in_full(&finding);
        let separator = if file.is_empty() { "" } else { ": " };
        Self(format!("{file}{separator}{}", sentence.as_str()))
    }
}

impl From<Message> for Refusal {
    fn from(why: Message) -> Self {
        Self(why.as_str().to_owned())
    }
}

fn failure(cause: impl ToString) -> Refusal {
    Refusal(cause.to_string())
}

/// Answers the page until the program is stopped.
pub(crate) fn serve(server: Server, mut sitting: Sitting) {
    server.answer(|request| {
        // The file has every decision, so a fault in one request costs nothing else.
        let replied = catch_unwind(AssertUnwindSafe(|| reply(&request, &mut sitting)));
        let fault = |_| Err(failure("nerode failed on this; please report the fault"));
        let refused = |Refusal(why)| Reply::refusal(StatusCode::CONFLICT, &why);
        replied.unwrap_or_else(fault).unwrap_or_else(refused)
    });
}

fn reply(Request { path, body }: &Request, sitting: &mut Sitting) -> Result<Reply, Refusal> {
    let Some(body) = body else {
        return get(path, sitting);
    };
    let change = || serde_json::from_slice::<Change>(body).map_err(failure);
    let json = match path.as_str() {
        "ask" => Ok(ask_engine(body, sitting).into_bytes()),
        "view" => serde_json::to_vec(&show(change()?, sitting)?),
        "decide" => serde_json::to_vec(&decide_in_turn(&change()?, sitting)?),
        "undo" => serde_json::to_vec(&undo(change()?, sitting)?),
        "reopen" => serde_json::to_vec(&reopen(change()?, sitting)?),
        _ => return Ok(not_found()),
    };
    Ok(Reply::of("application/json", json.map_err(failure)?))
}

/// For the editor, which changes nothing until it hands its answer back.
fn ask_engine(request: &[u8], sitting: &Sitting) -> String {
    let mut grader = sitting.graded.course.grader();
    grader.is_for_staff = true;
    Session::new(grader).reply(request)
}

fn not_found() -> Reply {
    Reply::refusal(StatusCode::NOT_FOUND, "There is no such page.")
}

fn get(path: &str, sitting: &mut Sitting) -> Result<Reply, Refusal> {
    if let Some((media_type, text)) = view::asset(path) {
        return Ok(Reply::of(media_type, text));
    }
    if path == "editor" {
        let page = editor_page(&sitting.graded.course.assignment).map_err(failure)?;
        return Ok(Reply::of("text/html; charset=utf-8", page));
    }
    if let Some(download) = Download::ALL.into_iter().find(|own| own.path() == path) {
        // A hand-in may have changed since the class was graded.
        sitting.reopen()?;
        let bytes = download.bytes(sitting).map_err(failure)?;
        return Ok(Reply::file("application/octet-stream", bytes));
    }
    let course = &sitting.graded.course;
    match media::file_at(path, &course.class, &course.assignment.limits) {
        Some(file) => Ok(media::reply(&file).map_err(|why| why.message)?),
        None => Ok(not_found()),
    }
}

/// While a file on the disk cannot be read, the page shows the class as it last was, and why.
fn show(change: Change, sitting: &mut Sitting) -> Result<view::View, Refusal> {
    let notice = match sitting.refresh() {
        Ok(false) => None,
        Ok(true) => Some("A file was changed meanwhile, and has been read again.".to_owned()),
        Err(error) => Some(format!(
            "Nothing can be saved until this is mended: {}",
            Refusal::from(error).0
        )),
    };
    view::View::of(sitting, change.at, notice).map_err(failure)
}

fn changed_meanwhile() -> Refusal {
    failure("another marker, tab or editor has changed this meanwhile. This is how it stands now")
}

/// Another marker may write to the same file between the reading and the writing.
fn decide_in_turn(change: &Change, sitting: &mut Sitting) -> Result<Changed, Refusal> {
    sitting.refresh()?;
    for _ in 1..MOST_TRIES {
        let (decided, revision) = (decide(change, sitting), sitting.revision);
        if decided.is_ok() || sitting.refresh().is_err() || sitting.revision == revision {
            return decided;
        }
    }
    decide(change, sitting)
}

fn decide(change: &Change, sitting: &mut Sitting) -> Result<Changed, Refusal> {
    let Change { at, action, .. } = change;
    let action = action
        .as_ref()
        .ok_or_else(|| failure("the request names no action"))?;
    let book = &sitting.graded.book;
    let before = Listing::new(sitting, at);
    let shown = before.find(&at.item, book);
    let standing = || {
        shown
            .as_ref()
            .map(|item| view::standing(item, &sitting.graded))
    };
    if change.revision != sitting.revision
        && (change.standing.is_none() || change.standing != standing())
    {
        return Err(changed_meanwhile());
    }
    let gone = || failure("that item is gone");
    let shown = shown.ok_or_else(gone)?;
    let focus = Focus::of(&shown, &sitting.graded, at);
    let item = match &focus {
        Some(focus) => focus.narrowed(&shown, &sitting.graded),
        None if shown.members().is_empty() => shown.clone(),
        None => return Err(gone()),
    };
    let is_apart = focus.is_some_and(|focus| focus.is_only);
    let edit = action.edit(&item, is_apart, &sitting.graded, sitting.author())?;
    let description = format!("{}: {}", listing::title(&item, book), action.description());
    sitting.save(&edit, at.item.clone(), description.clone())?;

    let after = Listing::new(sitting, at);
    let from_here = &before.keys[before.place_of(&at.item).unwrap_or(0)..];
    let mut with_its_answers = after.keys_with(shown.members());
    let new_item = match action {
        Action::AddItem(new) => Some(new.name()),
        _ => None,
    };
    let is_taken_back = matches!(action, Action::TakeBack);
    let next = if new_item.is_some() || is_taken_back && shown.topic == Topic::ByHand {
        Some(at.item.clone())
    } else if is_taken_back && shown.topic != Topic::Stale {
        with_its_answers
            .into_iter()
            .next()
            .or(Some(at.item.clone()))
    } else if sitting.is_outdated() {
        // Which items are left is not known yet, but this one is not among them.
        let later = from_here.get(1..).unwrap_or_default();
        before.first_left(later).filter(|next| *next != at.item)
    } else {
        // Whoever marks one part of a problem goes on with that part.
        with_its_answers.retain(|key| listing::is_of_hand_part(key) == shown.is_hand_part());
        with_its_answers.extend_from_slice(from_here);
        after.first_left(&with_its_answers)
    };
    Ok(Changed {
        message: format!("Saved. {description}."),
        next: at.at(next.unwrap_or_default()),
        new_item,
        is_slow: sitting.is_outdated(),
    })
}

fn undo(change: Change, sitting: &mut Sitting) -> Result<Changed, Refusal> {
    sitting.refresh()?;
    let latest = sitting.last_step().map(|step| &step.description);
    if change.revision != sitting.revision && change.undo.as_ref() != latest {
        return Err(changed_meanwhile());
    }
    let step = sitting.undo()?;
    Ok(Changed {
        message: format!("Undone. {}.", step.description),
        next: change.at.at(step.item),
        new_item: None,
        is_slow: sitting.is_outdated(),
    })
}

fn reopen(change: Change, sitting: &mut Sitting) -> Result<Changed, Refusal> {
    sitting.reopen()?;
    Ok(Changed {
        message: "Everything has been read and graded again.".to_owned(),
        next: change.at,
        new_item: None,
        is_slow: false,
    })
}
