"""The cache of matched motions may save time, and may never change a result."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from threadpoolctl import threadpool_limits

from suimon import _cache, _program
from suimon.motions import _matching
from suimon.motions._record import Record
from suimon.motions._synthetic import shaped_noise
from support import command, write_project

NOISE = shaped_noise(1, 5.0, 0.01)


def match(record=NOISE, plateau=7.0, periods=(0.1, 0.4), damping=0.05, tolerance=0.2):
    found = _matching.matched(record, lambda t: plateau + 0 * t, periods, damping, tolerance)
    return found.name, found.step, found.accelerations.tolist()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SUIMON_CACHE", str(tmp_path / "キャッシュ"))
    return tmp_path / "キャッシュ"


@pytest.fixture
def searches(monkeypatch):
    made, search = [], _matching._search
    monkeypatch.setattr(_matching, "_search", lambda *given: made.append(1) or search(*given))
    return made


def test_a_motion_is_matched_once_whatever_its_name(folder, searches):
    cold = match()
    assert match() == cold
    assert match(Record("other", 0.01, NOISE.accelerations.copy())) == ("other", *cold[1:])
    assert len(searches) == 1


@pytest.mark.parametrize(
    "change",
    [
        {"record": NOISE.with_samples(NOISE.accelerations + 1e-12 * (np.arange(501) == 250))},
        {"record": Record("synthetic", 0.02, NOISE.accelerations)},
        {"plateau": 7.000001},
        {"periods": (0.1, 0.401)},
        {"damping": 0.051},
        {"tolerance": 0.21},
    ],
)
def test_any_change_is_matched_afresh(folder, searches, change):
    match()
    match(**change)
    assert len(searches) == 2


def test_another_build_matches_afresh(folder, searches, monkeypatch, tmp_path):
    monkeypatch.setattr(_cache, "_build", _program.build)
    match()
    for name in ("suimon._program.__version__", "numpy.__version__", "scipy.__version__"):
        monkeypatch.setattr(name, "99.0.0")
        match()
    monkeypatch.setattr(_program, "_CORE", tmp_path)
    for source in ("a = 1", "a = 2", "a = 2"):
        (tmp_path / "_a.py").write_text(source)
        match()
    assert len(searches) == 6


@pytest.mark.parametrize(
    "damage",
    [
        lambda data, _: b"",
        lambda data, _: data[:32],
        lambda data, _: data[:-8],
        lambda data, _: data + bytes(8),
        lambda data, _: data[:999] + bytes([data[999] ^ 1]) + data[1000:],
        lambda _, another: another,
    ],
    ids=["empty", "digest alone", "cut", "longer", "one bit", "another motion"],
)
def test_a_damaged_entry_is_ignored_and_mended(folder, searches, damage):
    match(plateau=3.0)
    (another,) = folder.iterdir()
    cold = match()
    (entry,) = set(folder.iterdir()) - {another}
    entry.write_bytes(damage(entry.read_bytes(), another.read_bytes()))
    assert match() == cold == match()
    assert len(searches) == 3


def test_a_cache_that_cannot_be_written_is_done_without(folder):
    cold = match()
    (entry,) = folder.iterdir()
    entry.unlink()
    entry.mkdir()
    assert match() == cold
    assert list(folder.iterdir()) == [entry]
    entry.rmdir()
    folder.rmdir()
    folder.write_text("a file in the folder's place")
    assert match() == cold


def test_it_can_be_turned_off(tmp_path, searches, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SUIMON_CACHE", "OFF")
    assert match() == match()
    assert (len(searches), list(tmp_path.iterdir())) == (2, [])


@pytest.mark.skipif(sys.platform != "linux", reason="each platform has its own convention")
def test_by_default_it_is_where_the_platform_keeps_caches(tmp_path, monkeypatch):
    monkeypatch.delenv("SUIMON_CACHE")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert _cache.cache_folder() == tmp_path / "suimon"


def test_the_least_used_go_first_and_the_users_own_files_never(folder, monkeypatch):
    def kept(name):
        return _cache.remembered([name], lambda: bytes(1000)) == name * 1000

    monkeypatch.setattr(_cache, "_MOST_BYTES", 2500)
    folder.mkdir()
    (folder / "notes.suimon").write_bytes(bytes(5000))
    for name in (b"a", b"b"):
        _cache.remembered([name], lambda name=name: name * 1000)
    for path in folder.iterdir():
        os.utime(path, (1e9, 1e9 + path.read_bytes()[-1]))
    assert kept(b"a")
    _cache.remembered([b"c"], lambda: b"c" * 1000)
    assert len(list(folder.iterdir())) == 3
    assert [kept(name) for name in (b"a", b"c", b"b")] == [True, True, False]
    assert (folder / "notes.suimon").exists()


def test_racing_writers_leave_one_whole_entry(folder):
    content = os.urandom(2**20)
    with ThreadPoolExecutor(8) as pool:
        found = set(pool.map(lambda _: _cache.remembered([b"key"], lambda: content), range(32)))
    assert found == {content} == {_cache.remembered([b"key"], lambda: b"computed again")}
    assert len(list(folder.iterdir())) == 1


def test_the_number_of_threads_changes_no_digit(monkeypatch):
    monkeypatch.setenv("SUIMON_CACHE", "off")
    found = []
    for threads in (1, 2):
        with threadpool_limits(threads):
            found.append(match(shaped_noise(1, 16.0, 0.01), periods=(0.05, 2.0)))
    assert found[0] == found[1]


@pytest.mark.long
def test_a_second_run_reads_the_cache_and_writes_the_same_history(folder, tmp_path):
    motion = {"synthetic": {"seed": 1, "duration_s": 5}, "target": {"spectrum": "dam"}}
    motion["target"]["range_s"] = [0.05, 0.4]
    file, seen = write_project(tmp_path, {"format": 1, "motion": {"m": motion}}), []
    for out in (tmp_path / "cold", tmp_path / "cached"):
        assert command("run", file, "--out", out).returncode == 0
        (entry,) = folder.iterdir()
        tables = {path.name: path.read_bytes() for path in out.rglob("*.csv")}
        assert tables
        seen.append((entry.stat().st_ino, tables))
    assert seen[0] == seen[1]


@pytest.mark.long
def test_doctor_says_where_it_is(folder):
    assert f"Cache of matched motions: {folder}" in command("doctor").stdout
