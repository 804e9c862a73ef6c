//! What reading a text has to say, beside its meaning.

use super::{Doubt, Flips};
use crate::text::phrase::{clipped, quoted};
use crate::text::{Code, Finding, Message, Span, message};

const WARNINGS_OF_A_KIND: usize = 3;

/// Something as it was typed, and where.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub typed: String,
    pub span: Span,
}

impl Site {
    /// For a span of a text.
    pub fn within(text: &str, span: Span) -> Self {
        Self {
            typed: clipped(&text[span.range()], 100).into_owned(),
            span,
        }
    }

    /// For what is known by this name, and starts at `offset`.
    pub fn named(name: &str, offset: usize) -> Self {
        Self {
            typed: clipped(name, 100).into_owned(),
            span: Span::at(offset),
        }
    }
}

/// The first place at which a doubt came up, and how it was decided.
#[derive(Clone, Debug)]
pub(crate) struct Fork {
    pub doubt: Doubt,
    pub site: Site,
    took_first: bool,
    /// The assignment or the format has laid the reading down.
    pub is_settled: bool,
}

impl Fork {
    /// The reading that was taken, to follow "is read".
    pub fn taken(&self) -> Message {
        self.doubt.wording().readings[usize::from(!self.took_first)].into()
    }

    /// The reading that was not taken.
    pub fn not_taken(&self) -> Message {
        self.doubt.wording().readings[usize::from(self.took_first)].into()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub warnings: Vec<Finding>,
    /// At most one for each doubt.
    pub forks: Vec<Fork>,
    /// The first intersection, complement or difference.
    pub extended_operator: Option<Site>,
    flips: Flips,
}

impl Notes {
    /// For a reading that decides these doubts against their plain reading.
    pub fn new(flips: Flips) -> Self {
        Self {
            flips,
            ..Self::default()
        }
    }

    /// Keeps a warning, unless enough like it have been given.
    pub fn warn(&mut self, warning: Finding) {
        let mut alike = self.warnings.iter().filter(|old| old.code == warning.code);
        if alike.clone().count() < WARNINGS_OF_A_KIND
            && alike.all(|old| old.message != warning.message)
        {
            self.warnings.push(warning);
        }
    }

    /// Whether to take a doubt's first reading, given whether that is the plain one.
    pub fn decide(&mut self, doubt: Doubt, is_first_plain: bool, site: Site) -> bool {
        let took_first = is_first_plain != self.flips.has(doubt);
        self.add_fork(Fork {
            doubt,
            site,
            took_first,
            is_settled: false,
        });
        took_first
    }

    /// The same where nothing in the text speaks clearly for either, so with a warning.
    pub fn decide_aloud(&mut self, doubt: Doubt, is_first_plain: bool, site: Site) -> bool {
        let is_new = !self.has_fork(doubt);
        let took_first = self.decide(doubt, is_first_plain, site);
        if is_new && let Some(fork) = self.forks.last() {
            let typed = quoted(&fork.site.typed);
            let message = message!(
                "{} is read {}, not {}",
                typed,
                fork.taken(),
                fork.not_taken()
            );
            let warning = Finding::warning(Code::TwoReadings, message).on(fork.site.span);
            self.warn(warning.help(doubt.wording().advice));
        }
        took_first
    }

    /// The same where a rule lays the reading down, so that the other can only be a hint.
    pub(super) fn decide_by_rule(&mut self, doubt: Doubt, is_first: bool, site: Site) -> bool {
        let took_first = self.decide(doubt, is_first, site);
        for fork in &mut self.forks {
            fork.is_settled |= fork.doubt == doubt;
        }
        took_first
    }

    fn has_fork(&self, doubt: Doubt) -> bool {
        self.forks.iter().any(|fork| fork.doubt == doubt)
    }

    fn add_fork(&mut self, fork: Fork) {
        if !self.has_fork(fork.doubt) {
            self.forks.push(fork);
        }
    }

    /// Takes over the notes on a part of the text. `place` says where a span of it is.
    pub fn absorb(&mut self, part: Self, place: impl Fn(Span) -> Span) {
        for warning in part.warnings {
            let span = place(warning.span.unwrap_or_default());
            self.warn(warning.on(span));
        }
        for mut fork in part.forks {
            fork.site.span = place(fork.site.span);
            self.add_fork(fork);
        }
        if let Some(mut operator) = part.extended_operator {
            operator.span = place(operator.span);
            self.extended_operator.get_or_insert(operator);
        }
    }
}

/// The warning for what stays a symbol only because no alphabet is known.
pub(super) fn needs_alphabet(typed: &str) -> Finding {
    let message = message!(
        "{} is read as it stands, though it may be an operator or a sign for something else",
        quoted(typed)
    );
    let help = "declare `alphabet`, or give `--alphabet`, to say which the symbols are";
    Finding::warning(Code::NeedsAlphabet, message).help(help)
}
