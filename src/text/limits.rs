//! How much an untrusted file may ask for.

use schemars::JsonSchema;

use super::phrase::{did_you_mean, quoted};
use super::{Code, Finding, Message, message};
use crate::automata::{Budget, Spent};

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    FileSize,
    Nesting,
    States,
    Transitions,
    RegexSize,
    ZipEntries,
    UnpackedSize,
    Steps,
    Memory,
    DocumentSize,
    Pages,
    Pixels,
}

impl Limit {
    pub const ALL: [Self; 12] = [
        Self::FileSize,
        Self::Nesting,
        Self::States,
        Self::Transitions,
        Self::RegexSize,
        Self::ZipEntries,
        Self::UnpackedSize,
        Self::Steps,
        Self::Memory,
        Self::DocumentSize,
        Self::Pages,
        Self::Pixels,
    ];

    /// Whether the first release had it. An older program refuses a key that names a later one.
    pub fn is_original(self) -> bool {
        !matches!(self, Self::DocumentSize | Self::Pages | Self::Pixels)
    }

    /// Its key under `limits`.
    pub fn name(self) -> &'static str {
        match self {
            Self::FileSize => "file_size",
            Self::Nesting => "nesting",
            Self::States => "states",
            Self::Transitions => "transitions",
            Self::RegexSize => "regex_size",
            Self::ZipEntries => "zip_entries",
            Self::UnpackedSize => "unpacked_size",
            Self::Steps => "steps",
            Self::Memory => "memory",
            Self::DocumentSize => "document_size",
            Self::Pages => "pages",
            Self::Pixels => "pixels",
        }
    }

    /// The limit that a user names, with `-` or `_`.
    pub fn named(typed: &str) -> Result<Self, Message> {
        let wanted = typed.replace('-', "_");
        if let Some(limit) = Self::ALL.into_iter().find(|limit| limit.name() == wanted) {
            return Ok(limit);
        }
        let names = Self::ALL.map(Self::name);
        let all = || message!("the limits are {}", names.join(", "));
        let help = did_you_mean(typed, names).unwrap_or_else(all);
        Err(message!("there is no limit {}; {}", quoted(typed), help))
    }

    /// Ids and offsets have 32 bits, which bounds everything that counts or sizes them.
    fn most(self) -> u64 {
        match self {
            Self::Nesting => 1000,
            Self::UnpackedSize | Self::Memory => 32 << 30,
            Self::Steps => u64::MAX,
            _ => 1 << 31,
        }
    }

    /// A value for this limit, such as `5000` or `16M`.
    pub fn value(self, typed: &str) -> Result<u64, Message> {
        let allowed = amount(typed).filter(|&amount| amount <= self.most());
        allowed.ok_or_else(|| {
            message!(
                "{} is no value for `{}`: give a number up to {}, such as 5000 or 16M",
                quoted(typed),
                self.name(),
                self.most()
            )
        })
    }

    /// The error for passing this limit, which is `value`. `what` says how.
    pub fn exceeded(self, value: u64, what: &str) -> Finding {
        let name = self.name();
        let message = message!("{}: the limit `{}` is {}", what, name, value);
        Finding::error(Code::Limit, message).help(message!(
            "it can be raised with `--limit {}=…`, or under `limits` in assignment.yaml",
            name
        ))
    }
}

fn amount(typed: &str) -> Option<u64> {
    let unit = typed.trim_start_matches(|c: char| c.is_ascii_digit());
    let number: u64 = typed.strip_suffix(unit)?.parse().ok()?;
    let unit = unit.trim().to_ascii_uppercase();
    let factor = match unit.trim_end_matches(['B', 'I']) {
        "" => 1,
        "K" => 1 << 10,
        "M" => 1 << 20,
        "G" => 1 << 30,
        _ => return None,
    };
    number.checked_mul(factor)
}

/// The value of each [`Limit`].
#[derive(Clone, Debug)]
pub(crate) struct Limits([u64; Limit::ALL.len()]);

impl Limits {
    /// For one submission.
    pub const SUBMISSION: Self = Self([0; Limit::ALL.len()])
        .with(Limit::FileSize, 1 << 20)
        .with(Limit::Nesting, 100)
        .with(Limit::States, 20_000)
        .with(Limit::Transitions, 200_000)
        .with(Limit::RegexSize, 20_000)
        .with(Limit::ZipEntries, 10_000)
        .with(Limit::UnpackedSize, 64 << 20)
        .with(Limit::Steps, 50 << 20)
        .with(Limit::Memory, 96 << 20)
        .with(Limit::DocumentSize, 32 << 20)
        .with(Limit::Pages, 200)
        .with(Limit::Pixels, 24 << 20);

    /// For the user's own files, given to `equiv`, `convert`, `run` and `explain`.
    pub const OWN_FILES: Self = Self::SUBMISSION
        .with(Limit::FileSize, 1 << 30)
        .with(Limit::States, 50 << 20)
        .with(Limit::Transitions, 200 << 20)
        .with(Limit::RegexSize, 8 << 20)
        .with(Limit::Steps, 4 << 30)
        .with(Limit::Memory, 2 << 30);

    /// These limits with one of them changed.
    pub const fn with(mut self, limit: Limit, value: u64) -> Self {
        self.0[limit as usize] = value;
        self
    }

    /// These limits with some of them changed, as by `--limit`.
    pub fn with_all(self, changes: &[(Limit, u64)]) -> Self {
        let change = |limits: Self, &(limit, value)| limits.with(limit, value);
        changes.iter().fold(self, change)
    }

    /// The most that is allowed.
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// Refuses an `amount` that is past the limit. `what` says what is too much.
    #[inline]
    pub fn check(&self, limit: Limit, amount: usize, what: &str) -> Result<(), Finding> {
        if amount as u64 > self.get(limit) {
            return Err(limit.exceeded(self.get(limit), what));
        }
        Ok(())
    }

    /// What each search may spend.
    pub fn budget(&self) -> Budget {
        Budget {
            steps: self.get(Limit::Steps),
            bytes: self.get(Limit::Memory),
        }
    }

    /// The error for a search that has spent its budget.
    pub fn spent(&self, spent: Spent) -> Finding {
        let limit = match spent {
            Spent::Steps => Limit::Steps,
            Spent::Memory => Limit::Memory,
        };
        let mut error = limit.exceeded(self.get(limit), "the search ran out of budget");
        error.code = Code::Budget;
        error
    }
}

impl JsonSchema for Limits {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Limits".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        let amount = serde_json::json!({"type": ["integer", "string", "null"]});
        let property = |limit: Limit| (limit.name().to_owned(), amount.clone());
        schemars::json_schema!({
            "description": "Sizes are in bytes. A value may end in K, M or G.",
            "type": "object",
            "properties": serde_json::Map::from_iter(Limit::ALL.map(property)),
            "additionalProperties": false,
        })
    }
}
