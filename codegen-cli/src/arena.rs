//! Where the command's tables live.

use glush_compiler::machine::Arena;

/// An arena for the life of the process, as errors and trees refer to their tables. The command
/// compiles on one thread.
pub fn arena() -> &'static Arena {
    thread_local! {
        static ARENA: &'static Arena = Box::leak(Box::default());
    }
    ARENA.with(|arena| *arena)
}
