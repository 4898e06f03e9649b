"""The files of progress: nothing is lost, whatever happens to the folder or to a save."""

import errno
import json
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from pkp_course.progress import records
from pkp_course.progress.store import FOLDER, Store
from pkp_teach.model.limits import MAX_DIGITS, MAX_FILE_BYTES

# As the first release to save progress wrote it. Every later one must read this.
VERSION_1 = """{"format": "pkp-teach progress", "version": 1,
 "exercises": {"best_set": {"passed": true, "misconceptions": ["one set per weight"]}},
 "kept": {"a": {"revision": 2, "value": [-5, {"$integer": "-12345678901234567890"}]},
          "b": {"revision": 3, "value": null}}}"""


def files(course):
    """The contents of the files of progress, by name."""
    return {path.name: path.read_bytes() for path in (course / FOLDER).iterdir()}


def plant(course, data, name="other.json"):
    """Put a file into the folder of progress, as if something else had written it."""
    if isinstance(data, str):
        data = data.encode()
    (course / FOLDER).mkdir(exist_ok=True)
    (course / FOLDER / name).write_bytes(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_version_1_is_read_and_written(tmp_path, encoding):
    plant(tmp_path, VERSION_1.encode(encoding))
    record = Store(tmp_path).read()
    assert record.exercises == {"best_set": (True, {"one set per weight"})}
    assert record.value("a") == [-5, -12345678901234567890]
    assert record.value("b") is None
    assert json.loads(records.encode(record)) == json.loads(VERSION_1)


def test_values_survive_exactly_even_a_parser_that_has_only_floats(tmp_path):
    value = {"p": [1 - 10**MAX_DIGITS, 2**53 + 1, 2**53 - 1, 0], "names": ["ε\ud800\n", "12"], "on": True}
    Store(tmp_path).keep("key", value)
    [(name, data)] = files(tmp_path).items()
    rounded = json.loads(data, parse_int=lambda digits: int(float(digits)))
    plant(tmp_path, json.dumps(rounded), name)
    assert Store(tmp_path).read().value("key") == value


@pytest.mark.parametrize("value", [[10**MAX_DIGITS], "x" * MAX_FILE_BYTES, {1}], ids=["long", "large", "set"])
def test_a_value_that_cannot_be_stored_is_reported_and_the_old_one_stays(tmp_path, value):
    store = Store(tmp_path)
    store.keep("key", 1)
    store.keep("key", value)
    assert "not saved" in store.problem()
    assert store.read().value("key") == 1


def test_the_last_change_wins_whichever_tab_made_it(tmp_path):
    tabs = [Store(tmp_path), Store(tmp_path)]
    for turn, value in enumerate([1, 2, 3, None, 4, None]):
        tabs[turn % 2].keep("key", value)
        for store in (*tabs, Store(tmp_path)):
            assert store.read().value("key") == value


def test_kernels_that_write_at_once_lose_nothing(tmp_path):
    stores = [Store(tmp_path) for _ in range(3)]

    def work(thread):
        store = stores[thread % len(stores)]
        for turn in range(10):
            name = f"{thread}/{turn}"
            store.keep(name, turn)
            store.record("shared", passed=name == "2/3", misconception=name)

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(work, range(6)))
    record = Store(tmp_path).read()
    assert len(record.kept) == 60
    assert record.exercises["shared"] == (True, set(record.kept))
    stores[0].keep("last", 1)
    assert len(files(tmp_path)) == 2


@pytest.mark.parametrize("moment", ["listdir", "fsync", "unlink"])
def test_another_kernel_may_save_at_any_moment_of_a_save(tmp_path, monkeypatch, moment):
    real = getattr(os, moment)

    def interrupted(*arguments):
        result = real(*arguments)
        monkeypatch.undo()
        for name in "cde":
            Store(tmp_path).keep(name, 1)
        return result

    store = Store(tmp_path)
    for value in (1, 2, 3):
        store.keep("a", value)
    monkeypatch.setattr(os, moment, interrupted)
    store.keep("a", 4)
    assert Store(tmp_path).read().kept == {"a": (4, 4), "c": (1, 1), "d": (1, 1), "e": (1, 1)}
    assert store.problem() == ""


