//! A list for inner loops.

/// Items in storage that is grown beforehand, so that adding one never calls the allocator and the
/// loop round it keeps its numbers in registers.
pub(crate) struct Slots<'a, I> {
    pub(crate) items: &'a mut [I],
    pub(crate) len: usize,
}

impl<'a, I: Clone> Slots<'a, I> {
    /// Keeps the first `len` of `storage` and makes room for `more`, filling it with `blank`.
    #[inline(always)]
    pub(crate) fn new(
        storage: &'a mut Vec<I>,
        len: usize,
        more: usize,
        blank: impl FnOnce() -> I,
    ) -> Self {
        if storage.len() < len + more {
            grow(storage, len + more, blank());
        }
        Self { items: storage, len }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: I) {
        self.items[self.len] = item;
        self.len += 1;
    }
}

#[cold]
fn grow<I: Clone>(storage: &mut Vec<I>, len: usize, blank: I) {
    storage.resize(len, blank);
}
