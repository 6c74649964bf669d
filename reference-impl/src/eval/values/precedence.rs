//! A partial order, completed by name: with `c` before `a` and nothing known of `b`, the order is `b c a`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::{SmallVec, smallvec};

type Edges = SmallVec<[(usize, usize); 64]>;

/// Items by their numbers. The junctions come after them, and only pass an order on.
pub(super) struct Precedence {
    items: usize,
    vertices: usize,
    edges: Edges,
}

/// The edges, sorted.
struct Successors<'e> {
    edges: &'e [(usize, usize)],
}

impl<'e> Successors<'e> {
    fn new(edges: &'e mut [(usize, usize)]) -> Self {
        edges.sort_unstable();
        Self { edges }
    }

    fn of(&self, vertex: usize) -> impl Iterator<Item = usize> {
        let first = self.edges.partition_point(|(from, _)| *from < vertex);
        self.edges[first..].iter().take_while(move |(from, _)| *from == vertex).map(|(_, to)| *to)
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
        self.edges.extend((first != next).then_some((first, next)));
        next
    }

    /// All items. Of those that could come next the least by name does, and those in a circle go together, by name.
    pub(super) fn completed<'n>(mut self, name: impl Fn(usize) -> &'n str) -> Vec<usize> {
        let items = self.items;
        let name = |vertex: usize| (vertex < items).then(|| name(vertex));
        let mut order = sorted(self.vertices, &mut self.edges, name);
        if order.len() < self.vertices {
            let (circle_of, mut circles) = self.circles();
            circles.iter_mut().for_each(|members| members.retain(|it| *it < self.items));
            circles.iter_mut().for_each(|members| members.sort_unstable_by_key(|it| name(*it)));
            let between = self.edges.iter().map(|(a, b)| (circle_of[*a], circle_of[*b])).filter(|(a, b)| a != b);
            let least = |circle: usize| circles[circle].first().and_then(|it| name(*it));
            order = sorted(circles.len(), &mut between.collect::<Edges>(), least)
                .iter()
                .flat_map(|it| &circles[*it])
                .copied()
                .collect();
        }
        order.retain(|it| *it < self.items);
        order
    }

    /// The strongly connected components, by Kosaraju's algorithm: that of each vertex, and the members of each.
    fn circles(&mut self) -> (Vec<usize>, Vec<Vec<usize>>) {
        let (forward, mut is_seen, mut finished) =
            (Successors::new(&mut self.edges), vec![false; self.vertices], Vec::new());
        (0..self.vertices).for_each(|start| forward.search(start, &mut is_seen, |it| finished.push(it)));
        let mut reversed: Edges = self.edges.iter().map(|(a, b)| (*b, *a)).collect();
        let backward = Successors::new(&mut reversed);
        let (mut circle_of, mut circles) = (vec![0; self.vertices], Vec::new());
        is_seen.fill(false);
        for start in finished.into_iter().rev() {
            let mut members = Vec::new();
            backward.search(start, &mut is_seen, |it| members.push(it));
            members.iter().for_each(|it| circle_of[*it] = circles.len());
            circles.extend((!members.is_empty()).then_some(members));
        }
        (circle_of, circles)
    }
}

/// The vertices that no circle holds up, each after those with an edge to it, and otherwise the least key first.
fn sorted<K: Ord>(vertices: usize, edges: &mut [(usize, usize)], key: impl Fn(usize) -> K) -> Vec<usize> {
    let mut waits_for: SmallVec<[u32; 64]> = smallvec![0; vertices];
    edges.iter().for_each(|(_, next)| waits_for[*next] += 1);
    let (successors, mut order) = (Successors::new(edges), Vec::with_capacity(vertices));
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
