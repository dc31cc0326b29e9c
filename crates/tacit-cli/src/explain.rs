//! `tacit explain`: the pages of `docs/diagnostics`, built in.

use crate::terminal::{self, Failure, Outcome, Status};

/// Each code and its page.
const PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/pages.rs"));

pub fn run(code: Option<&str>) -> Outcome {
    let text = code.map_or_else(|| Ok(list()), page)?;
    terminal::print(text.as_bytes())?;
    Ok(Status::Success)
}

fn list() -> String {
    let width = PAGES.iter().map(|(code, _)| code.len()).max().unwrap_or(0);
    PAGES.iter().map(|(code, page)| format!("{code:width$}  {}\n", summary(code, page))).collect()
}

/// The page's title, or its first sentence if the title only repeats the code.
fn summary(code: &str, page: &str) -> String {
    let mut paragraphs = page.split("\n\n");
    let title = paragraphs.next().unwrap_or_default().trim_start_matches(['#', ' ']);
    let title =
        [format!("`{code}`"), format!("{code}:")].iter().find_map(|own| title.strip_prefix(own)).unwrap_or(title);
    match title.trim_start_matches([':', ' ']) {
        rest if !rest.is_empty() && rest != code => rest.to_owned(),
        _ => {
            let paragraph = paragraphs.next().unwrap_or_default().replace('\n', " ");
            paragraph.split(". ").next().unwrap_or_default().trim_end_matches(['.', ' ']).to_owned()
        }
    }
}

fn page(asked: &str) -> Result<String, Failure> {
    let wanted = asked.to_lowercase().replace('_', "-");
    if let Some((_, page)) = PAGES.iter().find(|(code, _)| *code == wanted) {
        return Ok(page.lines().flat_map(|line| [without_test_directions(line), "\n"]).collect());
    }
    let distances = PAGES.iter().map(|(code, _)| (strsim::damerau_levenshtein(code, &wanted), code));
    let nearest = distances.min().filter(|(distance, _)| *distance <= 3);
    let guess = nearest.map(|(_, code)| format!(" Did you mean `{code}`?")).unwrap_or_default();
    Err(Failure::trouble(format!("no diagnostic has the code `{asked}`.{guess} `tacit explain` lists the codes.")))
}

fn without_test_directions(line: &str) -> &str {
    if line.starts_with("```") { line.split(" expect=").next().unwrap_or(line) } else { line }
}
