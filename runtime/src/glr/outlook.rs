//! `is_complete` and `expected` of a stream, in constant time on average.
//!
//! They take `&self`, so they must try their terminals on a clone, which costs the size of the
//! stack. Once one of them has paid that, as many of the following pieces of input work out its
//! answer ahead, on the stack itself. A stream that is never asked pays nothing.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use super::driver::Driver;
use super::trial::{NextTerminals, Trial};
use crate::error::Limit;
use crate::lexer::Closing;

/// A driver up to this size is cloned each time.
const SMALL: usize = 256;

/// Takes the input that a stream holds back, and says what is owed at its end if all of it was taken.
pub(super) trait HeldBack: Fn(&mut Trial<'_>) -> Result<Option<Closing>, Limit> {}

impl<F: Fn(&mut Trial<'_>) -> Result<Option<Closing>, Limit>> HeldBack for F {}

#[derive(Clone, Debug, Default)]
pub(super) struct Outlook {
    is_complete: Answer<bool>,
    expected: Answer<NextTerminals>,
}

impl Outlook {
    /// To be called whenever `driver` has moved.
    #[inline]
    pub fn renew(&mut self, driver: &mut Driver<'_>, held: impl HeldBack) {
        self.is_complete.renew(driver, |driver| is_complete(driver, &held));
        self.expected.renew(driver, |driver| expected(driver, &held));
    }

    /// `false` at a limit.
    #[inline]
    pub fn is_complete(&self, driver: &Driver<'_>, held: impl HeldBack) -> bool {
        self.is_complete.get(driver, |driver| is_complete(driver, &held))
    }

    /// Nothing at a limit.
    #[inline]
    pub fn expected(&self, driver: &Driver<'_>, held: impl HeldBack) -> NextTerminals {
        self.expected.get(driver, |driver| expected(driver, &held))
    }
}

fn is_complete(driver: &mut Driver<'_>, held: &impl HeldBack) -> Result<bool, Limit> {
    let mut trial = driver.trial()?;
    held(&mut trial)?.map_or(Ok(false), |closing| trial.could_end(closing))
}

fn expected(driver: &mut Driver<'_>, held: &impl HeldBack) -> Result<NextTerminals, Limit> {
    let mut trial = driver.trial()?;
    let closing = held(&mut trial)?.unwrap_or_default();
    Ok((trial.expected()?.0, trial.could_end(closing)?))
}

#[derive(Debug, Default)]
struct Answer<T> {
    known: Option<T>,
    /// For how many more pieces it is worked out ahead.
    wanted: AtomicUsize,
}

impl<T: Clone + Default> Answer<T> {
    fn renew(
        &mut self,
        driver: &mut Driver<'_>,
        ask: impl Fn(&mut Driver<'_>) -> Result<T, Limit>,
    ) {
        let wanted = self.wanted.get_mut();
        self.known = (*wanted > 0).then(|| ask(driver).unwrap_or_default());
        *wanted = wanted.saturating_sub(1);
    }

    fn get(&self, driver: &Driver<'_>, ask: impl Fn(&mut Driver<'_>) -> Result<T, Limit>) -> T {
        self.known.clone().unwrap_or_else(|| {
            self.wanted.store(driver.size().saturating_sub(SMALL), Relaxed);
            ask(&mut driver.clone()).unwrap_or_default()
        })
    }
}

impl<T: Clone> Clone for Answer<T> {
    fn clone(&self) -> Self {
        Self { known: self.known.clone(), wanted: self.wanted.load(Relaxed).into() }
    }
}
