//! Compares two files of any format, or two expressions. It needs no feature:
//!
//! ```sh
//! cargo run --no-default-features --example compare -- reference/q3.regex '0*1*01'
//! ```

use std::error::Error;
use std::io::{Write, stdout};
use std::path::Path;

use nerode::Language;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [first, second] = &arguments[..] else {
        return Err("give two files or expressions".into());
    };
    let (a, b) = (language_of(first)?, language_of(second)?);
    let mut out = stdout();
    match a.compare(&b)? {
        None => {
            let states = a.minimize()?.state_count();
            writeln!(out, "equivalent; the minimal DFA has {states} states")?;
        }
        Some(word) if word.is_in_first() => writeln!(out, "only {first} accepts {word}")?,
        Some(word) => writeln!(out, "only {second} accepts {word}")?,
    }
    Ok(())
}

fn language_of(argument: &str) -> Result<Language, Box<dyn Error>> {
    if Path::new(argument).is_file() {
        Ok(Language::read(argument, std::fs::read(argument)?)?)
    } else {
        Ok(Language::parse(argument)?)
    }
}
