"""`pkp-teach benchmark`."""

import argparse
import importlib.util
from collections.abc import Callable
from pathlib import Path

from ..files.instances import load
from ..model.errors import InstanceError, TooLargeError
from ..model.instance import Instance
from ..trials.generators import KINDS, random_instance

_PARTS = ("solve", "large", "arrays", "fptas", "widgets")


def add_command(add: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add(
        "benchmark",
        help="measure speed against other solvers",
        description="Time the solvers and widgets side by side with their peers, and compare the answers. "
        "The exit status is 1 if an answer is wrong, and never depends on a time.",
    )
    parser.add_argument(
        "folder", metavar="DIR", nargs="?", type=Path, help="run solve on these files, not generated ones"
    )
    parser.add_argument("--only", choices=_PARTS, nargs="+", help="parts to run (default: all, or solve with DIR)")
    parser.add_argument("--seed", type=int, default=0, help="for generated instances (default: 0)")
    parser.add_argument("-n", type=int, default=1000, help="items for the parts solve and fptas (default: 1000)")
    parser.set_defaults(run=benchmark)


def _from_folder(folder: Path) -> dict[str, Instance]:
    """Files whose profits are all positive get every third one negated, which brings parity into play."""
    instances = {}
    for path in sorted(path for path in folder.iterdir() if path.is_file()):
        try:
            given = load(path).instance
        except (InstanceError, TooLargeError) as error:
            print(f"Skipped {path.name}: {error}")
            continue
        flip = min(given.profits, default=0) >= 0
        profits = [-p if flip and j % 3 == 0 else p for j, p in enumerate(given.profits, 1)]
        if max(map(abs, (given.capacity, *given.weights))) >= 2**53:
            print(f"Skipped {path.name}: its weights are too long for the peers.")
            continue
        instances[path.name] = Instance(profits, given.weights, given.capacity)
    if not instances:
        raise InstanceError(f"{folder} holds no instance file. Give a folder that does.")
    return instances


def benchmark(options: argparse.Namespace) -> int:
    from ..benchmark import redraws, solvers

    parts = options.only or (["solve"] if options.folder else _PARTS)
    if {"solve", "large"} & set(parts) and not all(map(importlib.util.find_spec, ("scipy", "ortools"))):
        raise InstanceError('The peers are not installed. In a clone of the project, run: pip install ".[benchmark]"')

    def generated(n: int) -> dict[str, Instance]:
        return {kind: random_instance(kind, n, options.seed) for kind in KINDS}

    chosen = _from_folder(options.folder) if options.folder else generated(options.n)
    runs: dict[str, tuple[str, Callable[[], bool]]] = {
        "solve": ("solve against the peers", lambda: solvers.against_peers(chosen)),
        "large": ("solve at n = 10,000", lambda: solvers.against_peers(generated(10_000))),
        "arrays": ("fptas at n = 50, ε = 0.1", lambda: solvers.against_full_arrays(generated(50))),
        "fptas": ("fptas at ε = 0.01", lambda: solvers.fptas_against_solve(chosen)),
        "widgets": ("Widgets, 12 items", redraws.redraws),
    }
    agreed = True
    for part in parts:
        print(f"\n## {runs[part][0]}")
        agreed &= runs[part][1]()
    return int(not agreed)
