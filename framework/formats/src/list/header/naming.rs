//! The role that a heading proposes.

use crate::list::role::Role;
use crate::list::vocabulary::Idea::{self, *};
use crate::list::vocabulary::{Hint, Phrase, whole_heading};

/// A heading that is surely a `group`. A bare "Group" may be one of products.
const TOGETHER: &str = "together";

/// `package` is the thing that is loaded: a carton or a pallet.
pub fn role_of(heading: &Phrase, package: Idea) -> Role {
    let other_package = if package == Carton { Pallet } else { Carton };
    if let Some(attribute) = Role::attribute(&heading.text) {
        return attribute;
    }
    if let Some(key) = whole_heading(&heading.text) {
        let key = if key == TOGETHER { "group" } else { key };
        return Role::named(key, "").expect("the vocabulary names keys of columns");
    }
    if heading.has_any(&[Foreign, Price, Title, other_package]) {
        return Role::Ignored;
    }
    let stated = || rule(heading).or(heading.has_any(&[Most, Tier]).then_some(Role::Ignored));
    let found = stated()
        .or_else(|| measure(heading, package))
        .or_else(|| count(heading, package));
    found.unwrap_or_else(|| label(heading))
}

/// Whether it is the like of "Order no.".
pub fn names_order(heading: &Phrase) -> bool {
    (heading.hints_at(Hint::Order) || heading.text.eq_ignore_ascii_case("order"))
        && !heading.has_any(&[Count, Foreign])
}

/// What a stack may bear, in weight or in layers.
fn stack_limit(heading: &Phrase) -> Option<Role> {
    let stacks = heading.has_any(&[Stackable, Layers]);
    let weighs = heading.has_any(&[Weight, Load]) || heading.weight_unit.is_some();
    let role =
        if heading.has(MaxLoad) || (stacks && weighs) || (heading.has(Most) && heading.has(Load)) {
            Role::MaxLoad
        } else if heading.has(Layers)
            || (stacks && heading.has_any(&[Most, Tier]))
            || (heading.has(Most) && heading.has(Tier))
        {
            Role::Layers
        } else {
            return None;
        };
    let words = [
        MaxLoad, Load, Layers, Tier, Stackable, Most, Number, Count, Per, Carton, Product, Weight,
        Required, OddUnit,
    ];
    Some(
        if heading.is_only(&words) && heading.length_unit.is_none() {
            role
        } else {
            Role::Ignored
        },
    )
}

fn rule(heading: &Phrase) -> Option<Role> {
    if let Some(role) = stack_limit(heading) {
        return Some(role);
    }
    let rules = [
        (Stackable, Role::Stackable),
        (Fragile, Role::Fragile),
        (Upright, Role::Upright),
        (Tiltable, Role::Tiltable),
        (Orientation, Role::Orientations),
        (Floor, Role::FloorOnly),
        (Stop, Role::Stop),
        (Required, Role::Required),
        (Hazard, Role::Attribute("hazard_class".to_owned())),
        (Attributes, Role::Attributes),
        (Remarks, Role::Remarks),
        (Value, Role::Value),
    ];
    let (idea, role) = rules.into_iter().find(|(idea, _)| heading.has(*idea))?;
    let is_per_carton = heading.has(Per) && heading.has(Carton);
    let fits = match idea {
        // On an invoice, "Value (USD)" is the line's amount.
        Value => heading.is_only(&[Value]) || (is_per_carton && !heading.has(Total)),
        Required if heading.has(Count) => return None,
        Remarks => !heading.has(Name),
        _ => heading.is_only(&[
            idea, Not, Most, Number, Per, Carton, Product, Weight, Required, OddUnit,
        ]),
    };
    match fits {
        true => Some(role),
        false if heading.has(Name) => None,
        false => Some(Role::Ignored),
    }
}

