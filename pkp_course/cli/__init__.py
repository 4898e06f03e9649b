"""The `pkp-teach` command: it reads the command line, runs one command, and reports errors in one line."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from pkp_course.cli import benchmarking, console, notebooks, progress, sheets, solving
from pkp_teach import __version__
from pkp_teach.model.errors import InstanceError, TooLargeError

_EXIT_OUTPUT_CLOSED = 1
_EXIT_BAD_INPUT = 2
_EXIT_INTERRUPTED = 130  # What a shell reports after Ctrl-C.


class _OneLineParser(argparse.ArgumentParser):
    """An argument parser whose error is one line, without the usage text."""

    def error(self, message: str) -> NoReturn:
        self.exit(_EXIT_BAD_INPUT, f"pkp-teach: {console.printable(message)}\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command that `arguments` name, by default those of the command line. Return its exit code."""
    console.spell_out_missing_symbols()
    if arguments is None:
        arguments = sys.argv[1:]

    parser = _make_parser()
    own_words, for_jupyter = notebooks.split_off_jupyter_options(list(arguments))
    options = parser.parse_args(own_words, argparse.Namespace(for_jupyter=for_jupyter))
    if options.command is None:
        parser.print_help()
        return 0

    try:
        exit_code: int = options.run(options)
        sys.stdout.flush()
        return exit_code
    except BrokenPipeError:
        _discard_output()
        return _EXIT_OUTPUT_CLOSED
    except (InstanceError, TooLargeError, OSError) as error:
        parser.error(str(error))
    except KeyboardInterrupt:
        return _EXIT_INTERRUPTED


def _make_parser() -> argparse.ArgumentParser:
    """Each command adds its own options, and sets `run` to the function that does its work."""
    parser = _OneLineParser(
        prog="pkp-teach",
        description="Learn and solve the Product Knapsack Problem.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"pkp-teach {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND")
    solving.add_command(commands.add_parser)
    notebooks.add_lab_command(commands.add_parser)
    notebooks.add_export_command(commands.add_parser)
    notebooks.add_refresh_command(commands.add_parser)
    sheets.add_command(commands.add_parser)
    progress.add_command(commands.add_parser)
    benchmarking.add_command(commands.add_parser)
    return parser


def _discard_output() -> None:
    """A program such as `head` has stopped reading. Without this, Python would fail again as it exits."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, sys.stdout.fileno())
