//! Cutting an input into tokens by the longest match.
