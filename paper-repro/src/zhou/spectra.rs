//! Point sets beside their spectra.

use synth::{Noise, Target};

use super::rows::Rows;
use super::{Points, ensemble, job, noise};
use crate::lab::{Lab, Result};
use crate::section::Section;
use crate::sketch::Panels;
use crate::table::{Table, row};

const IMAGE: usize = 200;

/// The brightness of a spectrum's image that spans frequencies from −2 to 2.
fn image(brightness: impl Fn(f64, f64) -> f64) -> Vec<f32> {
    let frequency = |pixel: usize| 4.0 * (pixel as f64 + 0.5) / IMAGE as f64 - 2.0;
    (0..IMAGE * IMAGE)
        .map(|i| brightness(frequency(i % IMAGE), -frequency(i / IMAGE)).clamp(0.0, 1.0) as f32)
        .collect()
}

/// Two chocks round a ring.
fn logo_image() -> Vec<f32> {
    image(|x, y| {
        let (radius, is_chock) = (x.hypot(y), x * y > 0.0 && x.abs().max(y.abs()) < 1.15);
        if is_chock && radius > 0.85 {
            0.0
        } else if (radius - 0.45).abs() < 0.1 {
            1.0
        } else {
            0.5
        }
    })
}

fn runs(lab: &Lab, target: &Target, runs: u64) -> Result<Vec<Points>> {
    (0..lab.size(runs, 1)).map(|seed| Ok(job(lab, target, 4000).seed(seed).run()?.points)).collect()
}

/// The r.m.s. difference from the target in rings 0.05 wide from 0.1 to 1.3, and the mean power to 0.4.
fn quality(sets: &[Points], noise: &Noise) -> Result<[f64; 2]> {
    let rings: Vec<[f64; 2]> = ensemble(sets)?
        .spectrum(0.05, 1.3)?
        .radial_power
        .points()
        .filter(|[f, _]| *f > 0.1)
        .collect();
    let wanted = |f: f64| {
        (-5..5)
            .map(|i| f + 0.005 * (f64::from(i) + 0.5))
            .filter_map(|at| Some(noise.power(at)? * at / f / 10.0))
            .sum::<f64>()
    };
    let squares: f64 = rings.iter().map(|&[f, power]| (power - wanted(f)).powi(2)).sum();
    Ok([
        (squares / rings.len() as f64).sqrt(),
        rings[..6].iter().map(|ring| ring[1]).sum::<f64>() / 6.0,
    ])
}

pub(crate) fn gallery(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (mut rows, mut table) =
        (Rows::new(7), Table::new("noise|r.m.s. from the target|mean power from 0.1 to 0.4"));
    for name in ["pink", "green", "magenta", "ccvt", "blue"] {
        let (sets, named) = (runs(lab, &noise(name, &[])?, 10)?, Noise::named(name)?);
        rows.add(name, &sets, Some(&named))?;
        if named.power(0.0).is_some() {
            let [misfit, low] = quality(&sets, &named)?;
            row!(table, name, format!("{misfit:.3}"), format!("{low:.4}"));
        }
    }
    rows.add("logo", &runs(lab, &Target::from_image(&logo_image(), IMAGE, 2.0)?, 10)?, None)?;
    let drawn = Target::from_radial_distribution(&[
        [0.0, 0.0],
        [0.4, 0.0],
        [0.5, 2.0],
        [0.7, 2.0],
        [0.8, 0.6],
        [1.3, 0.6],
        [1.4, 1.0],
    ])?;
    rows.add("a drawn distribution", &runs(lab, &drawn, 10)?, None)?;
    let caption = "Sets of 4,000 points, measured over ten runs. Dashed lines are the target's power, and the anisotropy and density of white noise. In the images black is 0 and mid grey is 1.";
    section.figure(&rows.canvas, &rows.data, caption)?;
    section.table(&table, "In rings 0.05 wide between the frequencies 0.1 and 1.3.")
}

