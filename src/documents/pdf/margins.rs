//! Running heads, footers and the numbers of pages, which would else stand inside answers.

use foldhash::{HashMap, HashSet};

use super::page::{Content, Item};
use crate::documents::collect::names_problem;
use crate::text::numbering::{is_among, is_number};

/// The share of a page's height, at its top and at its foot, in which they may stand.
const MARGIN: f64 = 0.2;
const PAGE_WORDS: &str = "page p of seite von página pagina de di sur страница стр из 第 页";

/// Takes them out.
pub(super) fn remove_margins(items: &mut Vec<Item>) {
    let pages = items.last().map_or(0, |last| last.page);
    let mut candidates = Vec::new();
    let mut start = 0;
    for page in items.chunk_by(|a, b| a.page == b.page) {
        let outer = page
            .iter()
            .enumerate()
            .filter(|(_, item)| is_in_margin(item, page));
        candidates.extend(outer.map(|(at, _)| start + at));
        start += page.len();
    }
    let mut pages_with: HashMap<_, HashSet<_>> = HashMap::default();
    for &at in &candidates {
        pages_with
            .entry(key_of(&items[at]))
            .or_default()
            .insert(items[at].page);
    }
    let is_running = |item: &Item| {
        let count = pages_with[&key_of(item)].len();
        let text = item.text();
        let may_be_content =
            text.contains(['*', '∪', '=']) || item.cells().len() == 1 && names_problem(&text);
        count >= 2 && 3 * count >= pages && !may_be_content || is_page_number(item)
    };
    let removed: HashSet<_> = candidates
        .into_iter()
        .filter(|&at| is_running(&items[at]))
        .collect();
    let mut numbers = 0..;
    items.retain(|_| numbers.next().is_some_and(|at| !removed.contains(&at)));
}

/// Whether it is at the top or the foot, in lines that a gap parts from the rest of the page.
fn is_in_margin(item: &Item, page: &[Item]) -> bool {
    let height = item.page_size.height;
    let is_at_top = item.bounds.y1 < MARGIN * height;
    if !is_at_top && item.bounds.y0 < (1.0 - MARGIN) * height
        || matches!(item.content, Content::Drawing(_))
    {
        return false;
    }
    // Both are measured from the edge that it is near.
    let span = |own: &Item| match is_at_top {
        true => (own.bounds.y0, own.bounds.y1),
        false => (height - own.bounds.y1, height - own.bounds.y0),
    };
    let mut spans: Vec<_> = page.iter().map(span).collect();
    spans.sort_by(|a, b| a.0.total_cmp(&b.0));
    let gap = 0.9 * item.cells().first().map_or(8.0, |cell| cell.size);
    let mut edge = spans[0].1;
    for &(near, far) in &spans {
        if near > edge + gap {
            break;
        }
        edge = edge.max(far);
    }
    span(item).1 <= edge && edge < MARGIN * height
}

/// What is the same on each page: the height, and the first cell without its numbers.
fn key_of(item: &Item) -> (i64, String) {
    let text = match item.cells().first() {
        Some(cell) => cell.text().replace(|c: char| c.is_ascii_digit(), ""),
        None => format!("{:.1} {:.1}", item.bounds.x0, item.bounds.area()),
    };
    // A bare number is known for the page's by its value.
    let text = if text.chars().filter(|c| !c.is_whitespace()).count() < 4 {
        format!("page {}", item.page)
    } else {
        text
    };
    ((item.bounds.y1 / 3.0) as i64, text)
}

/// "3", "– 3 –" or "Page 3 of 5". Some documents do not count their first pages.
fn is_page_number(item: &Item) -> bool {
    let text = item.text().to_lowercase();
    let words = || {
        text.split([' ', '/', '-', '–', '—', '|'])
            .filter(|word| !word.is_empty())
    };
    let is_near = |number: usize| number <= item.page && number + 2 >= item.page && number > 0;
    let is_heading = item
        .cells()
        .iter()
        .any(|cell| cell.size > 13.0 || cell.runs.iter().all(|run| run.is_bold));
    !is_heading
        && words().all(|word| is_number(word) || is_among(word.trim_end_matches('.'), PAGE_WORDS))
        && words()
            .find_map(|word| word.parse().ok())
            .is_some_and(is_near)
}
