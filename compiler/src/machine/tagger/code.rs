//! A tagger whose states are places in the program.

use super::registers::{ActionId, Tagger};
use crate::machine::direct::Plan;

#[derive(Debug)]
pub struct Code<'t> {
    pub tagger: Tagger<'t>,
    pub plan: Plan<ActionId>,
}
