//! Each use of the standard sorts adds several kilobytes to the app's first download. Short lists do without them.

/// A stable insertion sort, for lists no longer than a model has names.
pub fn sort_few<T>(items: &mut [T], is_before: impl Fn(&T, &T) -> bool) {
    for next in 1..items.len() {
        let mut at = next;
        while at > 0 && is_before(&items[at], &items[at - 1]) {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut items: Vec<_> = (0..50).map(|index| (index * 37 % 7, index)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        super::sort_few(&mut items, |a, b| a.0 < b.0);
        assert_eq!(items, expected);
    }
}
