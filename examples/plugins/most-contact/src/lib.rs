//! A placement that likes a piece the more of its surface touches walls and other pieces.

use moapack_framework::{
    Cuboid, Move, Options, Part, Placement, Proposals, Setting, Task, Turn, export_plugin, libm,
};

struct MostContact {
    power: f64,
    /// Kept between calls, so that choosing a move allocates nothing.
    neighbours: Vec<Cuboid>,
}

impl Part for MostContact {
    const NAME: &str = "most-contact";
    const ABOUT: &str = "Prefers large pieces whose sides touch the walls and the load";
    const OPTIONS: &[Setting] = &[Setting::number(
        "power",
        "2",
        0.0,
        9.0,
        "Exponent on contact",
    )];

    fn new(_: &Task, options: &Options) -> Result<Self, String> {
        Ok(Self {
            power: options.number("power"),
            neighbours: Vec::new(),
        })
    }
}

impl Placement for MostContact {
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
        let placed = turn.load().moves().iter().map(Move::cuboid);
        self.neighbours.clear();
        self.neighbours
            .extend(placed.filter(|other| shared_face(space, other) > 0.0));
        for piece in turn.fitting(space) {
            // Contact is a share, so no score is above its rank, and the ranks fall.
            let rank = turn.catalog().ranks()[piece];
            if rank <= proposals.bar() {
                break;
            }
            let step = Move::new(turn.catalog(), piece, space.min);
            let contact = self.contact(step.cuboid(), &turn.task().room());
            // Unlike `powf`, libm gives the same bits on every machine.
            proposals.offer(rank * libm::pow(contact, self.power), step);
        }
    }
}

impl MostContact {
    /// The share of a piece's surface that touches something.
    fn contact(&self, own: &Cuboid, room: &Cuboid) -> f64 {
        let mut touching: f64 = self
            .neighbours
            .iter()
            .map(|other| shared_face(own, other))
            .sum();
        let mut surface = 0.0;
        for axis in 0..3 {
            let face = area_across(own, own, axis);
            let walls = [
                own.min[axis] == room.min[axis],
                own.max[axis] == room.max[axis],
            ];
            touching += face * f64::from(u8::from(walls[0]) + u8::from(walls[1]));
            surface += 2.0 * face;
        }
        touching / surface
    }
}

fn shared_face(a: &Cuboid, b: &Cuboid) -> f64 {
    let meeting = (0..3).find(|&axis| a.max[axis] == b.min[axis] || b.max[axis] == a.min[axis]);
    meeting.map_or(0.0, |axis| area_across(a, b, axis))
}

/// The area that two cuboids share, seen along an axis.
fn area_across(a: &Cuboid, b: &Cuboid, axis: usize) -> f64 {
    f64::from(a.overlap(b, (axis + 1) % 3)) * f64::from(a.overlap(b, (axis + 2) % 3))
}

export_plugin! { name: "most-contact", placement: [MostContact] }
