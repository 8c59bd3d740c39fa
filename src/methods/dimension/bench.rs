//! A design with the tools that change it, and the means to take a change back.

use super::brief::Brief;
use super::courses::{Course, Courses};
use super::fitting::Fitter;
use super::stock::{Piece, Stock};
use crate::network::NodeId;
use crate::random::Random;
use crate::sorting::Sorting;
use crate::tolerance::less_round_off;
use crate::tuning::TUNING;
use std::rc::Rc;

pub struct Bench<'a> {
    pub brief: &'a Brief<'a>,
    pub stock: Stock<'a>,
    pub random: Random,
    pub courses: Courses<'a>,
    pub fitter: Fitter<'a>,
    /// The change so far. What was added is last in the stock, so all removals come first.
    removed: Vec<Rc<Piece>>,
    added: usize,
    reweighed: Vec<(usize, u16)>,
}

impl<'a> Bench<'a> {
    pub fn new(brief: &'a Brief<'a>, seed: u64) -> Self {
        Self {
            stock: Stock::new(brief),
            random: Random::new(seed),
            courses: Courses::new(brief, seed),
            fitter: Fitter::new(brief),
            removed: Vec::new(),
            added: 0,
            reweighed: Vec::new(),
            brief,
        }
    }

    pub fn work(&self) -> u64 {
        self.courses.work + self.fitter.work
    }

    pub fn remove(&mut self, place: usize) -> Rc<Piece> {
        debug_assert_eq!(self.added, 0);
        let piece = self.stock.remove(place);
        self.removed.push(piece.clone());
        piece
    }

    pub fn reweigh(&mut self, [a, b]: [NodeId; 2], weight: u16) {
        let pair = self.brief.pair(a, b);
        self.reweighed.push((pair, std::mem::replace(&mut self.stock.weights[pair], weight)));
    }

    /// Adds a lightpath on the first of `courses` that has room for it.
    pub fn light<'c>(&mut self, courses: impl Iterator<Item = &'c Rc<Course>>, kind: usize) -> Option<()> {
        let piece =
            courses.take(TUNING.dimension.fittings).find_map(|course| self.fitter.fit(&self.stock, course, kind))?;
        self.stock.add(Rc::new(piece));
        self.added += 1;
        Some(())
    }

    /// Adds a lightpath on one of the cheaper courses that `suit`. With no `spread` it is the shortest of the cheapest.
    pub fn link(
        &mut self,
        [a, b]: [NodeId; 2],
        kind: usize,
        spread: f64,
        suits: impl Fn(&Course) -> bool,
    ) -> Option<()> {
        let courses = (a != b).then(|| self.courses.between(a, b))?;
        let ranked = |(rank, course): (usize, _)| {
            let (course, scale): (&Rc<Course>, _) = (course, spread * self.brief.price);
            let price = self.fitter.quote(course, kind).filter(|_| suits(course))?;
            Some((price + scale * self.random.exponential() * (1.0 + rank as f64).sqrt(), course))
        };
        let mut quotes: Vec<_> = courses.iter().enumerate().filter_map(ranked).collect();
        quotes.sort_rising(|&(price, _)| price);
        self.light(quotes.into_iter().map(|(_, course)| course), kind)
    }

    /// Gives the smallest of a pair's lightpaths that `suit` at least so many `more` grains.
    pub fn enlarge(&mut self, [a, b]: [NodeId; 2], more: f64, suits: impl Fn(&Course) -> bool) -> Option<()> {
        let tariff = &self.brief.tariff;
        let own = self
            .stock
            .pieces
            .iter()
            .enumerate()
            .filter(|(_, piece)| piece.ends() == [a.min(b), a.max(b)] && suits(&piece.course));
        let (size, place) = own.map(|(place, piece)| (tariff.kinds[piece.kind].size, place)).min()?;
        let larger = tariff.offers(a, b).iter().rfind(|offer| f64::from(offer.size) >= f64::from(size) + more)?;
        let piece = self.remove(place);
        self.link([a, b], larger.kind, 0.0, |course| course.fails_like(&piece.course))
    }

    /// Moves each lightpath to the shortest course that costs no more and that the routers cannot tell from its own.
    /// Tells whether any has moved.
    pub fn straighten(&mut self) -> bool {
        let mut has_moved = false;
        for piece in self.stock.pieces.clone() {
            let (courses, cost) = (self.courses.between(piece.ends()[0], piece.ends()[1]), self.stock.cost);
            let shorter = courses.iter().take_while(|course| !Rc::ptr_eq(course, &piece.course));
            for course in shorter.filter(|course| course.fails_like(&piece.course)) {
                let Some(place) = self.stock.pieces.iter().position(|other| Rc::ptr_eq(other, &piece)) else { break };
                self.remove(place);
                if self.light([course].into_iter(), piece.kind).is_some() && less_round_off(self.stock.cost) <= cost {
                    has_moved = true;
                    self.keep();
                }
                self.undo();
            }
        }
        has_moved
    }

    /// Whether the routers would see the change.
    pub fn is_felt(&self) -> bool {
        let size = |piece: &Piece| self.brief.tariff.kinds[piece.kind].size;
        match (self.removed.as_slice(), self.stock.pieces.last().filter(|_| self.added == 1)) {
            ([old], Some(new)) if self.reweighed.is_empty() => {
                (old.ends(), size(old)) != (new.ends(), size(new)) || !old.course.fails_like(&new.course)
            }
            _ => true,
        }
    }

    pub fn keep(&mut self) {
        self.removed.clear();
        self.reweighed.clear();
        self.added = 0;
    }

    pub fn undo(&mut self) {
        for _ in 0..std::mem::take(&mut self.added) {
            self.stock.remove(self.stock.pieces.len() - 1);
        }
        self.removed.drain(..).for_each(|piece| self.stock.add(piece));
        self.reweighed.drain(..).rev().for_each(|(pair, weight)| self.stock.weights[pair] = weight);
    }
}
