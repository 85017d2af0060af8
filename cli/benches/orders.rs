//! Time, memory and cost of `pack --each` on generated shop orders, on one thread.
//!
//!     cargo bench --bench orders

#[path = "shared/as_program.rs"]
mod as_program;

use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;

use moapack_framework::Random;

const ARTICLES: usize = 400;
const PACK: &str = "pack orders.csv --each Order --articles articles.csv --count unlimited --divisor 5000cm3/kg --threads 1";

fn articles(random: &mut Random) -> String {
    let mut list = "SKU,Length (mm),Width (mm),Height (mm),Weight (g)\n".to_owned();
    for article in 0..ARTICLES {
        let [length, width, height] = [320, 200, 120].map(|most| 20 + random.below(most));
        let grams = 10 + length * width * height / (2_000 + random.below(6_000));
        _ = writeln!(list, "A{article},{length},{width},{height},{grams}");
    }
    list
}

/// Half have one line, and articles with low numbers sell best.
fn orders(count: usize, random: &mut Random) -> String {
    let mut list = "Order,SKU,Quantity\n".to_owned();
    for order in 0..count {
        let further_lines = (0..9).take_while(|_| random.below(2) == 0).count();
        for _ in 0..=further_lines {
            let rank = 1 + random.below(ARTICLES);
            _ = writeln!(
                list,
                "O{order},A{},{}",
                random.below(rank),
                [1, 1, 1, 1, 1, 1, 2, 3][random.below(8)]
            );
        }
    }
    list
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    if let Some(status) = as_program::pack_if_asked() {
        return Ok(status);
    }
    let shop = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/shop");
    println!("| orders | options | seconds | peak MB | cost |\n|--:|---|--:|--:|--:|");
    for (count, options) in [
        (5_000, "-o a.jsonl"),
        (50_000, "-o a.jsonl"),
        (5_000, "-o a.xlsx"),
        (50_000, "-o a.xlsx"),
        (5_000, "--set planner.patience=1000"),
    ] {
        let (folder, random) = (tempfile::tempdir()?, &mut Random::new(1));
        fs::write(folder.path().join("articles.csv"), articles(random))?;
        fs::write(folder.path().join("orders.csv"), orders(count, random))?;
        let mut pack = Command::new(std::env::current_exe()?);
        pack.args(PACK.split(' ').chain(options.split(' ')))
            .current_dir(folder.path());
        pack.arg("--fleet")
            .arg(shop.join("cartons.csv"))
            .arg("--tariff")
            .arg(shop.join("tariff.csv"));
        let start = Instant::now();
        let output = String::from_utf8(pack.output()?.stdout)?;
        let seconds = start.elapsed().as_secs_f64();
        let total = output
            .lines()
            .find(|line| line.starts_with("  all "))
            .ok_or("it printed no summary")?;
        let [peak, cost] =
            [output.as_str(), total].map(|text| text.split_whitespace().last().unwrap_or_default());
        println!("| {count} | `{options}` | {seconds:.1} | {peak} | {cost} |");
    }
    Ok(ExitCode::SUCCESS)
}
