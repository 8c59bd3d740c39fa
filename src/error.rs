use std::fmt;

/// What went wrong, in words that name the cause and the place.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A scenario, file, link or option cannot be used.
    Input(String),
    /// A plan breaks a rule of the model, or makes a claim that is false or cannot be confirmed.
    InvalidPlan(String),
    /// The LP solver gave up.
    Solver(String),
    /// Fibercut's own results contradict each other, so none of them is given.
    Internal(String),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(text) => f.write_str(text),
            Self::InvalidPlan(text) => write!(f, "invalid plan: {text}"),
            Self::Solver(text) => write!(f, "the LP solver failed: {text}"),
            Self::Internal(text) => {
                write!(f, "this is a fault in Fibercut; please report it with the scenario: {text}")
            }
        }
    }
}

impl std::error::Error for Error {}

impl Error {
    /// Puts the name of a file, or another place, before a complaint about input.
    pub(crate) fn within(self, place: &str) -> Self {
        match self {
            Self::Input(text) => Self::Input(format!("{place}: {text}")),
            other => other,
        }
    }
}

impl From<microlp::Error> for Error {
    fn from(error: microlp::Error) -> Self {
        Self::Solver(error.to_string())
    }
}

/// Returns an [`Error::Input`] from the enclosing function.
macro_rules! refuse {
    ($($text:tt)*) => { return Err($crate::error::Error::Input(format!($($text)*))) };
}
pub(crate) use refuse;
