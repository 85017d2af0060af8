//! What a report says, whatever it is drawn in.

use moapack_framework::text::counted;

use super::tables::{self, Table};
use crate::analysis::Analysis;

/// With more pairs, only those of the best variant get a sentence.
const MOST_VERDICTS: usize = 6;

pub struct Content<'a> {
    pub analysis: &'a Analysis,
    pub extremes: bool,
}

impl Content<'_> {
    pub fn heading(&self) -> String {
        let analysis = self.analysis;
        format!(
            "{} on {} with {}; {} a run.",
            counted(analysis.variants.len(), "variant"),
            counted(analysis.instances, "instance"),
            counted(analysis.seeds.len(), "seed"),
            analysis.budget,
        )
    }

    pub fn tables(&self) -> Vec<Table> {
        [tables::classes(self.analysis, self.extremes)]
            .into_iter()
            .chain(self.pairs())
            .collect()
    }

    /// For a document, which has room for a column for each variant.
    pub fn all_tables(&self) -> Vec<Table> {
        let mut all = self.tables();
        all.extend(
            (self.analysis.variants.len() > 1).then(|| tables::classes_by_variants(self.analysis)),
        );
        all
    }

    pub fn pairs(&self) -> Option<Table> {
        (!self.analysis.pairs.is_empty()).then(|| tables::pairs(self.analysis))
    }

    /// The verdicts, then the notes.
    pub fn findings(&self) -> Vec<String> {
        let Analysis { pairs, notes, .. } = self.analysis;
        let shown = pairs.iter();
        let shown = shown.filter(|it| pairs.len() <= MOST_VERDICTS || it.first == pairs[0].first);
        let verdicts = shown.map(|pair| pair.verdict.clone());
        verdicts
            .chain(notes.iter().map(|note| format!("Note: {note}.")))
            .collect()
    }
}
