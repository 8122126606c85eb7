"""`fourfold batch`: results on standard output, and how the file was read on standard error."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, TypeVar

from ..batch import Wanted, report_on
from ..compute.analysis import AUTO
from ..compute.inference import Level
from ..reading.clean.decode import ENCODINGS
from ..reading.errors import ReadError
from ..reading.numbers import read_level
from ..reading.offer.estimates.columns import CHOOSABLE
from ..reading.options import (
    DECIMAL_MARKS,
    KINDS,
    SCALES,
    TEXT_OPTIONS,
    Asker,
    ChoiceError,
    Limits,
    Options,
    read_part,
)
from ..reading.reader import read
from ..reading.words.counts import COUNT_ROLES
from ..report.batch.report import BatchReport
from ..report.calculators.table.methods import METHOD_CHOICES
from ..report.exports import csv_chunks
from .failure import CommandError

Item = TypeVar("Item")

_LONG_FILE_BYTES = 2**20
_LONG_FILE_ROWS = 5000
_MOST_ERRORS_LISTED = 10
_RECORD_OPTIONS = {
    "exposed": "the exposed value",
    "unexposed": "the value to compare with, if there are several; * for all of them",
    "outcome": "the outcome column",
    "event": "its event value",
    "nonevent": "the value to compare with, if there are several; * for all of them",
    "stratum": "a column to stratify by",
    "weight": "a column of frequencies; - for none",
}


def _argument(reader: Callable[[str], object]) -> Callable[[str], object]:
    def read(text: str) -> object:
        try:
            return reader(text)
        except ReadError as error:
            raise argparse.ArgumentTypeError(error) from None

    return read


def _column(text: str) -> tuple[str, str]:
    role, _, name = text.partition("=")
    if role not in (*CHOOSABLE, *COUNT_ROLES) or not name:
        roles = ", ".join((*CHOOSABLE, *COUNT_ROLES))
        raise argparse.ArgumentTypeError(f"write ROLE=NAME, where ROLE is one of {roles}")
    return role, name


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Exit status: 0 if every row was computed, 1 if some were not, 2 if none could be read."
    )
    parser.add_argument(
        "file", help="text, CSV, .xlsx, .xls, .ods, .sav or .dta; - for standard input"
    )
    parser.add_argument("--output", "-o", type=Path, help="default: standard output")
    parser.add_argument("--format", choices=("csv", "json"), help="default: by --output, else csv")
    parser.add_argument(
        "--level", type=_argument(read_level), default=Level.of(95), help="default: 95"
    )
    parser.add_argument(
        "--method",
        choices=METHOD_CHOICES,
        default=AUTO,
        metavar="METHOD",
        help=f"for every table: {', '.join(METHOD_CHOICES)}",
    )
    reading = parser.add_argument_group("to correct how the file is read")
    reading.add_argument("--kind", choices=KINDS)
    reading.add_argument(
        "--scale", choices=SCALES, help="log, or an OR with the SE of its log or its own"
    )
    reading.add_argument("--decimal", choices=DECIMAL_MARKS)
    reading.add_argument("--encoding", choices=ENCODINGS, metavar="NAME", help=", ".join(ENCODINGS))
    reading.add_argument(
        "--part", type=_argument(read_part), help="which table or sheet, from 1; or all"
    )
    reading.add_argument(
        "--reported-level",
        type=_argument(read_level),
        metavar="LEVEL",
        help="of the limits in the file",
    )
    reading.add_argument(
        "--keep-sums", action="store_true", help="keep a row that is the sum of its neighbours"
    )
    reading.add_argument("--column", type=_column, action="append", default=[], metavar="ROLE=NAME")
    records = parser.add_argument_group("for records and cross-tabs")
    records.add_argument(
        "--exposure",
        action="append",
        default=[],
        help="an exposure column, which may be repeated; by default *, all with a few categories",
    )
    records.add_argument(
        "--reference",
        action="append",
        default=[],
        metavar="COLUMN=VALUE",
        help="one exposure's reference",
    )
    for name, meaning in _RECORD_OPTIONS.items():
        records.add_argument(f"--{name}", help=meaning)
    parser.set_defaults(run=_run)


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _tracked(items: Iterable[Item], total: int, verb: str) -> Iterator[Item]:
    """Reports each tenth of a long job."""
    tenth = total // 10 if total > _LONG_FILE_ROWS else 0
    for done, item in enumerate(items, start=1):
        yield item
        if tenth and done % tenth == 0:
            _say(f"{verb}: {100 * done // (10 * tenth)}% of {total:,} rows")


def _read(arguments: argparse.Namespace) -> BatchReport:
    options = Options(
        part=arguments.part,
        reported_level=arguments.reported_level,
        columns=dict(arguments.column),
        asker=Asker.FILES,
        exposures=list(filter(None, arguments.exposure)),
        renamed={},
        omitted=(),
        references=arguments.reference,
        keeps_sums=arguments.keep_sums,
        **{name: getattr(arguments, name) or "" for name in TEXT_OPTIONS},
    )
    try:
        data = (
            sys.stdin.buffer.read() if arguments.file == "-" else Path(arguments.file).read_bytes()
        )
        if len(data) > _LONG_FILE_BYTES:
            _say(f"Reading {len(data) / 2**20:,.0f} MB")
        wanted = Wanted(arguments.level, arguments.method)
        return report_on(read(data, options, Limits()), options, wanted, Limits())
    except OSError as error:
        raise CommandError(f"cannot read {arguments.file}: {error.strerror}.") from None
    except ChoiceError as error:
        flag = error.option.replace("column_", "column ") + "=NAME" * ("_" in error.option)
        raise CommandError(f"{error} Use --{flag}.") from None
    except ReadError as error:
        raise CommandError(error) from None


def _describe(report: BatchReport) -> None:
    account = report.account
    _say(
        f"Read as {account.kind}, from {account.layout}"
        + (f"; scale: {account.scale}" if account.scale else "")
    )
    _say(
        "Columns: "
        + ", ".join(
            f"{role}={name}" for role, name in (account.columns | account.categories).items()
        )
    )
    if "exposure" not in account.columns and account.exposures:
        _say(f"Exposures: {', '.join(account.exposures)}")
    for skip in account.skipped[:_MOST_ERRORS_LISTED]:
        _say(f"Skipped line {skip['line']}, {skip['reason']}: {skip['text']}")
    if account.skipped_count > _MOST_ERRORS_LISTED:
        _say(f"Skipped {account.skipped_count - _MOST_ERRORS_LISTED:,} more lines")
    for note in report.notes:
        _say(f"{'Warning' if note.is_warning else 'Note'}: {note.text}")
    for index in sorted(report.rows.errors)[:_MOST_ERRORS_LISTED]:
        _say(f"{report.rows.labels[index]}: {report.rows.errors[index]}")
    if pooled := report.pooled:
        _say(f"{pooled.method} odds ratio: {pooled.citation}")


def _write(report: BatchReport, arguments: argparse.Namespace) -> None:
    output: Path | None = arguments.output
    is_json = arguments.format == "json" or (
        not arguments.format and str(output).lower().endswith(".json")
    )
    if is_json:
        chunks = report.json_chunks(_tracked(report.rows.json_rows(), report.size, "Writing"))
    else:
        chunks = csv_chunks(_tracked(report.as_rows(), report.size, "Writing"))
    try:
        with ExitStack() as stack:
            stream: BinaryIO = (
                stack.enter_context(output.open("wb")) if output else sys.stdout.buffer
            )
            stream.writelines(chunks)
            stream.flush()
    except BrokenPipeError:
        # The reader, such as head, has seen enough; stop Python's own flush from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise CommandError(f"cannot write {output or 'the output'}: {error.strerror}.") from None


def _run(arguments: argparse.Namespace) -> int:
    if arguments.output and arguments.output.resolve() == Path(arguments.file).resolve():
        raise CommandError("the output would overwrite the input. Choose another --output.")
    report = _read(arguments)
    _describe(report)
    _write(report, arguments)
    return 1 if report.rows.errors else 0
