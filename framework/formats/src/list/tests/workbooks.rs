//! What a workbook says beyond its values: formats, formulas and what is hidden.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Formula, Note, Shape};

use super::files::{workbook, zipped};
use super::*;

const LIST: &str = "Item,L (cm),W (cm),H (cm),Cartons,Kg/ctn\nLamp,50,40,30,10,7\nFan,60,40,20,4,6";

fn formatted(column: u16, number: f64, code: &str) -> Vec<u8> {
    workbook(&[("List", LIST)], |sheet| {
        sheet
            .write_with_format(1, column, number, &Format::new().set_num_format(code))
            .unwrap();
    })
}

#[test]
fn a_number_format_gives_a_unit_or_leading_zeros() {
    check(&[
        (
            formatted(5, 0.125, "0.000\" t\""),
            "cm kg: Lamp 50x40x30 10 125; ... warning ... number format",
        ),
        (formatted(5, 750.0, "#,##0\\ \\g"), "Lamp 50x40x30 10 0.75;"),
        (formatted(5, 7.0, "0.0 kg"), "Lamp 50x40x30 10 7; ... quiet"),
        (
            formatted(5, 120.0, "[>=1000]0.0,\" t\";0\" kg\""),
            "Lamp 50x40x30 10 120;",
        ),
        (
            formatted(5, 1200.0, "[>=1000]0.0,\" t\";0\" kg\""),
            "Lamp 50x40x30 10 1200;",
        ),
        (formatted(5, 7.0, "0\" oz\""), "refused ... \"7 oz\""),
        (
            formatted(1, 500.0, "General\" mm\""),
            "mm kg: Lamp 500x400x300",
        ),
        (formatted(1, 20.0, "0\\\""), "mm kg: Lamp 508x400x300"),
        (
            formatted(4, 10.0, "0\" kg\""),
            "Lamp 50x40x30 10 7; ... quiet",
        ),
        (formatted(4, 10.0, "000"), "Lamp 50x40x30 10 7; ... quiet"),
        (formatted(0, 471.0, "000000"), ": 000471 50x"),
        (formatted(0, 471.0, "\"A-\"00-000"), ": A-00-471 50x"),
    ]);
}

#[test]
fn a_formula_s_placeholder_is_no_result() {
    let with_formulas = |column: u16, results: [&str; 2]| {
        workbook(&[("List", LIST)], |sheet| {
            for (row, result) in (1..).zip(results) {
                sheet
                    .write(row, column, Formula::new("=A1").set_result(result))
                    .unwrap();
            }
        })
    };
    check(&[
        (
            with_formulas(5, ["0", "0"]),
            "refused ... row 2, column F ... the formula was saved without its result ... likewise in row 3",
        ),
        (
            with_formulas(4, ["0", "0"]),
            "refused ... row 2, column E ... the formula",
        ),
        (
            with_formulas(5, ["7", "0"]),
            "refused ... row 3, column F ... the formula",
        ),
        (
            with_formulas(4, ["10", "0"]),
            "Lamp 50x40x30 10 7. ... warning: row 3 ... the formula's 0",
        ),
    ]);
}

/// An ods file whose last cells of the two rows are given as XML.
fn ods(before_rows: &str, last_cells: [&str; 2]) -> Vec<u8> {
    let cell = |text: &str| {
        format!(
            "<table:table-cell office:value-type='string'><text:p>{text}</text:p></table:table-cell>"
        )
    };
    let row = |texts: &str, last: &str| {
        format!(
            "<table:table-row>{}{last}</table:table-row>",
            texts.split(',').map(cell).collect::<String>()
        )
    };
    let rows = [
        row("Item,Size (cm),Cartons,Kg/ctn", ""),
        row("Lamp,50x40x30,10", last_cells[0]),
        row("Fan,60x40x20,4", last_cells[1]),
    ];
    let style = "<number:number-style style:name='N1'><number:number number:display-factor='1000'/></number:number-style>\
        <number:number-style style:name='N2'><number:number/></number:number-style>\
        <style:style style:name='scaled' style:data-style-name='N1'/><style:style style:name='grouped' style:data-style-name='N2'/>\
        <style:style style:name='off'><style:table-properties table:display='false'/></style:style>";
    zipped(&[(
        "content.xml",
        &format!(
            "<office:body>{style}<table:table table:name='List' {before_rows}{}</table:table></office:body>",
            rows.concat()
        ),
    )])
}

