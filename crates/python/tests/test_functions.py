import json
import os
import signal
import threading
import time
from decimal import Decimal

import chockfull
import numpy as np
import pytest
import shapely


@pytest.mark.parametrize(
    ("keywords", "options"),
    [
        ({"size": (300, 200), "radius": 1, "periodic": True}, "--size 300,200 --radius 1 --periodic"),
        ({"size": (6, 5, 4), "origin": (-1, 0, 2), "radius": 0.9}, "--size 6,5,4 --origin -1,0,2 --radius 0.9"),
        ({"window": (-9, 5, 9, 30), "radius": 1, "by_arrival": True}, "--window -9,5,9,30 --radius 1 --by-arrival"),
        ({"window": (-2, 5, 0, 2, 9, 3), "radius": 1}, "--window -2,5,0,2,9,3 --radius 1"),
        ({"size": (9, 8), "radius": 1, "algorithm": "fast-simple"}, "--size 9,8 --radius 1 --algorithm fast-simple"),
        ({"size": (2, 1), "count": 50}, "--size 2,1 --count 50"),
        (
            {"size": 40, "radius": 1, "algorithm": "bridson", "tries": 9},
            "--size 40 --radius 1 --algorithm bridson --tries 9",
        ),
    ],
)
def test_sample_gives_the_commands_points(command, tmp_path, keywords, options):
    command(f"sample {options} --seed 6 -o a.npy")
    points = chockfull.sample(**keywords, seed=6)
    assert points.dtype == np.float64 and np.array_equal(points, np.load(tmp_path / "a.npy"))


def test_verify_and_analyze_give_the_commands_values_for_any_layout(command, tmp_path):
    points = chockfull.sample((30, 20), 1, seed=1).astype(np.float32)
    np.save(tmp_path / "a.npy", points)
    verdict = json.loads(command("verify a.npy --size 30,20 --radius 1 --json").stdout)
    figures = json.loads(command("analyze a.npy --size 30,20 --json --curves .").stdout)
    strided = np.repeat(points, 2, axis=1)[:, ::2]
    for form in [points, np.asfortranarray(points), points.astype(">f8"), strided, points.tolist(), tmp_path / "a.npy"]:
        assert chockfull.verify(form, 1, size=(30, 20)) == verdict
        report = chockfull.analyze(form, size=(30, 20))
        assert {key: report[key] for key in figures} == figures
    assert np.array_equal(report["radial_power"], np.loadtxt(tmp_path / "radial_power.csv", delimiter=",", skiprows=1))
    assert chockfull.analyze(chockfull.sample((1, 1), 0.1, runs=3, seed=1))["sets"] == 3


@pytest.mark.filterwarnings("ignore:not converged", "ignore:taking the example")
def test_synthesize_gives_the_commands_points(command, tmp_path):
    command("sample --size 9,9 --radius 1 --seed 1 -o dots.png")
    command("sample --size 40,30 --origin 7,7 --radius 1 --seed 1 -o trees.npy")
    (tmp_path / "step.csv").write_text("frequency,power\n0,0\n0.5,0\n")
    for keywords, options in [
        ({"noise": "green", "centre": 0.3, "start": "grid"}, "--noise green --centre 0.3 --start grid"),
        ({"spectrum": [[0, 0], [0.5, 0]], "image": tmp_path / "dots.png"}, "--spectrum step.csv --image dots.png"),
        ({"like": np.load(tmp_path / "trees.npy")}, "--like trees.npy"),
    ]:
        command(f"synthesize --count 300 --seed 2 --max-iterations 9 {options} -o a.npy")
        assert np.array_equal(
            chockfull.synthesize(300, seed=2, max_iterations=9, **keywords), np.load(tmp_path / "a.npy")
        )
    top_is_black = np.array([[0, 0], [255, 255]], np.uint8)
    with pytest.warns(UserWarning, match="repaired"):
        assert (
            chockfull.synthesize(99, noise="blue", cutoff=0.9, image=top_is_black, max_iterations=9)[:, 1].min() >= 0.5
        )