def test_nothing_new_writes_nothing(tmp_path):
    Store(tmp_path).keep("never kept", None)
    assert not list(tmp_path.iterdir())
    plant(tmp_path, VERSION_1)
    store = Store(tmp_path)
    store.record("best_set", True)
    store.record("best_set", False, "one set per weight")
    store.keep("a", (-5, -12345678901234567890))
    assert list(files(tmp_path)) == ["other.json"]


DAMAGED = {
    "empty": "",
    "cut short": VERSION_1[:90],
    "not text": b"\xff\x00\x81",
    "a list": "[]",
    "nested too deeply": "[" * 100_000,
    "a huge number": "9" * 9000,
    "a pass as text": VERSION_1.replace("true", '"yes"'),
    "a misconception as a list": VERSION_1.replace('["one set per weight"]', "[[]]"),
    "a revision as text": VERSION_1.replace('"revision": 2', '"revision": "2"'),
    "a huge revision": VERSION_1.replace('"revision": 2', '"revision": 9007199254740993'),
    "a version as text": VERSION_1.replace('"version": 1', '"version": "1"'),
    "another format": VERSION_1.replace("pkp-teach progress", "something else"),
}
UNUSABLE = [pytest.param(data, "is damaged", id=name) for name, data in DAMAGED.items()]
UNUSABLE.append(pytest.param('{"format": "pkp-teach progress", "version": 2}', "is from a newer pkp-teach", id="newer"))


@pytest.mark.parametrize(("data", "fault"), UNUSABLE)
def test_a_damaged_or_newer_file_is_kept_and_reported_while_saving_goes_on(tmp_path, data, fault):
    store = Store(tmp_path)
    store.record("first", True)
    store.record("second", True)
    latest = max(files(tmp_path))
    plant(tmp_path, data, latest)
    spoilt = files(tmp_path)[latest]
    for name in ("third", "fourth"):
        store.record(name, True)
    assert files(tmp_path)[latest] == spoilt
    assert f"{FOLDER}/{latest} {fault}" in store.problem()
    assert list(Store(tmp_path).read().exercises) == ["first", "third", "fourth"]


def test_what_systems_leave_in_a_folder_is_no_damage(tmp_path):
    for name in ("._x.json", ".DS_Store", "Thumbs.db", ".pkp-0a.tmp"):
        plant(tmp_path, "?", name)
    assert Store(tmp_path).problem() == ""


def test_a_failed_write_leaves_the_file_whole_and_is_made_up_for(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    store = Store(tmp_path)
    store.keep("key", 1)
    before = files(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        store.keep("key", 2)
    assert files(tmp_path) == before
    assert "not being saved" in store.problem()
    assert "No space left" in store.problem()
    assert store.read().value("key") == 2
    store.record("best_set", True)
    assert Store(tmp_path).read().value("key") == 2
    assert store.problem() == ""


def test_a_file_in_the_folders_place_is_left_alone(tmp_path):
    (tmp_path / FOLDER).write_text("mine")
    store = Store(tmp_path)
    store.record("best_set", True)
    assert "not being saved" in store.problem()
    assert (tmp_path / FOLDER).read_text() == "mine"


def test_deleting_the_folder_starts_afresh_in_a_running_kernel(tmp_path):
    store = Store(tmp_path)
    store.record("first", True)
    shutil.rmtree(tmp_path / FOLDER)
    store.record("second", True)
    assert list(store.read().exercises) == ["second"]


def test_what_does_not_fit_into_one_file_stays_in_several(tmp_path, monkeypatch):
    monkeypatch.setattr(records, "MAX_FILE_BYTES", 1000)
    store = Store(tmp_path)
    for key in "abc":
        store.keep(key, key * 600)
    assert Store(tmp_path).read().kept == {key: (1, key * 600) for key in "abc"}


def test_in_a_browser_nothing_is_renamed(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "emscripten")
        patch.delattr(os, "replace")
        Store(tmp_path).keep("key", 1)
    assert Store(tmp_path).read().value("key") == 1
