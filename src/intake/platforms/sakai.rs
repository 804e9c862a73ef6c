//! Sakai: `Last, First(id)/Submission attachment(s)/…`, among files of its own.

use super::names::most_names_fit;
use crate::intake::place::Place;
use crate::intake::register::{Claim, Register};
use crate::intake::request::Request;
use crate::text::Finding;
use crate::text::file_name::has_extension;

const GRADES: [&str; 3] = ["grades.csv", "grades.xls", "grades.xlsx"];
/// What the name of the folder for the staff's comments holds, in several languages.
const FEEDBACK: [&str; 5] = ["feedback", "coment", "comment", "retro", "rétro"];

/// Whether the folders have Sakai's names, and Sakai's files in them.
pub(super) fn is_download(places: &[Place]) -> bool {
    let is_sakais =
        |below: &str| below == "timestamp.txt" || below.starts_with("Submission attachment");
    places.iter().filter_map(|place| place.below).any(is_sakais)
        && most_names_fit(places, read_name)
}

/// Registers what each student attached or typed in, and returns the files of nobody.
pub(super) fn claim<'a>(
    places: Vec<Place<'a>>,
    register: &mut Register,
    _: &Request,
) -> Result<Vec<Place<'a>>, Finding> {
    let mut rest = Vec::new();
    for place in places {
        let (Some(mut claim), Some(below)) = (read_name(place.top), place.below) else {
            if !GRADES.contains(&place.top) {
                rest.push(place);
            }
            continue;
        };
        let own_name = match below.split_once('/') {
            Some((folder, own_name)) => {
                let folder = folder.to_lowercase();
                if FEEDBACK.iter().any(|word| folder.contains(word)) {
                    claim.skipped = Some("it is the staff's feedback".into());
                }
                own_name
            }
            // The student's name must not be searched for problems.
            None if below.ends_with("_submissionText.html") => "text.html",
            None => {
                claim.is_receipt = is_sakais_own(below);
                below
            }
        };
        register.add(claim, &place.with_below(own_name));
    }
    Ok(rest)
}

fn is_sakais_own(name: &str) -> bool {
    matches!(name, "timestamp.txt" | "comments.txt" | "members.txt")
        || name.contains("feedback") && has_extension(name, &["html"])
}

fn read_name(folder: &str) -> Option<Claim> {
    let (name, id) = folder.strip_suffix(')')?.rsplit_once('(')?;
    Some(Claim::new(name, Some(id), ""))
}