fn measure(heading: &Phrase, package: Idea) -> Option<Role> {
    let sides = heading.sides();
    let weighs = heading.has_any(&[Weight, Gross, Net]) || heading.weight_unit.is_some();
    let is_divided = heading.has_any(&[Per, Each]);
    if heading.is_only(&[Unit, Size, Length, Weight, Count])
        && heading.has(Unit)
        && !heading.has_unit()
    {
        // "Unit weight" is a weight, and "Weight unit" a unit.
        if heading.ideas.last() == Some(&Unit) && !is_divided {
            return Some(Role::Unit);
        }
    }
    if heading.has(Diameter) && sides.is_empty() {
        return Some(if heading.has(Inner) {
            Role::Ignored
        } else {
            Role::Diameter
        });
    }
    Some(if heading.has(Volume) {
        if weighs { Role::Ignored } else { Role::Volume }
    } else if weighs && heading.length_unit.is_none() {
        if heading.has(Inner) {
            Role::Ignored
        } else if heading.has(Total) && !(heading.has(Per) && heading.has(package)) {
            Role::LineWeight
        } else if heading.has(package) {
            Role::CartonWeight
        } else if heading.has_any(&[Piece, Product]) {
            Role::PieceWeight
        } else {
            Role::BareWeight
        }
    } else if sides.len() >= 3 && sides.iter().any(|side| *side != sides[0]) {
        Role::Size
    } else if let Some(side) = sides
        .last()
        .filter(|_| !heading.has_any(&[Number, Code, Name, Count]))
    {
        [Length, Width, Height]
            .iter()
            .position(|known| known == side)
            .map_or(Role::Depth, Role::Side)
    } else if heading.has(Size)
        || (heading.has_any(&[package, Outer]) && heading.length_unit.is_some())
    {
        if heading.has(Name) {
            Role::Name
        } else {
            Role::Size
        }
    } else {
        let axis = heading
            .text
            .split(|letter: char| !letter.is_alphanumeric())
            .next()?;
        let is_alone = heading.ideas.is_empty() && heading.unknown_words <= 1;
        Role::Side(
            ["x", "y", "z"]
                .iter()
                .position(|name| is_alone && name.eq_ignore_ascii_case(axis))?,
        )
    })
}

fn count(heading: &Phrase, package: Idea) -> Option<Role> {
    let place = |idea| heading.ideas.iter().position(|one| *one == idea);
    if heading.has_any(&[Inner, Currency]) {
        return Some(Role::Ignored);
    }
    if heading.has_any(&[Code, Id]) || (heading.has(Name) && !heading.has(Plural)) {
        return None;
    }
    Some(if heading.has(package) {
        let is_per_package = place(Per).is_some_and(|per| heading.ideas[per..].contains(&package));
        // "Master carton qty" is what one holds.
        let is_contents = heading.has(Outer)
            && heading.has(Count)
            && heading.text.is_ascii()
            && !heading.has_any(&[Plural, Total]);
        // "Cartons (pcs)" only says what they are counted in.
        let is_counted_in_pieces =
            heading.has(Plural) && !heading.has(Per) && place(Plural) < place(Piece);
        if (heading.has(Piece) && !is_counted_in_pieces) || is_per_package || is_contents {
            Role::PerCarton
        } else if heading.has(Per) {
            // Such as cartons a piece of flat-pack furniture.
            Role::Ignored
        } else if heading.has(Number)
            && !heading.has(Count)
            && !(heading.has(Plural) && place(Number) < place(package))
        {
            Role::CartonNumbers
        } else {
            Role::Cartons
        }
    } else if heading.is_only(&[Outer, Piece, Count, Per, Unit]) && heading.has(Outer) {
        Role::PerCarton
    } else if heading.has(Piece) {
        Role::Pieces
    } else if heading.has(Count) || (heading.has(Shipped) && heading.is_only(&[Shipped])) {
        Role::Quantity
    } else {
        return None;
    })
}

fn label(heading: &Phrase) -> Role {
    if heading.has(Name) || heading.is_only(&[Id]) && heading.has(Id) {
        Role::Name
    } else if heading.has_any(&[Code, Id]) || (heading.has(Product) && heading.has(Number)) {
        Role::Code
    } else if heading.has(Product) && heading.is_only(&[Product]) {
        Role::Name
    } else {
        Role::Ignored
    }
}
