//! How much an untrusted file may ask for.

use schemars::JsonSchema;

use super::Diagnostic;
use super::phrase::{did_you_mean, quoted};
use crate::automata::{Budget, Spent};

/// Sizes are in bytes. A value may end in K, M or G.
#[derive(Clone, Debug, JsonSchema)]
#[schemars(deny_unknown_fields)]
pub(crate) struct Limits {
    #[schemars(with = "Option<Amount>")]
    pub file_size: u64,
    #[schemars(with = "Option<Amount>")]
    pub nesting: u64,
    #[schemars(with = "Option<Amount>")]
    pub states: u64,
    #[schemars(with = "Option<Amount>")]
    pub transitions: u64,
    #[schemars(with = "Option<Amount>")]
    pub regex_size: u64,
    #[schemars(with = "Option<Amount>")]
    pub zip_entries: u64,
    #[schemars(with = "Option<Amount>")]
    pub unpacked_size: u64,
    #[schemars(with = "Option<Amount>")]
    pub steps: u64,
    #[schemars(with = "Option<Amount>")]
    pub memory: u64,
}

#[derive(JsonSchema)]
#[schemars(extend("type" = ["integer", "string"]))]
struct Amount {}

impl Limits {
    /// For one submission.
    pub const SUBMISSION: Self = Self {
        file_size: 1 << 20,
        nesting: 100,
        states: 20_000,
        transitions: 200_000,
        regex_size: 20_000,
        zip_entries: 10_000,
        unpacked_size: 64 << 20,
        steps: 50 << 20,
        memory: 96 << 20,
    };

    /// For the user's own files, given to `equiv`, `convert`, `run` and `explain`.
    pub const OWN_FILES: Self = Self {
        file_size: 1 << 30,
        states: 50 << 20,
        transitions: 200 << 20,
        regex_size: 8 << 20,
        steps: 4 << 30,
        memory: 2 << 30,
        ..Self::SUBMISSION
    };

    pub fn budget(&self) -> Budget {
        Budget {
            steps: self.steps,
            bytes: self.memory,
        }
    }

    pub fn entries(&self) -> [(&'static str, u64); 9] {
        self.clone().fields().map(|(name, value, _)| (name, *value))
    }

    /// With the most that each may be.
    fn fields(&mut self) -> [(&'static str, &mut u64, u64); 9] {
        // Ids and offsets have 32 bits, which bounds everything that counts or sizes them.
        let (ids, tables) = (1 << 31, 32 << 30);
        [
            ("file_size", &mut self.file_size, ids),
            ("nesting", &mut self.nesting, 1000),
            ("states", &mut self.states, ids),
            ("transitions", &mut self.transitions, ids),
            ("regex_size", &mut self.regex_size, ids),
            ("zip_entries", &mut self.zip_entries, ids),
            ("unpacked_size", &mut self.unpacked_size, tables),
            ("steps", &mut self.steps, u64::MAX),
            ("memory", &mut self.memory, tables),
        ]
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let fields = self.fields();
        let names = fields.each_ref().map(|field| field.0);
        let Some((_, field, most)) = fields
            .into_iter()
            .find(|field| field.0 == name.replace('-', "_"))
        else {
            let hint = did_you_mean(name, names)
                .unwrap_or_else(|| format!("the limits are {}", names.join(", ")));
            return Err(format!("there is no limit {}; {hint}", quoted(name)));
        };
        let (digits, unit) = value.split_at(
            value
                .find(|c: char| !c.is_ascii_digit())
                .unwrap_or(value.len()),
        );
        let unit = unit.trim().to_ascii_uppercase();
        let power = ["", "K", "M", "G"]
            .iter()
            .position(|&known| known == unit.trim_end_matches(['B', 'I']));
        let amount = digits
            .parse::<u64>()
            .ok()
            .zip(power)
            .and_then(|(number, power)| number.checked_mul(1 << (10 * power)));
        *field = amount.filter(|&amount| amount <= most).ok_or_else(|| {
            format!(
                "{} is no value for `{name}`: give a number up to {most}, such as 5000 or 16M",
                quoted(value)
            )
        })?;
        Ok(())
    }

    pub fn exceeded(name: &str, value: u64, what: &str) -> Diagnostic {
        Diagnostic::error("limit", format!("{what}: the limit `{name}` is {value}")).help(format!(
            "it can be raised with `--limit {name}=…`, or under `limits` in assignment.yaml"
        ))
    }

    pub fn spent(&self, spent: Spent) -> Diagnostic {
        let (name, value) = match spent {
            Spent::Steps => ("steps", self.steps),
            Spent::Memory => ("memory", self.memory),
        };
        Diagnostic {
            code: "budget",
            ..Self::exceeded(name, value, "the search ran out of budget")
        }
    }
}
