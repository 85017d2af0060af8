//! Which piece goes where next.

use abi_stable::StableAbi;
use abi_stable::sabi_types::RMut;
use abi_stable::std_types::ROption;

use crate::abi::RawVeto_TO;
use crate::{Cuboid, List, Move, Part, Piece, Task, Turn};

/// Decides which piece goes where next.
///
/// For each move the host asks for a space, then for proposals in it. If there are none, it asks
/// for another space. Constraints are applied for you.
///
/// ```
/// use moapack_framework::{Cuboid, Move, Options, Part, Placement, Proposals, Task, Turn};
///
/// struct LowestFirst;
///
/// impl Part for LowestFirst {
///     const NAME: &str = "lowest-first";
///     const ABOUT: &str = "The largest piece in the lowest space";
///     fn new(_: &Task, _: &Options) -> Result<Self, String> { Ok(Self) }
/// }
///
/// impl Placement for LowestFirst {
///     fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
///         for piece in turn.fitting(space) {
///             let rank = turn.catalog().ranks()[piece];
///             if rank <= proposals.bar() {
///                 break;
///             }
///             proposals.offer(rank, Move::new(turn.catalog(), piece, space.min));
///         }
///     }
/// }
/// ```
pub trait Placement: Part {
    /// Orders the catalog, highest first. If no move of a piece scores above its rank, a scan can
    /// stop at the first rank under the [bar](Proposals::bar).
    fn rank(&self, _task: &Task, piece: &Piece) -> f64 {
        piece.appeal()
    }

    /// The space to fill next, as an index into [`Turn::spaces`], which is never empty here.
    ///
    /// By default the lowest, or the one nearest the front wall if the task wants the
    /// [front first](Task::front_first).
    fn choose_space(&mut self, turn: &Turn) -> usize {
        let is_front_first = turn.task().front_first();
        let corners = turn.spaces().iter().map(|space| {
            let [x, y, z] = space.min;
            if is_front_first { [x, z, y] } else { [z, x, y] }
        });
        corners.zip(0..).min().map_or(0, |(_, index)| index)
    }

    /// Offers moves: [offered](Turn::fitting) pieces inside `space`, standing on its floor
    /// unless the support is 0.
    fn propose(&mut self, turn: &Turn, space: &Cuboid, proposals: &mut Proposals);
}

/// Keeps the best moves offered that the constraints allow, as many as the search wants.
///
/// ```
/// # use moapack_framework::{Cuboid, Move, Proposals, Turn};
/// fn flattest_first(turn: &Turn, space: &Cuboid, proposals: &mut Proposals) {
///     for piece in turn.fitting(space) {
///         let step = Move::new(turn.catalog(), piece, space.min);
///         proposals.offer(-f64::from(step.cuboid().size()[2]), step);
///     }
/// }
/// ```
#[derive(StableAbi)]
#[repr(C)]
pub struct Proposals<'a> {
    pub(crate) moves: &'a mut List<Move>,
    pub(crate) scores: &'a mut List<f64>,
    pub(crate) wanted: usize,
    pub(crate) bar: f64,
    pub(crate) veto: ROption<RawVeto_TO<'a, RMut<'a, ()>>>,
}

impl Proposals<'_> {
    /// How many moves are kept.
    #[inline]
    pub fn wanted(&self) -> usize {
        self.wanted
    }

    /// The score to beat: minus infinity until enough moves are kept.
    #[inline]
    pub fn bar(&self) -> f64 {
        self.bar
    }

    /// Offers a move. Higher scores are better, and the earlier offer wins a tie. Constraints are
    /// asked only about a move that beats the bar.
    ///
    /// # Panics
    /// If the score is not a number, which ends the run as the part's fault.
    #[inline]
    #[track_caller]
    pub fn offer(&mut self, score: f64, step: Move) {
        if score > self.bar {
            self.keep(score, step);
        } else {
            assert!(!score.is_nan(), "the score of a move is not a number");
        }
    }

    #[inline]
    fn keep(&mut self, score: f64, step: Move) {
        if let ROption::RSome(veto) = &mut self.veto
            && !veto.allows(&step)
        {
            return;
        }
        if self.moves.len() < self.wanted {
            self.moves.push(step);
            self.scores.push(score);
        }
        let (moves, scores) = (&mut self.moves[..], &mut self.scores[..]);
        let mut place = scores.len() - 1;
        while place > 0 && scores[place - 1] < score {
            (moves[place], scores[place]) = (moves[place - 1], scores[place - 1]);
            place -= 1;
        }
        (moves[place], scores[place]) = (step, score);
        if scores.len() == self.wanted {
            self.bar = scores[self.wanted - 1];
        }
    }
}
