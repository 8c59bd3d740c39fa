//! Whether an attempt meets a step's goal. The page and the command line both ask here.

use super::goal::{Attempt, Goal, Quantity};
use super::locks::sheds_demands;
use super::{LessonStep, Lock};
use crate::analysis::recovery;
use crate::claims;
use crate::drafting::{Draft, Drafted};
use crate::error::{Error, Result, refuse};
use crate::linked::Settings;
use crate::methods::assign::assign;
use crate::methods::dimension::dimension;
use crate::methods::{Observer, Progress};
use crate::network::Network;
use crate::network::scenario::Scenario;
use crate::plan::policy::Routing;
use crate::plan::{Outcome, Scheme};
use crate::recipe::settings::Task;
use crate::recipe::sweep;
use crate::tolerance::{SAME_ALPHA, meets};
use crate::words::{counted, money, significant};

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Mark {
    pub met: bool,
    /// The α, wavelengths or cost that were reached, or the guess. Missing if the attempt does not count.
    pub value: Option<f64>,
    pub remark: String,
}

/// One step's goal, ready to mark many attempts.
pub struct Marker<'a> {
    step: &'a LessonStep,
    pub goal: Goal,
    /// The routing that a lock holds every attempt to.
    routing: Option<Routing>,
    /// The number to predict, for goals that have one.
    truth: f64,
}

impl Mark {
    pub fn void(remark: &str) -> Self {
        Self { met: false, value: None, remark: remark.into() }
    }
}

impl<'a> Marker<'a> {
    /// `None` for a step with no goal. A prediction takes the search that the page would make.
    pub fn of(step: &'a LessonStep, observer: Observer<'_>) -> Result<Option<Self>> {
        let Some(goal) = step.goal else { return Ok(None) };
        goal.check()?;
        let settings = Settings::read(&step.settings)?;
        let truth = match goal {
            Goal::Predict { scheme, of, .. } => computed(&step.scenario, &settings, scheme, of, observer)?,
            Goal::Number { value, .. } => value,
            Goal::Alpha { .. } | Goal::Wavelengths { .. } | Goal::Cost { .. } => f64::NAN,
        };
        let is_held = step.lock.contains(&Lock::Method) && settings.search.routing == Routing::Igp;
        Ok(Some(Self { step, goal, routing: is_held.then_some(Routing::Igp), truth }))
    }

    pub fn mark(&self, attempt: &Attempt) -> Result<Mark> {
        match self.judge(attempt) {
            Err(Error::Input(reason) | Error::InvalidPlan(reason)) => Ok(Mark::void(&reason)),
            other => other,
        }
    }

    fn judge(&self, attempt: &Attempt) -> Result<Mark> {
        let mark = |met: bool, value: f64, remark: String| Ok(Mark { met, value: Some(value), remark });
        match self.goal {
            Goal::Alpha { scheme, at_least } => {
                let (alpha, _) = self.measure(scheme, attempt)?;
                mark(meets(alpha, at_least), alpha, format!("α = {}.", significant(alpha, 4)))
            }
            Goal::Wavelengths { scheme, at_most } => match self.measure(scheme, attempt)? {
                (alpha, _) if !meets(alpha, 1.0) => {
                    refuse!("Not all of the traffic is carried: α = {}.", significant(alpha, 4))
                }
                (_, used) => mark(used <= at_most, used as f64, format!("It uses {}.", counted(used, "wavelength"))),
            },
            Goal::Cost { scheme, below } => {
                let cost = self.cost(scheme, attempt)?;
                mark(!meets(cost, below), cost, format!("It costs {}.", money(cost)))
            }
            Goal::Predict { within, .. } | Goal::Number { within, .. } => {
                let Some(guess) = attempt.guess else { refuse!("There is no prediction.") };
                let is_near = (guess - self.truth).abs() <= (within + SAME_ALPHA) * self.truth.abs();
                mark(is_near, guess, format!("The answer is {}.", significant(self.truth, 4)))
            }
        }
    }

    /// The student's scenario, unless it changes what is locked.
    fn scenario<'s>(&'s self, attempt: &'s Attempt) -> Result<&'s Scenario> {
        let (set, own) = (&self.step.scenario, attempt.scenario.as_ref().unwrap_or(&self.step.scenario));
        let network = Network::new(own)?;
        // Where wavelengths are counted, W is what is sought.
        let is_sought = matches!(self.goal, Goal::Wavelengths { .. });
        let set = set.clone().with_wavelengths(if is_sought { own.wavelengths } else { set.wavelengths });
        for lock in &self.step.lock {
            if let Some(what) = lock.changed(&set, own)? {
                refuse!("This step locks {what}, and that was changed.");
            }
        }
        if sheds_demands(&Network::new(&set)?, &network) {
            refuse!("In this network one failure disconnects demands that the lesson’s network can protect.");
        }
        Ok(own)
    }

    /// α, and the number of wavelengths in use.
    fn measure(&self, scheme: Scheme, attempt: &Attempt) -> Result<(f64, usize)> {
        if attempt.lightpaths.is_empty() {
            refuse!("There are no lightpaths.");
        }
        let network = Network::new(self.scenario(attempt)?)?;
        let draft =
            Draft { scheme, routing: self.routing.unwrap_or(attempt.routing), lightpaths: attempt.lightpaths.clone() };
        let drafted = Drafted::new(&network, &draft)?;
        match drafted.faults().first() {
            Some(fault) => refuse!("{}", fault.text),
            None => Ok((drafted.verified()?.alpha(), drafted.wavelengths())),
        }
    }

    fn cost(&self, scheme: Scheme, attempt: &Attempt) -> Result<f64> {
        let fitting = attempt.build.as_ref().filter(|build| build.scheme == scheme);
        let Some((build, cost)) = fitting.and_then(|build| Some((build, build.cost?))) else {
            refuse!("There is no build for {}.", scheme.rules().name)
        };
        if self.routing.is_some_and(|routing| routing != build.routing) {
            refuse!("This step locks the routing, and that was changed.");
        }
        claims::build::check(self.scenario(attempt)?, build).map(|()| cost)
    }
}

/// The figure that the page shows for these settings.
fn computed(
    scenario: &Scenario,
    settings: &Settings,
    scheme: Scheme,
    of: Quantity,
    observer: Observer<'_>,
) -> Result<f64> {
    let search = settings.search;
    let plan = |observer: Observer<'_>| match settings.opened.get(&scheme) {
        Some(plan) => claims::adopt(&Network::new(scenario)?, plan.clone()),
        None => {
            sweep::point(scenario, &search.options(scheme, Task::Plan), &settings.smaller(scenario, scheme), observer)
        }
    };
    let figure = match (of, settings.builds.get(&scheme)) {
        (Quantity::Alpha, _) => Some(plan(observer)?.alpha),
        (Quantity::Recovery, _) => {
            recovery::by_fiber(&Outcome::Plan(plan(observer)?).deployed(scenario)?, &settings.timing)?.mean_ms
        }
        (Quantity::Wavelengths, _) => {
            Some(assign(scenario, &search.for_assignment(scheme), observer)?.wavelengths as f64)
        }
        (Quantity::Cost, Some(build)) => claims::build::check(scenario, build).map(|()| build.cost)?,
        (Quantity::Cost, None) => {
            dimension(scenario, &search.for_build(scheme), &mut |fraction, _| observer(&Progress::at(fraction)))?.cost
        }
    };
    figure.ok_or_else(|| {
        Error::Input(format!("there is nothing to predict: nothing was found for {}", scheme.rules().name))
    })
}
