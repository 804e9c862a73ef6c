//! What is said of an answer that is right only in another reading.

use crate::machine::Machine;
use crate::notation::{Flips, Fork};
use crate::text::phrase::quoted;
use crate::text::{Code, Finding, Message, message};

/// `flipped` is the answer with these doubts decided against the `plain` reading.
pub(crate) fn both(plain: &Machine, flipped: &Machine, flips: Flips) -> Finding {
    let changed: Vec<_> = flipped
        .forks
        .iter()
        .filter(|fork| flips.has(fork.doubt))
        .collect();
    let Some(first) = changed.first() else {
        let message =
            "the answer is wrong without the start of its line, which was taken for a label";
        return Finding::error(Code::OtherReading, message);
    };
    let describe = |reading: fn(&Fork) -> Message, machine: &Machine| {
        let of_fork =
            |fork: &&Fork| message!("{} read {}", quoted(&fork.site.typed), reading(fork));
        let mut choices = Message::joined(changed.iter().map(of_fork), " and ");
        if let Some(text) = &machine.plainly_written {
            choices.push(message!(" (that is, `{}`)", text));
        }
        choices
    };
    let message = message!(
        "the answer can be read in two ways: it is wrong with {}, and right with {}",
        describe(Fork::not_taken, plain),
        describe(Fork::taken, flipped)
    );
    let error = Finding::error(Code::OtherReading, message).help(first.doubt.wording().advice);
    flipped.locate_on(first.site.span, error)
}

/// The hint on a reading that the assignment or the format rules out.
pub(crate) fn ruled_out(fork: &Fork) -> Finding {
    let message = message!(
        "it would be right with {} read {}, but here it is read {}",
        quoted(&fork.site.typed),
        fork.taken(),
        fork.not_taken()
    );
    Finding::hint(Code::OtherPlus, message).help("write union as `|`, and one or more as `aa*`")
}
