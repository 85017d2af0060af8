//! Which box is seen at each point of a plane, as boxes are put in front of one another.

/// An area this many times a rectangle's size is halved instead of cut at the rectangle's edge,
/// which keeps the tree shallow when rectangles come in rows.
const HALVING_RATIO: i64 = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Rectangle {
    pub low: [i64; 2],
    pub high: [i64; 2],
}

#[derive(Clone, Copy)]
enum Patch {
    Shows(Option<u32>),
    /// Its two parts stand at `parts` and the index after.
    Cut {
        axis: u8,
        at: i64,
        parts: u32,
    },
}

/// A binary partition of the plane.
pub(super) struct View {
    size: [i64; 2],
    patches: Vec<Patch>,
    /// Pairs of patches that are no longer in the tree.
    spare: Vec<u32>,
}

impl View {
    pub fn new(size: [i64; 2]) -> Self {
        Self {
            size,
            patches: vec![Patch::Shows(None)],
            spare: Vec::new(),
        }
    }

    /// Shows `owner` all over `face`, and reports each box that was seen there, at least once.
    pub fn cover(&mut self, face: &Rectangle, owner: u32, hidden: &mut impl FnMut(u32)) {
        let all = Rectangle {
            low: [0; 2],
            high: self.size,
        };
        self.cover_patch(0, all, face, owner, hidden);
    }

    fn cover_patch(
        &mut self,
        mut patch: u32,
        mut area: Rectangle,
        face: &Rectangle,
        owner: u32,
        hidden: &mut impl FnMut(u32),
    ) {
        loop {
            let sticks_out =
                |axis: usize| area.low[axis] < face.low[axis] || face.high[axis] < area.high[axis];
            if !sticks_out(0) && !sticks_out(1) {
                self.clear(patch, hidden);
                self.patches[patch as usize] = Patch::Shows(Some(owner));
                return;
            }
            let Patch::Cut { axis, at, parts } = self.patches[patch as usize] else {
                self.cut(patch, &area, face);
                continue;
            };
            let axis = usize::from(axis);
            if face.high[axis] <= at {
                (patch, area.high[axis]) = (parts, at);
                continue;
            }
            if face.low[axis] < at {
                let mut near = area;
                near.high[axis] = at;
                self.cover_patch(parts, near, face, owner, hidden);
            }
            (patch, area.low[axis]) = (parts + 1, at);
        }
    }

    /// Cuts a plain patch that `face` covers in part.
    fn cut(&mut self, patch: u32, area: &Rectangle, face: &Rectangle) {
        let margins = |axis: usize| {
            [
                face.low[axis] - area.low[axis],
                area.high[axis] - face.high[axis],
            ]
        };
        let side = |axis: usize| face.high[axis] - face.low[axis];
        let widest =
            |axis: usize| margins(axis)[0].max(margins(axis)[1]) as f64 / side(axis) as f64;
        let axis = usize::from(widest(1) > widest(0));
        let [before, after] = margins(axis);
        let span = area.high[axis] - area.low[axis];
        let at = if span / HALVING_RATIO > side(axis) {
            // Near the middle, in step with the face, so that a row of like boxes is not cut.
            let middle = area.low[axis] + span / 2;
            middle - (middle - face.low[axis]).rem_euclid(side(axis))
        } else if before > after {
            face.low[axis]
        } else {
            face.high[axis]
        };
        let plain = self.patches[patch as usize];
        let parts = self.spare.pop().unwrap_or_else(|| {
            self.patches.extend([plain; 2]);
            self.patches.len() as u32 - 2
        });
        self.patches[parts as usize..][..2].fill(plain);
        self.patches[patch as usize] = Patch::Cut {
            axis: axis as u8,
            at,
            parts,
        };
    }

    fn clear(&mut self, patch: u32, hidden: &mut impl FnMut(u32)) {
        match self.patches[patch as usize] {
            Patch::Shows(None) => {}
            Patch::Shows(Some(owner)) => hidden(owner),
            Patch::Cut { parts, .. } => {
                self.clear(parts, hidden);
                self.clear(parts + 1, hidden);
                self.spare.push(parts);
            }
        }
    }
}
