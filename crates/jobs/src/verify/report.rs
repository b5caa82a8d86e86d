//! What a check found, for a person and for a program.

use std::fmt;

use analysis::Verdict;
use mps::ConflictRule;

use crate::value::Value;

/// A point that is off a surface by under this share of the radius may have been rounded on its way into a file.
const LIKE_ROUNDING: f64 = 1e-3;

/// What was found. As text it is four lines for a person to read.
#[derive(Clone, Debug)]
pub struct Report {
    pub(super) verdict: Verdict,
    pub(super) dimension: usize,
    pub(super) coordinates: Vec<f64>,
    /// The rule, if the radius varies.
    pub(super) rule: Option<ConflictRule>,
    /// On a mesh, how far off it the furthest point is, or zero if all are on it.
    pub(super) furthest: Option<f64>,
}

impl Report {
    /// Whether the points are inside, separated and maximal.
    pub fn passes(&self) -> bool {
        self.verdict.passes()
    }

    /// Every finding by its key, with points counted from 0.
    pub fn findings(&self) -> Value {
        let verdict = &self.verdict;

        let closest_pair = verdict.closest.map_or(Value::Missing, |pair| {
            let points = pair.indices.map(|index| Value::numbers(self.point(index)));
            Value::Record(vec![
                ("indices", Value::List(pair.indices.map(Value::Whole).into())),
                ("points", Value::List(points.into())),
            ])
        });

        let mut findings = vec![
            ("count", Value::Whole(verdict.count)),
            ("radius", Value::Number(verdict.radius)),
            ("passed", Value::Flag(verdict.passes())),
            ("inside", Value::Flag(verdict.outside.is_empty())),
            ("separated", Value::Flag(verdict.is_separated())),
            ("maximal", Value::Flag(verdict.is_maximal())),
            ("min_distance", Value::optional(verdict.closest.map(|pair| pair.distance))),
            ("closest_pair", closest_pair),
            ("covering_radius", Value::Number(verdict.hole.depth)),
            ("deepest_hole", Value::numbers(&verdict.hole.centre)),
            ("outside", Value::Whole(verdict.outside.len())),
            ("tolerance", Value::Number(verdict.tolerance)),
        ];
        if self.rule.is_some() {
            findings.push((
                "pair_radius",
                Value::optional(verdict.closest.map(|_| verdict.pair_radius)),
            ));
            findings.push(("hole_radius", Value::Number(verdict.hole_radius)));
        }
        if let Some(furthest) = self.furthest {
            findings.push(("furthest_outside", Value::Number(furthest)));
        }
        Value::Record(findings)
    }

    fn point(&self, index: usize) -> &[f64] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }

    /// A point by its number from 1, and where it is.
    fn named(&self, index: usize) -> String {
        format!("point {} {}", index + 1, position(self.point(index)))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Verdict { count, outside, closest, hole, .. } = &self.verdict;
        let answer = |passed: bool| if passed { "yes" } else { "NO " };
        writeln!(f, "points     {count}")?;

        write!(f, "inside     {}", answer(outside.is_empty()))?;
        if let Some(&first) = outside.first() {
            write!(f, "  {} outside, the first being {}", outside.len(), self.named(first))?;
            if let Some(furthest) = self.furthest {
                write!(
                    f,
                    "; the furthest is {} off the surface",
                    length(furthest, self.verdict.radius)
                )?;
                if furthest < LIKE_ROUNDING * self.verdict.radius {
                    write!(f, ", as when points are saved with few digits")?;
                }
            }
        }
        writeln!(f)?;

        write!(f, "separated  {}  ", answer(self.verdict.is_separated()))?;
        if let Some(pair) = closest {
            let [one, other] = pair.indices.map(|index| self.named(index));
            let distance = length(pair.distance, self.verdict.pair_radius);
            let has_order = self.rule.is_some_and(ConflictRule::depends_on_order);
            let order = if has_order { ", taken to have arrived in that order" } else { "" };
            writeln!(f, "the closest pair is {distance} apart: {one} and {other}{order}")?;
        } else {
            writeln!(f, "there is no pair")?;
        }

        write!(f, "maximal    {}  ", answer(self.verdict.is_maximal()))?;
        if *count == 0 {
            return write!(f, "there are no points");
        }
        let depth = length(hole.depth, self.verdict.hole_radius);
        write!(f, "the deepest hole is {depth} deep, at {}", position(&hole.centre))
    }
}

fn length(distance: f64, radius: f64) -> String {
    format!("{distance:?} ({:.9} radii)", distance / radius)
}

pub(super) fn position(coordinates: &[f64]) -> String {
    let numbers: Vec<String> = coordinates.iter().map(|x| format!("{x:?}")).collect();
    format!("({})", numbers.join(", "))
}
