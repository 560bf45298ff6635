//! A prefilter as Rust.

use glush_runtime::v1::Prefilter;

use super::spell::spell_struct;

spell_struct!(Prefilter { first });
