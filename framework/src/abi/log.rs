//! The extension that forwards a library's events, as each library has `tracing` globals of its own.

use std::fmt::{Debug, Write};

use abi_stable::std_types::RStr;
use tracing::field::Field;
use tracing::{Event, Level, Metadata, Subscriber, span};

pub const LOG_EXTENSION: &str = "moapack.log.1";

/// Takes a level from 1 (error) to 5 (trace), a target and a message.
type Sink = extern "C" fn(u8, RStr<'_>, RStr<'_>);

#[repr(C)]
pub struct LogExtension {
    /// Sends all later events up to a level to the sink.
    pub forward: extern "C" fn(u8, Sink),
}

impl LogExtension {
    /// The levels numbered 1 to 5.
    pub const LEVELS: [Level; 5] = [
        Level::ERROR,
        Level::WARN,
        Level::INFO,
        Level::DEBUG,
        Level::TRACE,
    ];
}

pub(super) static LOG_TABLE: LogExtension = LogExtension { forward };

extern "C" fn forward(most: u8, sink: Sink) {
    // It fails only if the library was loaded before, and then events already flow.
    let _ = tracing::subscriber::set_global_default(Forwarder { most, sink });
}

struct Forwarder {
    most: u8,
    sink: Sink,
}

fn number(level: &Level) -> u8 {
    LogExtension::LEVELS
        .iter()
        .filter(|&other| other <= level)
        .count() as u8
}

impl Subscriber for Forwarder {
    fn enabled(&self, metadata: &Metadata<'_>) -> bool {
        metadata.is_event() && number(metadata.level()) <= self.most
    }

    fn event(&self, event: &Event<'_>) {
        let mut text = String::new();
        event.record(&mut |field: &Field, value: &dyn Debug| {
            let _ = match field.name() {
                "message" => write!(text, "{value:?} "),
                name => write!(text, "{name}={value:?} "),
            };
        });
        (self.sink)(
            number(event.metadata().level()),
            event.metadata().target().into(),
            text.trim_end().into(),
        );
    }

    // Spans are never enabled.
    fn new_span(&self, _: &span::Attributes<'_>) -> span::Id {
        span::Id::from_u64(1)
    }
    fn record(&self, _: &span::Id, _: &span::Record<'_>) {}
    fn record_follows_from(&self, _: &span::Id, _: &span::Id) {}
    fn enter(&self, _: &span::Id) {}
    fn exit(&self, _: &span::Id) {}
}
