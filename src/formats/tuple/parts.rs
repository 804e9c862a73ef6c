//! Which clause gives which of the five parts: by its place in a tuple, or by its name.

use super::clauses::{Clause, items_between, sides_of};
use super::moves::{is_delta, is_signature};
use super::states::members_of;
use crate::machine::other_machine;
use crate::notation::prose::is_prose;
use crate::text::numbering::is_among;
use crate::text::{Code, Finding, Piece};

/// Homework defines few things. More would only slow the search for each name.
const MOST_DEFINITIONS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    States,
    Alphabet,
    Start,
    Accept,
    Moves,
}

/// The letters that books use. A letter that is in two rows goes to the first that needs it.
const LETTERS: [(Role, &[&str]); 4] = [
    (Role::States, &["Q", "K", "Z"]),
    (Role::Accept, &["F", "Qf", "A", "E", "T", "Z"]),
    (Role::Alphabet, &["Σ", "∑", "Ʃ", "Sigma", "sigma", "E", "A"]),
    (
        Role::Start,
        &["s", "q0", "s0", "z0", "qs", "Q0", "S0", "I", "i", "S"],
    ),
];

/// What a name in words has in it, in the order of trial.
const WORDS: [(Role, &[&str]); 5] = [
    (Role::Start, &["start", "initial"]),
    (Role::Accept, &["accept", "final"]),
    (Role::Alphabet, &["alphabet", "symbols"]),
    (Role::Moves, &["transition", "delta"]),
    (Role::States, &["states"]),
];

/// The role that a name such as "the start state" has.
fn role_in_words(name: &str) -> Option<Role> {
    let name = name.to_lowercase();
    let is_negated = ["non", "not ", "no "].iter().any(|no| name.contains(no));
    let has_any = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let (role, _) = WORDS.iter().find(|(_, words)| has_any(words))?;
    Some(*role).filter(|_| !is_negated)
}

/// Whether a name may be that of the start state or of the accepting states.
pub(super) fn names_start_or_accept(name: &str) -> bool {
    let is_letter = matches!(letter_of(name).as_str(), "F" | "s" | "q0");
    is_letter || matches!(role_in_words(name), Some(Role::Start | Role::Accept))
}

/// The part that a clause seems to give, whatever else the text has.
pub(super) fn role_of(clause: &Clause) -> Option<Role> {
    let namings = namings(clause);
    let names: Vec<_> = namings.iter().map(|naming| naming.name).collect();
    if namings.iter().any(Naming::gives_moves) {
        return Some(Role::Moves);
    }
    let in_words = names.iter().find_map(|name| role_in_words(name));
    in_words.or_else(|| names.iter().find_map(|name| role_of_letter(name)))
}

fn role_of_letter(name: &str) -> Option<Role> {
    let letter = letter_of(name);
    let (role, _) = LETTERS.iter().find(|(_, all)| all.contains(&&*letter))?;
    Some(*role)
}

/// `q_0` is `q0`, `Q_acc` is `Qf`, and `F'` and `F_M` are `F`.
fn letter_of(name: &str) -> String {
    let name = name.trim_end_matches(['\'', '′']).replace('₀', "0");
    match name.split_once('_') {
        Some((letter, index)) if matches!(index, "0" | "s") => format!("{letter}{index}"),
        Some(("Q" | "S" | "Z", index)) if is_among(index, "f F a acc accept fin final") => {
            "Qf".into()
        }
        Some((letter, _)) if letter != "q" => letter.to_owned(),
        _ => name,
    }
}

/// The members of a tuple that has δ among them.
pub(super) fn tuple_in<'a>(clause: &Clause<'a>) -> Option<Vec<&'a str>> {
    let mut text = clause.sides.map_or(clause.text, |[_, value]| value);
    // As in "the DFA M = (…)" after "is".
    if !text.starts_with('{') {
        text = &text[text.find(['(', '⟨'])?..];
    }
    let members = items_between(text, &['(', '⟨', '{'])?;
    // A grammar's `T` is its terminals, and stands second.
    let is_in_set = text.starts_with('{');
    let has_delta = members
        .iter()
        .skip(2)
        .any(|member| is_moves(member) && !(is_in_set && member.is_ascii()));
    (members.len() >= 4 && has_delta).then_some(members)
}