def test_a_domain_is_anything_with_a_geo_interface():
    ring = shapely.Point(0, 0).buffer(10).difference(shapely.box(-3, -3, 3, 3))
    points = chockfull.sample(domain=ring, radius=1, seed=1, keep=[[5, 0]])
    assert points[0].tolist() == [5, 0] and shapely.contains_xy(ring, *points.T).all()
    assert chockfull.verify(points, 1, domain=ring)["passed"]
    feature = {"type": "Feature", "properties": {"area": float("nan")}, "geometry": ring.__geo_interface__}
    for form in [feature, shapely.to_wkt(ring, rounding_precision=-1)]:
        assert chockfull.sample(domain=form, radius=1, seed=1, keep=[[5, 0]]).shape == points.shape


def test_bad_input_raises_value_error_with_the_commands_message(command):
    for keywords, options in [
        ({"size": (9, 9), "radius": -1}, "--size 9,9 --radius -1"),
        ({"size": (1e6, 1e6), "radius": 1}, "--size 1e6,1e6 --radius 1"),
        ({"size": (9, 9, 9), "radius": 1, "algorithm": "voronoi"}, "--size 9,9,9 --radius 1 --algorithm voronoi"),
    ]:
        with pytest.raises(ValueError) as error:
            chockfull.sample(**keywords)
        assert str(error.value).replace("max_points", "--max-points") in command(f"sample {options}").stderr
    for bad in [
        {"seed": -1},
        {"seed": 0.5},
        {"threads": 0},
        {"keep": [1, 2, 3]},
        {"window": (0, 1, 2)},
        {"algorithm": "x"},
    ]:
        with pytest.raises(ValueError):
            chockfull.sample((9, 9), 1, **bad)


def test_warnings_are_the_commands_and_point_at_the_caller(command, tmp_path):
    outline = tmp_path / "a.wkt"
    outline.write_text("POLYGON ((0 0, 4 0, 2 3))")
    (tmp_path / "a.csv").write_text("x,y\n2,1\n")
    for call, arguments in [
        (lambda: chockfull.sample(domain=outline, radius=500, runs=2), "sample --domain a.wkt --radius 500"),
        (lambda: chockfull.verify([[2, 1]], 500, domain=outline), "verify a.csv --domain a.wkt --radius 500"),
        (
            lambda: chockfull.synthesize(99, noise="pink", max_iterations=2),
            "synthesize --count 99 --noise pink --max-iterations 2",
        ),
    ]:
        with pytest.warns(UserWarning) as caught:
            call()
        [warning] = caught
        assert warning.filename == __file__
        assert f"warning: {warning.message}".replace("max_iterations", "--max-iterations") in command(arguments).stderr


def test_no_points_leave_a_hole_of_infinite_depth():
    verdict = chockfull.verify([], 1, size=(2, 2))
    assert verdict["covering_radius"] == float("inf") and verdict["closest_pair"] is None


