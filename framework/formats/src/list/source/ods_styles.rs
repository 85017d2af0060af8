//! What the styles of an OpenDocument file say: which sheets are hidden, and how numbers are scaled.

use std::collections::{HashMap, HashSet};

use super::archive::{Node, attribute, number};
use crate::list::finding::Result;
use crate::list::sheet::Budget;

/// Styles refer to each other no deeper.
const MOST_LINKS: usize = 8;

#[derive(Default)]
pub struct Styles {
    open: String,
    hiding: HashSet<String>,
    /// The `number:display-factor` of each number style.
    factors: HashMap<String, f64>,
    /// A cell style's number style or else its parent, and a number style's conditional ones.
    links: HashMap<String, Vec<String>>,
}

impl Styles {
    pub fn see(&mut self, node: &Node, budget: &mut Budget) -> Result<()> {
        let Node::Start(name, element) = node else {
            return Ok(());
        };
        let text = |key| attribute(element, key).map(String::from);
        let link = match *name {
            "style" | "number-style" => {
                self.open = text("name").unwrap_or_default();
                text("data-style-name").or_else(|| text("parent-style-name"))
            }
            "map" => text("apply-style-name"),
            "number" => {
                let factor =
                    number(element, "display-factor").filter(|factor: &f64| *factor >= 1.0);
                self.factors
                    .insert(self.open.clone(), factor.unwrap_or(1.0));
                None
            }
            "table-properties" if text("display").as_deref() == Some("false") => {
                self.hiding.insert(self.open.clone());
                None
            }
            _ => return Ok(()),
        };
        budget.spend(1, self.open.len() + link.as_ref().map_or(0, String::len))?;
        self.links
            .entry(self.open.clone())
            .or_default()
            .extend(link);
        Ok(())
    }

    pub fn hides(&self, style: &str) -> bool {
        self.hiding.contains(style)
    }

    /// What a cell's number may be divided by for display. Without a number style, any usual factor.
    pub fn factors(&self, style: &str) -> Vec<f64> {
        let mut styles = vec![style];
        for next in 0..MOST_LINKS {
            let links = styles.get(next).and_then(|style| self.links.get(*style));
            styles.extend(
                links
                    .into_iter()
                    .flatten()
                    .take(MOST_LINKS)
                    .map(String::as_str),
            );
        }
        let mut found = Vec::from_iter(
            styles
                .iter()
                .filter_map(|style| self.factors.get(*style).copied()),
        );
        found.dedup();
        if found.is_empty() {
            vec![1.0, 1e3, 1e6]
        } else {
            found
        }
    }
}
