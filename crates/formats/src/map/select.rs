//! Picking features by their properties.

use std::collections::HashSet;

use super::features::{Feature, Map};
use crate::error::{ReadError, listed, quoted};

impl Map {
    /// Keeps the features that have, under each key, one of the values that are given for it.
    ///
    /// A key or a value is looked for in its own case, and in any case if no feature has that. Numbers
    /// match by their value.
    ///
    /// # Errors
    ///
    /// If no feature has one of the keys or one of the values, or none has them together. The message
    /// lists what there is.
    pub fn select(
        mut self,
        conditions: &[(impl AsRef<str>, impl AsRef<str>)],
    ) -> Result<Self, ReadError> {
        // For each key, whether each feature has one of its values.
        let mut by_key: Vec<(String, Vec<bool>)> = Vec::new();

        for (key, value) in conditions {
            let key = self.key_like(key.as_ref().trim())?;
            let matches = self.having(&key, value.as_ref().trim())?;

            match by_key.iter_mut().find(|(other, _)| *other == key) {
                Some((_, earlier)) => {
                    for (earlier, is_match) in earlier.iter_mut().zip(matches) {
                        *earlier |= is_match;
                    }
                }
                None => by_key.push((key, matches)),
            }
        }

        let mut positions = 0..;
        self.features.retain(|_| {
            positions.next().is_some_and(|i| by_key.iter().all(|(_, matches)| matches[i]))
        });
        if self.features.is_empty() && !conditions.is_empty() {
            return Err(ReadError::new("no feature has all of those values together"));
        }
        Ok(self)
    }

    fn key_like(&self, wanted: &str) -> Result<String, ReadError> {
        let keys = distinct(
            self.features.iter().flat_map(Feature::entries).map(|(key, _)| key.to_owned()),
        );
        let in_any_case = || keys.iter().find(|key| key.to_lowercase() == wanted.to_lowercase());
        if let Some(key) = keys.iter().find(|key| *key == wanted).or_else(in_any_case) {
            return Ok(key.clone());
        }

        let known = if keys.is_empty() {
            "they have no properties".into()
        } else {
            format!("the keys are {}", likeliest(keys, wanted))
        };
        Err(ReadError::new(format!("no feature has the key {}; {known}", quoted(wanted))))
    }

    /// Whether each feature has a value under a key.
    fn having(&self, key: &str, wanted: &str) -> Result<Vec<bool>, ReadError> {
        let value_of = |feature: &Feature| {
            let (_, value) = feature.entries().find(|&(other, _)| other == key)?;
            Some(value.trim().to_owned())
        };
        let values: Vec<Option<String>> = self.features.iter().map(value_of).collect();

        let number = wanted.parse::<f64>().ok();
        let lower_case = wanted.to_lowercase();
        let is_same = |value: &str| value == wanted;
        let is_like = |value: &str| {
            value.to_lowercase() == lower_case || (number.is_some() && value.parse().ok() == number)
        };

        for test in [&is_same as &dyn Fn(&str) -> bool, &is_like] {
            let matches: Vec<bool> =
                values.iter().map(|value| value.as_deref().is_some_and(test)).collect();
            if matches.contains(&true) {
                return Ok(matches);
            }
        }

        let known = likeliest(distinct(values.into_iter().flatten()), wanted);
        Err(ReadError::new(format!(
            "no feature has {} as its {}; the values are {known}",
            quoted(wanted),
            quoted(key)
        )))
    }
}

fn distinct(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    items.filter(|item| seen.insert(item.clone())).collect()
}

/// A list for a message, from the items that are most like one that was wanted.
fn likeliest(mut items: Vec<String>, wanted: &str) -> String {
    let wanted = wanted.to_lowercase();
    items.sort_by_cached_key(|item| {
        let item = item.to_lowercase();
        let shared = item.chars().zip(wanted.chars()).take_while(|(a, b)| a == b).count();
        (!item.contains(&wanted), std::cmp::Reverse(shared))
    });
    listed(items.iter().map(|item| quoted(item)))
}
