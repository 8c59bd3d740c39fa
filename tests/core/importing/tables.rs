//! Tables as people make them.

use super::assert_readings;

const MEASURED: &str = "A-B 110, B-C 120, C-A 130";
const BARE: &str = "A-B, B-C, C-A";

#[test]
fn the_ends_are_found_on_evidence() {
    assert_readings(&[
        ("A B 110\nB C 120\nC A 130\n", "it", MEASURED, "taken as km"),
        ("L1 A B 110\nL2 B C 120\nL3 C A 130\n", "it", MEASURED, "column 1 as the id"),
        ("1,A,B,110\n2,B,C,120\n3,C,A,130\n", "it", MEASURED, ""),
        ("north,A,B,110\nnorth,B,C,120\nsouth,C,A,130\n", "it", MEASURED, "Left out 1 column: 1"),
        ("Owner,Cable,A end,Z end,km\nX,c1,A,B,110\nX,c2,B,C,120\nY,c3,C,A,130\n", "it", MEASURED, ""),
        ("km;to;from\n110;B;A\n120;C;B\n130;A;C\n", "it", MEASURED, ""),
        (",source,target,length\n0,A,B,110\n1,B,C,120\n2,C,A,130\n", "it", MEASURED, ""),
        (
            "\"from\",\"to\",\"km\"\n\"1\",\"A\",\"B\",110\n\"2\",\"B\",\"C\",120\n\"3\",\"C\",\"A\",130\n",
            "it",
            MEASURED,
            "",
        ),
        ("Von;Nach;Länge\nA;B;110,0\nB;C;120,0\nC;A;130,0\n", "it", MEASURED, ""),
        ("Alku,Loppu,km\nA,B,110\nB,C,120\nC,A,130\n", "it", MEASURED, ""),
        ("# id src dst km\n7 A B 110\n8 B C 120\n9 C A 130\n", "it", MEASURED, ""),
        ("| From | To | km |\n|---|---|---|\n| A | B | 110 |\n| B | C | 120 |\n| C | A | 130 |\n", "it", MEASURED, ""),
        ("from,port,to,port,km\nA,1,B,2,110\nB,1,C,2,120\nC,1,A,2,130\n", "it", MEASURED, ""),
        ("3 3\n1 2 110\n2 3 120\n3 1 130\n", "it", "1-2 110, 2-3 120, 3-1 130", "line 1"),
        ("link,a,b\n0,1,2\n1,2,3\n2,3,1\n", "it", "1-2, 2-3, 3-1", ""),
        ("day,open,close\nMon,3,4\nTue,4,5\nWed,5,3\n", "it", "3-4, 4-5, 5-3", "No heading names an end"),
        ("graph TD\nA --- B\nB --- C\n", "it", "refused", "Mermaid"),
        ("node,km\nA,110\nB,120\nC,130\n", "it", "refused", ""),
        ("from,km\nA,110\nB,120\nC,130\n", "it", "refused", "two ends"),
        (",A,B,C\n", "it", "refused", ""),
        ("Dear Anna,\nhere are the links, as promised.\nBest wishes, Ben\n", "it", "refused", "no format"),
    ]);
}

#[test]
fn only_a_length_is_a_length() {
    let table = |heading: &str| format!("from,to,{heading}\nA,B,110\nB,C,120\nC,A,130\n");
    let others =
        ["capacity", "Gbps", "metric", "OSPF cost", "delay (ms)", "latency_us", "loss dB", "dB/km", "fibers", "year"];
    for heading in others.into_iter().chain(["weight", "wavelengths", "price per km", "xyz"]) {
        assert_readings(&[
            (&table(heading), "it", BARE, heading),
            (&table(heading), "it --columns length=3", MEASURED, ""),
        ]);
    }
    assert_readings(&[
        (&table("length (m)"), "it", "A-B 0.11, B-C 0.12, C-A 0.13", ""),
        (&table("distance"), "it --length-unit m", "A-B 0.11, B-C 0.12, C-A 0.13", ""),
        (&table("km"), "it --columns length=none", BARE, ""),
        ("from,to,capacity,km,delay\nA,B,40,110,1\nB,C,40,120,2\nC,A,10,130,2\n", "it", MEASURED, ""),
        ("A,B,110 km\nB,C,120000 m\nC,A,130km\n", "it", MEASURED, ""),
        ("A,B,100G\nB,C,400G\nC,A,100G\n", "it", BARE, ""),
        ("A B 5ms\nB C 7ms\nC A 3ms\n", "it", BARE, ""),
    ]);
}

