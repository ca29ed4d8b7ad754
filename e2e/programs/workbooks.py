# `workbooks.py write PATH` writes a workbook of awkward cells. `workbooks.py read PATH` prints its values by sheet.
import datetime
import json
import sys

import openpyxl

TRUTH = '"TRUE";"TRUE";"FALSE"'
CELLS = [
    (0, 'General'), (-7, '0'), (0.1, '0.00'), (1234567.891, '#,##0.00'), (1e-9, '0.00E+00'), (123456789012345, '0'),
    (0.125, '0.0%'), (501, '00000'), (-12.4, '#,##0.00;(#,##0.00)'), (True, TRUTH), (False, TRUTH),
    (datetime.datetime(2031, 3, 14), 'dd/mm/yyyy'), (datetime.datetime(1999, 12, 31, 23, 59, 58), 'yyyy-mm-dd hh:mm:ss'),
    (datetime.time(7, 5, 9), 'hh:mm:ss'), ('007', '@'), ('1,5', '@'), ('Ærø 港 🐟', '@'), ('<a> & "b"', '@'),
    ('two\nlines', '@'), ('two  blanks', '@'), ('long ' * 3000 + 'end', '@'),
]


def write(path, epoch):
    book = openpyxl.Workbook()
    if epoch == '1904':
        book.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904
    kinds = book.active
    kinds.title = 'Kinds'
    for row, (value, number_format) in enumerate(CELLS, 1):
        kinds.cell(row, 1, f'case {row}')
        kinds.cell(row, 3, value).number_format = number_format
    kinds.row_dimensions[2].hidden = True
    many = book.create_sheet('Größe & more')
    many['A1'] = 'Merged'
    many.merge_cells('A1:C2')
    for row in range(4, 1500):
        for col, value in enumerate([f'part {row}', row / 8, 'same', 'same', 'same'], 1):
            many.cell(row, col, value)
    book.save(path)


def plain(cell):
    value = cell.value
    # LibreOffice saves TRUE as the formula TRUE(), whose result is the number 1 under this format.
    if cell.number_format == TRUTH:
        return bool(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return value.isoformat() if hasattr(value, 'isoformat') else value


def read(path):
    book = openpyxl.load_workbook(path, data_only=True)
    print(json.dumps({sheet.title: [[plain(cell) for cell in row] for row in sheet.rows] for sheet in book}))


{'write': write, 'read': read}[sys.argv[1]](*sys.argv[2:])
