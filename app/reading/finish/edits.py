"""Leaving rows out of a reading, and the user's own renaming and leaving out."""

from dataclasses import replace
from typing import TypeVar

from ...compute.batch import EstimateRows, TableRows
from ..errors import ReadError
from ..options import Options, Remark
from ..reading import Reading

Value = TypeVar("Value")


def keep_rows(reading: Reading, kept: list[int]) -> None:
    """Keeps only the rows at these places."""

    def moved(by_row: dict[int, Value]) -> dict[int, Value]:
        return {place: by_row[index] for place, index in enumerate(kept) if index in by_row}

    rows = reading.rows
    labels, errors = [rows.labels[index] for index in kept], moved(rows.errors)
    if isinstance(rows, EstimateRows):
        reading.rows = replace(
            rows,
            labels=labels,
            betas=rows.betas[kept],
            ses=rows.ses[kept],
            errors=errors,
            flags=moved(rows.flags),
            alleles=rows.alleles and [rows.alleles[index] for index in kept],
            published=moved(rows.published),
            references=frozenset(moved(dict.fromkeys(rows.references))),
            given_limits=None if rows.given_limits is None else rows.given_limits[:, kept],
            typed=moved(rows.typed),
        )
    else:
        tables = [rows.tables[index] for index in kept]
        contrasts = rows.contrasts and [rows.contrasts[index] for index in kept]
        reading.rows = replace(
            rows, labels=labels, tables=tables, errors=errors, contrasts=contrasts
        )
    reading.lines = reading.lines and [reading.lines[index] for index in kept]
    if reading.reference is not None:
        reading.reference = sum(index < reading.reference for index in kept)


def apply_edits(reading: Reading, options: Options) -> None:
    """Renames and leaves out as the options say. Rows are numbered from 1, as they were read."""
    labels = reading.rows.labels
    if options.renamed:
        renamed = [options.renamed.get(number, label) for number, label in enumerate(labels, 1)]
        reading.rows = replace(reading.rows, labels=renamed)
    if isinstance(rows := reading.rows, TableRows):
        contrasts = [
            replace(contrast, level=options.renamed.get(number, contrast.level))
            for number, contrast in enumerate(rows.contrasts, 1)
        ]
        reading.rows = replace(rows, contrasts=contrasts)
    if omitted := {number - 1 for number in options.omitted if 0 < number <= len(labels)}:
        if len(omitted) == len(labels):
            raise ReadError("Every row is left out. Keep at least one.")
        keep_rows(reading, [index for index in range(len(labels)) if index not in omitted])
        text = f"You left out {len(omitted):,} of the {len(labels):,} rows."
        reading.remarks.append(Remark("rows-omitted", text, is_warning=False))
