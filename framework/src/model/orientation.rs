//! The ways a box can be turned.

/// Which of an item's sides lie along x, y and z.
///
/// ```
/// use moapack_framework::model::Orientation;
/// assert_eq!(Orientation::Wlh.apply([60, 40, 30]), [40, 60, 30]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Orientation {
    /// As given.
    Lwh,
    /// Upright, turned by a quarter.
    Wlh,
    /// Width vertical, length along x.
    Lhw,
    /// Width vertical, length across.
    Hlw,
    /// Length vertical, height along x.
    Hwl,
    /// Length vertical, width along x.
    Whl,
}

impl Orientation {
    /// All six, the upright ones first.
    pub const ALL: [Self; 6] = [
        Self::Lwh,
        Self::Wlh,
        Self::Lhw,
        Self::Hlw,
        Self::Hwl,
        Self::Whl,
    ];

    /// The name used in files, such as `"wlh"`.
    pub fn name(self) -> &'static str {
        ["lwh", "wlh", "lhw", "hlw", "hwl", "whl"][self as usize]
    }

    /// The extents along x, y and z of a box with this length, width and height.
    pub fn apply<T: Copy>(self, [l, w, h]: [T; 3]) -> [T; 3] {
        match self {
            Self::Lwh => [l, w, h],
            Self::Wlh => [w, l, h],
            Self::Lhw => [l, h, w],
            Self::Hlw => [h, l, w],
            Self::Hwl => [h, w, l],
            Self::Whl => [w, h, l],
        }
    }
}

/// A set of orientations.
///
/// ```
/// use moapack_framework::model::{Orientation, Orientations};
/// let set: Orientations = [Orientation::Lwh, Orientation::Wlh].into_iter().collect();
/// assert_eq!(set, Orientations::UPRIGHT);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, abi_stable::StableAbi)]
#[repr(transparent)]
pub struct Orientations(u8);

impl Orientations {
    /// All six.
    pub const ANY: Self = Self(0b11_1111);
    /// The height stays vertical.
    pub const UPRIGHT: Self = Self(0b11);
    /// The box is not turned at all.
    pub const FIXED: Self = Self(0b1);

    /// Whether the set holds `orientation`.
    pub fn contains(self, orientation: Orientation) -> bool {
        self.0 & (1 << orientation as u8) != 0
    }

    /// The members, in the order of [`Orientation::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Orientation> {
        Orientation::ALL
            .into_iter()
            .filter(move |&one| self.contains(one))
    }
}

impl FromIterator<Orientation> for Orientations {
    fn from_iter<I: IntoIterator<Item = Orientation>>(members: I) -> Self {
        Self(
            members
                .into_iter()
                .fold(0, |bits, one| bits | 1 << one as u8),
        )
    }
}
