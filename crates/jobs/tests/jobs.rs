//! What the front ends rely on: files in memory, their own words, and what a small build refuses.

use std::fs;

use chockfull_jobs::sample::{Job, Request, Watch};
use chockfull_jobs::{
    Destination, MapSource, Medium, Number, Outline, Part, Place, Points, Recorder, Spelling,
    Table, analyze,
};
use formats::Format;

fn in_box(width: f64, height: f64) -> Request {
    Request {
        place: Place { size: Some(Number::list([width, height])), ..Place::default() },
        radius: Some(1.0.into()),
        ..Request::default()
    }
}

#[test]
fn a_file_in_memory_has_the_bytes_of_the_one_on_disk() {
    let host = Recorder::new(Spelling::Flags);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points");
    // It has two tiles, whose chunks must be joined.
    let job = Job::new(in_box(1300.0, 4.0), &host).unwrap();

    let pictures = ["svg", "png"].into_iter().filter(|_| cfg!(feature = "pictures"));
    for name in Format::ALL.iter().map(|format| format.name()).chain(pictures) {
        let export = job.export(Medium::named(name).unwrap(), &host).unwrap();
        let write = |destination| job.write(7, &export, destination, &Watch::default()).unwrap();

        let on_disk = write(Destination::File(&path));
        let in_memory = write(Destination::Memory);
        assert!(in_memory.bytes == fs::read(&path).unwrap(), "{name}");
        assert!(in_memory.points == on_disk.points && in_memory.bytes.len() > 1000, "{name}");
    }
}

#[test]
fn messages_name_options_as_the_front_end_spells_them() {
    let cases = [
        (Spelling::Flags, "with --max-points", "--size 3,1 --origin 2,0, and --periodic"),
        (Spelling::Keywords, "with max_points", "size=(3, 1), origin=(2, 0), and periodic"),
        (Spelling::Properties, "with maxPoints", "size: [3, 1], origin: [2, 0], and periodic"),
    ];
    for (spelling, limit, advice) in cases {
        let host = Recorder::new(spelling);

        let too_many = Job::new(Request { max_points: Some(5), ..in_box(9.0, 9.0) }, &host);
        assert!(too_many.err().unwrap().to_string().ends_with(limit));

        let sets = vec![Points::Rows(Table { width: 2, values: vec![2.0, 0.0, 5.0, 1.0] })];
        let outside = analyze::run(
            analyze::Request { sets, part: Part::default(), place: Place::default() },
            &host,
        );
        let message = outside.err().unwrap().to_string();
        assert!(message.starts_with("set 1: point 1") && message.contains(advice), "{message}");
    }
}

#[test]
fn a_radius_beyond_the_shape_gives_one_warning_for_any_number_of_runs() {
    let host = Recorder::new(Spelling::Keywords);
    let source = MapSource::Bytes("POLYGON ((0 0, 4 0, 2 3))".into());
    let domain = Some(Outline { source, conditions: Vec::new(), repair: false });
    let request = Request {
        place: Place { domain, ..Place::default() },
        radius: Some(500.0.into()),
        ..Request::default()
    };

    let job = Job::new(request, &host).unwrap();
    for seed in 0..2 {
        assert_eq!(job.points(seed, &Watch::default()).unwrap().rows.values.len(), 2);
    }

    let warnings = host.take_warnings();
    assert!(warnings.len() == 1 && warnings[0].contains("degrees"), "{warnings:?}");
}

#[test]
fn a_build_refuses_just_what_it_leaves_out() {
    let host = Recorder::new(Spelling::Flags);

    let job = Job::new(in_box(9.0, 9.0), &host).unwrap();
    let refusal = job.export(Medium::named("svg").unwrap(), &host).err();
    assert_eq!(refusal.is_none(), cfg!(feature = "pictures"));
    assert!(refusal.is_none_or(|error| error.to_string().contains("the feature `pictures`")));

    let refusal = Job::new(Request { precision: Some(99), ..in_box(9.0, 9.0) }, &host).err();
    assert_eq!(refusal.is_none(), cfg!(feature = "mpfr"));

    let keep = Some(Points::Text("x,y\n1,2\n".into()));
    let refusal = Job::new(Request { keep, ..in_box(9.0, 9.0) }, &host).err();
    assert_eq!(refusal.is_none(), cfg!(feature = "files"));
    assert!(refusal.is_none_or(|error| error.to_string().contains("the feature `files`")));
}