def test_a_keyword_that_would_be_ignored_or_misread_is_refused():
    for call, cause in [
        (lambda: chockfull.synthesize(9, noise="blue", anisotropic=True), "anisotropic needs like"),
        (lambda: chockfull.synthesize(9, noise="blue", size=(2, 1)), "size needs like"),
        (lambda: chockfull.synthesize(9, noise="blue", invert=True), "invert needs image"),
        (lambda: chockfull.synthesize(9, noise="blue", image=[[0, 255]]), "runs from 0.0 to 255.0"),
        (lambda: chockfull.analyze([[0, 0]], origin=(1, 1)), "origin needs size"),
        (lambda: chockfull.PoissonDisk(2, u_bounds=[1, 2, 3]), "u_bounds must be 2 numbers"),
        (lambda: chockfull.PoissonDisk(2, l_bounds=1), "must be below"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()


def test_the_radius_that_a_count_chose_comes_back():
    points, radius = chockfull.sample((4, 3), count=200, seed=1, return_radius=True)
    assert len(points) == 200 and chockfull.verify(points, radius, size=(4, 3))["passed"]


def test_other_threads_run_meanwhile_and_ctrl_c_interrupts():
    # A shell starts its background jobs with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    started = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        chockfull.sample((9000, 9000), 1)
    assert time.monotonic() - started < 3


@pytest.mark.parametrize("measure", [chockfull.analyze, lambda points: chockfull.verify(points, 1, size=(1, 1))])
def test_an_interrupted_measure_stops_working(measure):
    points = np.random.default_rng(1).random((3_000_000, 2))
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        measure(points)

    # Left to run, either would still be at work.
    time.sleep(1)
    used = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - used < 0.1


def test_precision_and_counts_are_the_commands(command):
    result = command("sample --size 3,2.1 --radius 0.7 --seed 1 --precision 200 --counts --format dat")
    points, counts = chockfull.sample((3, 2.1), "0.7", seed=1, precision=200, counts=True)

    assert points.ravel().tolist() == [Decimal(word) for word in result.stdout.split()]
    assert len(points[0, 0].as_tuple().digits) > 50
    assert f"cells {counts['cells']}, darts {counts['darts']}," in result.stderr
    assert chockfull.verify(points, 0.7, size=(3, 2.1), threads=2)["passed"]


def test_verify_takes_the_points_that_were_kept():
    kept = [[4, 4], [4.1, 4]]
    points = chockfull.sample((9, 9), 1, seed=1, keep=kept)
    assert chockfull.verify(points, 1, size=(9, 9), keep=kept)["passed"]
    assert not chockfull.verify(points, 1, size=(9, 9))["passed"]


def test_a_long_ring_is_the_same_in_every_form():
    ring = shapely.Point(0, 0).buffer(9, quad_segs=3000)
    in_arrays = {"type": "Polygon", "coordinates": [np.array(ring.exterior.coords)]}
    forms = [ring, ring.__geo_interface__, in_arrays]
    first, *others = (chockfull.sample(domain=form, radius=1, seed=1) for form in forms)
    assert all(np.array_equal(first, other) for other in others)


@pytest.mark.parametrize("d", [1, 2, 3])
def test_the_engine_hands_out_one_maximal_set(d):
    engine = chockfull.PoissonDisk(d, radius=0.3, rng=np.random.default_rng(1), l_bounds=[-1] * d, u_bounds=[2] * d)
    first, rest = engine.random(4), engine.fill_space()
    everything = np.vstack([first, rest])
    assert first.shape == (4, d) and engine.random(5).shape == (0, d) and engine.num_generated == len(everything)
    assert chockfull.verify(everything, 0.3, size=[3] * d, origin=[-1] * d)["passed"]
    assert np.array_equal(engine.reset().fill_space(), everything)


def test_small_draws_of_the_engine_are_the_start_of_the_full_set():
    whole, engine = (chockfull.PoissonDisk(3, radius=0.08, seed=np.random.RandomState(1)) for _ in range(2))
    draws = [engine.random(n) for n in (1, 0, 5, 30, 600)]
    assert np.array_equal(np.vstack([*draws, engine.fill_space()]), whole.fill_space())
    # Filling this box would take hours.
    assert chockfull.PoissonDisk(10, radius=0.3, rng=np.random.SeedSequence(1)).random(5).shape == (5, 10)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: chockfull.sample((9, 9), 1, periodic=(False, False)), "True or False"),
        (lambda: chockfull.verify([[1, 1]], 1, size=(9, 9), periodic="False"), "True or False"),
        (lambda: chockfull.analyze([]), "empty list"),
        (lambda: chockfull.synthesize(9, spectrum=([0, 1, 2], [0, 1, 1])), "column_stack"),
        (lambda: chockfull.synthesize(9, noise="blue", extent=3), "extent needs an image"),
        (lambda: chockfull.synthesize(9, noise="blue", periodic=True), "periodic needs like"),
        (lambda: chockfull.sample((9, 9), 1, max_points=5), "raise the limit with max_points"),
    ],
)
def test_arguments_that_could_be_misread_are_refused(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
