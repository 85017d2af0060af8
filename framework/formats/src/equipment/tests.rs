use moapack_framework::model::Access;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Error;

fn units(length: &str, weight: &str) -> Units {
    Units {
        length: length_unit(length).ok(),
        weight: weight_unit(weight).ok(),
    }
}

fn fitted(typed: &str, mut units: Units) -> Result<Container> {
    let mut item = Item::new("crate", [1, 1, 1], 1);
    item.weight = Decimal::ONE;
    typed
        .parse::<Equipment>()
        .map_err(Error::input)?
        .container(&[item], &mut units, None)
}

#[test]
fn containers_are_put_into_the_units_of_the_cargo() {
    for (typed, length, weight, wanted) in [
        ("40HC", "m", "t", "[12.032, 2.35, 2.697] Some(26.54)"),
        (
            "40hc",
            "in",
            "lb",
            "[473.7, 92.519, 106.181] Some(58510.684)",
        ),
        (
            "20ft,payload=44000lb",
            "cm",
            "kg",
            "[589.6, 235, 239.3] Some(19958.06428)",
        ),
        ("eur-pallet:1.5m", "cm", "g", "[120, 80, 150] Some(1500000)"),
        ("eur-pallet:150", "cm", "kg", "[120, 80, 150] Some(1500)"),
        (
            "eur-pallet:1m,payload=900",
            "cm",
            "",
            "[120, 80, 100] Some(900)",
        ),
        ("48 x 40 x 60.5 in", "mm", "", "[1219.2, 1016, 1536.7] None"),
        ("2m*80cm*5mm", "mm", "", "[2000, 800, 5] None"),
        ("3x2x1.5,payload=7", "", "", "[3, 2, 1.5] Some(7)"),
    ] {
        let container = fitted(typed, units(length, weight)).unwrap();
        assert_eq!(
            format!("{:?} {:?}", container.size, container.max_weight),
            wanted,
            "{typed}"
        );
    }
}

#[test]
fn settings_give_the_name_cost_and_count() {
    let container = fitted("3x2x1, name=Van, cost=2.5, count=unlimited", units("", "")).unwrap();
    assert_eq!(
        (container.id.as_str(), container.count),
        ("Van", Stock::Unlimited)
    );
    assert_eq!(container.cost.to_string(), "2.5");
}

#[test]
fn weightless_cargo_takes_the_unit_of_the_payload() {
    let mut units = units("cm", "");
    let equipment: Equipment = "40hc".parse().unwrap();
    equipment
        .container(&[Item::new("crate", [1, 1, 1], 1)], &mut units, None)
        .unwrap();
    assert_eq!(units.weight, Some(WeightUnit::Kilogram));
}

#[test]
fn doubtful_containers_are_refused_with_the_remedy() {
    for (typed, length, weight, remedy) in [
        ("40hc", "", "kg", "--unit"),
        ("40hc", "mm", "", "--weight-unit"),
        ("eur-pallet", "mm", "kg", "eur-pallet:1500mm"),
        ("eur-pallet:1500", "cm", "kg", "1500 cm"),
        ("40hq", "mm", "kg", "did you mean \"40hc\""),
        ("1,2x0,8x1m", "mm", "kg", "2.4"),
        ("2mx80x5cm", "mm", "kg", "after each side"),
        ("1x1x1yd", "mm", "kg", "mm, cm, m, in, ft"),
        ("40hc,paylod=3t", "mm", "kg", "did you mean \"payload\""),
        ("40hc,cost=1,cost=2", "mm", "kg", "twice"),
        ("40hc,count=0", "mm", "kg", "from 1"),
        ("40hc,payload=1e17t", "mm", "g", "too large"),
    ] {
        let message = fitted(typed, units(length, weight))
            .unwrap_err()
            .to_string();
        assert!(message.contains(remedy), "{typed}: {message}");
    }
}

fn pallet(typed: &str, mut units: Units) -> Result<Pallet> {
    let mut item = Item::new("crate", [1, 1, 1], 1);
    item.weight = Decimal::ONE;
    typed
        .parse::<PalletEquipment>()?
        .pallet(&[item], &mut units)
}

