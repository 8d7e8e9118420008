//! The line that shows on a terminal how a long run is going.

use std::time::Duration;

/// No rate is given before this many inputs are done, nor before this time: it would say little.
const FEWEST_FOR_RATE: usize = 3;
const SOONEST_RATE: Duration = Duration::from_secs(1);

/// How far a batch has come.
pub struct BatchProgress {
    pub done: usize,
    /// Known only for a file, and only once it has been counted.
    pub total: Option<usize>,
    pub elapsed: Duration,
    /// How long the oldest running input has taken so far.
    pub oldest: Duration,
}

impl BatchProgress {
    pub fn text(&self) -> String {
        let Self { done, total, elapsed, oldest } = *self;
        let each = (done >= FEWEST_FOR_RATE && elapsed >= SOONEST_RATE).then(|| elapsed.as_secs_f64() / done as f64);
        // A file may grow after it was counted.
        let Some(total) = total.filter(|&total| total >= done) else {
            return format!("{done} done{}", each.map(|each| format!(", {}", rate(each))).unwrap_or_default());
        };
        // The estimate supposes that the inputs to come are like those done. One that has already run for longer than
        // all the rest should take shows that they are not.
        match each.map(|each| each * (total - done) as f64).filter(|&left| left >= oldest.as_secs_f64()) {
            Some(left) => format!("{done} of {total} done, about {} left", span(left.ceil())),
            None => format!("{done} of {total} done"),
        }
    }
}

/// What the input numbered `index` from 0 is doing, and the order of the group that it has reached.
pub fn activity(index: usize, phase: &str, order: Option<&str>, elapsed: Duration) -> String {
    let phase = if phase.is_empty() { "working" } else { phase };
    let order = order.map(|order| format!(", at order {}", short(order))).unwrap_or_default();
    format!("polynomial {} ({}): {phase}{order}", index + 1, span(elapsed.as_secs_f64()))
}

/// A time in the largest unit of which it has two.
fn span(seconds: f64) -> String {
    let units = [(86400.0, "days"), (3600.0, "h"), (60.0, "min")];
    let (length, unit) = units.into_iter().find(|unit| seconds >= 2.0 * unit.0).unwrap_or((1.0, "s"));
    format!("{:.0} {unit}", seconds / length)
}

/// The rate of inputs that take `each` seconds.
fn rate(each: f64) -> String {
    if each <= 0.5 { format!("{:.0} a second", 1.0 / each) } else { format!("one every {}", span(each)) }
}

/// A number in decimal, cut to three digits if it is long.
fn short(digits: &str) -> String {
    const LONGEST: usize = 12;
    if digits.len() <= LONGEST {
        digits.into()
    } else {
        format!("{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_is_promised_only_on_evidence() {
        for (done, total, elapsed, oldest, expected) in [
            (100, Some(1000), 20, 0, "100 of 1000 done, about 3 min left"),
            (10, Some(10010), 60, 5, "10 of 10010 done, about 17 h left"),
            (2, Some(1000), 20, 0, "2 of 1000 done"),
            (100, Some(1000), 0, 0, "100 of 1000 done"),
            (999, Some(1000), 20, 10, "999 of 1000 done"),
            (0, None, 20, 20, "0 done"),
            (100, None, 20, 0, "100 done, 5 a second"),
            (100, Some(99), 20, 0, "100 done, 5 a second"),
            (4, None, 1200, 0, "4 done, one every 5 min"),
        ] {
            let [elapsed, oldest] = [elapsed, oldest].map(Duration::from_secs);
            assert_eq!(BatchProgress { done, total, elapsed, oldest }.text(), expected);
        }
    }
}
