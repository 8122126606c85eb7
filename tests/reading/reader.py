import io

import xlsxwriter

from fourfold.reading import reader
from fourfold.reading.options import Options
from tests.helpers import ROOT

INPUTS = ROOT / "tests" / "inputs"


def read(data, exposure="", **choices):
    choices.setdefault("exposures", [exposure] if exposure else [])
    return reader.read(data, Options(**choices)).answer()


def read_file(name, **choices):
    return read((INPUTS / name).read_bytes(), **choices)


def codes(reading):
    return {remark.code for remark in reading.remarks}


def cells(reading):
    return [table and table.cells for table in reading.rows.tables]


def workbook(*sheets, at=(0, 0)):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, "strings_to_formulas": False}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for index, row in enumerate(rows):
                sheet.write_row(at[0] + index, at[1], row)
    return output.getvalue()