/// Whether a member of a tuple is δ, by its name or as a set of pairs.
fn is_moves(member: &str) -> bool {
    is_delta(member) || member.starts_with("{((")
}

/// What the text gives for each part. Each value is one text, or several that commas part.
#[derive(Default)]
pub(super) struct Parts<'a> {
    values: [Option<Vec<&'a str>>; 5],
    /// The clauses that give no part.
    pub unused: Vec<Clause<'a>>,
}

impl<'a> Parts<'a> {
    /// Sorts the clauses that are not equations for δ.
    pub fn among(clauses: Vec<Clause<'a>>, piece: &Piece) -> Result<Self, Finding> {
        if let Some(surplus) = clauses.get(MOST_DEFINITIONS) {
            let error = Finding::error(
                Code::NotUnderstood,
                "the text says too much beside the machine",
            );
            return Err(error.at(piece.place_of(surplus.text)));
        }
        let mut parts = Self {
            unused: clauses,
            ..Self::default()
        };
        if let Some(tuple) = parts.take(|clause| tuple_in(clause).is_some(), piece)? {
            parts.fill_from_tuple(&tuple_in(&tuple).unwrap_or_default(), piece)?;
        }
        parts.fill_by_words(piece)?;
        parts.fill_by_letters(piece)?;
        parts.guess_accepting();
        Ok(parts)
    }

    /// What is given for a part. It is empty if nothing is.
    pub fn get(&self, role: Role) -> &[&'a str] {
        self.values[role as usize].as_deref().unwrap_or_default()
    }

    /// Takes the one clause of this kind out of those that are unused.
    fn take(
        &mut self,
        is_it: impl Fn(&Clause) -> bool,
        piece: &Piece,
    ) -> Result<Option<Clause<'a>>, Finding> {
        let mut found: Vec<_> = self.unused.extract_if(.., |clause| is_it(clause)).collect();
        found.dedup_by_key(|clause| clause.text);
        match found.get(1) {
            Some(second) => Err(given_twice(piece.place_of(second.text))),
            None => Ok(found.pop()),
        }
    }

    /// The value of the clause with a name of this kind.
    fn take_value(
        &mut self,
        is_name: impl Fn(&Naming) -> bool,
        piece: &Piece,
    ) -> Result<Option<Vec<&'a str>>, Finding> {
        let defines = |clause: &Clause| named_value(clause, &is_name).is_some();
        let Some(clause) = self.take(defines, piece)? else {
            return Ok(None);
        };
        let value = named_value(&clause, &is_name);
        Ok(Some(value.into_iter().chain(clause.further).collect()))
    }

    fn fill_from_tuple(&mut self, typed: &[&'a str], piece: &Piece) -> Result<(), Finding> {
        if typed.len() > 5
            && let Some(refusal) = other_machine("pda")
        {
            return Err(refusal.at(piece.place_of(typed[0])));
        }
        let mut members = Vec::new();
        for &typed in typed {
            let definition = self.take_value(|own| is_same_name(own.name, typed), piece)?;
            members.push(Member { typed, definition });
        }
        for (role, Member { typed, definition }) in roles_of(&members).into_iter().zip(members) {
            // A name that is defined nowhere says nothing, unless it is the start state's.
            let is_value = role == Role::Start || typed.starts_with(['{', '∅']);
            self.values[role as usize] = definition.or(is_value.then(|| vec![typed]));
        }
        Ok(())
    }

    /// A line such as `Start state: p` also says what the tuple's `s` is.
    fn fill_by_words(&mut self, piece: &Piece) -> Result<(), Finding> {
        for (role, _) in WORDS {
            let is_name = |naming: &Naming| match role_in_words(naming.name) {
                None => role == Role::Moves && naming.gives_moves(),
                found => found == Some(role),
            };
            if let Some(value) = self.take_value(is_name, piece)?
                && (self.values[role as usize].is_none() || role == Role::Start)
            {
                self.values[role as usize] = Some(value);
            }
        }
        Ok(())
    }

    /// Under a letter that no book uses, the one set of states that is left is taken to accept.
    /// Its clause stays unused, so a machine that is then wrong goes to a person.
    fn guess_accepting(&mut self) {
        let states = match self.get(Role::States) {
            [set] => members_of(set),
            list => list.to_vec(),
        };
        let lists_states = |naming: &Naming| {
            let members = items_between(naming.value, &['{']).unwrap_or_default();
            !members.is_empty() && members.iter().all(|member| states.contains(member))
        };
        let mut sets = self
            .unused
            .iter()
            .filter_map(|clause| named_value(clause, lists_states));
        if let ([], Some(only), None) = (self.get(Role::Accept), sets.next(), sets.next()) {
            self.values[Role::Accept as usize] = Some(vec![only]);
        }
    }

    fn fill_by_letters(&mut self, piece: &Piece) -> Result<(), Finding> {
        for (role, letters) in LETTERS {
            for letter in letters {
                if self.values[role as usize].is_none() {
                    self.values[role as usize] =
                        self.take_value(|own| letter_of(own.name) == *letter, piece)?;
                }
            }
        }
        Ok(())
    }
}