#[test]
fn ods_has_units_placeholders_and_hidden_parts_too() {
    let number = |more: &str, value: &str, shown: &str| {
        format!(
            "<table:table-cell {more} office:value-type='float' office:value='{value}'><office:annotation><text:p>5 g</text:p></office:annotation><text:p>{shown}</text:p></table:table-cell>"
        )
    };
    let (six, zero) = (
        number("", "6", "6"),
        number("table:formula='of:=1'", "0", "0"),
    );
    let hidden_column = "><table:table-column table:number-columns-repeated='3'/><table:table-column table:visibility='collapse'/>";
    check(&[
        (
            ods(">", [&number("", "0.12", "0,12 t"), &six]),
            "Lamp 50x40x30 10 120; Fan 60x40x20 4 6.",
        ),
        (
            ods(
                ">",
                [
                    &number("", "1200", "1.2 t"),
                    &number("", "1200", "1,200 kg"),
                ],
            ),
            "10 1200; Fan 60x40x20 4 1200.",
        ),
        (
            ods(
                ">",
                [
                    &number("table:style-name='scaled'", "1250", "1.250 kg"),
                    &number("table:style-name='grouped'", "1250", "1.250 kg"),
                ],
            ),
            "10 1.25; Fan 60x40x20 4 1250.",
        ),
        (
            ods(
                "><table:table-column table:number-columns-repeated='4' table:default-cell-style-name='scaled'/>",
                [
                    &number("", "1250", "1,250 kg"),
                    &number("", "800", "0,800 kg"),
                ],
            ),
            "10 1.25; Fan 60x40x20 4 0.8.",
        ),
        (
            ods(
                ">",
                [
                    &number("", "1250", "1.250 kg"),
                    &number("", "800", "0.800 kg"),
                ],
            ),
            "10 1.25; Fan 60x40x20 4 0.8.",
        ),
        (
            ods(">", [&zero, &zero]),
            "refused ... row 2, column D ... formula",
        ),
        (
            ods(">", ["<table:table-cell table:formula='of:=1'/>", &six]),
            "refused ... row 2, column D ... formula",
        ),
        (
            ods("table:style-name='off'>", [&six, &six]),
            "warning: the sheet \"List\" is hidden",
        ),
        (
            ods(hidden_column, [&six, &six]),
            "warning: column \"Kg/ctn\" is hidden",
        ),
    ]);
}

#[test]
fn xls_has_units_placeholders_and_hidden_parts_too() {
    let sheet = |name: &str| with([Answer::Sheet(name.into())]);
    let bytes = include_bytes!("formats.xls");
    check_with(
        &sheet("Units"),
        &[(
            bytes,
            "cm kg: 00471 50x40x30 10 120; 00472 60x40x20 4 6. ... warning: column \"Cartons\" is hidden",
        )],
    );
    check_with(
        &sheet("Formulas"),
        &[(bytes, "refused ... row 2, column D ... formula")],
    );
}

#[test]
fn what_is_hidden_is_not_read_without_a_word() {
    let hiding = |hidden: &'static str, sheets: &[(&str, &str)]| {
        workbook(sheets, |sheet| {
            let is_hidden = sheet.name() == hidden;
            sheet.set_hidden(is_hidden).set_active(!is_hidden);
        })
    };
    let unknown = "Vara,A,B,C\nLampa,50,40,30";
    check(&[
        (
            hiding("Old", &[("Cover", "Hello"), ("Old", LIST)]),
            "Lamp ... warning: the sheet \"Old\" is hidden",
        ),
        (
            hiding("Old", &[("Packing list", unknown), ("Old", LIST)]),
            "refused ... is hidden ... --sheet \"Packing list\" ... --column length=A",
        ),
        (
            hiding("Old", &[("New", LIST), ("Old", LIST)]),
            "sheet \"New\" ... warning ... \"Old\" (hidden)",
        ),
        (
            workbook(&[("List", LIST)], |sheet| {
                _ = sheet.set_column_hidden(5).unwrap()
            }),
            "warning: column \"Kg/ctn\" is hidden",
        ),
    ]);
}

