//! The library's errors as the package's exceptions.

use std::any::Any;
use std::fmt::Display;

use moapack_standard::ErrorKind;
use pyo3::{PyErr, import_exception};

use crate::options::keyword;

import_exception!(moapack._errors, Error);
import_exception!(moapack._errors, InputError);
import_exception!(moapack._errors, InvalidPlanError);
import_exception!(moapack._errors, OutputError);
import_exception!(moapack._errors, PluginError);

pub fn raise(error: impl Into<moapack_standard::Error>) -> PyErr {
    let error = error.into();
    let finding = serde_json::to_vec(error.finding()).expect("it is plain data");
    let arguments = (error.worded(keyword), finding);
    match error.kind() {
        ErrorKind::Check => InvalidPlanError::new_err(arguments),
        ErrorKind::Output => OutputError::new_err(arguments),
        ErrorKind::Plugin => PluginError::new_err(arguments),
        _ => InputError::new_err(arguments),
    }
}

/// The keyword or the value at `place` is at fault.
pub fn refuse(place: impl Display, cause: impl Display) -> PyErr {
    InputError::new_err(format!("{place}: {cause}"))
}

/// PyO3's own exception for a panic would pass `except Exception`, and so end a server.
pub fn from_panic(payload: Box<dyn Any + Send>) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or(payload.downcast_ref::<&str>().copied());
    Error::new_err(format!("a fault in moapack: {}", text.unwrap_or_default()))
}
