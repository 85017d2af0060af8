use std::process::Command;

use moapack_tests::Sandbox;

use crate::sandbox;

/// A study whose names are full of markup.
fn awkward_study(options: &str) -> Sandbox {
    let sandbox = sandbox();
    sandbox.write("a_&%#{^~$.toml", "version = 1\nbase = 'moa-paper'");
    sandbox.write("[x].json", crate::ROW);
    sandbox.write("best.csv", "instance,fill\nbr1:1,96\nbr2:1,97\n");
    let study = "compare br1-2:1 [x].json --recipe a_&%#{^~$.toml,moa-blocks --iterations 20 --best-known best.csv";
    sandbox.run(&format!("{study} {options}")).success();
    sandbox
}

#[test]
fn the_best_of_each_class_is_in_bold_and_the_latex_compiles() {
    let sandbox = awkward_study("-o table.tex -o table.md");
    let (latex, markdown) = (sandbox.read("table.tex"), sandbox.read("table.md"));
    let bold = |class: &str| {
        Vec::from_iter(
            latex
                .lines()
                .find(|line| line.starts_with(class))
                .unwrap()
                .split('&')
                .map(|cell| cell.contains("\\textbf")),
        )
    };
    assert_eq!(
        [bold("br1"), bold("{[}x]"), bold("gap")],
        [[false, false, true], [false, true, true], [false; 3]]
    );
    assert_eq!(
        markdown.matches("**").count(),
        2 * latex.matches("\\textbf").count()
    );

    sandbox.write("paper.tex", "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\input{table}\\end{document}");
    let mut pdflatex = Command::new("pdflatex");
    match pdflatex
        .args(["-halt-on-error", "-interaction=nonstopmode", "paper"])
        .current_dir(sandbox.path("."))
        .output()
    {
        Ok(output) => assert!(
            output.status.success() && sandbox.path("paper.pdf").exists(),
            "{}",
            String::from_utf8_lossy(&output.stdout)
        ),
        Err(_) => eprintln!("pdflatex is not installed, so the tables were not compiled"),
    }
}

#[test]
fn each_plot_is_a_file_with_a_line_and_a_name_for_each_variant() {
    let plots = ["time", "iterations", "class", "profile"];
    let sandbox = awkward_study(
        &plots
            .map(|plot| format!("--plot {plot}={plot}.svg"))
            .join(" "),
    );
    for plot in plots {
        let svg = sandbox.read(&format!("{plot}.svg"));
        assert!(
            svg.starts_with("<svg xmlns=")
                && svg.contains(">a_&amp;%#{^~$</text>")
                && !svg.contains("NaN"),
            "{plot}"
        );
        assert_eq!(
            (
                svg.matches("<polyline").count(),
                svg.matches("points=\"\"").count()
            ),
            (2, 0),
            "{plot}"
        );
    }
}

#[test]
fn in_bin_packing_the_test_stands_beside_the_containers() {
    let report = sandbox().run("compare br1:1-2 --container 200x233x220 --count unlimited --recipe moa-paper,moa-blocks --iterations 5 --baseline paper").success();
    let has_test = |measure: &str| {
        report
            .lines()
            .any(|line| line.contains(measure) && line.ends_with(" no"))
    };
    assert!(
        has_test("  containers  ") && !has_test("  loaded  "),
        "{report}"
    );
}
