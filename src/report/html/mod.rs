//! One HTML file that works offline: a fixed page, and the report as JSON inside it.
//!
//! Nothing from the user's classes is ever written as markup. The page's scripts build elements from the JSON.

mod model;

use super::{Sources, Triaged, json};

const PAGE: &str = include_str!("page/index.html");
const STYLE: &str = concat!(
    include_str!("page/base.css"),
    include_str!("page/content.css"),
    include_str!("page/code.css"),
    include_str!("page/lanes.css")
);
const SCRIPT: &str = concat!(
    include_str!("page/data.js"),
    include_str!("page/elements.js"),
    include_str!("page/code.js"),
    include_str!("page/lanes.js"),
    include_str!("page/findings.js"),
    include_str!("page/source.js"),
    include_str!("page/overview.js"),
    include_str!("page/main.js"),
);

pub fn render(triaged: &Triaged, sources: &Sources) -> String {
    // Without a `<`, no text can close the script element or open a comment in it.
    let data = json::to_lines(&model::Page::of(triaged, sources), 0).replace('<', "\\u003c");
    // The data goes in last, so that a marker inside it stays as it is.
    PAGE.replacen("/*style*/", STYLE, 1).replacen("/*script*/", SCRIPT, 1).replacen("/*data*/", &data, 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::sample;

    #[test]
    fn text_from_classes_cannot_leave_the_data() {
        let hostile = "</script><!-- /*script*/ /*data*/";
        let mut triaged = sample::triaged();
        triaged.report.findings[0].message = hostile.into();
        let page = render(&triaged, &Sources::default());
        let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
        let data: serde_json::Value = serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
        assert_eq!(data["findings"][0]["message"], hostile);
    }
}
