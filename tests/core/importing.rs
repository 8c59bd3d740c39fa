//! Every file in tests/data/formats describes the same five made-up sites.

use crate::cli::Folder;
use crate::support::*;
use serde_json::{Value, json};

const NAMES: [&str; 5] = ["Aarhus", "Köln", "Lyon", "Wien", "Porto"];
const KM: [f64; 6] = [620.5, 600.0, 910.25, 980.0, 1220.0, 1200.0];

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{DATA}/formats/{name}")).unwrap()
}

pub fn fixture_names() -> Vec<String> {
    let mut names: Vec<_> = std::fs::read_dir(format!("{DATA}/formats"))
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

/// Under names with no telling extension.
fn folder() -> Folder {
    let folder = Folder::new();
    for name in fixture_names() {
        folder.write(&name.replace('.', "_"), fixture(&name));
    }
    folder
}

fn traffic() -> Value {
    json!([
        [0.0, 1.5, 0.0, 4.25, 0.0],
        [2.0, 0.0, 0.0, 0.0, 0.0],
        [0.0, 3.0, 0.0, 0.0, 0.0],
        [0.0, 0.0, 0.0, 0.0, 0.0],
        [0.0, 0.0, 0.5, 0.0, 0.0]
    ])
}

fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn each_format_is_recognised_by_content_and_read_whole() {
    let folder = folder();
    for (file, format, has) in [
        ("sndlib_txt", "sndlib-native", "names degrees traffic"),
        ("sndlib_xml", "sndlib-xml", "names degrees traffic"),
        ("zoo_gml", "gml", "names degrees km"),
        ("zoo_graphml", "graphml", "names degrees km"),
        ("yed_graphml", "graphml", "names"),
        ("node-link_json", "node-link", "names degrees km traffic"),
        ("version1_n2p", "n2p", "names degrees km traffic"),
        ("version6_n2p", "n2p", "names degrees km traffic"),
        ("gnpy_json", "gnpy", "names degrees km"),
        ("edges_csv", "edge-list", "names km"),
        ("edges_txt", "edge-list", "km"),
        ("adjacency_tsv", "adjacency-matrix", "km"),
    ] {
        let (counts, scenario) = (folder.json(&format!("inspect {file}")), folder.json(&format!("import {file}")));
        let (demands, sum) = if has.contains("traffic") { (5, 11.25) } else { (0, 0.0) };
        let found =
            ["format", "nodes", "fibers", "bridges", "demands", "demand_sum"].map(|field| counts[field].clone());
        assert_eq!(json!(found), json!([format, 5, 6, 1, demands, sum]), "{file}");
        assert_eq!(column(&scenario["nodes"], "name") == json!(NAMES), has.contains("names"), "{file}");
        assert_eq!(scenario["geographic"] == true, has.contains("degrees"), "{file}");
        assert_eq!(scenario["traffic"] == traffic(), has.contains("traffic"), "{file}");
        let lengths = column(&scenario["fibers"], "km");
        assert_eq!(KM.iter().all(|km| lengths.as_array().unwrap().contains(&json!(km))), has.contains("km"), "{file}");
        assert!(
            folder.json(&format!("plan {file} --scheme wdm --effort 0.05"))["alpha"].as_f64().unwrap() > 0.0,
            "{file}"
        );
    }
    assert_eq!(folder.json("import version6_n2p")["risk_groups"][0]["fibers"], json!([0, 4]));
}

#[test]
fn only_degrees_give_lengths() {
    let folder = folder();
    // Aarhus to Cologne is 618 km as the crow flies.
    assert!((folder.json("import sndlib_txt")["fibers"][0]["km"].as_f64().unwrap() - 618.0).abs() < 3.0);
    assert!(folder.json("import sndlib_txt --coordinates plane")["fibers"][0]["km"].is_null());
    folder.write("pixels", folder.read("sndlib_txt").replace("( 10.2 56.16 )", "( 410 356 )"));
    assert!(folder.json("import pixels")["fibers"][1]["km"].is_null());
}

#[test]
fn traffic_joins_by_name_or_else_by_order() {
    let folder = folder();
    for file in ["traffic-named_csv", "traffic-plain_csv", "traffic-list_csv", "traffic_xlsx", "sndlib_txt"] {
        assert_eq!(folder.json(&format!("import edges_csv --traffic {file}"))["traffic"], traffic(), "{file}");
        assert_eq!(folder.json(&format!("inspect {file}"))["demand_sum"], 11.25, "{file}");
    }
    assert_eq!(folder.json("import edges_txt --traffic traffic-plain_csv")["traffic"], traffic());
    folder.write("strangers", folder.read("traffic-list_csv").replace("Porto", "Oporto").replace("Wien", "Vienna"));
    folder.refuses("import edges_csv --traffic strangers", "Vienna, Oporto");
    let skipping = folder.run("import edges_csv --traffic strangers --skip-unmatched");
    assert!(skipping.status == 0 && skipping.err.contains("Vienna and Oporto"));
    folder.write("small", "0,1\n2,0\n");
    folder.refuses("import edges_csv --traffic small", "has 2 nodes and the topology has 5");
    folder.refuses("import traffic-named_csv", "--traffic");
}

#[test]
fn the_open_choices_are_flags() {
    let folder = folder();
    let mirrored = folder.json("import sndlib_txt --mirror --channel-rate 0.01 -w 7 --transceivers 2");
    assert_near(mirrored["traffic"][3][0].as_f64().unwrap(), 0.425, "Mbit/s, mirrored");
    assert_near(mirrored["traffic"][1][0].as_f64().unwrap(), 0.2, "has its own reverse");
    assert_eq!((&mirrored["wavelengths"], &mirrored["transceivers"]), (&json!(7), &json!(2)));
    assert_eq!(folder.json("import zoo_gml --generator uniform")["traffic"][0][4], 1.0);
}

#[test]
fn files_as_people_save_them_read_the_same() {
    let folder = folder();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for (file, line) in [
        ("edges_csv", "import it"),
        ("traffic-list_csv", "import edges_csv --traffic it"),
        ("traffic-named_csv", "import edges_csv --traffic it"),
        ("traffic-plain_csv", "import edges_csv --traffic it"),
    ] {
        let text = folder.read(file);
        folder.write("it", &text);
        let clean = folder.json(line);
        for (index, variant) in [
            format!("\u{feff}{text}").into_bytes(),
            utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            text.chars().map(|letter| letter as u8).collect(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('ö', "o\u{308}").into_bytes(),
            text.replace(',', ";").replace('.', ",").into_bytes(),
            text.replace(',', "\t").into_bytes(),
            format!("Our network, as of 2026\n\n{text}\nSource: a survey\n").into_bytes(),
            text.replace('\n', "\n,,\n\n").into_bytes(),
            text.replace(',', " ,  ").replace('\n', ",, \n").into_bytes(),
            text.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\""))).collect::<String>().into_bytes(),
            (text[..text.len() / 2].to_owned() + &text[text.len() / 2..].replace("Aarhus", "AARHUS"))
                .replace("source,target", "Source,TARGET")
                .into_bytes(),
        ]
        .into_iter()
        .enumerate()
        {
            folder.write("it", variant);
            assert_eq!(folder.json(line), clean, "{file}, variant {index}");
        }
    }
}

