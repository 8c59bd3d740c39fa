//! Traffic pasted from a spreadsheet into the page.

use super::assemble::traffic::{match_nodes, matrix};
use super::job::{Job, Purpose, Seen};
use super::reading::Site;
use super::{Choices, File};
use crate::error::{Result, refuse};
use crate::network::scenario::Scenario;
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Pasted {
    pub traffic: Vec<Vec<f64>>,
    pub notes: Vec<String>,
}

/// Cells from a spreadsheet. A block of plain numbers goes in at `corner`; anything else is the whole traffic.
pub fn paste(scenario: &Scenario, text: &str, corner: Option<(usize, usize)>) -> Result<Pasted> {
    let (n, choices) = (scenario.nodes.len(), Choices::default());
    let block =
        super::table::plain_numbers(text).filter(|block| block.len() != n || block.iter().any(|row| row.len() != n));
    let Some(((top, left), block)) = corner.zip(block) else {
        let mut reading = super::read(
            File { name: "the pasted text", bytes: text.as_bytes() },
            Job { choices: &choices, purpose: Purpose::Traffic },
            &mut Seen::default(),
        )?;
        if reading.question.is_some() {
            refuse!("more than one column may be the traffic; paste only the ends and that column");
        }
        let sites: Vec<Site> = scenario.nodes.iter().map(|node| Site::new(&node.name)).collect();
        let nodes = match_nodes(&sites, &mut reading, &choices)?;
        let traffic = matrix(&mut reading, &nodes, n, &choices, scenario.channel_gbps)?;
        // Pasting offers no choices.
        let notes = reading.notes.texts().into_iter().filter(|note| !note.contains("--")).collect();
        return Ok(Pasted { traffic, notes });
    };
    let mut traffic = match &scenario.traffic {
        crate::network::traffic::Traffic::Matrix(rows) => rows.clone(),
        _ => scenario.traffic()?,
    };
    let mut notes = Vec::new();
    for (from, row) in (top..).zip(&block) {
        for (to, &amount) in (left..).zip(row) {
            match traffic.get_mut(from).and_then(|row| row.get_mut(to)) {
                None => refuse!("a block of {} by {} cells does not fit there", block.len(), row.len()),
                Some(_) if amount < 0.0 => refuse!("row {}: {amount} is negative", from - top + 1),
                Some(_) if from == to && amount > 0.0 => notes = vec!["Values on the diagonal were left out.".into()],
                Some(cell) => *cell = amount,
            }
        }
    }
    Ok(Pasted { traffic, notes })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::scenario_of;

    fn pasted(text: &str, corner: Option<(usize, usize)>) -> Result<Vec<Vec<f64>>> {
        paste(&scenario_of(&[(0, 1), (1, 2), (2, 0)], 1), text, corner).map(|pasted| pasted.traffic)
    }

    #[test]
    fn a_block_lands_at_its_corner_and_a_whole_table_replaces_all() {
        assert_eq!(pasted("2,5\t3\r\n", Some((0, 1))).unwrap(), [[0.0, 2.5, 3.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0]]);
        let whole = [[0.0, 1.0, 2.0], [3.0, 0.0, 4.0], [5.0, 6.0, 0.0]];
        assert_eq!(pasted("0\t1\t2\n3\t0\t4\n5\t6\t0\n", Some((0, 1))).unwrap(), whole);
        assert_eq!(pasted("\t2\t1\t0\n0\t2\t1\t0\n1\t4\t0\t3\n2\t0\t6\t5\n", None).unwrap(), whole);
        assert!(pasted("1\t2\t3", Some((1, 2))).unwrap_err().to_string().contains("does not fit"));
    }
}
