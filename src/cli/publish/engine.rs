//! The engine for the student's page: the one that is named, or else the one that is carried.

use std::borrow::Cow;
use std::path::Path;

use memchr::memmem;

use crate::cli::disk;
use crate::text::{Code, FileError, Finding, message};

/// Empty unless the engine was at hand when this program was built. `build.rs` makes both.
const CARRIED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/engine.wasm"));
const STAMP: &str = env!("NERODE_STAMP");

const HEADER: &[u8] = b"\0asm\x01\0\0\0";
const HOW_TO_BUILD: &str = "run `scripts/build-engine` in the checkout that this program \
                            is from, and pass `--engine target/engine.wasm`";

/// An engine from this program's own sources.
pub(super) fn load(named: Option<&Path>) -> Result<Cow<'static, [u8]>, FileError> {
    let Some(path) = named else {
        if CARRIED.is_empty() {
            let message = "this build of nerode carries no engine for the page";
            return Err(Finding::error(Code::Binary, message)
                .help(HOW_TO_BUILD)
                .into());
        }
        return Ok(CARRIED.into());
    };
    let engine = disk::load(path)?;
    check(&engine).map_err(|error| error.help(HOW_TO_BUILD).in_file(path))?;
    Ok(engine.into())
}

fn check(engine: &[u8]) -> Result<(), Finding> {
    let message = match engine.strip_prefix(HEADER) {
        None => "this is no engine, since it is not WebAssembly".into(),
        Some(sections) if !are_whole(sections) => "this engine is cut short, or damaged".into(),
        Some(sections) if memmem::find(sections, STAMP.as_bytes()).is_none() => {
            message!(
                "this engine is from another version; this program needs {}",
                STAMP
            )
        }
        Some(_) => return Ok(()),
    };
    Err(Finding::error(Code::Binary, message))
}

fn are_whole(mut sections: &[u8]) -> bool {
    while !sections.is_empty() {
        match after_first(sections) {
            Some(rest) => sections = rest,
            None => return false,
        }
    }
    true
}

/// A section is a byte for its kind, its length in groups of seven bits, and its content.
fn after_first(sections: &[u8]) -> Option<&[u8]> {
    let mut length = 0;
    for (group, &byte) in sections.iter().skip(1).take(5).enumerate() {
        length |= u64::from(byte & 0x7f) << (7 * group);
        if byte < 0x80 {
            return sections[group + 2..].get(usize::try_from(length).ok()?..);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn module_with(text: &str) -> Vec<u8> {
        let padded = format!("{text:200}");
        [HEADER, &[0, 0xc8, 1], padded.as_bytes()].concat()
    }

    #[test]
    fn only_a_whole_engine_of_this_version_is_taken() {
        let refusal = |bytes: &[u8]| check(bytes).unwrap_err().message.as_str().to_owned();
        let own = module_with(STAMP);
        assert!(check(&own).is_ok());
        assert!(refusal(&own[..150]).contains("cut short"));
        assert!(refusal(STAMP.as_bytes()).contains("not WebAssembly"));
        let other = module_with("nerode engine 0.0.1+0123456789ab");
        assert!(refusal(&other).contains("another version"));
    }
}