#[test]
fn an_ambiguous_file_names_the_flag_that_settles_it() {
    let folder = Folder::new();
    for (text, flag, field, expected) in [
        ("0,5,7\n5,0,9\n7,9,0\n", "--as adjacency-matrix", "fibers", json!(3)),
        ("0,5,7\n5,0,9\n7,9,0\n", "--as traffic-matrix", "demand_sum", json!(42.0)),
        ("from\tto\ttraffic\na\tb\t1,250\n", "--decimal comma", "demand_sum", json!(1.25)),
        ("from\tto\ttraffic\na\tb\t1,250\n", "--decimal point", "demand_sum", json!(1250.0)),
    ] {
        folder.write("it", text);
        folder.refuses("inspect it", flag);
        assert_eq!(folder.json(&format!("inspect it {flag}"))[field], expected);
    }
}

#[test]
fn nothing_is_dropped_or_renamed_silently() {
    let folder = folder();
    let extra = "node [ id 7 label \"Lyon\" ] edge [ source 0 target 0 ] edge [ source 10 target 0 ] ]";
    folder.write("it", folder.read("zoo_gml").trim_end().trim_end_matches(']').to_owned() + extra);
    let notes = folder.run("import it").err;
    for expected in [
        "1 self-loop: Aarhus",
        "1 parallel fiber",
        "Lyon (2)",
        "1 bridge",
        "Lyon–Porto",
        "1 isolated node",
        "no coordinates",
        "no traffic",
    ] {
        assert!(notes.contains(expected), "{expected}: {notes}");
    }
}

