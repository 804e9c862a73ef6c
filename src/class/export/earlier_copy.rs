//! What a new copy of the export would overwrite in the one before. The TA may have typed into it.

use foldhash::HashMap;

use super::maximum::{are_the_same, is_mark};
use super::read::Export;
use crate::intake::spreadsheet::Sheet;

impl Export {
    /// Each mark and each feedback of the `earlier` copy that is neither in this export nor in the
    /// `new` copy, as in "Sample B 6.25 → 0". Nothing if that file is no copy of this export.
    pub fn overwritten(&self, earlier: Vec<u8>, new: &Sheet) -> Vec<String> {
        let like_this = |sheet| self.with_sheet(sheet);
        let earlier = Sheet::read(earlier).ok().and_then(like_this);
        let (Some(earlier), Some(new)) = (earlier, like_this(new.clone())) else {
            return Vec::new();
        };
        let (exported, renewed) = (self.marks_by_id(), new.marks_by_id());
        let mut lost = Vec::new();
        for row in earlier.body().filter(|&row| earlier.has_id(row)) {
            let (grade, feedback) = earlier.marks(row);
            let [exported, renewed] = [&exported, &renewed]
                .map(|own| own.get(earlier.id(row)).copied().unwrap_or_default());
            if is_mark(grade) && !are_the_same(grade, exported.0) && !are_the_same(grade, renewed.0)
            {
                let now = if renewed.0.is_empty() {
                    "no grade"
                } else {
                    renewed.0
                };
                lost.push(format!("{} {grade} → {now}", earlier.name(row)));
            }
            // Words may have been added to nerode's own feedback, so that is compared too.
            if !["", exported.1, renewed.1].contains(&feedback) {
                lost.push(format!("the feedback for {}", earlier.name(row)));
            }
        }
        lost
    }

    /// Another sheet with a column for the same assignment.
    fn with_sheet(&self, sheet: Sheet) -> Option<Self> {
        Self::of(sheet, Some(self.cell(0, self.grade_column)), None).ok()
    }

    fn marks_by_id(&self) -> HashMap<&str, (&str, &str)> {
        self.body()
            .map(|row| (self.id(row), self.marks(row)))
            .collect()
    }

    /// A row's grade and its feedback.
    fn marks(&self, row: usize) -> (&str, &str) {
        let column = self.moodle.as_ref().and_then(|moodle| moodle.feedback);
        let feedback = column.map_or("", |column| self.cell(row, column));
        (self.cell(row, self.grade_column), feedback)
    }
}
