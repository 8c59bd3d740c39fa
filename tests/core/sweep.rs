use crate::cli::Folder;

const SEEDS: &str = "sweep ring5 -w 2..4 --traffic-seeds 1..3 --effort 0.2";

#[test]
fn a_sweep_never_falls_and_does_not_depend_on_the_threads() {
    let folder = Folder::new();
    // So little effort that points solved alone would be erratic.
    let sweep = folder.json("sweep ring11 --traffic-seed 4 --effort 0.01 -j 1");
    assert_eq!(sweep, folder.json("sweep ring11 --traffic-seed 4 --effort 0.01 -j 3"));
    for scheme in ["wdm", "ip"] {
        let points = sweep["points"].as_array().unwrap().iter().filter(|point| point["scheme"] == scheme);
        let alphas: Vec<f64> = points.map(|point| point["alpha"].as_f64().unwrap()).collect();
        assert!(alphas.len() == 13 && alphas.is_sorted() && alphas[0] < alphas[12], "{alphas:?}");
    }
}

#[test]
fn shards_add_up_to_the_whole() {
    let folder = Folder::new();
    let rows =
        |extra: &str| folder.ok(&format!("{SEEDS} --csv{extra}")).lines().skip(1).map(String::from).collect::<Vec<_>>();
    let (mut whole, mut parts) = (rows(""), [1, 2, 3, 4].map(|shard| rows(&format!(" --shard {shard}/4"))).concat());
    whole.sort();
    parts.sort();
    assert_eq!((whole.len(), &whole), (18, &parts));
    folder.refuses(&format!("{SEEDS} --shard 0/4"), "K from 1 to N");
}

#[test]
fn the_summary_counts_wins_over_seeds() {
    let sweep = Folder::new().json(&format!("{SEEDS} --scheme wdm,unprotected"));
    for spread in sweep["summary"].as_array().unwrap() {
        assert_eq!(spread["ahead"], if spread["scheme"] == "wdm" { 0 } else { 3 });
        assert!(
            spread["min"].as_f64() <= spread["median"].as_f64() && spread["median"].as_f64() <= spread["max"].as_f64()
        );
    }
}

#[test]
fn slow_an_interrupted_sweep_goes_on_to_the_same_file() {
    let folder = Folder::new();
    let line = "sweep ring11 -w 4..9 --traffic-seeds 1..2 --effort 0.2 -j 1 -o out.csv";
    folder.ok(line);
    let whole = folder.read("out.csv");

    let mut child = folder.command(line).stdout(std::process::Stdio::null()).spawn().unwrap();
    while !folder.has("out.csv.resume") || folder.read("out.csv.resume").lines().count() < 4 {
        std::thread::sleep(std::time::Duration::from_millis(5));
        assert!(child.try_wait().unwrap().is_none());
    }
    child.kill().unwrap();
    child.wait().unwrap();
    folder.write("out.csv.resume", folder.read("out.csv.resume") + "[{\"traffic_se");

    folder.refuses(&format!("{line} --seed 2"), "other settings");
    assert!(folder.run(line).err.contains("resuming"));
    assert_eq!(folder.read("out.csv"), whole);
    assert!(!folder.has("out.csv.resume"));
}
