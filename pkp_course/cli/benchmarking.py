"""`pkp-teach benchmark`."""

import argparse
import importlib.util
from collections.abc import Callable
from pathlib import Path

from pkp_course.files.instances import load
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance

_PARTS = ("solve", "large", "forty", "arrays", "dense", "fptas", "hard", "widgets")


def add_command(add: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add(
        "benchmark",
        help="measure speed against other solvers",
        description="Time the solvers and widgets side by side with their peers, and compare the answers. "
        "The exit status is 1 if an answer is wrong or a promised one is missing, and never depends on a time.",
    )
    parser.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        type=Path,
        help="files for the parts solve, fptas and hard, not generated ones",
    )
    parser.add_argument("--only", choices=_PARTS, nargs="+", help="parts to run (default: all, or solve with DIR)")
    parser.add_argument("--seed", type=int, default=0, help="for generated instances (default: 0)")
    parser.add_argument("-n", type=int, default=1000, help="items for the parts solve and fptas (default: 1000)")
    parser.set_defaults(run=benchmark)


def _from_folder(folder: Path) -> dict[str, Instance]:
    instances = {}
    for path in sorted(path for path in folder.iterdir() if path.is_file()):
        try:
            given = load(path).instance
        except (InstanceError, TooLargeError) as error:
            print(f"Skipped {path.name}: {error}")
            continue
        if max(map(abs, (given.capacity, *given.weights))) >= 2**53:
            print(f"Skipped {path.name}: its weights are too long for the peers.")
            continue
        instances[path.name] = given
    if not instances:
        raise InstanceError(f"{folder} holds no instance file. Give a folder that does.")
    return instances


def benchmark(options: argparse.Namespace) -> int:
    from pkp_course.benchmark import fptas, instances, redraws, solvers

    parts, seed = options.only or (["solve"] if options.folder else _PARTS), options.seed
    if {"solve", "large"} & set(parts) and not all(map(importlib.util.find_spec, ("scipy", "ortools"))):
        raise InstanceError('The peers are not installed. In a clone of the project, run: pip install ".[benchmark]"')

    files = _from_folder(options.folder) if options.folder else {}
    chosen = {name: instances.signed(given) for name, given in files.items()} or instances.standard(options.n, seed)
    small = {name: instances.Call(instance, "0.1") for name, instance in instances.standard(50, seed).items()}

    def hard() -> bool:
        return fptas.always_answers(instances.also_signed("files", files) if files else instances.hard_families(seed))

    runs: dict[str, tuple[str, Callable[[], bool]]] = {
        "solve": ("solve against the peers", lambda: solvers.against_peers(chosen)),
        "large": ("solve at n = 10,000", lambda: solvers.against_peers(instances.standard(10_000, seed))),
        "forty": ("solve where bounds prune nothing", lambda: solvers.always_proves(instances.forty(seed))),
        "arrays": ("fptas at n = 50, ε = 0.1", lambda: fptas.against_full_arrays(small)),
        "dense": ("fptas where it fills arrays", lambda: fptas.against_full_arrays(instances.dense_calls(seed))),
        "fptas": ("fptas at ε = 0.01", lambda: fptas.against_solve(chosen)),
        "hard": ("fptas where bounds prune little", hard),
        "widgets": ("Repaints in JupyterLab", redraws.redraws),
    }
    agreed = True
    for part in parts:
        print(f"\n## {runs[part][0]}")
        agreed &= runs[part][1]()
    return int(not agreed)
