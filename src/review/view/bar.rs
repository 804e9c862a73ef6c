//! What can be decided about the item that is shown. It stays at the foot of the page.

use askama::Template;
use foldhash::HashSet;

use super::button::{Button, ENTER};
use crate::assignment::{Overrides, Points};
use crate::review::decision::Action;
use crate::review::listing::Listing;
use crate::review::position::Position;
use crate::text::escape::visible;

const MOST_COMMENTS: usize = 200;

#[derive(Template)]
#[template(config = "src/review/askama.toml", path = "bar.html")]
pub(super) struct Bar {
    pub buttons: Vec<Button>,
    /// Earlier decisions, to be made again.
    pub reusable: Vec<Button>,
    pub form: Option<MarkForm>,
    /// To the item before and the item after.
    moves: Vec<Button>,
    next_left: Position,
}

/// For typing points and a comment.
pub(super) struct MarkForm {
    /// The action as JSON, which the script completes.
    pub action: String,
    /// The points that were typed for it before.
    pub typed: Option<Points>,
    /// What it gets if none are typed.
    pub suggested: String,
    pub max_score: Points,
    pub comment: String,
    /// All that have been given so far.
    pub comments: Vec<String>,
    /// Where the item has several members.
    pub only: Option<OnlyBox>,
    /// Where there is a rubric, the names of the items that are ticked, as JSON.
    pub ticked: Option<String>,
}

impl MarkForm {
    /// The latest first.
    pub fn comments_in(overrides: &Overrides) -> Vec<String> {
        let mut seen = HashSet::default();
        let entries = overrides
            .entries
            .iter()
            .rev()
            .filter(|entry| entry.is_about_answers());
        let comments = entries.filter_map(|entry| entry.comment.as_ref());
        let comments = comments.filter(|comment| !comment.is_empty() && seen.insert(*comment));
        comments.take(MOST_COMMENTS).cloned().collect()
    }
}

/// For deciding about the member that is shown, and not the group.
pub(super) struct OnlyBox {
    pub name: String,
    pub is_ticked: bool,
    /// The position with the tick changed, unless it cannot be.
    pub toggled: Option<String>,
}

impl Bar {
    /// With nothing but the ways to the neighbouring items.
    pub fn new(listing: &Listing, at: &Position) -> Self {
        let place = listing.place_of(&at.item);
        let after = &listing.keys[place.map_or(0, |place| place + 1)..];
        let before = place.unwrap_or(listing.keys.len()).checked_sub(1);
        let to = |key: Option<&String>| at.at(key.cloned().unwrap_or_default());
        let moves = vec![
            Button::go("k", "Back", &to(before.map(|place| &listing.keys[place]))),
            Button::go("j", "Skip", &to(after.first())),
        ];
        Self {
            buttons: Vec::new(),
            reusable: Vec::new(),
            form: None,
            moves,
            next_left: to(listing.first_left(after).as_ref()),
        }
    }

    /// Lets Enter go on to what is left, for an item that needs nothing more.
    pub fn suggest_going_on(&mut self) {
        self.buttons
            .push(Button::go(ENTER, "Go on", &self.next_left));
    }

    /// Adds a button that saves a decision.
    pub fn offer(&mut self, key: &'static str, label: impl Into<String>, action: &Action) {
        self.buttons.push(Button::decide(key, label, action));
    }

    /// For an item about which an override says something.
    pub fn offer_taking_back(&mut self) {
        self.offer("z", "Take back", &Action::TakeBack);
    }
}
