//! The questions that a text can leave open. Each has two readings.
//!
//! A reader takes the plain one, by the text alone. A file can then be read again with
//! some doubts decided the other way, to see whether its author may have meant that.

/// One kind of question. It is decided in one way for the whole file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    Plus,
    /// In `a+b + c`, the spaces may tell two kinds of `+` apart.
    UnspacedPlus,
    /// In `a+(a+b)*b+`, the brackets may.
    OuterPlus,
    /// `1.` or `(a)` before an expression.
    ItemLabel,
    Lazy,
    Dot,
    FullStop,
    Brackets,
    Braces,
    LongPower,
    Negation,
    /// Some courses write `1` for ε and `0` for ∅.
    Constants,
    LineBreak,
    LaterLines,
    EarlierLines,
    // The alphabet has the character of an operator.
    StarInAlphabet,
    PlusInAlphabet,
    BarInAlphabet,
    QuestionInAlphabet,
    ParenthesesInAlphabet,
    // On edges.
    EpsilonInJflap,
    RangeInJflap,
    Separator,
    // In whole machines.
    SeveralStarts,
    Drawing,
}

/// How a doubt is put to people.
pub(crate) struct Wording {
    /// Each follows "is read".
    pub readings: [&'static str; 2],
    /// How to leave no doubt.
    pub advice: &'static str,
}

impl Doubt {
    /// Its two readings, and how to write each plainly.
    pub fn wording(self) -> Wording {
        let (first, second, advice) = match self {
            Self::Plus => (
                "as union",
                "as one or more",
                "write union as `|`, and one or more as `^+`",
            ),
            Self::UnspacedPlus => (
                "as every other `+` is",
                "as one or more, with `+` between spaces as union",
                "write union as `|`, and one or more as `^+`",
            ),
            Self::OuterPlus => (
                "as every other `+` is",
                "as one or more, with `+` inside brackets as union",
                "write union as `|`, and one or more as `^+`",
            ),
            Self::ItemLabel => (
                "as the problem's number",
                "as part of the expression",
                "leave out the problem's number",
            ),
            Self::Lazy => (
                "as making the repeat optional",
                "as a lazy repeat, which changes nothing",
                "leave out the `?`, or put the repeat in parentheses before it",
            ),
            Self::Dot => (
                "as concatenation",
                "as any symbol",
                "write any symbol as `Σ`, and nothing between parts that follow each other",
            ),
            Self::FullStop => (
                "as the end of a sentence",
                "as any symbol",
                "leave out the full stop, or write any symbol as `Σ`",
            ),
            Self::Brackets => (
                "as one of its symbols",
                "as a group",
                "write a choice as `(a|b)`, and a group as `(ab)`",
            ),
            Self::Braces => (
                "as a count",
                "as a set",
                "write a set as `(0|1)`, and a count as `^{2,4}`",
            ),
            Self::LongPower => (
                "as one number",
                "as a power of one digit, and then symbols",
                "put the power in braces, as in `^{2}`",
            ),
            Self::Negation => (
                "as any other symbol",
                "as any other word",
                "write any other symbol as `[^a]`, and any other word as `~(a)`",
            ),
            Self::Constants => (
                "as a symbol",
                "with `1` for ε and `0` for ∅",
                "write the empty word as `ε`, and no word as `∅`",
            ),
            Self::LineBreak => (
                "as going on from the line before",
                "as a further alternative",
                ONE_LINE,
            ),
            Self::LaterLines => (
                "as part of the expression",
                "as a note after the answer",
                ONE_LINE,
            ),
            Self::EarlierLines => (
                "as part of the expression",
                "as work before the answer on the last line",
                ONE_LINE,
            ),
            Self::StarInAlphabet
            | Self::PlusInAlphabet
            | Self::BarInAlphabet
            | Self::QuestionInAlphabet
            | Self::ParenthesesInAlphabet => (
                "as a symbol",
                "as an operator",
                "put a backslash before it wherever it is a symbol",
            ),
            Self::EpsilonInJflap => (
                "as a symbol",
                "as the empty word",
                "in JFLAP, leave the label empty for the empty word",
            ),
            Self::RangeInJflap => (
                "as a regular expression would be",
                "as JFLAP does, by its first range alone",
                "in JFLAP, give each edge one range such as `[a-z]`, and nothing else",
            ),
            Self::Separator => (
                "as a choice of symbols",
                "as a word",
                "write a choice with commas, as in `a, b`, and a word without spaces",
            ),
            Self::SeveralStarts => (
                "as one more start state",
                "as JFLAP does, as the only start state",
                "keep one initial state, with ε-moves to the others if you need them",
            ),
            Self::Drawing => (
                "by its table, which the simulator runs",
                "by its drawing",
                "load it in the simulator, check the arrows, and save it again",
            ),
        };
        Wording {
            readings: [first, second],
            advice,
        }
    }

    /// Whether its other reading is worth a try where the plain one does not parse.
    pub(super) fn yields_to_syntax(self) -> bool {
        matches!(
            self,
            Self::Brackets
                | Self::StarInAlphabet
                | Self::PlusInAlphabet
                | Self::BarInAlphabet
                | Self::QuestionInAlphabet
                | Self::ParenthesesInAlphabet
        )
    }
}

const ONE_LINE: &str = "write the expression on one line, and start a note with `#`";

/// The doubts that are to be decided against their plain reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Flips(u32);

impl Flips {
    /// Whether this doubt is among them.
    pub fn has(self, doubt: Doubt) -> bool {
        self.0 & (1 << doubt as u32) != 0
    }

    /// The same, with this doubt decided the other way.
    pub fn toggled(self, doubt: Doubt) -> Self {
        Self(self.0 ^ (1 << doubt as u32))
    }
}
