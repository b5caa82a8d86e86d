"""Files that pass between us and the programs that people use."""

import shutil
import subprocess
import zipfile

import ase.io
import chockfull
import geopandas
import numpy as np
import pandas
import plyfile
import pytest
import shapely
import topojson

UTM = "EPSG:32633"
PARK = shapely.box(0, 0, 40, 30).difference(shapely.box(5, 5, 25, 25)).union(shapely.box(10, 10, 20, 20))
PLACES = geopandas.GeoDataFrame(
    {"name": ["Köln", "Åre"], "yield": [np.nan, 2.5]}, geometry=[PARK, shapely.box(40, 0, 60, 30)], crs=UTM
)


@pytest.fixture
def succeed(command):
    def run(arguments):
        result = command(arguments)
        assert result.returncode == 0, result.stderr
        return result

    return run


def write_zipped(path):
    PLACES.to_file(path.with_suffix(".shp"))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for part in [".shp", ".shx", ".dbf", ".prj", ".cpg"]:
            archive.write(path.with_suffix(part), f"folder/PLACES{part.upper()}")


WRITERS = {
    "a.shp": PLACES.to_file,
    "latin.shp": lambda path: PLACES.to_file(path, encoding="cp1252"),
    "raised.shp": lambda path: PLACES.set_geometry(PLACES.force_3d(7)).to_file(path),
    "a.zip": write_zipped,
    "a.geojson": PLACES.to_file,
    "a.csv": PLACES.to_csv,
    "hex.csv": PLACES.to_wkb(hex=True).to_csv,
    "a.topojson": lambda path: topojson.Topology(PLACES, prequantize=False).to_json(path),
}


@pytest.mark.parametrize("name", WRITERS)
def test_a_map_that_geopandas_wrote_has_its_polygons_and_names(tmp_path, name):
    WRITERS[name](tmp_path / name)
    points = chockfull.sample(domain=tmp_path / name, where={"name": "Köln"}, radius=1, seed=1)
    assert chockfull.verify(points, 1, domain=PARK)["passed"]


@pytest.mark.parametrize("crs", [UTM, "EPSG:2263", "+proj=laea +lat_0=12 +lon_0=34 +ellps=GRS80"])
def test_geopandas_finds_the_points_in_the_projection_of_their_shapefile(succeed, tmp_path, crs):
    PLACES.set_crs(crs, allow_override=True).to_file(tmp_path / "a.shp")
    succeed("sample --domain a.shp --radius 3 --seed 1 -o points.geojson")

    given = geopandas.read_file(tmp_path / "a.shp")
    points = geopandas.read_file(tmp_path / "points.geojson")
    assert points.crs.is_projected
    assert points.to_crs(4326).within(given.to_crs(4326).union_all().buffer(1e-9)).all()


def test_geopandas_finds_the_projection_of_geojson_and_the_columns_of_points(succeed, tmp_path):
    PLACES.to_file(tmp_path / "a.geojson")
    succeed("sample --domain a.geojson --radius 3 --seed 1 -o points.geojson")
    assert geopandas.read_file(tmp_path / "points.geojson").crs == UTM

    centres = PLACES.set_geometry(PLACES.centroid)
    centres.to_file(tmp_path / "centres.shp")
    succeed("convert centres.shp centres.geojson")
    pandas.testing.assert_frame_equal(geopandas.read_file(tmp_path / "centres.geojson"), centres)


def test_a_damaged_shapefile_or_a_geopackage_is_refused_by_name(command, tmp_path):
    PLACES.to_file(tmp_path / "a.gpkg")
    assert "GeoPackage" in command("sample --domain a.gpkg --radius 3").stderr

    for part in ["a.shp", "a.shx", "a.dbf", "a.zip"]:
        write_zipped(tmp_path / "a.zip")
        (tmp_path / part).write_bytes((tmp_path / part).read_bytes()[:-20])
        result = command(f"sample --domain {'a.zip' if part == 'a.zip' else 'a.shp'} --radius 3")
        assert result.returncode == 2 and "cut short" in result.stderr, part


