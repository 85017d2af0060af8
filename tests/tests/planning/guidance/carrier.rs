use moapack_framework::{Contents, Objective, Options, Part, Shipment, Task};

pub struct Carrier;

impl Part for Carrier {
    const NAME: &str = "carrier";
    const ABOUT: &str = "The least price by dimensional weight, in cm and kg";

    fn new(_: &Task, _: &Options) -> Result<Self, String> {
        Ok(Self)
    }
}

impl Objective for Carrier {
    fn price(&mut self, shipment: &Shipment, contents: &Contents) -> Option<f64> {
        let task = shipment.task();
        let sides = contents.size().map(|side| task.exact_length(side).to_f64());
        let kilograms = task.exact_weight(contents.weight()).to_f64();
        let billed = kilograms.max(sides.iter().product::<f64>() / 5000.0);
        let handling = if kilograms > 23.0 { 25.0 } else { 0.0 };
        Some(4.0 + billed.ceil() + handling)
    }
}
