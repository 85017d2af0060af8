//! The plugin sets and recipes that ship with moapack.
