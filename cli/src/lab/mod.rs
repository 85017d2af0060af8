//! Comparisons and snapshots of variants.
