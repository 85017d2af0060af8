//! An orientation rule: long items lie along the container, never across it or on end.

use moapack_framework::{Constraint, Options, Part, Setting, Size, Task, export_plugin};

struct Lengthwise {
    ratio: f64,
}

impl Part for Lengthwise {
    const NAME: &str = "lengthwise";
    const ABOUT: &str = "Long items lie along the container only";
    const OPTIONS: &[Setting] = &[Setting::number(
        "ratio",
        "3",
        1.0,
        100.0,
        "An item is long if one side is over this many times each of the others",
    )];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        let ratio = options.number("ratio");
        Ok(Self { ratio })
    }
}

impl Constraint for Lengthwise {
    fn allows_box(&self, _: &Task, _item: usize, size: Size) -> bool {
        let [x, y, z] = size.map(f64::from);
        y <= self.ratio * x.max(z) && z <= self.ratio * x.max(y)
    }

    // The rule is settled before the search, so it costs no time during it.
    fn watches_loads(&self) -> bool {
        false
    }
}

export_plugin! { name: "lengthwise", constraint: [Lengthwise] }
