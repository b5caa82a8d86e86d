//! Whole runs with radius maps that have steps, spikes and ratios of up to 1,000, judged by `analysis`.

use analysis::{Frame, Rule, VaryingRadius};
use mps::{ConflictRule, Domain, Error, RadiusMap, Sampler, Samples, Shape};

use crate::choices::Choices;

pub fn varying(data: &[u8]) {
    let choices = &mut Choices::new(data);
    let Some(case) = Case::choose(choices) else { return };

    let sampler = case.sampler().seed(choices.bits());
    match sampler.sample() {
        Ok(samples) => {
            case.check(&sampler, &samples);
            case.check_window(&sampler, &samples, choices);
        }
        Err(Error::Size(_) | Error::ThinSide { .. } | Error::ShortPeriod { .. }) => {}
        Err(Error::MapSlope { .. }) => {}
        Err(error) => panic!("{error}: {sampler:?}"),
    }
}

struct Case {
    map: RadiusMap,
    is_in_cells: bool,
    rule: ConflictRule,
    scale: f64,
    size: Vec<f64>,
    origin: Vec<f64>,
    periodic: bool,
    /// In place of the box, which is then that round them.
    triangles: Option<Triangles>,
    kept: Vec<Vec<f64>>,
}

struct Triangles {
    polygons: Vec<Vec<Vec<[f64; 2]>>>,
    shape: Shape,
}

impl Case {
    fn choose(choices: &mut Choices<'_>) -> Option<Self> {
        let dimension = choices.pick(&[2, 2, 2, 3]);
        let is_in_cells = choices.below(4) == 3;
        let scale = choices.pick(&[1.0, 0.1, 3.7, 1e-100, 7e100]);

        let mut case = Self {
            map: map(choices, dimension, is_in_cells)?,
            is_in_cells,
            rule: choices.pick(ConflictRule::ALL),
            scale,
            size: Vec::new(),
            origin: Vec::new(),
            periodic: choices.below(4) == 3,
            triangles: None,
            kept: Vec::new(),
        };

        for _ in 0..dimension {
            let longest = if dimension == 3 { 5.0 } else { 24.0 };
            let side = match choices.below(6) {
                0 => 0.5f64.powi(choices.below(40) as i32),
                _ => longest * choices.fraction(),
            };
            case.size.push(choices.nudge(side * scale));
            case.origin.push(scale * choices.pick(&[0.0, -side / 2.0, 0.3, 1e6]));
        }

        if dimension == 2 && !case.periodic && choices.below(3) == 2 {
            case.add_triangles(choices)?;
        }
        for _ in 0..choices.pick(&[0, 0, 1, 6]) {
            let place = case.place(choices);
            let beyond = choices.pick(&[0.0, 0.0, 1.0, -0.5]) * scale;
            case.kept.push(place.iter().map(|x| x + beyond).collect());
        }
        Some(case)
    }

    /// A place in the box, often a round share of the way along it.
    fn place(&self, choices: &mut Choices<'_>) -> Vec<f64> {
        self.origin
            .iter()
            .zip(&self.size)
            .map(|(low, side)| low + side * choices.fraction())
            .collect()
    }

    fn add_triangles(&mut self, choices: &mut Choices<'_>) -> Option<()> {
        let mut polygons = Vec::new();
        for _ in 0..=choices.below(3) {
            let corners = [(); 3].map(|()| self.place(choices));
            polygons.push(vec![corners.map(|corner| [corner[0], corner[1]]).to_vec()]);
        }

        // One whose area is all rounding is not the same to the sampler and to the judge.
        let has_area = |polygon: &Vec<Vec<[f64; 2]>>| {
            Shape::new([polygon]).is_ok_and(|shape| shape.area() > 1e-6 * self.scale * self.scale)
        };
        polygons.retain(has_area);

        let shape = Shape::new(&polygons).ok()?;
        let [low, high] = shape.bounds();
        self.origin = low.into();
        self.size = vec![high[0] - low[0], high[1] - low[1]];
        self.triangles = Some(Triangles { polygons, shape });
        Some(())
    }

    fn sampler(&self) -> Sampler {
        let domain = match &self.triangles {
            Some(triangles) => Domain::shape(triangles.shape.clone()),
            None => Domain::new(&self.size[..]).origin(&self.origin[..]).periodic(self.periodic),
        };
        let sampler = Sampler::new(domain, self.scale).radius_map(self.map.clone());
        sampler.conflict(self.rule).keep_in_space(&self.kept)
    }

    fn check(&self, sampler: &Sampler, samples: &Samples) {
        let over = if self.is_in_cells { VaryingRadius::in_cells } else { VaryingRadius::at_nodes };
        let rule = Rule::from_name(self.rule.name()).unwrap();
        let judge = over(self.map.shape(), self.map.radii()).scale(self.scale).rule(rule);
        let frame = Frame::new(&self.size[..]).origin(&self.origin[..]).periodic(self.periodic);

        let verdict = match &self.triangles {
            Some(triangles) => {
                judge.verify_in_polygons(samples.coordinates(), &frame, &triangles.polygons)
            }
            None => judge.verify(samples.coordinates(), &frame),
        };
        let verdict = verdict.unwrap().with_kept(|point| point < self.kept.len());

        // A shape may lie wholly in cells that get no points.
        let may_be_empty = self.is_in_cells && self.triangles.is_some() && samples.is_empty();
        assert!(verdict.passes() || may_be_empty, "{verdict:?} of {sampler:?}");
    }

    fn check_window(&self, sampler: &Sampler, whole: &Samples, choices: &mut Choices<'_>) {
        let low = self.place(choices);
        let high: Vec<f64> = low.iter().map(|x| x + 4.0 * self.scale).collect();
        let is_in_window =
            |point: &&[f64]| (0..low.len()).all(|i| (low[i]..high[i]).contains(&point[i]));

        let window = sampler.clone().window_in_space(&low[..], &high[..]).sample().unwrap();
        assert!(whole.iter().filter(is_in_window).eq(&window), "{low:?} of {sampler:?}");
    }
}

/// Radii from 1 up, most of them at one end of their range or the other.
fn map(choices: &mut Choices<'_>, dimension: usize, is_in_cells: bool) -> Option<RadiusMap> {
    let shape: Vec<usize> = (0..dimension).map(|_| choices.pick(&[2, 1, 3, 5, 9, 24])).collect();
    let nodes: usize = shape.iter().product();
    let ratio = choices.pick(&[1000.0, 1.0, 2.0, 4.0, 30.0f64]);

    let usual = choices.pick(&[1.0, ratio]);
    let mut radii = vec![usual; nodes];

    // A short run is a spike, and a long one a step.
    for _ in 0..choices.below(8) {
        let start = choices.below(nodes);
        let end = nodes.min(start + choices.pick(&[1, 1, 2, shape[dimension - 1], nodes]));
        let radius = match choices.below(4) {
            0 if is_in_cells => f64::INFINITY,
            _ => ratio.powf(choices.fraction()),
        };
        radii[start..end].fill(radius);
    }
    if is_in_cells { RadiusMap::of_cells(shape, radii) } else { RadiusMap::new(shape, radii) }.ok()
}
