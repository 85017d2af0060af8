//! Cautions about the way to each stop: balance, boxes that may topple or slide, and gaps.

use std::collections::BTreeMap;

use moapack_framework::model::Access;
use moapack_framework::stowage::{Aboard, Block, LEAST_LEG_WEIGHT, MOST_OFFSET, WIDEST_GAP};
use moapack_framework::text::counted;

use super::{Caution, Load};

const TOO_WIDE: f64 = WIDEST_GAP + 1e-6;
/// In a load this full, a light box of up to this height can only lean into a hollow.
const TIGHT_FILL: f64 = 0.8;
const TALLEST_CARTON: f64 = 1_000.0;
/// Boxes that may topple are listed for this many legs. The rest join the last of them.
const MOST_LEGS: usize = 4;

impl Load<'_> {
    /// Names the leg, unless there is only one.
    fn on_leg(&self, mut caution: Caution, stop: u32) -> Caution {
        let stops = || self.blocks().map(|(_, block)| block.stop);
        if stops().any(|other| other != stop) {
            caution.text = format!("on the way to stop {stop}, {}", caution.text);
        }
        caution.stop = Some(stop).filter(|_| stops().any(|other| other < stop));
        caution
    }

    /// The finding of the first leg, and the worst of the later ones. `judge` gets a leg and whether
    /// it is the first, and gives a measure and a text.
    fn by_leg(&self, judge: impl Fn(&Aboard, bool) -> Option<(f64, String)>) -> Vec<Caution> {
        let legs = self.stowage.legs();
        let first = judge(&legs[0], true).map(|(_, text)| (legs[0].stop, text));
        let later = Vec::from_iter(
            legs[1..]
                .iter()
                .filter_map(|leg| Some((leg.stop, judge(leg, false)?))),
        );
        let worst = later
            .iter()
            .max_by(|a, b| a.1.0.total_cmp(&b.1.0))
            .map(|(stop, (_, text))| match later.len() - 1 {
                0 => (*stop, text.clone()),
                others => (
                    *stop,
                    format!(
                        "{text}; less so on {} after the first stop",
                        counted(others, "other leg")
                    ),
                ),
            });
        let caution = |(stop, text)| {
            let aboard = self.blocks().filter(|(_, block)| block.stop >= stop);
            self.on_leg(
                Caution::new(text, aboard.map(|(index, _)| self.runs[index].clone())),
                stop,
            )
        };
        first.into_iter().chain(worst).map(caution).collect()
    }

    fn rear(&self) -> &'static str {
        match self.container.access {
            Access::Top => "rear wall",
            _ => "door",
        }
    }

    pub(super) fn balance(&self) -> Vec<Caution> {
        let sides = [
            ("length", ["front", self.rear().trim_end_matches(" wall")]),
            ("width", ["left", "right"]),
        ];
        self.by_leg(|leg, is_first| {
            // Axles say where the weight belongs along the length, and after a stop it cannot be midway.
            let judged = (0..2).skip(usize::from(!is_first || !self.container.axles.is_empty()));
            let offsets = judged
                .filter(|&axis| leg.offset[axis].abs() > MOST_OFFSET + 1e-9)
                .map(|axis| {
                    let ((side, ends), offset) = (sides[axis], leg.offset[axis]);
                    format!(
                        "{:.1}% of the {side} to the {}",
                        100.0 * offset.abs(),
                        ends[usize::from(offset > 0.0)]
                    )
                });
            let offsets = Vec::from_iter(offsets).join(", ");
            let matters =
                is_first || self.problem.units.weight.is_none() || leg.weight >= LEAST_LEG_WEIGHT;
            (matters && !offsets.is_empty()).then(|| {
                (
                    leg.offset[1].abs(),
                    format!("the centre of gravity is off the middle: {offsets}"),
                )
            })
        })
    }

    pub(super) fn toppling(&self) -> Vec<Caution> {
        let stops = Vec::from_iter(self.stowage.legs().iter().map(|leg| leg.stop));
        let mut by_leg = BTreeMap::<u32, Vec<_>>::new();
        let is_tight = self.loaded.volume(self.problem) >= TIGHT_FILL * self.container.volume();
        let is_carton = |block: &Block| !self.is_heavy(block) && block.size[2] <= TALLEST_CARTON;
        for (index, block) in self
            .blocks()
            .filter(|(_, block)| !(is_tight && is_carton(block)))
        {
            let own = &stops[..stops.partition_point(|&stop| stop <= block.stop)];
            if let Some(&stop) =
                own.get(own.partition_point(|&stop| self.stowage.toppling(block, stop) == 0))
            {
                by_leg
                    .entry(stop)
                    .or_default()
                    .push((index, self.stowage.toppling(block, stop)));
            }
        }
        let mut legs = Vec::from_iter(by_leg);
        let rest = legs.split_off(legs.len().min(MOST_LEGS));
        let mut all = Vec::from_iter(legs.iter().filter_map(|(stop, found)| {
            Some(self.on_leg(self.about(found, "may topple")?, *stop))
        }));
        all.extend(self.about(
            &Vec::from_iter(rest.into_iter().flat_map(|(_, found)| found)),
            "may topple on later legs",
        ));
        all
    }

    /// Heavy boxes on the floor that have more room across than the load as a whole.
    pub(super) fn sliding(&self) -> Option<Caution> {
        let mut floor = Vec::from_iter(self.blocks().filter(|(_, block)| block.min[2] == 0.0));
        floor.iter().find(|(_, block)| self.is_heavy(block))?;
        floor.sort_by(|a, b| a.1.min[1].total_cmp(&b.1.min[1]));
        let width = |block: &Block| block.max[1] - block.min[1];
        // For each block, the widest chain of those before it that it would push.
        let chains = |blocks: Vec<&Block>| {
            let mut chains: Vec<f64> = Vec::new();
            for block in &blocks {
                let before = blocks
                    .iter()
                    .zip(&chains)
                    .filter(|(other, _)| other.overlaps(0, block.min[0], block.max[0]));
                chains.push(
                    before
                        .map(|(other, chain)| chain + width(other))
                        .fold(0.0, f64::max),
                );
            }
            chains
        };
        let blocks = || floor.iter().map(|&(_, block)| block);
        let (left, right) = (chains(blocks().collect()), chains(blocks().rev().collect()));
        let told: f64 = self.voids(&self.spans(1), 1, 0).iter().sum();
        let (mut found, mut most) = (Vec::new(), 0.0f64);
        for (&(index, block), (left, right)) in
            floor.iter().zip(left.iter().zip(right.iter().rev()))
        {
            let play = self.size[1] - left - right - width(block);
            if self.is_heavy(block) && play > TOO_WIDE.max(told + 1e-6) {
                found.push((index, block.boxes()));
                most = most.max(play);
            }
        }
        found.sort_unstable();
        self.about(
            &found,
            &format!("can slide across by up to {}", self.length_text(most)),
        )
    }

    /// The voids that go right through the load, summed along each direction as the CTU Code has it.
    pub(super) fn gaps(&self) -> Vec<Caution> {
        let spans = [0, 1].map(|axis| self.spans(axis));
        let rear = format!("at the {}", self.rear());
        let places = [
            ["at the front wall", "between rows", &rear],
            ["on the left", "between lanes", "on the right"],
        ];
        self.by_leg(|leg, _| {
            let (mut texts, mut total) = (Vec::new(), 0.0);
            for (axis, direction) in ["along", "across"].into_iter().enumerate() {
                let voids = self.voids(&spans[axis], axis, leg.stop);
                let sum: f64 = voids.iter().sum();
                let named = voids
                    .into_iter()
                    .zip(places[axis])
                    .filter(|&(void, _)| void >= 1.0);
                let named = Vec::from_iter(
                    named.map(|(void, place)| format!("{} {place}", self.length_text(void))),
                );
                if sum > TOO_WIDE {
                    total += sum;
                    texts.push(match &named[..] {
                        [only] => only.clone(),
                        _ => format!(
                            "{} {direction} in all ({})",
                            self.length_text(sum),
                            named.join(", ")
                        ),
                    });
                }
            }
            (total > 0.0).then(|| {
                (
                    total,
                    format!("gaps need bracing: {}", texts.join(", and ")),
                )
            })
        })
    }

    /// The blocks by their start along an axis.
    fn spans(&self, axis: usize) -> Vec<&Block> {
        let mut blocks = Vec::from_iter(self.stowage.blocks());
        blocks.sort_by(|a, b| a.min[axis].total_cmp(&b.min[axis]));
        blocks
    }

    /// On the way to a stop: the void before the load, those within it, and that behind it.
    fn voids(&self, spans: &[&Block], axis: usize, stop: u32) -> [f64; 3] {
        let mut aboard = spans.iter().filter(|block| block.stop >= stop).peekable();
        let start = aboard.peek().map_or(0.0, |block| block.min[axis]);
        let (mut within, mut reach) = (0.0, start);
        for block in aboard {
            within += (block.min[axis] - reach).max(0.0);
            reach = reach.max(block.max[axis]);
        }
        [start, within, self.size[axis] - reach]
    }
}
