//! The page round the sections.

use plot::internal::escape;

use crate::items::ITEMS;
use crate::lab::Lab;

const STYLE: &str = "body { font: 15px/1.5 system-ui, sans-serif; max-width: 1150px; margin: 2em auto; padding: 0 1em; color: #111 }
h2 { margin-top: 2.5em; border-bottom: 1px solid #999 } figure { margin: 1em 0 2em } figure > svg { max-width: 100%; height: auto }
figcaption { color: #444; margin-top: .4em } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .2em .8em; text-align: left; border-bottom: 1px solid #ddd } th { border-bottom-color: #111 } nav a { margin-right: .8em; white-space: nowrap }";

/// Every section that has been made so far.
pub(crate) fn html(lab: &Lab) -> String {
    let (mut links, mut body, mut group) = (String::new(), String::new(), "");
    for (item, section) in
        ITEMS.iter().filter_map(|item| Some((item, lab.recall(&format!("{}.html", item.name))?)))
    {
        if item.group != std::mem::replace(&mut group, item.group) {
            body += &format!("<h2>{}</h2>\n", escape(group));
        }
        links += &format!("<a href=\"#{0}\">{0}</a> ", item.name);
        body += &format!(
            "<section id=\"{}\">\n<h3>{}</h3>\n{section}</section>\n",
            item.name,
            escape(item.title)
        );
    }
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>chockfull: the papers, reproduced</title>\n<style>{STYLE}</style>\n<h1>The papers, reproduced</h1>\n\
         <p>{} Commit {}. Hardware: {}. The seed is 0, and K runs use the seeds 0 to K − 1, unless a caption gives another. \
         Numbers are measured here unless they are labelled as the paper's.</p>\n<nav>{links}</nav>\n{body}</html>\n",
        lab.size("A full run.", "A quick run, at small sizes: its numbers are not fit to quote."),
        escape(&lab.commit),
        escape(&measure::hardware())
    )
}
