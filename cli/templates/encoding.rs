//! An encoding: what a candidate is made of.
//!
//! This one adds blocks. To put the boxes in an order, implement `draw` and `order`.

use moapack_framework::{Encoding, Grid, Options, Part, Pieces, Setting, Task};

struct MyEncoding {
    most: i32,
}

impl Part for MyEncoding {
    const NAME: &str = "{{name}}";
    const ABOUT: &str = "Small walls of like boxes";
    const OPTIONS: &[Setting] = &[Setting::integer("most", "5", 1, 30, "Boxes across, and up")];

    fn new(_task: &Task, options: &Options) -> Result<Self, String> {
        let most = options.integer("most") as i32;
        Ok(Self { most })
    }
}

impl Encoding for MyEncoding {
    fn build(&mut self, pieces: &mut Pieces) {
        let walls = (1..=self.most).flat_map(|y| (1..=self.most).map(move |z| [1, y, z]));
        // The first is a single box, which is always a piece.
        for counts in walls.skip(1) {
            for (item, boxes) in pieces.task().items().iter().enumerate() {
                for &size in boxes.sizes() {
                    // The host leaves out a block that exceeds the room or the stock.
                    pieces.add_grid(Grid {
                        item,
                        at: [0; 3],
                        size,
                        counts,
                    });
                }
            }
            if pieces.all().len() >= pieces.wanted() {
                break;
            }
        }
    }
}

moapack_framework::export_plugin! { name: "{{name}}", encoding: [MyEncoding] }

#[cfg(test)]
mod tests;
