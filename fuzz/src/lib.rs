//! What the fuzz targets check. Each function panics at a fault.

pub mod reading;
pub mod running;

#[path = "../../compiler/tests/suite/engine_oracle.rs"]
mod engine_oracle;
#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../../compiler/tests/suite/harness.rs"]
mod harness;
#[path = "../../compiler/tests/suite/search_oracle.rs"]
mod search_oracle;
#[path = "../../compiler/tests/suite/tree_oracle.rs"]
mod tree_oracle;

use glush_automata::support::Limit;
use glush_notations::options::Options;

/// Low limits keep each run short, and let small inputs reach the refusals and the fall-backs.
fn small_limits() -> Options {
    let mut options = Options::default();
    options.limits.set(Limit::Size, 3_000);
    options.limits.set(Limit::States, 500);
    options.limits.set(Limit::Steps, 300_000);
    options
}
