//! The functions that the page's worker calls. Bytes cross in one buffer, both ways.
//!
//! wasm-bindgen serves only to export them without `unsafe`. They take and give numbers, so
//! the page needs none of its generated JavaScript.

use std::cell::RefCell;

use wasm_bindgen::prelude::wasm_bindgen;

use super::session::{Session, encoded};
use crate::grade::Grader;
use crate::page::key;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static SESSION: RefCell<Option<Session<'static>>> = const { RefCell::new(None) };
}

/// Gives the buffer this length, and returns its address.
#[wasm_bindgen]
pub fn buffer(length: usize) -> usize {
    BUFFER.with_borrow_mut(|bytes| {
        bytes.resize(length, 0);
        bytes.as_mut_ptr().expose_provenance()
    })
}

/// Takes the buffer for the key, and returns the length of the reply that replaces it.
#[wasm_bindgen]
pub fn open() -> usize {
    exchange(|bytes| {
        let opened = key::read(bytes).map(|assignment| {
            // It is needed for as long as the engine runs.
            SESSION.set(Some(Session::new(Grader::new(Box::leak(Box::new(
                assignment,
            ))))));
            // `publish page` knows an engine by this text.
            env!("NERODE_STAMP").into()
        });
        encoded(opened.map_err(|error| error.to_string()))
    })
}

/// Takes the buffer for a request, and returns the length of the reply that replaces it.
#[wasm_bindgen]
pub fn reply() -> usize {
    exchange(|request| {
        SESSION.with_borrow_mut(|session| match session {
            Some(session) => session.reply(request),
            None => encoded(Err("there is no key".to_owned())),
        })
    })
}

fn exchange(respond: impl FnOnce(&[u8]) -> String) -> usize {
    BUFFER.with_borrow_mut(|bytes| {
        *bytes = respond(bytes).into_bytes();
        bytes.len()
    })
}
