//! The loading rules of moapack as plugins.