@pytest.mark.parametrize(
    ("options", "sides", "pbc"),
    [
        ("--size 5,4,3 --periodic", [5, 4, 3], [True, True, True]),
        ("--size 5,4,3", [5, 4, 3], [False, False, False]),
        ("--size 5,4 --periodic", [5, 4], [True, True, False]),
    ],
)
def test_ase_finds_the_box_and_the_points(succeed, tmp_path, options, sides, pbc):
    for name in ["a.npy", "a.xyz", "a.lmp"]:
        succeed(f"sample {options} --radius 1 --seed 1 -o {name}")
    points = np.load(tmp_path / "a.npy")
    dimension = len(sides)

    of_xyz = ase.io.read(tmp_path / "a.xyz")
    of_lammps = ase.io.read(tmp_path / "a.lmp", format="lammps-data")
    assert of_xyz.pbc.tolist() == pbc
    for atoms in [of_xyz, of_lammps]:
        # ase rounds as it converts the units of LAMMPS.
        assert np.allclose(atoms.cell.lengths()[:dimension], sides, rtol=1e-15, atol=0)
        assert np.allclose(atoms.positions[:, :dimension], points, rtol=1e-15, atol=0)


def test_frames_and_columns_from_ase_arrive_and_go_back(succeed, tmp_path):
    frames = [ase.Atoms("ArNe", [[1, 2, z], [4, 5, 6]], cell=[7, 8, 9], pbc=[1, 0, 1], tags=[3, 4]) for z in (1, 3)]
    frames[1].set_momenta([[1.5, 2, 3], [4, 5, 6]])
    ase.io.write(tmp_path / "a.xyz", frames)
    succeed("convert a.xyz b.xyz --set 2")

    atoms = ase.io.read(tmp_path / "b.xyz")
    assert atoms == frames[1] and atoms.get_tags().tolist() == [3, 4]
    assert np.array_equal(atoms.get_momenta(), frames[1].get_momenta())


def test_plyfile_reads_our_columns_and_we_read_its_text(succeed, tmp_path):
    (tmp_path / "a.csv").write_text("x,y,z,red,mass\n1,2,3,255,0.5\n4,5,6,0,1.5\n")
    succeed("convert a.csv a.ply")

    ply = plyfile.PlyData.read(tmp_path / "a.ply")
    assert ply["vertex"].data.tolist() == [(1, 2, 3, 255, 0.5), (4, 5, 6, 0, 1.5)]

    plyfile.PlyData(ply.elements, text=True).write(tmp_path / "text.ply")
    assert succeed("convert text.ply - --format dat").stdout == "1.0 2.0 3.0\n4.0 5.0 6.0\n"


@pytest.mark.skipif(shutil.which("lmp") is None, reason="LAMMPS is not installed")
@pytest.mark.parametrize("size", ["5,4,3", "9,7"])
def test_lammps_reads_our_data_and_we_read_its_scaled_dump(succeed, tmp_path, size):
    dimension = size.count(",") + 1
    place = f"--size {size} --origin {','.join(['-2'] * dimension)}"
    for name in ["a.npy", "a.lmp"]:
        succeed(f"sample {place} --periodic --radius 1 --seed 1 -o {name}")

    script = f"""dimension {dimension}
        read_data a.lmp
        write_dump all custom a.dump id type xs ys zs modify sort id format float %.17g
        write_data again.data"""
    subprocess.run(["lmp", "-log", "none"], input=script, cwd=tmp_path, text=True, capture_output=True, check=True)

    for name in ["a.dump", "again.data"]:
        succeed(f"convert {name} b.npy {place}")
        before, after = (np.sort(np.load(tmp_path / file), axis=0) for file in ["a.npy", "b.npy"])
        assert np.allclose(before, after, rtol=0, atol=1e-14)
