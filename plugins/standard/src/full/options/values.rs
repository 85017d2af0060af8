//! The values of options.

use std::fmt::Display;
use std::num::NonZero;
use std::str::FromStr;
use std::time::Duration;

use moapack_framework::model::{Decimal, DecimalError};

const MOST_SECONDS: f64 = 10_000_000.0;
const MOST_THREADS: NonZero<usize> = NonZero::new(1024).unwrap();

/// Reads a span of time.
pub fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds <= MOST_SECONDS => {
            Ok(Duration::from_secs_f64(seconds))
        }
        _ => Err(format!(
            "it must be a number of seconds above 0 and up to {MOST_SECONDS}, such as 0.5"
        )),
    }
}

/// Reads a number of threads or processes.
pub fn thread_count(text: &str) -> Result<NonZero<usize>, String> {
    whole(text, NonZero::<usize>::MIN, MOST_THREADS)
}

/// Reads a share.
pub fn share(text: &str) -> Result<Decimal, String> {
    let number = match text.parse() {
        Err(DecimalError::TooPrecise { above, .. }) => Some(above),
        other => other.ok(),
    };
    let share = number.filter(|share| (Decimal::ZERO..=Decimal::ONE).contains(share));
    share.ok_or_else(|| "it must be a share from 0 to 1, such as 0.75".to_owned())
}

/// Reads a whole number within a range.
pub fn whole<N: FromStr + PartialOrd + Display>(
    text: &str,
    least: N,
    most: N,
) -> Result<N, String> {
    let number = text.parse().ok().filter(|it| least <= *it && *it <= most);
    number.ok_or_else(|| format!("it must be a whole number from {least} to {most}"))
}

/// Reads the value of a flag, which may have none.
pub fn flag(text: &str) -> Result<bool, String> {
    match text.to_ascii_lowercase().as_str() {
        "" | "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        _ => Err("it must be true or false".to_owned()),
    }
}

pub(super) fn quantity(text: &str) -> Result<(String, u32), String> {
    let (item, number) = (text.rsplit_once('=')).ok_or("it must be ITEM=N, such as kettles=120")?;
    Ok((item.to_owned(), whole(number, 0, u32::MAX)?))
}
