use std::io::{Cursor, Write};

use encoding_rs::{BIG5, GBK, WINDOWS_1252};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};
use zip::{ZipWriter, write::SimpleFileOptions};

use super::*;

const LIST: &str = "Item,Size (cm),Cartons\nLamp,50x40x30,10\n";
const LAMP: &str = "cm -: Lamp 50x40x30 10 0.";

#[test]
fn text_is_read_in_any_usual_encoding() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let named = |name| LIST.replace("Lamp", name);
    check(&[
        (utf16(&format!("\u{feff}{LIST}"), u16::to_be_bytes), LAMP),
        (utf16(LIST, u16::to_le_bytes), LAMP),
        (WINDOWS_1252.encode(&named("Füße")).0.into(), "Füße 50x"),
        (
            WINDOWS_1252.encode(&named("Crème brûlée")).0.into(),
            "Crème brûlée 50x",
        ),
        (
            encoding_rs::WINDOWS_1251
                .encode(&named("Утюг паровой и шнур"))
                .0
                .into(),
            "Утюг паровой и шнур 50x",
        ),
        (GBK.encode(&named("台灯")).0.into(), "台灯 50x"),
        (
            GBK.encode("品名,长,宽,高,箱数\n灯,5,4,3,2").0.into(),
            "灯 5x4x3 2",
        ),
        (
            BIG5.encode("品名,外箱尺寸,箱數\n檯燈,5*4*3,2").0.into(),
            "檯燈 5x4x3 2",
        ),
        (
            b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR and more of a picture".into(),
            "refused",
        ),
        (b"%PDF-1.7".into(), "refused ... PDF"),
        (b"<html><table>".into(), "refused ... HTML"),
        (b" \n".into(), "refused: the file is empty"),
    ]);
    let charset = |name: &str| with([Answer::Charset(name.into())]);
    let cyrillic = encoding_rs::WINDOWS_1251
        .encode(&named("Фен"))
        .0
        .into_owned();
    check_with(&charset("cp1251"), &[(&cyrillic, "Фен 50x")]);
    check_with(
        &charset("utf-8"),
        &[(&cyrillic, "refused: line 2 is not valid UTF-8")],
    );
    check_with(&charset("morse"), &[(&cyrillic, "refused: --charset")]);
}

#[test]
fn separators_and_line_ends_are_found() {
    check(&[
        (LIST.replace(',', "|"), LAMP),
        (LIST.replace('\n', "\r") + "\u{1a}", LAMP),
        (format!("sep=:\r\n{}", LIST.replace(',', ":")), LAMP),
        (
            "Item, Size (cm), Cartons\n\"A \"\"B\"\", C\", \"50,5x40x30\", 10".into(),
            "A \"B\", C 50.5x40x30 10",
        ),
    ]);
}