#[test]
fn a_workbook_that_is_not_read_is_called_what_it_is() {
    let compound = |stream: &str, content: &[u8]| {
        let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
        file.create_stream(stream)
            .unwrap()
            .write_all(content)
            .unwrap();
        file.into_inner().into_inner()
    };
    let first_record_then_password = [0x09, 0x08, 2, 0, 0, 6, 0x2f, 0, 2, 0, 1, 0];
    check(&[
        (
            compound("Workbook", &first_record_then_password),
            "refused: this xls workbook is encrypted ... default password",
        ),
        (
            compound("EncryptedPackage", b"secret"),
            "refused: this xlsx workbook is encrypted",
        ),
        (
            compound("WordDocument", b"text"),
            "refused ... holds no workbook",
        ),
        (zipped(&[("xl/workbook.bin", "")]), "refused ... (xlsb)"),
    ]);
}

#[test]
fn a_comment_a_text_box_or_another_sheet_that_could_matter_gets_a_warning() {
    let noted = |text: &'static str| {
        workbook(&[("List", LIST)], |sheet| {
            _ = sheet.insert_note(1, 0, &Note::new(text)).unwrap()
        })
    };
    let boxed = workbook(&[("List", LIST)], |sheet| {
        _ = sheet
            .insert_shape(5, 0, &Shape::textbox().set_text("Do not stack"))
            .unwrap()
    });
    let cell = "<table:table-cell office:value-type='float' office:value='6'><office:annotation><text:p>Do not stack</text:p></office:annotation><text:p>6</text:p></table:table-cell>";
    let beside = |text: &str| workbook(&[("List", LIST), ("More", text)], |_| {});
    let annotated = "Fan 60x40x20 4 6. ... warning: a comment or text box says ... Do not stack";
    let unread = "Fan 60x40x20 4 6. ... warning: not read ... sheet \"More\"";
    check(&[
        (noted("Do not stack"), annotated),
        (boxed, annotated),
        (ods(">", [cell, cell]), annotated),
        (noted("New colour"), "quiet"),
        (beside("All cartons: do not stack"), unread),
        (beside("Vara,Längd,Bredd,Höjd\nVas,30,20,20"), unread),
        (beside("Item,Qty,Price,Amount\nLamp,10,4,40"), "quiet"),
    ]);
}

#[test]
fn a_row_of_no_height_is_hidden() {
    let cells = |texts: &str| {
        String::from_iter(
            texts
                .split(',')
                .map(|text| format!("<c t='inlineStr'><is><t>{text}</t></is></c>")),
        )
    };
    let rows = format!(
        "<row>{}</row><row ht='0'>{}</row>",
        cells("Item,Size (cm)"),
        cells("Lamp,50x40x30")
    );
    let file = zipped(&[
        (
            "xl/workbook.xml",
            "<workbook><sheets><sheet name='List' r:id='one'/></sheets></workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='one' Type='/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
        ),
        (
            "xl/worksheets/sheet1.xml",
            &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ]);
    check(&[(file, "warning: row 2: hidden in the workbook")]);
}

#[test]
fn a_sheet_of_container_types_is_not_the_list() {
    let types = "Type,L (cm),W (cm),H (cm)\nShort,590,235,239\nLong,1203,235,269";
    check(&[(
        workbook(&[("Containers", types), ("Order", LIST)], |_| {}),
        "Lamp 50x40x30 10 7 ... sheet \"Order\" is read",
    )]);
}

#[test]
fn a_total_weight_that_is_merged_over_rows_is_shared() {
    let list = "Item,Size (cm),Cartons,Total weight (kg)\nLamp,50x40x30,4\nFan,50x40x30,6";
    let file = workbook(&[("List", list)], |sheet| {
        sheet.merge_range(1, 3, 2, 3, "90", &Format::new()).unwrap();
    });
    check(&[(
        file,
        "Lamp 50x40x30 4 9; Fan 50x40x30 6 9. ... warning ... shared evenly",
    )]);
}
