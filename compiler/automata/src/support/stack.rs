//! Room for the passes that recurse over a declaration.

/// Unoptimised, a level of nesting costs up to 10 KB, and a main thread may have only 1 MB.
const STACK_BYTES: usize = 64 << 20;

/// Runs `work` on a thread with a large stack. A macro needs none, as rustc's is large.
pub fn with_room<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
