//! Wall-clock deadlines, natively and in a browser.

#[cfg(not(target_arch = "wasm32"))]
fn seconds() -> f64 {
    static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed().as_secs_f64()
}

#[cfg(target_arch = "wasm32")]
fn seconds() -> f64 {
    use wasm_bindgen::JsCast;
    js_sys::Reflect::get(&js_sys::global(), &"performance".into())
        .ok()
        .filter(|timer| timer.is_object())
        .map_or_else(js_sys::Date::now, |timer| timer.unchecked_into::<web_sys::Performance>().now())
        / 1000.0
}

/// A moment to stop at. Without one, runs count work and never read the clock.
#[derive(Debug, Clone, Copy)]
pub struct Deadline(Option<f64>);

impl Deadline {
    pub const NEVER: Self = Self(None);

    pub fn after(limit: Option<f64>) -> Self {
        Self(limit.map(|limit| seconds() + limit))
    }

    pub fn passed(self) -> bool {
        self.0.is_some_and(|end| seconds() >= end)
    }

    pub fn remaining(self) -> Option<f64> {
        self.0.map(|end| (end - seconds()).max(0.0))
    }

    pub fn duration(self) -> Option<std::time::Duration> {
        self.remaining().map(std::time::Duration::from_secs_f64)
    }

    /// The seconds that have gone since `remaining` gave this value.
    pub fn spent_since(self, remaining: Option<f64>) -> f64 {
        remaining.zip(self.remaining()).map_or(0.0, |(before, after)| before - after)
    }

    pub fn later(self, seconds: f64) -> Self {
        Self(self.0.map(|end| end + seconds))
    }

    /// The moment when `share` of the remaining time has gone.
    pub fn share(self, share: f64) -> Self {
        Self::after(self.remaining().map(|left| left * share))
    }
}