/// A member of a tuple, and what a clause says that it is.
struct Member<'a> {
    typed: &'a str,
    definition: Option<Vec<&'a str>>,
}

impl Member<'_> {
    fn is_set(&self) -> bool {
        let value = self
            .definition
            .as_ref()
            .map_or(self.typed, |value| value[0]);
        value.starts_with(['{', '∅']) || self.definition.is_none() && value == "F"
    }
}

/// Books differ in where δ stands, and in the order of the first two and the last two.
fn roles_of(members: &[Member]) -> Vec<Role> {
    let delta = members.iter().position(|member| is_moves(member.typed));
    let others = members
        .iter()
        .enumerate()
        .filter(|(at, _)| Some(*at) != delta);
    let others: Vec<_> = others.map(|(_, member)| member).collect();
    let mut roles = vec![Role::States, Role::Alphabet, Role::Start, Role::Accept];
    if let [first, _, third, fourth] = others[..] {
        if matches!(first.typed, "Σ" | "∑") {
            roles.swap(0, 1);
        }
        if third.typed == "F" || third.is_set() && !fourth.is_set() && fourth.typed != "A" {
            roles.swap(2, 3);
        }
    } else {
        roles.remove(1);
    }
    roles.insert(delta.unwrap_or_default().min(roles.len()), Role::Moves);
    roles
}

/// A name that a clause may define.
struct Naming<'a> {
    name: &'a str,
    value: &'a str,
}

impl Naming<'_> {
    /// `T` and `D` name δ in some books, and a set of states in others.
    fn gives_moves(&self) -> bool {
        let is_whole = self.value.ends_with('}') || !self.value.contains([' ', '{']);
        let lists_states = is_whole && !self.value.contains(['(', '⟨']);
        is_delta(self.name) && !(self.name.is_ascii() && lists_states)
    }
}

/// Those in `name = value`, `Start state: q0 = value` and "value is the start state".
fn namings<'a>(clause: &Clause<'a>) -> Vec<Naming<'a>> {
    let gives_value = |[_, right]: &[&str; 2]| !is_signature(right) && !right.is_empty();
    let Some([left, right]) = clause.sides.filter(gives_value) else {
        return Vec::new();
    };
    let inner = sides_of(right);
    let value = inner.map_or(right, |[_, value]| value);
    let mut namings = Vec::new();
    if !is_prose(value) || value.starts_with('{') {
        namings.push(Naming { name: left, value });
        namings.extend(inner.map(|[name, _]| Naming { name, value }));
    }
    if !left.contains(' ')
        && !right.contains('=')
        && (clause.text.contains(" is ") || clause.text.contains(" are "))
    {
        namings.push(Naming {
            name: right,
            value: left,
        });
    }
    namings
}

fn named_value<'a>(clause: &Clause<'a>, is_name: impl Fn(&Naming) -> bool) -> Option<&'a str> {
    let found = namings(clause).into_iter().find(is_name);
    found.map(|naming| naming.value)
}

fn is_same_name(a: &str, b: &str) -> bool {
    let plain = |name: &str| name.replace('_', "").replace('₀', "0").replace('∑', "Σ");
    plain(a) == plain(b)
}

fn given_twice(offset: usize) -> Finding {
    let message = "this was defined before, so the text may hold several machines";
    let error = Finding::error(Code::SeveralMachines, message).at(offset);
    error.help("define one machine in each file")
}
