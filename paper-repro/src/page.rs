//! The page round the sections.

use plot::internal::escape;

use crate::items::ITEMS;
use crate::lab::Lab;

const STYLE: &str = "\
    body { font: 15px/1.5 system-ui, sans-serif; max-width: 1150px; margin: 2em auto; \
        padding: 0 1em; color: #111 }\n\
    h2 { margin-top: 2.5em; border-bottom: 1px solid #999 } \
    figure { margin: 1em 0 2em } \
    figure > svg { max-width: 100%; height: auto }\n\
    figcaption { color: #444; margin-top: .4em } \
    table { border-collapse: collapse; font-variant-numeric: tabular-nums }\n\
    th, td { padding: .2em .8em; text-align: left; border-bottom: 1px solid #ddd } \
    th { border-bottom-color: #111 } \
    nav a { margin-right: .8em; white-space: nowrap }";

/// The page, with every section that has been made so far.
pub(crate) fn html(lab: &Lab) -> String {
    let mut links = String::new();
    let mut body = String::new();
    let mut group = "";

    for item in ITEMS {
        let Some(section) = lab.recall(&item.section_file()) else {
            continue;
        };
        if item.group != group {
            group = item.group;
            body += &format!("<h2>{}</h2>\n", escape(group));
        }

        let name = item.name;
        let title = escape(item.title);
        links += &format!("<a href=\"#{name}\">{name}</a> ");
        body += &format!("<section id=\"{name}\">\n<h3>{title}</h3>\n{section}</section>\n");
    }

    let introduction = introduction(lab);
    format!(
        "<!DOCTYPE html>\n\
         <html lang=\"en\">\n\
         <meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>chockfull: the papers, reproduced</title>\n\
         <style>{STYLE}</style>\n\
         <h1>The papers, reproduced</h1>\n\
         <p>{introduction}</p>\n\
         <nav>{links}</nav>\n\
         {body}</html>\n"
    )
}

/// What kind of run it was, of which code and on which machine.
fn introduction(lab: &Lab) -> String {
    let kind =
        lab.size("A full run.", "A quick run, at small sizes: its numbers are not fit to quote.");
    let commit = escape(&lab.commit);
    let hardware = escape(&measure::hardware());

    format!(
        "{kind} Commit {commit}. Hardware: {hardware}. The seed is 0, and K runs use the seeds 0 \
         to K − 1, unless a caption gives another. Numbers are measured here unless they are \
         labelled as the paper's."
    )
}
