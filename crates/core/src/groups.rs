/// Lists of items, one for each key below a bound, in one allocation.
#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Items with the same key keep their order.
    pub fn new(keys: usize, pairs: &[(usize, T)]) -> Self {
        let mut groups = Self { starts: vec![0_u32; keys + 2], items: vec![T::default(); pairs.len()] };
        let (starts, items) = (&mut *groups.starts, &mut *groups.items);
        for (key, _) in pairs {
            starts[key + 2] += 1;
        }
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        for &(key, item) in pairs {
            items[starts[key + 1] as usize] = item;
            starts[key + 1] += 1;
        }
        groups
    }

    #[inline(always)]
    pub fn get(&self, key: usize) -> &[T] {
        let (items, starts) = (&*self.items, &*self.starts);
        &items[starts[key] as usize..starts[key + 1] as usize]
    }

    /// The same lists, with each item changed.
    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> Groups<U> {
        Groups { starts: self.starts.clone(), items: self.items.iter().map(change).collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }
}
