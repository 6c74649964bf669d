//! A partial order, completed by name: with `c` before `a` and nothing known of `b`, the order is `b c a`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::{SmallVec, smallvec};

type Edges = SmallVec<[(usize, usize); 64]>;

/// A value for each vertex.
type Table<T> = SmallVec<[T; 64]>;

/// Items by their numbers. The junctions come after them, and only pass an order on.
pub(super) struct Precedence {
    items: usize,
    vertices: usize,
    edges: Edges,
}

/// The edges, chained by the vertex that they leave: the first of each vertex, and the next of each edge.
struct Successors<'e> {
    edges: &'e [(usize, usize)],
    first: Table<u32>,
    next: Table<u32>,
}

impl<'e> Successors<'e> {
    fn new(vertices: usize, edges: &'e [(usize, usize)]) -> Self {
        let mut first: Table<u32> = smallvec![u32::MAX; vertices];
        let next = (0..).zip(edges).map(|(edge, (from, _))| std::mem::replace(&mut first[*from], edge)).collect();
        Self { edges, first, next }
    }

    fn of(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let chain = std::iter::successors(Some(self.first[vertex]), |edge| self.next.get(*edge as usize).copied());
        chain.map_while(|edge| Some(self.edges.get(edge as usize)?.1))
    }

    /// Visits what can be reached from a vertex and is not seen yet, each after all that can be reached from it.
    fn search(&self, start: usize, is_seen: &mut [bool], mut visit: impl FnMut(usize)) {
        if std::mem::replace(&mut is_seen[start], true) {
            return;
        }
        let mut path = SmallVec::<[_; 16]>::from_iter([(start, self.of(start))]);
        while let Some((vertex, rest)) = path.last_mut() {
            match rest.find(|next| !std::mem::replace(&mut is_seen[*next], true)) {
                Some(next) => path.push((next, self.of(next))),
                None => {
                    visit(*vertex);
                    path.pop();
                }
            }
        }
    }
}

impl Precedence {
    pub(super) fn new(items: usize) -> Self {
        Self { items, vertices: items, edges: Edges::new() }
    }

    pub(super) fn junction(&mut self) -> usize {
        self.vertices += 1;
        self.vertices - 1
    }

    /// Gives `next`, so that a chain can be folded.
    pub(super) fn put_before(&mut self, first: usize, next: usize) -> usize {
        if first != next {
            self.edges.push((first, next));
        }
        next
    }

    /// All items. Of those that could come next the least by name does, and those in a circle go together, by name.
    pub(super) fn completed<'n>(&self, name: impl Fn(usize) -> &'n str) -> Vec<usize> {
        let name = |vertex: usize| (vertex < self.items).then(|| name(vertex));
        let mut order = sorted(self.vertices, &self.edges, name);
        if order.len() < self.vertices {
            let (circle_of, least) = self.circles(name);
            let between = self.edges.iter().map(|(a, b)| (circle_of[*a], circle_of[*b])).filter(|(a, b)| a != b);
            let circles = sorted(least.len(), &between.collect::<Edges>(), |circle| least[circle]);
            let mut places: Table<usize> = smallvec![0; circles.len()];
            circles.into_iter().enumerate().for_each(|(place, circle)| places[circle] = place);
            order = (0..self.items).collect();
            order.sort_unstable_by_key(|it| (places[circle_of[*it]], name(*it)));
        }
        order.retain(|it| *it < self.items);
        order
    }

    /// The strongly connected components, by Kosaraju's algorithm: that of each vertex, and the least name in each.
    fn circles<'n>(&self, name: impl Fn(usize) -> Option<&'n str>) -> (Table<usize>, Table<Option<&'n str>>) {
        let (mut is_seen, mut finished): (Table<bool>, _) = (smallvec![false; self.vertices], Table::new());
        let forward = Successors::new(self.vertices, &self.edges);
        (0..self.vertices).for_each(|start| forward.search(start, &mut is_seen, |it| finished.push(it)));
        let reversed: Edges = self.edges.iter().map(|(a, b)| (*b, *a)).collect();
        let backward = Successors::new(self.vertices, &reversed);
        let (mut circle_of, mut least): (Table<usize>, _) = (smallvec![0; self.vertices], Table::new());
        is_seen.fill(false);
        for start in finished.into_iter().rev() {
            let mut own = None;
            if !is_seen[start] {
                backward.search(start, &mut is_seen, |it| {
                    circle_of[it] = least.len();
                    own = own.into_iter().chain(name(it)).min();
                });
                least.push(own);
            }
        }
        (circle_of, least)
    }
}

/// The vertices that no circle holds up, each after those with an edge to it, and otherwise the least key first.
fn sorted<K: Ord>(vertices: usize, edges: &[(usize, usize)], key: impl Fn(usize) -> K) -> Vec<usize> {
    let mut waits_for: Table<u32> = smallvec![0; vertices];
    edges.iter().for_each(|(_, next)| waits_for[*next] += 1);
    let (successors, mut order) = (Successors::new(vertices, edges), Vec::with_capacity(vertices));
    let mut ready: BinaryHeap<_> =
        (0..vertices).filter(|it| waits_for[*it] == 0).map(|it| Reverse((key(it), it))).collect();
    while let Some(Reverse((_, vertex))) = ready.pop() {
        order.push(vertex);
        for next in successors.of(vertex) {
            waits_for[next] -= 1;
            ready.extend((waits_for[next] == 0).then(|| Reverse((key(next), next))));
        }
    }
    order
}