pub fn workbook(sheets: &[(&str, &str)], edit: impl Fn(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            sheet.write_row(row, 0, line.split(',')).unwrap();
        }
        edit(sheet);
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn the_sheet_with_the_list_is_found_or_asked_for() {
    let other = LIST.replace("Lamp", "Fan");
    let two = workbook(&[("May", &other), ("June", LIST)], |_| {});
    check(&[
        (
            &workbook(&[("Cover", "Hello"), ("Data", LIST)], |_| {}),
            LAMP,
        ),
        (
            &workbook(&[("Invoice", &other), ("Packing List", LIST)], |_| {}),
            "Lamp ... also a list: sheet \"Invoice\"",
        ),
        (
            &workbook(
                &[("Cover", "Hello"), ("Packliste", "Länge,Breite\n1,2")],
                |_| {},
            ),
            "refused ... no height column",
        ),
        (&two, "refused ... \"May\", \"June\" ... --sheet"),
    ]);
    for (name, expected) in [
        ("june", LAMP),
        ("2", LAMP),
        ("Jnue", "refused ... did you mean \"June\""),
    ] {
        check_with(&with([Answer::Sheet(name.into())]), &[(&two, expected)]);
    }
}

#[test]
fn cells_of_a_workbook_keep_their_kind() {
    let list = "Item,L (cm),W (cm),H (cm),Cartons\nLamp,50,40,30,10";
    let edited = |edit: &dyn Fn(&mut Worksheet)| workbook(&[("List", list)], edit);
    let formula = |result: &str| {
        edited(&|sheet| {
            _ = sheet
                .write(1, 4, Formula::new("=A1").set_result(result))
                .unwrap()
        })
    };
    let date = ExcelDateTime::from_ymd(2026, 5, 12).unwrap();
    check(&[
        (
            edited(&|sheet| _ = sheet.write(1, 1, (0.1 + 0.2) * 100.0).unwrap()),
            "Lamp 30x40x30",
        ),
        (
            edited(&|sheet| _ = sheet.write(1, 1, 1.125).unwrap()),
            "Lamp 1.125x40x30",
        ),
        (
            edited(&|sheet| _ = sheet.write(1, 1, 100.0 / 3.0).unwrap()),
            "Lamp 33.3333x40x30",
        ),
        (formula("12"), "Lamp 50x40x30 12"),
        (
            formula("#DIV/0!"),
            "refused: sheet \"List\": row 2, column E ... #DIV/0!",
        ),
        (
            edited(&|sheet| {
                _ = sheet
                    .write_with_format(1, 1, &date, &Format::new().set_num_format("d-mmm"))
                    .unwrap()
            }),
            "refused ... \"2026-05-12\" is a date",
        ),
        (
            edited(&|sheet| _ = sheet.set_row_hidden(1).unwrap()),
            "Lamp 50x40x30 10 0. ... row 2: hidden",
        ),
    ]);
}

#[test]
fn a_merged_count_is_counted_once() {
    let list = "Item,Pcs,Cartons,Size (cm)\nLamp,20\nShade,20\nFan,4,4,6x4x2";
    let bytes = workbook(&[("List", list)], |sheet| {
        sheet.merge_range(1, 2, 2, 2, "10", &Format::new()).unwrap();
        sheet
            .merge_range(1, 3, 2, 3, "5x4x3", &Format::new())
            .unwrap();
    });
    check(&[(
        bytes,
        "Lamp 5x4x3 10 0; Fan 6x4x2 4 0. ... row 3: taken as more contents",
    )]);
}

#[test]
fn xls_and_ods_are_read_with_their_merges_and_hidden_rows() {
    let expected =
        "cm kg: 台灯 50x40x30.5 10 7.25; 风扇 50x40x30.5 4 6. ... rows 2-3 ... row 5: hidden";
    for bytes in [
        &include_bytes!("merged.xls")[..],
        include_bytes!("merged.ods"),
    ] {
        check(&[
            (bytes, expected),
            (&bytes[..bytes.len() / 2], "refused ... damaged"),
        ]);
    }
}

pub fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_formula_saved_without_its_result_is_worked_around_or_refused() {
    let with_formula_for_cartons = |headings: [&str; 4]| {
        let texts = |texts: &[&str]| {
            texts
                .iter()
                .map(|text| format!("<c t='inlineStr'><is><t>{text}</t></is></c>"))
                .collect::<String>()
        };
        let rows = format!(
            "<row>{}</row><row>{}<c><f>B2/C2</f><v/></c></row>",
            texts(&headings),
            texts(&["5x4x3", "40", "4"])
        );
        zipped(&[
            (
                "_rels/.rels",
                "<Relationships><Relationship Id='a' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>",
            ),
            (
                "xl/workbook.xml",
                "<workbook><sheets><sheet name='List' r:id='a'/></sheets></workbook>",
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet' Target='worksheets/1.xml'/></Relationships>",
            ),
            (
                "xl/worksheets/1.xml",
                &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
            ),
        ])
    };
    check(&[
        (
            with_formula_for_cartons(["Size", "Pcs", "Pcs/ctn", "Cartons"]),
            "5x4x3 10 0.",
        ),
        (
            with_formula_for_cartons(["Size", "Pcs", "Price", "Cartons"]),
            "refused ... row 2, column D ... without its result",
        ),
    ]);
}

#[test]
fn a_small_file_that_unfolds_past_a_limit_is_refused() {
    let repeated = |rows: u64, columns: u64, text: &str| {
        let cell = format!(
            "<table:table-cell table:number-columns-repeated='{columns}' office:value-type='string'><text:p>{text}</text:p></table:table-cell>"
        );
        let table = format!(
            "<table:table table:name='a'><table:table-row table:number-rows-repeated='{rows}'>{cell}</table:table-row></table:table>"
        );
        zipped(&[("content.xml", &table)])
    };
    let claiming = |size: u32| {
        const SIZE_IN_DIRECTORY_ENTRY: usize = 24;
        let mut bytes = zipped(&[("content.xml", &" ".repeat(1000))]);
        let entry = bytes
            .windows(4)
            .rposition(|mark| mark == b"PK\x01\x02")
            .unwrap();
        bytes[entry + SIZE_IN_DIRECTORY_ENTRY..][..4].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    let far = |row, column| {
        workbook(&[("List", LIST)], move |sheet| {
            _ = sheet.write(row, column, 1).unwrap()
        })
    };
    check(&[
        (far(1_048_575, 0), "refused ... limit is 500000 rows"),
        (far(5, 16_383), "refused ... limit is 1000 columns"),
        (
            include_bytes!("sparse.xls").into(),
            "refused ... too many cells",
        ),
        (
            repeated(1_000_000_000, 1, "a"),
            "refused ... limit is 500000 rows",
        ),
        (repeated(200_001, 10, "a"), "refused ... limit is 2000000"),
        (
            repeated(100_000, 10, "a<text:s text:c='30000'/>a"),
            "refused ... too much text",
        ),
        (claiming(2_000_000_000), "refused ... 200 MB unpacked"),
        (claiming(10), "refused ... damaged"),
        (zipped(&[("list.csv", LIST)]), "refused ... no xlsx or ods"),
    ]);
}

#[test]
fn a_workbook_at_which_calamine_panics_is_refused_as_damaged() {
    check(&[(include_bytes!("cut-merge.xls"), "refused ... damaged")]);
}

#[test]
fn the_example_order_reads_alike_from_both_files_and_without_doubts() {
    let examples = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
    let [text, book] = ["order.csv", "order.xlsx"].map(|name| {
        read(
            &std::fs::read(examples.join(name)).unwrap(),
            &ListOptions::default(),
        )
        .unwrap()
    });
    assert_eq!(text.items, book.items);
    assert!(summary(&text).starts_with("cm kg: Electric kettle 1.7 L 58x42x46 240 11.4;"));
    assert_eq!(
        text.items.iter().map(|item| item.quantity).sum::<u32>(),
        1400
    );
    assert_eq!(
        Vec::from_iter(text.notes[1..].iter().map(Finding::to_string)),
        [
            "ignored columns: \"Weight per carton (kg) N.W.\"",
            "rows 11, 12, 15: a handling instruction is taken from the remarks"
        ]
    );
}