#[test]
fn two_readings_are_shown_with_the_flags_that_choose() {
    let (values, ends) = ("A B 110 40\nB C 120 10\nC A 130 25\n", "A,B,X,Y\nB,C,Y,Z\nC,A,X,Z\nA,C,Z,W\n");
    assert_readings(&[
        (values, "it", "refused", "\"110\" with --columns length=3, or \"40\" with --columns length=4"),
        (values, "it --columns length=3", MEASURED, ""),
        (ends, "it", "refused", "with --columns from=1,to=2, or \"X\"–\"Y\" with --columns from=3,to=4"),
        (ends, "it --columns from=3,to=4", "X-Y, Y-Z, X-Z, Z-W", ""),
        ("p,q,r\n110,A,B\n120,B,C\n130,C,A\n", "it --columns from=Q,to=r,length=p", MEASURED, ""),
        (values, "it --columns length=9", "refused", "there is no column \"9\""),
        (values, "it --columns length=1,from=1,to=2", "refused", "both an end and the length"),
    ]);
}

#[test]
fn ordinary_mess_gives_the_clean_result() {
    let one_unknown = "A-B 110, B-C, C-A 130";
    for unknown in ["n/a", "NaN", "N/A", "-", "?", "", "TBD", "unknown", "NULL"] {
        assert_readings(&[(&format!("from,to,km\nA,B,110\nB,C,{unknown}\nC,A,130\n"), "it", one_unknown, "1 fiber")]);
    }
    assert_readings(&[
        ("from,to,length\n,,km\nA,B,110\nB,C,120\nC,A,130\n", "it", MEASURED, ""),
        ("from,to,km\n,,-\nA,B,110\nB,C,120\nC,A,130\n", "it", MEASURED, ""),
        ("from,to,length\n-,-,[m]\nA,B,110000\nB,C,120000\nC,A,130000\n", "it", MEASURED, ""),
        ("from,to,km\nA,B,110\nB,C,120\nC,A,130\nTotal,3,360\n", "it", MEASURED, "line 5"),
        ("from,to,km\nA,B,110\nB,C,120\nSubtotal,,230\nC,A,130\n,,360\n", "it", MEASURED, "line 6"),
        ("from,to,km\nA,B,110\nfrom,to,km\nB,C,120\nC,A,130\n", "it", MEASURED, ""),
        ("ｆｒｏｍ，ｔｏ，ｋｍ\nＡ，Ｂ，１１０\nB，C，１２０．０\nC，A，130\n", "it", MEASURED, ""),
        ("1,2.0,110\n2,3.0,120\n3.0,1,130\n", "it", "1-2 110, 2-3 120, 3-1 130", ""),
        (",,from,to,km,,note\n,,A,B,110,,old\n,,B,C,120,,\n,,C,A,130,,ask Ben\n", "it", MEASURED, "note"),
        ("from,to,km\nA,B,110\nB,C,,120\nC,A,130\n", "it", MEASURED, "line 3"),
        ("from,to,km\nA,B,110\nB,C,#DIV/0!\nC,A,130\n", "it", one_unknown, "line 3, column 3 is #DIV/0!"),
        ("from,to,km\nA,B,110\nB,#NAME?,120\nC,A,130\n", "it", "refused", "line 3, column 2: the node is #NAME?"),
        ("from,to,km\nA,B,110\n#N/A,C,120\nC,A,130\n", "it", "refused", "line 3, column 1: the node is #N/A"),
        ("from,to,km,note\nA,B,110,\"two, or\n\"\"three\"\"\"\nB,C,120\nC,A,130\n", "it", MEASURED, ""),
        ("from,to,km,note\nA,B,110,\"5 inch\nB,C,120\nC,A,130\n", "it", "refused", "line 2, column 4: the quote"),
        (
            "from,to,km,note\nA,B,110,\"5 inch\nB,C,120,\"6 inch\nC,A,130\n",
            "it",
            "refused",
            "line 2, column 4: the quote",
        ),
        ("from,to\nTotal,B\nB,C\nC,Total\n", "it", "Total-B, B-C, C-Total", ""),
    ]);
}

#[test]
fn likely_slips_are_pointed_out() {
    assert_readings(&[
        (
            "Bergen,Oslo\nOslo,Malmö\nMalmo,Bergen\n",
            "it",
            "Bergen-Oslo, Oslo-Malmö, Malmo-Bergen",
            "\"Malmö\" beside \"Malmo\"",
        ),
        (
            "Bergen,Oslo\nOslo,Lund\nLund,Bregen\n",
            "it",
            "Bergen-Oslo, Oslo-Lund, Lund-Bregen",
            "\"Bergen\" beside \"Bregen\"",
        ),
        ("from,to\nA,B\nB,C\nX,Y\n", "it", "A-B, B-C, X-Y", "not connected"),
        ("A B C\nB C\nC\nD\n", "it", "A-B, A-C, B-C", "1 isolated node"),
    ]);
}

