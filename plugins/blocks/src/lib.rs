//! The fast block-building parts of moapack.
