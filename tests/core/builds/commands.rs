//! The commands that make a build or take one.

use super::*;
use crate::cli::Folder;

/// The way round needs a regenerator, and a lightpath holds four channels.
fn folder_with(scheme: &str) -> Folder {
    let folder = Folder::new();
    let mut value = ring(4, 100.0, &[(0, 1, 3.0)], catalogue(8, &[(400.0, 2, 200.0)]));
    value["equipment"]["transponders"][0]["name"] = json!("=T");
    folder.write("net.json", value.to_string());
    folder.ok(&format!("dimension net.json --scheme {scheme} --effort 0.1 -o build.json"));
    folder
}

#[test]
fn every_analysis_takes_a_build_and_counts_its_two_way_lightpaths_once() {
    let folder = folder_with("wdm");
    let report = folder.json("verify net.json build.json");
    assert_eq!((&report["valid"], &report["usage"]["transceivers"]), (&json!(true), &json!(4)));
    assert_near(report["alpha"].as_f64().unwrap(), 4.0 / 3.0, "α");
    let routes = folder.json("routes net.json build.json --cut 0-1");
    assert_eq!((&routes["alpha"], &routes["tunnels"][0]["lightpaths"]), (&json!(1.0), &json!([0])));
    assert_near(routes["tunnels"][0]["channels"].as_f64().unwrap(), 3.0, "channels");
    assert_eq!(folder.json("cut net.json build.json 0")["switched"], 1);
    assert_eq!(folder.json("cut net.json build.json 0 2")["disconnected"], 1.0);
    assert!(folder.ok("cut net.json build.json 0 --lightpaths").contains("switched\n"));
    let recovery = folder.json("recovery net.json build.json --timings today");
    assert!(recovery["fibers"][0]["lightpaths"] == 1 && recovery["max_ms"].as_f64() > Some(8000.0));
    let lost = folder.json("availability net.json build.json")["traffic_lost"].as_f64().unwrap();
    assert!((lost / (3.0 * 1.2e-3_f64.powi(2)) - 1.0).abs() < 0.01, "{lost}");
    folder.refuses("plan net.json --scheme wdm --start build.json", "this is a build, not a plan");
}

#[test]
fn the_bill_of_materials_adds_up_to_the_cost_and_keeps_names_as_text() {
    let folder = folder_with("dedicated");
    let bill = folder.ok("export net.json --plan build.json --table materials");
    let rows: Vec<Vec<&str>> = bill.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.iter().map(|row| row[5].parse::<f64>().unwrap()).sum::<f64>(), 6.0);
    assert!(
        bill.contains("'=T regenerator,backup,1,2,2") && bill.contains("0,400 Gbit/s router port,working,1"),
        "{bill}"
    );
    let connects = folder.ok("export net.json --plan build.json --table cross-connects");
    assert_eq!(["add and drop", "regenerate", "pass"].map(|action| connects.matches(action).count()), [4, 2, 1]);
    folder.ok("export net.json --plan build.json --format work-order -o order.xlsx");
    folder.refuses("import order.xlsx", "work order");
    folder.ok("export net.json --plan build.json -o all.xlsx");
    assert_eq!(folder.json("import all.xlsx"), folder.json("import net.json"));
}

#[test]
fn a_simulator_gets_each_lightpaths_rate() {
    let graph = folder_with("ip --routing igp").ok("export net.json --plan build.json --format repetita");
    assert!(
        graph.contains("lightpath_0 0 1 ") && graph.contains("lightpath_0_back 1 0 ") && graph.contains(" 400000000 "),
        "{graph}"
    );
}

#[test]
fn a_catalogue_goes_out_as_a_table_and_comes_back_and_a_bad_row_is_named() {
    let folder = Folder::new();
    let table = folder.ok("export ring4 --table catalogue");
    assert_eq!(fibercut::import_catalogue(table.as_bytes()), Ok(fibercut::Equipment::default()));
    folder.write("dear.csv", table.replace("ZR+,0.5", "ZR+,50").replace("Long-haul,1,", "Long-haul,100,"));
    assert!(
        folder.json("dimension ring4 --scheme ip --effort 0.02 --equipment dear.csv")["cost"].as_f64() > Some(400.0)
    );
    folder.write("bad.csv", table.replace("300,6,1800", "300,six,1800"));
    folder.refuses("dimension ring4 --scheme ip --equipment bad.csv", "line 3");
    folder.write("sums.csv", "transponder,cost,gbps,slots,km\nX,1,400,6,900\nTotal,1,400,6,900\n");
    folder.refuses("dimension ring4 --scheme ip --equipment sums.csv", "line 3: this looks like a total");
}

#[test]
fn without_a_scheme_it_compares_all_four_and_answers_first() {
    let folder = folder_with("wdm");
    let text = folder.ok("dimension net.json --effort 0.1");
    assert!(text.starts_with("WDM shared-path protection is the cheapest way"), "{text}");
    assert!(text.contains("proved cheaper than 1+1 protection (6)"), "{text}");
    assert_eq!(folder.json("dimension net.json --effort 0.1")["schemes"].as_array().unwrap().len(), 4);
    let growth = folder.json("dimension net.json --effort 0.1 --growth 1,2,8");
    assert!(
        growth["trend"].as_str().unwrap().ends_with("At 8× the traffic, no build was found that survives."),
        "{growth}"
    );
    folder.refuses("dimension net.json --growth 2,1", "rising order");
    folder.refuses("dimension net.json --scheme ip --routing shortest", "`flow` or `igp`");
}

#[test]
fn no_build_is_a_result_and_not_an_error() {
    let folder = folder_with("wdm --channel-gbps 9000");
    assert_eq!(Build::from_json(&folder.read("build.json")).unwrap().cost, None);
    assert!(
        folder
            .ok("dimension net.json --scheme wdm --channel-gbps 9000")
            .contains("no build is possible, because of the 2 fibers")
    );
    folder.refuses("routes net.json build.json", "holds no build");
}
