"""Each mistake gets its exit status, and a message that names the cause."""

import os
import resource
from pathlib import Path

from harness import fails, main, run, write_forecast, write_zone

TRIP = ["--start=-0.4,0", "--target=0.4,0", "--speed=1", "--grid=41x41"]


def test_bad_files():
    Path("empty.nc").touch()
    Path("page.nc").write_text("<html>Not found</html>")
    os.mkdir("folder.nc")

    for command in [["info"], ["probe", "--at=0,0"], ["plan", *TRIP]]:
        fails(1, ["missing.nc"], *command, "missing.nc")
    fails(1, ["empty.nc", "is empty"], "plan", "empty.nc", *TRIP, "--json")
    fails(1, ["page.nc", "NetCDF"], "plan", "page.nc", *TRIP)
    fails(1, ["folder.nc"], "plan", "folder.nc", *TRIP)
    fails(1, ["missing.fairtide", "No such file"], "plan", "missing.fairtide")
    fails(1, ["nonsense", "paper-1"], "plan", "--example", "nonsense")


def test_bad_values():
    write_forecast("sea.nc", [(0, 0), (0, 0)], island=0.1)
    for option, words in [
        ("--weights=1", ["2 members"]),
        ("--weights=1,-1", ["zero or more"]),
        ("--weights=0,0", ["weights are zero"]),
        ("--weights=1,nan", ["--weights", "1,nan"]),
        ("--speed=0", ["--speed", "above zero"]),
        ("--speed=3mph", ["--speed", "3mph"]),
        ("--start=5,5", ["outside the grid"]),
        ("--start=0,0", ["land"]),
        ("--start=here", ["--start", "here"]),
        ("--target=0,5", ["outside the grid"]),
        ("--depart=2023-01-01", ["2024-03-01"]),
        ("--depth=9:1", ["--depth"]),
        ("--area=1,2,3", ["--area"]),
        ("--grid=1x1", ["--grid"]),
        ("--grid=99999x99999", ["99999"]),
        ("--threads=0", ["--threads"]),
        ("--tolerance=-1", ["--tolerance"]),
        ("--waypoints=0", ["--waypoints"]),
        ("--radius=5", ["--radius"]),
        ("--select-target=2", ["--select-target"]),
        ("--route=member:2", ["no member"]),
        ("--member=A=none*.nc", ["none*.nc"]),
        ("--avoid=sea.nc", ["sea.nc", "not a text file"]),
        ("--avoid=" + write_zone("utm.geojson", 4e5, 4e6, 5e5, 5e6), ["degrees"]),
    ]:
        fails(1, words, "plan", "sea.nc", *TRIP, option)
    fails(1, ["outside the grid"], "probe", "sea.nc", "--at=5,5")


def test_wrong_usage():
    assert "Commands:" in run(status=2).stderr
    for arguments, words in [
        (["fly"], ["fly"]),
        (["info"], ["--example"]),
        (["info", "a.nc", "--example=demo"], ["not both"]),
        (["info", "a.nc", "--u=uo"], ["--v"]),
        (["info", "a.nc", "--member=a.nc"], ["--member"]),
        (["info", "a.fairtide", "b.fairtide"], ["one mission"]),
        (["info", "--example=demo", "--depth=5"], ["only to files"]),
        (["probe", "a.nc"], ["--at"]),
        (["plan", "a.nc", *TRIP[:2]], ["--speed is missing"]),
        (["plan", "a.nc", *TRIP, "--colour"], ["--colour"]),
        (["plan", "a.nc", *TRIP, "--speed"], ["--speed"]),
        (["plan", "a.nc", *TRIP, "--scheme=fast"], ["upwind"]),
        (["plan", "a.nc", *TRIP, "--routes=mean,best"], ["--routes"]),
        (["plan", "a.nc", *TRIP, "-o", "a.shp"], ["a.shp", ".gpx"]),
        (["example"], ["--list"]),
        (["example", "demo", "-o", "demo.png"], ["demo.nc"]),
    ]:
        fails(2, [*words, "--help"], *arguments)


def test_flat_grid_is_not_the_globe():
    for ending in ["gpx", "geojson", "kml", "ma", "targets"]:
        fails(1, [ending, "flat"], "plan", "--example=paper-1", "-o", f"route.{ending}")
    fails(1, ["--start", "flat"], "plan", "--example=paper-1", "--start=5N 5E")
    assert os.listdir() == []


def test_newer_mission():
    Path("new.fairtide").write_text('{"format": "fairtide-mission", "version": 7, "tides": true}')
    fails(1, ["new.fairtide", "version 7", "newer"], "plan", "new.fairtide")


def test_forecast_is_not_overwritten():
    before = Path(write_forecast("sea.nc", [(0, 0)])).read_bytes()

    assert "one of the forecasts" in run("plan", "sea.nc", *TRIP, "-o", "./sea.nc", status=1).stderr
    assert Path("sea.nc").read_bytes() == before


def test_full_disk():
    """A limit on the size of files stops each write part-way, just as a full disk does."""
    write_forecast("sea.nc", [(0, 0)])
    endings = "ma targets gpx geojson kml csv png svg pdf nc fairtide".split()
    files = [Path(f"old.{ending}") for ending in endings]
    for file in files:
        file.write_text("old")

    done = run("plan", "sea.nc", *TRIP, *[f"--output={file}" for file in files], status=1,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (64, 64)))
    assert done.stderr.count("The old file is unchanged") == len(files), done.stderr
    assert all(file.read_text() == "old" for file in files)
    assert len(os.listdir()) == len(files) + 1

    with open("/dev/full", "w") as full:
        assert "Could not write" in run("info", "sea.nc", "--json", stdout=full, status=1).stderr


main(globals())
