//! The first run records the plans under `src/snapshots/`. Later runs fail when a plan changes.

use moapack_framework::Slot;
use moapack_framework::host::PackError;
use moapack_standard::snapshot::Snapshot;

#[test]
fn plans_stay_as_recorded() -> Result<(), PackError> {
    let variant = Snapshot::default()
        .plugin(crate::plugin())
        .part(Slot::{{Slot}}, "{{name}}");
    insta::assert_snapshot!("br1-1", variant.br(1, 1)?);
    insta::assert_snapshot!("br7-1", variant.br(7, 1)?);
    Ok(())
}
