//! The coloured lines under the text area. Only those that have changed are replaced.

use leptos::prelude::document;
use web_sys::Element;

pub fn redraw(layer: &Element, before: &[String], after: &[String]) -> Option<()> {
    let same_at_start = before.iter().zip(after).take_while(|(old, new)| old == new).count();
    let (before, after) = (&before[same_at_start..], &after[same_at_start..]);
    let same_at_end = before.iter().rev().zip(after.iter().rev()).take_while(|(old, new)| old == new).count();
    let (before, after) = (&before[..before.len() - same_at_end], &after[..after.len() - same_at_end]);

    // Elements, not nodes: Leptos leaves a comment in an element that has no children.
    let mut line = layer.children().item(same_at_start as u32);
    for index in 0..before.len().max(after.len()) {
        if index >= before.len() {
            let added = document().create_element("div").ok()?;
            added.set_inner_html(&after[index]);
            layer.insert_before(&added, line.as_deref()).ok()?;
            continue;
        }
        let present = line?;
        line = present.next_element_sibling();
        match after.get(index) {
            Some(html) if *html == before[index] => {}
            Some(html) => present.set_inner_html(html),
            None => present.remove(),
        }
    }
    Some(())
}
