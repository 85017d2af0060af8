//! Shows why a packing list was refused, and the command line that answers it.

use std::ffi::OsString;

use moapack_formats::Error;

use crate::terminal;

/// `arguments` are the command's, with the program's name first.
pub fn show(refusal: &Error, arguments: &[OsString]) {
    let questions = refusal.questions();
    terminal::tell(format_args!("error: {}", refusal.finding()));
    if questions.len() > 1 {
        for (number, question) in (1..).zip(questions) {
            terminal::tell(format_args!("  {number}. {question}"));
        }
    }
    refusal.warnings().iter().for_each(terminal::warn);
    let answers: Vec<String> = questions
        .iter()
        .filter_map(|question| Some(question.answers.first()?.to_string()))
        .collect();
    if answers.is_empty() {
        return;
    }
    terminal::tell(match answers.len() == questions.len() {
        true => "This takes the first answer to each question; check that it is the right one:",
        false => "Once the rest is mended, this takes the first answer to each question:",
    });
    let mut words: Vec<String> = arguments.iter().map(quoted).collect();
    // After `--` an option would be taken for a file.
    let end = words
        .iter()
        .position(|word| word == "--")
        .unwrap_or(words.len());
    words.splice(end..end, answers);
    terminal::tell(format_args!("  {}", words.join(" ")));
}

fn quoted(argument: &OsString) -> String {
    let text = argument.to_string_lossy();
    // Only a NUL cannot be quoted, and no argument has one.
    shlex::try_quote(&text).map_or_else(|_| text.to_string(), Into::into)
}
