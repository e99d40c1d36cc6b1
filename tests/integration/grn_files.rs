//! Every layout of an expression file gives the clean file's data, or a message that names the cause.

use std::io::{Cursor, Write};

use waterhole::grn::Options;
use waterhole::grn::reading::{Reading, read};

use crate::support::parameters;

const CLEAN: &str =
    "time,lexA,recA\n0,0.5,1.5\n10,0.25,2.5\n30,0.125,4\n0,0.75,3\n10,0.5,2\n30,0.375,1\n";

fn reading(files: &[&[u8]], corrections: &str) -> Result<Reading, String> {
    let named: Vec<_> =
        files.iter().enumerate().map(|(k, bytes)| (format!("file{k}"), bytes.to_vec())).collect();
    let options =
        Options::from_parameters(parameters(&format!("seed=1{corrections}")), true).unwrap();
    read(&named, None, &options.reading).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_clean(files: &[&[u8]], corrections: &str) {
    let data = reading(files, corrections).unwrap().data;
    assert_eq!(data.genes, ["lexA", "recA"]);
    let levels = [[[0.5, 1.5], [0.25, 2.5], [0.125, 4.0]], [[0.75, 3.0], [0.5, 2.0], [0.375, 1.0]]];
    assert_eq!(data.series.len(), 2);
    for (series, levels) in data.series.iter().zip(levels) {
        assert_eq!(series.times, [0.0, 10.0, 30.0]);
        assert_eq!(series.levels, levels);
    }
}

#[track_caller]
fn assert_refused(text: &str, causes: &[&str]) {
    let message = reading(&[text.as_bytes()], "").map(drop).unwrap_err();
    assert!(causes.iter().all(|cause| message.contains(cause)), "{message}");
}

fn workbook(text: &str) -> Vec<u8> {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(_) => format!("<c><v>{cell}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{cell}</t></is></c>"#),
    };
    let rows: String = text
        .lines()
        .map(|line| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>()))
        .collect();
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="{kinds}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let parts = [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="{kinds}"><sheets><sheet name="A" sheetId="1" r:id="r1"/></sheets></workbook>"#
            ),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_table_reads_alike_however_it_was_saved() {
    let texts = [
        CLEAN.to_owned(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', ";").replace('.', ","),
        format!("\u{feff}{}", CLEAN.replace('\n', "\r\n")),
        format!("SOS response, wild type\n\n{CLEAN}\n\n"),
        CLEAN.replace("time", "\"TIME (min)\"").replace("\n0,", "\n\n0,"),
        CLEAN.replace("\n10,", "\n,,\n10,"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace("\n10,", "\n# lamp changed\n10,"),
    ];
    texts.iter().for_each(|text| assert_clean(&[text.as_bytes()], ""));
    let utf16: Vec<u8> =
        format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_clean(&[&utf16], "");
    assert_clean(&[&[b"Expression \xe0 37 \xb0C\n", CLEAN.as_bytes()].concat()], "");
    assert_clean(&[&workbook(CLEAN)], "");
}

#[test]
fn series_and_genes_are_found_in_every_layout() {
    assert_clean(
        &[b"time,0,10,30,0,10,30\nlexA,0.5,0.25,0.125,0.75,0.5,0.375\nrecA,1.5,2.5,4,3,2,1"],
        "",
    );
    assert_clean(&[b"series,time,lexA,recA\na,0,0.5,1.5\nb,0,0.75,3\na,10,0.25,2.5\nb,10,0.5,2\na,30,0.125,4\nb,30,0.375,1"], "");
    let first = b"time,lexA,recA\n0,0.5,1.5\n10,0.25,2.5\n30,0.125,4";
    assert_clean(&[first, b"gene\t0\t10\t30\nRECA\t3\t2\t1\nlexa\t0.75\t0.5\t0.375"], "");
    assert_clean(&[CLEAN.replace("time", "clock").as_bytes()], "&time=clock");
    assert_clean(
        &[CLEAN.replace('\n', ",7\n").replacen(",7", ",actin", 1).as_bytes()],
        "&ignore=Actin",
    );
}

#[test]
fn a_table_without_time_needs_a_series_length() {
    let text = "a,b\n0.1,0.5\n0.3,0.2\n0.2,0.4\n0.6,0.1\n";
    assert_refused(text, &["no time column", "series-length"]);
    let series = reading(&[text.as_bytes()], "&series-length=2").unwrap().data.series;
    assert_eq!(
        (series.len(), &series[1].times[..], &series[1].levels[0][..]),
        (2, &[0.0, 1.0][..], &[0.2, 0.4][..])
    );
}

#[test]
fn missing_values_stay_missing_and_are_counted() {
    let found =
        reading(&[CLEAN.replace("0.25", "NA").replace(",2\n", ",\n").as_bytes()], "").unwrap();
    assert!(
        found.data.series[0].levels[1][0].is_nan() && found.data.series[1].levels[1][1].is_nan()
    );
    assert!(found.warnings[0].contains("Missing values: 2"));
}

#[test]
fn what_is_wrong_is_named_with_its_place() {
    assert_refused(&CLEAN.replace("recA", "LEXA"), &["duplicate", "line 1"]);
    assert_refused(&CLEAN.replace("2.5", "high"), &["\"high\"", "recA", "line 3"]);
    assert_refused(&CLEAN.replace("30,0.125", "5,0.125"), &["goes back", "line 4"]);
    assert_refused(&CLEAN.replace("10,0.25", "#DIV/0!,0.25"), &["#DIV/0!", "line 3"]);
    assert_refused("time,a,b\n0,1,7\n1,2,7\n2,4,7", &["\"b\"", "constant"]);
    let wide = |first: &str, cell: fn(usize) -> String| {
        format!("{first},{}\n", (0..501).map(cell).collect::<Vec<_>>().join(","))
    };
    assert_refused(
        &[wide("time", |k| format!("g{k}")), wide("0", |_| "1".into()), wide("1", |_| "2".into())]
            .concat(),
        &["501", "500"],
    );
}

#[test]
fn a_reference_network_is_recognised_among_the_files() {
    let edges = |reference: &str| {
        reading(&[reference.as_bytes(), CLEAN.as_bytes()], "")
            .unwrap()
            .truth
            .unwrap()
            .edges
            .into_iter()
            .collect::<Vec<_>>()
    };
    assert_eq!(edges("lexA\trecA\t1\nrecA\tlexA\t0\n"), [((0, 1), 0.0)]);
    assert_eq!(
        edges("Gene1,Gene2,Type\nlexA,recA,-\nRECA,lexA,+"),
        [((0, 1), -1.0), ((1, 0), 1.0)]
    );
    assert!(reading(&[b"lexA\tuvrD\t1", CLEAN.as_bytes()], "").unwrap_err().contains("uvrD"));
}

#[test]
fn a_workbook_that_would_unpack_to_gigabytes_is_refused() {
    let mut bytes = workbook(CLEAN);
    let listed = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    // The unpacked size of the first part, in the archive's list.
    bytes[listed + 24..listed + 28].copy_from_slice(&2_000_000_000u32.to_le_bytes());
    assert!(reading(&[&bytes], "").map(drop).unwrap_err().contains("limit of 512 MB"));
}