#[test]
fn adjacency_lists_have_no_lengths() {
    assert_readings(&[
        ("1 2 3 4\n2 3\n3 4\n4\n", "it", "1-2, 1-3, 1-4, 2-3, 3-4", "neighbours"),
        ("1 2 3\n2 1 3\n3 1 2\n", "it --as adjacency-list", "1-2, 1-3, 2-3", ""),
        ("A: B, C\nB: A, C\nC: A, B\n", "it", "A-B, A-C, B-C", ""),
        ("A,B,C\nB,C\nC\n", "it", "A-B, A-C, B-C", ""),
        ("1 2 4\n2 3\n3 4\n", "it", "refused", "--as adjacency-list or --as edge-list"),
    ]);
}

#[test]
fn requests_count_one_channel_each() {
    let line = "ring --traffic it";
    assert_readings(&[
        ("A,B\nA,B\nC,A\n", line, "A>B 2, C>A 1", "one channel"),
        ("id,src,dst\n17,A,B\n4,A,B\n9,C,A\n", line, "A>B 2, C>A 1", "one channel"),
        ("10,A,B\n20,A,B\n35,C,A\n", line, "A>B 2, C>A 1", "--traffic-columns traffic=1"),
        ("1 A B\n2 A B\n3 C A\n", line, "A>B 2, C>A 1", ""),
        ("src,dst,arrival,holding time\nA,B,0.5,3\nA,B,0.9,2\nC,A,1.4,8\n", line, "A>B 2, C>A 1", "--traffic-columns"),
        ("request,src,dst,wavelengths\n1,A,B,4\n2,A,B,1\n3,C,A,2\n", line, "A>B 5, C>A 2", ""),
        ("from,to,day,night\nA,B,4,1\nC,A,2,3\n", line, "refused", "--traffic-columns traffic=4"),
        (
            "from,to,day,night\nA,B,4,1\nC,A,2,3\n",
            "ring --traffic it --traffic-columns traffic=night",
            "A>B 1, C>A 3",
            "",
        ),
        (",A,B,C,Total\nA,0,1,2,3\nB,4,0,0,4\nC,0,0,0,0\nTotal,4,1,2,7\n", line, "A>B 1, A>C 2, B>A 4", ""),
        ("from,to,traffic\nA,B,4\nC,A,#VALUE!\n", line, "refused", "line 3, column 3"),
    ]);
}

#[test]
fn a_matrix_with_its_labels_in_a_later_column_is_told_so() {
    let (line, last) = ("ring --traffic it", "A,B,C,\n0,1,2,A\n0,0,4,B\n5,6,0,C\n");
    assert_readings(&[
        (last, line, "refused", "line 2, column 4: this column names the matrix's rows"),
        (last, "it --as adjacency-matrix", "refused", "line 2, column 4: this column names"),
        ("Load\nC,node,B,A\n2,A,1,0\n4,B,0,3\n0,C,6,5\n", line, "refused", "line 3, column 2: this column names"),
        ("A B\n1 A\n", "it", "A-B, 1-A", ""),
        ("no.,node,A,B,C\n1,A,0,1,2\n2,B,4,0,0\n3,C,0,0,0\n", line, "A>B 1, A>C 2, B>A 4", ""),
    ]);
}

#[test]
fn a_node_table_names_and_places_the_nodes() {
    let (line, named) = ("numbered --nodes it", "A-B, B-C, C-A");
    assert_readings(&[
        ("id,name\n3,C\n1,A\n2,B\n", line, named, ""),
        ("Name;Country;Node ID\nA;DK;1.0\nB;DE;2.0\nC;FR;3.0\n", line, named, "Country"),
        ("1 A 100 200\n2 B 300 400\n3 C 500 200\n", line, named, "--node-columns"),
        ("p,q\nA,1\nB,2\nC,3\n", "numbered --nodes it --node-columns id=q,name=p", named, ""),
        (
            "Tunnus,Nimi,lat,lon\n1,A,60,25\n2,B,61,23\n3,C,65,25\n",
            "numbered --nodes it --coordinates plane",
            named,
            "--node-columns",
        ),
        ("id,name,x,y\n,,-,-\n1,A,500,0\n2,B,0,500\n3,C,0,0\nTotal,,500,500\n", line, named, "3 nodes"),
        ("id,name\n1,A\n2,B\n3,C\n4,D\n", line, named, "D"),
        ("id,name\n1,A\n2,B\n", line, "A-B, B-3, 3-A", "3"),
        ("id,name\n7,A\n8,B\n", line, "refused", "--node-columns"),
        ("id,name\n1,A\n1,B\n", line, "refused", "line 3"),
        ("id,name\n1,A\n2,B\n3,C\n", "it", "refused", "--nodes"),
    ]);
}