#[test]
fn a_fault_is_named_with_its_place() {
    let folder = folder();
    for (file, from, to, expected) in [
        ("edges_csv", "Lyon,600", "Lyon,six", "line 3, column 3: \"six\""),
        ("edges_csv", "Köln,Lyon,600", ",Lyon,600", "line 3, column 1"),
        ("edges_txt", "2 3 600", "2 3 -600", "line 5: the length -600 is negative"),
        ("traffic-list_csv", "Aarhus,2", "Aarhus", "line 3, column 3: the value is missing"),
        ("traffic-named_csv", "0.5", "?", "line 2, column 3"),
        ("traffic-named_csv", "0.5", "inf", "line 2: the traffic from Porto to Lyon"),
        ("adjacency_tsv", "0\t620.5", "NaN\t620.5", "line 1, column 1"),
        ("edges_csv", "Köln,Lyon,600", "#REF!,Lyon,600", "line 3, column 1: #REF!"),
        ("traffic-named_csv", "Lyon,0,0,0,3,0", "Lyon,0,0,3,0", "line 3: 4 values"),
        ("zoo_gml", "target 40", "target 41", "line 14: unknown node \"41\""),
        ("zoo_graphml", "</graph>", "", "not well formed"),
        ("sndlib_txt", "4.25", "lots", "line 34"),
        ("gnpy_json", "\"to_node\": \"amp0\"", "\"to_node\": \"amp\"", "connections[3].to_node"),
        ("node-link_json", "\"id\": 4", "\"id\": 3", "nodes[4]: two nodes"),
    ] {
        folder.write("it", folder.read(file).replace(from, to));
        folder.refuses("inspect it", expected);
    }
}

#[test]
fn the_stated_limits_hold_from_both_sides() {
    let folder = Folder::new();
    let ring = |n: usize| {
        (0..n)
            .flat_map(|node| (1..=4).map(move |step| format!("n{node} n{} 50\n", (node + step) % n)))
            .collect::<String>()
    };
    folder.write("it", ring(250) + &"# padding\n".repeat(2_200_000));
    assert_eq!(folder.json("import it -w 256")["fibers"].as_array().unwrap().len(), 1000);
    for (text, expected) in [
        (ring(251), "more than 250 nodes"),
        (" ".repeat(33 << 20), "limit of 32 MB"),
        ("<graphml>".repeat(100_000), "deeper"),
        ("graph [ ".repeat(100_000), "nested 64 deep"),
        ("{\"a\":".repeat(100_000), "recursion limit"),
        ("<!DOCTYPE g [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]><graphml>&b;</graphml>".into(), "entities"),
        ("\0\0\0\u{1}binary".into(), "not a text file"),
    ] {
        folder.write("it", text);
        folder.refuses("inspect it", expected);
    }
}

#[test]
fn an_export_reads_back_as_the_same_scenario() {
    let (folder, mut dice) = (Folder::new(), Dice::new(4));
    let odd = ["<a href=\"x\">&amp;", " =1+1 ", "Köln\n\tNord", "None", "1.0"];
    for round in 0..30 {
        let mut text =
            if round < 2 { builtin_json(["ring11", "polska"][round]) } else { dice.network(7, 5) }.to_string();
        if round >= 2 {
            text = text.replace("\"1\"", &json!(odd[round % odd.len()]).to_string());
        }
        let original = fibercut::Scenario::from_json(&text).unwrap();
        folder.write("in.json", text);
        for file in ["out.json", "out.graphml"] {
            folder.ok(&format!("export in.json -o {file}"));
            assert_eq!(fibercut::import(folder.read(file).as_bytes()).unwrap().0, original, "{file}");
        }
    }
}