pub(crate) fn imitation(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let exact =
        mps::Sampler::filling(mps::Domain::new([1.0; 2]).periodic(true), lab.size(4000, 400));
    let exact =
        mps::Sampler::new(mps::Domain::new([1.0; 2]).periodic(true), *exact.sample()?.radius());
    let run = |seed| Ok(exact.clone().seed(seed).sample()?.coordinates().as_chunks().0.to_vec());
    let mut rows = Rows::new(2);
    rows.add("Dart throwing", &(0..lab.size(10, 1)).map(run).collect::<Result<Vec<_>>>()?, None)?;
    rows.add("Synthesized from its profile", &runs(lab, &noise("poisson-disk", &[])?, 10)?, None)?;
    section.figure(
        &rows.canvas,
        &rows.data,
        "About 4,000 points, measured over ten runs. The dart throwing is exact and maximal.",
    )
}

/// A target's image, the points, and their spectrum, in one row of panels.
fn from_image(
    lab: &Lab,
    panels: &mut Panels,
    data: &mut Table,
    name: &str,
    image: &[f32],
    count: u64,
) -> Result<()> {
    let sets = runs(lab, &Target::from_image(image, IMAGE, 2.0)?, count)?;
    let area = panels.next(&format!("Target: {name}"));
    panels.canvas.image(
        area,
        IMAGE,
        &image.iter().map(|value| (255.0 * (1.0 - 0.25f32.powf(*value))) as u8).collect::<Vec<_>>(),
    );
    panels.points("Points", &sets[0], 1.0, 1.2);
    let (field, area) = (
        ensemble(&sets)?.spectrum(0.1, 2.0)?.power,
        panels.next(&format!("Their spectrum, over {} runs", sets.len())),
    );
    panels.canvas.field(area, &field);
    data.series(name, sets[0].iter().copied());
    Ok(())
}

pub(crate) fn logo(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (mut panels, mut data) = (Panels::new(3, 1, 360.0), Table::new("set|x|y"));
    from_image(lab, &mut panels, &mut data, "two chocks and a ring", &logo_image(), 10)?;
    section.figure(
        &panels.canvas,
        &data,
        "4,000 points. The images span frequencies from −2√N to 2√N.",
    )
}

pub(crate) fn anisotropic(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (mut panels, mut data) = (Panels::new(3, 3, 300.0), Table::new("set|x|y"));
    for (name, parameter, value) in
        [("pink", "height", 1.0), ("green", "height", 1.0), ("blue", "cutoff", 0.5)]
    {
        let noise = Noise::named(name)?.with(parameter, value)?;
        let stretched =
            image(|x, y| noise.power((0.4 * (x + y)).hypot(1.25 * (x - y))).unwrap_or(1.0) / 2.0);
        from_image(lab, &mut panels, &mut data, &format!("stretched {name} noise"), &stretched, 3)?;
    }
    section.figure(
        &panels.canvas,
        &data,
        "4,000 points. The images span frequencies from −2√N to 2√N.",
    )
}

pub(crate) fn green_parameters(lab: &Lab, section: &mut Section<'_>) -> Result<()> {
    let (mut panels, mut data) = (Panels::new(3, 2, 360.0), Table::new("set|x|y"));
    for (width, centre) in
        [0.03, 0.09].into_iter().flat_map(|width| [0.2, 0.3, 0.45].map(|centre| (width, centre)))
    {
        let target = noise(
            "green",
            &[("centre", centre), ("width", width), ("height", 0.14 / (centre * width))],
        )?;
        let (points, title) =
            (job(lab, &target, 4000).run()?.points, format!("μ = {centre}, c = {width}"));
        panels.points(&title, &points, 1.0, 1.3);
        data.series(&title, points);
    }
    section.figure(&panels.canvas, &data, "4,000 points, with the same power under each peak. A higher centre μ makes smaller clusters, and a wider peak c makes them less alike.")
}
