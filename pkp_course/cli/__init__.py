"""The `pkp-teach` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from pkp_course.cli import benchmarking, console, course, progress, solving
from pkp_teach import __version__
from pkp_teach.model.errors import InstanceError, TooLargeError


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"pkp-teach: {solving.printable(message)}\n")


def main(arguments: Sequence[str] | None = None) -> int:
    console.spell_out_missing_symbols()
    parser = _Parser(prog="pkp-teach", description="Learn and solve the Product Knapsack Problem.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"pkp-teach {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND")
    solving.add_command(commands.add_parser)
    course.add_commands(commands.add_parser)
    progress.add_command(commands.add_parser)
    benchmarking.add_command(commands.add_parser)

    words = list(sys.argv[1:] if arguments is None else arguments)
    words, for_jupyter = course.split_off_jupyter_options(words)
    options = parser.parse_args(words, argparse.Namespace(for_jupyter=for_jupyter))
    if options.command is None:
        parser.print_help()
        return 0
    try:
        status: int = options.run(options)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (InstanceError, TooLargeError, OSError) as error:
        parser.error(str(error))
    except KeyboardInterrupt:
        return 130
