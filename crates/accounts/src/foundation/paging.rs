/// The row after which the next page begins. A page that is not full has no next.
pub(crate) fn last_if_full<T>(page: &[T], limit: i64) -> Option<&T> {
    page.last().filter(|_| page.len() as i64 >= limit)
}