#[test]
fn pallets_are_never_roomier_or_lighter_in_the_units_of_the_cargo() {
    for (typed, length, weight, wanted) in [
        (
            "eur-pallet:1600mm",
            "cm",
            "kg",
            "[120, 80, 160] Some(1500) [14.4, 25, 0, 0]",
        ),
        (
            "EPAL3-pallet:1.2m,overhang=25mm,max-load=0.5t",
            "mm",
            "kg",
            "[1250, 1050, 1200] Some(1500) [144, 30, 500, 25]",
        ),
        (
            "gma-pallet:60in",
            "mm",
            "kg",
            "[1219.2, 1016, 1524] Some(1133.980925) [139.7, 22.68, 0, 0]",
        ),
        (
            "eur-pallet:60",
            "in",
            "lb",
            "[47.244, 31.496, 60] Some(3306.933) [5.67, 55.116, 0, 0]",
        ),
        (
            "11x11x15,deck=1.5,tare=2",
            "",
            "",
            "[11, 11, 15] None [1.5, 2, 0, 0]",
        ),
    ] {
        let Pallet {
            room,
            deck,
            tare,
            max_load,
            overhang,
            ..
        } = pallet(typed, units(length, weight)).unwrap();
        let own = [deck, tare, max_load, overhang];
        assert_eq!(
            format!("{:?} {:?} {own:?}", room.size, room.max_weight),
            wanted,
            "{typed}"
        );
        assert_eq!((room.count, room.access), (Stock::Unlimited, Access::Top));
    }
}

#[test]
fn a_named_pallet_has_the_same_room_as_a_container() {
    let (typed, units) = ("eur-pallet:1500mm,overhang=2cm,count=1", units("mm", "kg"));
    assert_eq!(
        fitted(typed, units).unwrap(),
        pallet(typed, units).unwrap().room
    );
}

#[test]
fn shrink_names_sides() {
    for (value, wanted) in [
        ("Length", [true, false, false]),
        ("height + width", [false, true, true]),
        ("all", [true; 3]),
        ("none", [false; 3]),
    ] {
        let container = fitted(&format!("3x2x1,shrink={value}"), units("", "")).unwrap();
        assert_eq!(container.shrink, wanted, "{value}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn conversion_never_enlarges_and_loses_under_a_thousandth(billionths in 0..10i128.pow(18), from in 0..5usize, to in 0..5usize) {
        let (from, to) = (LengthUnit::ALL[from], LengthUnit::ALL[to]);
        let measure = Measure { number: Decimal::from_billionths(billionths), unit: Some(from) };
        let converted = measure.within(Some(to)).unwrap().billionths();
        let lost = billionths * i128::from(from.micrometres()) - converted * i128::from(to.micrometres());
        prop_assert!((0..1_000_000 * i128::from(to.micrometres())).contains(&lost));
    }

    #[test]
    fn any_text_gives_a_pallet_or_a_message(typed in "(gma-pallet:|1x2x)[0-9]{1,14}(mm|ft)?(,(overhang|deck|tare|max_load|door)=-?[0-9]{0,14}(ft|t)?){0,3}") {
        match pallet(&typed, units("mm", "g")) {
            Ok(pallet) => prop_assert!(pallet.room.size[1] > pallet.overhang * 2),
            Err(error) => prop_assert_eq!(error.kind(), crate::ErrorKind::Input),
        }
    }

    #[test]
    fn any_text_gives_a_container_or_a_message(typed in "(40hc|eur-pallet:|[0-9]{1,14}|[-.,x×=eé ]|mm|ft|t|,payload=){0,9}") {
        match fitted(&typed, units("mm", "g")) {
            Ok(container) => prop_assert!(container.size.iter().all(|&side| side >= Decimal::ZERO)),
            Err(error) => prop_assert_eq!(error.kind(), crate::ErrorKind::Input),
        }
    }
}

#[test]
fn the_drive_axle_keeps_a_quarter_unless_that_is_dropped() {
    let shares = |typed: &str| {
        let axles = fitted(typed, units("mm", "kg")).map(|truck| truck.axles);
        axles.map(|axles| {
            format!(
                "{:?}",
                Vec::from_iter(axles.iter().map(|axle| axle.min_share))
            )
        })
    };
    for (typed, wanted) in [
        ("semi-trailer", "[0, 0.25, 0]"),
        ("curtain-sider", "[0, 0.25, 0]"),
        ("semi-trailer,min_share=none", "[0, 0, 0]"),
        ("semi-trailer,axle=drive:2140:4t:12t", "[0, 0.25, 0]"),
        (
            "semi-trailer,min_share=steer:0.2,min_share=drive:30%",
            "[0.2, 0.3, 0]",
        ),
    ] {
        assert_eq!(shares(typed).unwrap(), wanted, "{typed}");
    }
    for (typed, words) in [
        ("semi-trailer,min_share=25%", "AXLE:SHARE"),
        ("semi-trailer,min_share=driv:25%", "did you mean \"drive\""),
        ("semi-trailer,min_share=drive:25", "no share from 0 to 1"),
        ("40hc,min_share=drive:25%", "give the axles before it"),
    ] {
        let message = shares(typed).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let curtain_sider = fitted("curtain-sider", units("mm", "kg")).unwrap();
    assert_eq!(curtain_sider.access, Access::Side);
}
