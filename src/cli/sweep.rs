//! The `sweep` command.

use super::input::Source;
use super::output::{Meter, emit, figure, show, table, tag};
use super::planning::SearchArgs;
use crate::error::Result;
use crate::{Method, Scheme};

#[derive(clap::Args)]
pub struct SweepCommand {
    #[command(flatten)]
    source: Source,
    /// Wavelengths to try: a range such as 4..16, with both ends, or a list such as 4,8,16
    #[arg(long, short, value_name = "RANGE", default_value = "4..16")]
    wavelengths: Numbers,
    /// Schemes to compare, separated by commas
    #[arg(long, value_delimiter = ',', default_value = "wdm,ip")]
    scheme: Vec<Scheme>,
    /// How the plans are found
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    #[command(flatten)]
    search: SearchArgs,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

/// Whole numbers in rising order.
#[derive(Clone)]
pub struct Numbers(pub Vec<u32>);

impl std::str::FromStr for Numbers {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Self, String> {
        let number = |text: &str| {
            text.trim().parse::<u32>().map_err(|_| format!("{text:?} is not a whole number; write 4..16 or 4,8,16"))
        };
        let mut numbers = Vec::new();
        for part in text.split(',') {
            let (first, last) = part.split_once("..").or(part.split_once('-')).unwrap_or((part, part));
            let (first, last) = (number(first)?, number(last)?);
            if first > last || last - first > 1_000_000 {
                return Err(format!("{part:?} must rise, by at most a million"));
            }
            numbers.extend(first..=last);
        }
        numbers.sort_unstable();
        numbers.dedup();
        Ok(Self(numbers))
    }
}

impl SweepCommand {
    pub fn run(self, json: bool) -> Result<()> {
        let scenario = self.source.load()?;
        let (mut meter, mut points) = (Meter::new(), Vec::new());
        for &scheme in &self.scheme {
            for &wavelengths in &self.wavelengths.0 {
                meter.show(|| format!("{} of {} points", points.len(), self.scheme.len() * self.wavelengths.0.len()));
                let plan = crate::plan(
                    &scenario.clone().with_wavelengths(wavelengths as usize),
                    &self.search.options(scheme, self.method),
                )?;
                points.push(vec![wavelengths.to_string(), tag(&scheme), figure(plan.alpha), figure(plan.bound)]);
            }
        }
        drop(meter);
        let header = ["wavelengths", "scheme", "alpha", "bound"];
        if self.csv {
            points.insert(0, header.map(String::from).to_vec());
            return emit(&crate::formats::csv_out::write(&points)?);
        }
        show(json, &points, || table(&header, points.clone()))
    }
}
