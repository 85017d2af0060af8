//! Excel's xlsx: the parts that all of its sheets share.
//!
//! calamine gives neither a cell's format together with its formula, nor what is hidden, so the
//! XML is read here, in one pass.

use std::collections::{HashMap, HashSet};

use super::archive::{Archive, Node, attribute, is_set, number};
use super::number_format::NumberFormat;
use super::workbook::{annotate, check_sheets, damaged, empty_sheet};
use super::xlsx_sheet::{self, RichText, Shared};
use crate::list::finding::{Finding, Result, past_limit};
use crate::list::sheet::{Budget, Sheet};

/// Excel itself stops at 65,490 formats.
const MAX_ENTRIES: usize = 100_000;

pub fn read(mut archive: Archive) -> Result<Vec<Sheet>> {
    let mut shared = Shared::default();
    let entries = sheet_entries(&mut archive, &mut shared)?;
    let paths = worksheet_paths(&mut archive)?;
    read_strings(&mut archive, &mut shared)?;
    read_formats(&mut archive, &mut shared)?;
    let mut budget = Budget::default();
    let mut parts_read = HashSet::new();
    let mut sheets = Vec::new();
    for (mut sheet, id) in entries {
        let part = match paths.get(&id) {
            // A chart, or a sheet of macros.
            Some(None) => continue,
            Some(Some(path)) => archive.names.iter().position(|name| name.ends_with(path)),
            None => None,
        };
        let read = match part.filter(|part| parts_read.insert(*part)) {
            Some(part) => xlsx_sheet::read(&mut archive, part, &shared, &mut sheet, &mut budget)
                .and_then(|()| read_annotations(&mut archive, part, &mut sheet, &mut parts_read)),
            None => Err(damaged("a sheet has no part of its own")),
        };
        read.map_err(|error| sheet.name_in(error))?;
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn walk_part(
    archive: &mut Archive,
    name: &str,
    visit: impl FnMut(Node) -> Result<()>,
) -> Result<()> {
    archive
        .find(name)
        .map_or(Ok(()), |part| archive.walk(part, visit))
}

fn check_entries(count: usize, what: &str) -> Result<()> {
    if count > MAX_ENTRIES {
        past_limit!("the workbook has too many {what}: the limit is {MAX_ENTRIES}");
    }
    Ok(())
}

/// Each sheet, still empty, with the id of its part.
fn sheet_entries(archive: &mut Archive, shared: &mut Shared) -> Result<Vec<(Sheet, String)>> {
    let mut entries = Vec::new();
    walk_part(archive, "workbook.xml", |node| {
        match node {
            Node::Start("sheet", element) => {
                let [name, id, state] = ["name", "id", "state"].map(|key| attribute(element, key));
                let hidden = state.is_some_and(|state| state != "visible");
                entries.push((
                    empty_sheet("xlsx", &name.unwrap_or_default(), hidden),
                    id.unwrap_or_default().into_owned(),
                ));
            }
            Node::Start("calcPr", element) => {
                shared.asks_to_calculate |= is_set(element, "fullCalcOnLoad")
            }
            Node::Start("workbookPr", element) => {
                shared.counts_from_1904 |= is_set(element, "date1904")
            }
            _ => {}
        }
        check_sheets(entries.len())
    })?;
    Ok(entries)
}

/// By id, the end of each worksheet's path. Other parts have none.
fn worksheet_paths(archive: &mut Archive) -> Result<HashMap<String, Option<String>>> {
    let mut paths = HashMap::new();
    walk_part(archive, "workbook.xml.rels", |node| {
        if let Node::Start("Relationship", element) = node {
            let [id, target, kind] =
                ["Id", "Target", "Type"].map(|key| attribute(element, key).unwrap_or_default());
            let path = format!(
                "/{}",
                target
                    .to_lowercase()
                    .replace('\\', "/")
                    .trim_start_matches(['/', '.'])
            );
            // A path from the root has no folder before it.
            let path = if target.starts_with('/') {
                path[1..].to_owned()
            } else {
                path
            };
            paths.insert(id.into_owned(), kind.ends_with("worksheet").then_some(path));
        }
        check_entries(paths.len(), "parts")
    })?;
    Ok(paths)
}

/// Reads the comments and the text boxes of the sheet in `part`.
fn read_annotations(
    archive: &mut Archive,
    part: usize,
    sheet: &mut Sheet,
    parts_read: &mut HashSet<usize>,
) -> Result<()> {
    /// A sheet has one part of each kind.
    const KINDS: [&str; 2] = ["/comments", "/drawing"];
    let file_name = |path: &str| path.rsplit('/').next().unwrap_or(path).to_lowercase();
    let relations = archive.find(&format!("{}.rels", file_name(&archive.names[part])));
    let Some(relations) = relations.filter(|part| parts_read.insert(*part)) else {
        return Ok(());
    };
    let mut names = [None, None];
    archive.walk(relations, |node| {
        if let Node::Start("Relationship", element) = node
            && let Some(kind) = attribute(element, "Type")
            && let Some(place) = KINDS.iter().position(|end| kind.ends_with(end))
        {
            names[place] = attribute(element, "Target").map(|target| file_name(&target));
        }
        Ok(())
    })?;
    for name in names.into_iter().flatten() {
        let Some(part) = archive.find(&name).filter(|part| parts_read.insert(*part)) else {
            continue;
        };
        let mut text = RichText::default();
        archive.walk(part, |node| {
            if let Node::End("comment" | "p") = node {
                annotate(sheet, &text.take().text());
            }
            text.see(&node);
            Ok(())
        })?;
    }
    Ok(())
}

fn read_strings(archive: &mut Archive, shared: &mut Shared) -> Result<()> {
    let mut text = RichText::default();
    let mut budget = Budget::default();
    walk_part(archive, "sharedstrings.xml", |node| {
        if let Node::End("si") = node {
            let cell = text.take();
            budget.spend(1, cell.text().len())?;
            shared.strings.push(cell);
        }
        text.see(&node);
        Ok(())
    })
}

fn read_formats(archive: &mut Archive, shared: &mut Shared) -> Result<()> {
    let mut codes: HashMap<usize, NumberFormat> = HashMap::new();
    // Conditional formats and named styles have such elements too.
    let mut within = String::new();
    walk_part(archive, "styles.xml", |node| {
        match node {
            Node::Start(list @ ("numFmts" | "cellXfs"), _) => list.clone_into(&mut within),
            Node::End("numFmts" | "cellXfs") => within.clear(),
            Node::Start("numFmt", element) if within == "numFmts" => {
                let code = attribute(element, "formatCode").map(|code| NumberFormat::parse(&code));
                codes.extend(number::<usize>(element, "numFmtId").zip(code));
            }
            Node::Start("xf", element) if within == "cellXfs" => {
                let id = number(element, "numFmtId").unwrap_or(0);
                shared.formats.push(
                    codes
                        .get(&id)
                        .cloned()
                        .unwrap_or_else(|| NumberFormat::built_in(id)),
                );
            }
            _ => {}
        }
        check_entries(codes.len().max(shared.formats.len()), "formats")
    })
}
