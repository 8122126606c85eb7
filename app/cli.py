"""The `fourfold` command."""

import argparse
import sys
from collections.abc import Sequence

from . import __version__
from .commands import batch, serve
from .commands.failure import CommandError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="fourfold", description="Odds ratios and their confidence intervals."
    )
    parser.add_argument("--version", action="version", version=f"fourfold {__version__}")
    commands = parser.add_subparsers(title="commands", required=True)
    serve.configure(commands.add_parser("serve", help="start the web server (the default)"))
    batch.configure(commands.add_parser("batch", help="odds ratios for a printout or a sheet"))
    words = list(sys.argv[1:] if arguments is None else arguments)
    if not words or words[0].startswith(("--port", "--host")):
        words.insert(0, "serve")
    options = parser.parse_args(words)
    try:
        status: int = options.run(options)
    except CommandError as error:
        print(f"fourfold: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status
