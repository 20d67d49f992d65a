"""The `quboscope` command: it opens the app, or runs one of the subcommands."""

import argparse
import json
import os
import runpy
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from quboscope import __version__
from quboscope.cli.output import write
from quboscope.errors import InputError
from quboscope.paths import app_dir

COMMANDS = {
    "list": "the problems, their formulations and their parameters",
    "read": "what was understood of a file",
    "build": "the QUBO, on standard output",
    "solve": "a ground state and its verdict, or a sampler's run",
    "check": "the verdict on a QUBO that was made elsewhere",
    "embed": "chains of qubits on a chip",
    "weights": "the exact ranges of a weight",
    "tune": "the weights at which a sampler does best",
    "anneal": "exact quantum annealing of a small QUBO, and its least gap",
    "hunt": "the smallest counterexample to a formulation",
    "mark": "the marks of students' saved workspaces, by a lesson's exercises",
}


class _Store(argparse.Action):
    """Stores a value, and adds its flag to `given`, to tell a flag with its default value from an absent one."""

    def __call__(self, parser: Any, namespace: argparse.Namespace, values: Any, flag: str | None = None) -> None:
        setattr(namespace, self.dest, values)
        namespace.given = namespace.given | set(self.option_strings)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.register("action", None, _Store)
        self.set_defaults(given=frozenset())

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}. See `{self.prog} --help`.")


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status: 0 if the command did its job, whatever the verdict, and 2 for bad input."""
    arguments = [*(sys.argv[1:] if argv is None else argv)]  # once that command has run, `list` here is its module
    if not arguments or (arguments[0].startswith("--") and arguments[0] not in ("--help", "--version")):
        return _open_app(arguments)
    parser = _Parser(
        prog="quboscope", description="Without a command, opens the app; flags such as --server.port go to Streamlit."
    )
    parser.add_argument("--version", action="version", version=f"QUBOscope {__version__}")
    subparsers = parser.add_subparsers(dest="command", required=True)
    for name, about in COMMANDS.items():
        subparser = subparsers.add_parser(name, help=about, description=about)
        subparser.add_argument("--json", action="store_true", help="one JSON object instead of text")
    try:
        if arguments[0] not in COMMANDS:
            parser.parse_args(arguments)
        command, subparser = import_module(f"{__name__}.{arguments[0]}"), subparsers.choices[arguments[0]]
        command.add_arguments(subparser)
        options = subparser.parse_intermixed_args(arguments[1:])
        data, text = command.run(options)
        write(json.dumps(data, allow_nan=False) if options.json else text)
    except InputError as error:
        print(f"quboscope: {error}", file=sys.stderr)
        return 2
    except SystemExit:  # argparse has printed the help or the version
        pass
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _open_app(flags: list[str]) -> int:
    # Flags outrank a config file in the user's folder, and later flags outrank these.
    private = [
        "--server.address",
        os.environ.get("STREAMLIT_SERVER_ADDRESS", "127.0.0.1"),
        "--browser.gatherUsageStats",
        "false",
    ]
    sys.argv = ["streamlit", "run", str(app_dir() / "app.py"), *private, *flags]
    runpy.run_module("streamlit", run_name="__main__")
    return 0
