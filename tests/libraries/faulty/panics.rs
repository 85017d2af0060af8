//! A panic in every slot, and at each end of a part's life.

use moapack_framework::*;

parts! { Panics: "panics", PanicsInJob: "panics-in-job", PanicsWhenDropped: "panics-when-dropped" }

fn fail() -> ! {
    panic!("on purpose,\nin two lines")
}

impl Search for Panics {
    fn search(&mut self, _: &mut Run) {
        fail()
    }
}

impl Encoding for Panics {
    fn build(&mut self, _: &mut Pieces) {
        fail()
    }
}

impl Placement for Panics {
    fn propose(&mut self, _: &Turn, _: &Cuboid, _: &mut Proposals) {
        fail()
    }
}

impl MergeRule for Panics {
    fn update(&mut self, _: &Turn, _: &Cuboid, _: Option<&Cuboid>, _: &mut List<Cuboid>) {
        fail()
    }
}

impl Adjuster for Panics {
    fn adjust(&mut self, _: &mut Workshop, _: &mut Load, _: usize) {
        fail()
    }
}

impl Constraint for Panics {
    fn allows_move(&mut self, _: &Turn, _: &Move) -> bool {
        fail()
    }
}

impl Search for PanicsInJob {
    fn search(&mut self, run: &mut Run) {
        run.batch::<()>(8, |_, _| fail());
    }
}

impl Constraint for PanicsWhenDropped {}

impl Drop for PanicsWhenDropped {
    fn drop(&mut self) {
        fail()
    }
}

pub struct PanicsWhenMade;

impl Part for PanicsWhenMade {
    const NAME: &str = "panics-when-made";
    const ABOUT: &str = "For tests";
    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        fail()
    }
}

impl Constraint for PanicsWhenMade {}
