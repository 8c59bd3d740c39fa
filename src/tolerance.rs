//! How far apart two numbers may be and still count as one. Each is relative unless it says otherwise.

/// Two values of α, as users and the verifier compare them.
pub const SAME_ALPHA: f64 = 1e-6;
/// An ILP's proof shows that no solution beats the plan by this share, which is above microlp's tolerances.
pub const PROOF: f64 = 10.0 * SAME_ALPHA;
/// What is added to a bound that comes out of microlp, so that the solver's slack cannot make it false.
pub const SOLVER_SLACK: f64 = 1e-7;
/// What a flow computation may lose. A smaller shortfall is none, and a smaller excess does not round up.
pub const ROUND_OFF: f64 = 1e-8;
/// The narrowest that a flow bracket gets. A smaller difference is no gain.
pub const HAIR: f64 = 1e-9;
/// Two quotients of sums that are added up afresh.
pub const SAME_RATIO: f64 = 1e-10;
/// What is left of a short running sum that should be 0, relative to all that was added.
pub const RESIDUE: f64 = 1e-11;

/// Absolute: a share of a channel that is too thin for a tunnel of its own.
pub const SLIVER: f64 = 1e-7;
/// Absolute: by how much a sum of lengths may pass a reach through round-off.
pub const SAME_KM: f64 = 1e-9;
/// Absolute: by how much microlp may break a row.
pub const FEASIBLE: f64 = 1e-9;
/// Absolute: how far an integer may be from whole, in microlp.
pub const WHOLE: f64 = 1e-6;
/// Absolute: the same in another solver's file.
pub const WHOLE_ELSEWHERE: f64 = 1e-4;

/// Whether `alpha` reaches `goal`, as users and the verifier see it.
pub fn meets(alpha: f64, goal: f64) -> bool {
    alpha >= goal * (1.0 - SAME_ALPHA)
}

/// The least that counts as `goal` once round-off is allowed for.
pub fn less_round_off(goal: f64) -> f64 {
    goal * (1.0 - ROUND_OFF)
}

/// The whole number that a need computed in floating point rounds up to.
pub fn rounded_up(need: f64) -> f64 {
    less_round_off(need).ceil()
}
