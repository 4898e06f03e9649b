"""Seeded trials over every layout. For a long run, set PKP_TRIAL_SECONDS to the time that each test may take."""

import itertools
import os
import random
import re
import time

from files.layouts import LAYOUTS, random_instance, saved
from files.samples import edited, numbers, read

import pkp_teach as pkp

PIECES = [
    *',;\t |\n\r"\'#%=:-.e{}[]()/*\\', "p", "w", "C", "capacity", "name", "item", "total", "weights = ",
    "n ", "1", "0", "2",
    "1,000", "1e99", "0.333333333", " kg", "٣", "²", "\0", "\x1a", "\n\n", "null", "9" * 700, " " * 3000, "[" * 60,
]  # fmt: skip


def trials(count):
    seconds = float(os.environ.get("PKP_TRIAL_SECONDS", 0))
    end = time.monotonic() + seconds
    for seed in itertools.takewhile(lambda _: time.monotonic() < end, itertools.count()) if seconds else range(count):
        rng = random.Random(seed)
        inst = random_instance(rng)
        yield rng, inst, rng.choice(LAYOUTS)(rng, inst)
    print(seed + 1, "trials")


def outcome(data, options):
    try:
        return read(data, **options)
    except (pkp.InstanceError, pkp.TooLargeError) as error:
        assert len(str(error)) < 700, data
        return error


def test_an_instance_comes_back_or_the_parser_says_why_not():
    for rng, inst, written in trials(1000):
        found = outcome(saved(rng, written.content), written.options)
        is_same = not isinstance(found, ValueError) and numbers(found.instance) == numbers(inst)
        assert is_same or (not written.is_clear and (isinstance(found, pkp.InstanceError) or found.notes)), written


def test_a_number_that_is_added_never_goes_unnoticed():
    """In a comment or in the label of an item it is no data, so it is not put there."""
    for rng, inst, (content, options, _) in trials(600):
        if isinstance(content, bytes) or "instance" in options:
            continue
        lines = content.split("\n")
        k, gap = rng.randrange(len(lines)), rng.choice([",", ";", "\t", " "])
        if rng.random() < 0.5:
            lines.insert(k, rng.choice(["7654321", f"spare{gap}7654321", f"7654321{gap}7654321"]))
        elif not re.search(r"[#%/]|^(item|id|name)\b", lines[k]) and "id" not in options.get("columns", "")[-1:]:
            lines[k] += f"{gap}7654321"
        else:
            continue
        before, after = outcome(content, options), outcome("\n".join(lines), options)
        is_silent = not isinstance(after, ValueError) and not after.notes
        assert not is_silent or isinstance(before, ValueError) or after.instance != before.instance, (lines, inst)


def mutated(rng, data):
    for _ in range(rng.randint(1, 4)):
        at, to = rng.randint(0, len(data)), rng.randint(0, len(data))
        piece = rng.choice([b"", rng.randbytes(1), data[to : to + 40], *(x.encode() for x in rng.choices(PIECES, k=4))])
        data = data[:at] + piece + data[at + rng.choice([0, 0, 1, 3, 20, 10**6]) :]
    return data


def test_a_damaged_file_gives_an_instance_or_one_of_our_errors():
    for rng, _, (content, options, _) in trials(2000):
        if isinstance(content, bytes) and rng.random() < 0.8:
            data = edited(content, lambda xml, rng=rng: mutated(rng, xml))
        else:
            data = mutated(
                rng, rng.choice([saved(rng, content), content.encode() if isinstance(content, str) else content])
            )
        found = outcome(data, rng.choice([options, options, {}, {"capacity": 5, "columns": "w,p"}]))
        assert isinstance(found, ValueError) or all(len(note) < 700 for note in found.notes), data
