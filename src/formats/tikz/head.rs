//! What stands between `node` and the node's text.

use crate::text::latex::ScanLatex;
use crate::text::{Finding, Scanner};

#[derive(Default)]
pub(super) struct NodeHead<'a> {
    pub id: Option<&'a str>,
    pub lists: Vec<&'a str>,
    pub at: Option<&'a str>,
}

impl<'a> NodeHead<'a> {
    /// Takes its parts, in any order.
    pub fn read(scanner: &mut Scanner<'a>) -> Result<Self, Finding> {
        let mut head = Self::default();
        loop {
            if let Some(list) = scanner.enclosed('[')? {
                head.lists.push(list);
            } else if scanner.take("at") {
                head.at = scanner.enclosed('(')?;
            } else if head.id.is_none()
                && let Some(id) = scanner.enclosed('(')?
            {
                head.id = Some(id);
            } else {
                return Ok(head);
            }
        }
    }
}
