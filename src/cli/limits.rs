//! The flag `--limit`.

use clap::Args;

use crate::text::{Limit, Message};

#[derive(Args, Default)]
pub(super) struct RaisedLimits {
    /// Raise a limit: file_size, nesting, states, transitions, regex_size, zip_entries,
    /// unpacked_size, document_size, pages, pixels, steps or memory, as in file_size=8M
    #[arg(long = "limit", value_name = "NAME=VALUE", value_parser = parse)]
    #[arg(display_order = 90)]
    limits: Vec<Raised>,
}

#[derive(Clone)]
struct Raised {
    limit: Limit,
    value: u64,
    typed: String,
}

fn parse(typed: &str) -> Result<Raised, String> {
    let plain = |message: Message| message.as_str().to_owned();
    let Some((name, value)) = typed.split_once('=') else {
        return Err("write it as in file_size=8M".to_owned());
    };
    let limit = Limit::named(name).map_err(plain)?;
    Ok(Raised {
        limit,
        value: limit.value(value).map_err(plain)?,
        typed: typed.to_owned(),
    })
}

impl RaisedLimits {
    /// Each limit that was named, with its value.
    pub fn changes(&self) -> Vec<(Limit, u64)> {
        let change = |raised: &Raised| (raised.limit, raised.value);
        self.limits.iter().map(change).collect()
    }

    /// The same flags for a shell script, each after a space.
    pub fn as_flags(&self) -> String {
        let mut flags = String::new();
        for raised in &self.limits {
            flags += &format!(" --limit '{}'", raised.typed);
        }
        flags
    }
}
