# document-peers.py COMMAND ARGUMENTS: makes a workbook or a PDF, or reads one as openpyxl or pdfplumber does.
# It prints what it has used to descriptor 3, as usage.cjs does.
import datetime
import json
import os
import resource
import sys

import openpyxl
import pdfplumber
from reportlab.pdfgen.canvas import Canvas

HEADER = ["day", "party", "reference", "count", "debit", "credit"]
PARTIES = ["Quay Cafe", "Harbour dues", "Net mending", "Fuel dock", "Catch sold"]
EDGES = [40, 110, 220, 320, 380, 465, 550]
ROWS_ON_PAGE = 50


def entry(number):
    amount = (number * 7919 % 240000 + 1) / 100
    day = datetime.date(2031, 1, 1) + datetime.timedelta(number % 365)
    return [day, PARTIES[number % 5], f"R-{number % 9973}", number % 97, *([amount, None] if number % 3 else [None, amount])]


def make_workbook(path, rows):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.append(HEADER)
    for number in range(int(rows)):
        sheet.append(entry(number))
    book.save(path)


def make_pdf(path, pages):
    canvas = Canvas(path)
    for page in range(int(pages)):
        canvas.setFontSize(9)
        canvas.grid(EDGES, [800 - 14 * row for row in range(ROWS_ON_PAGE + 2)])
        for row, cells in enumerate([HEADER, *map(entry, range(page * ROWS_ON_PAGE, (page + 1) * ROWS_ON_PAGE))]):
            for left, cell in zip(EDGES, cells):
                canvas.drawString(left + 4, 790 - 14 * row, "" if cell is None else str(cell))
        canvas.showPage()
    canvas.save()


def write(path, rows):
    with open(path, "w") as output:
        for day, party, reference, count, *amounts in rows:
            values = [str(day)[:10], party, reference, int(count), *[float(one) if one else None for one in amounts]]
            print(json.dumps(dict(zip(HEADER, values))), file=output)


def read_workbook(path, output):
    write(output, openpyxl.load_workbook(path, read_only=True).active.iter_rows(min_row=2, max_col=6, values_only=True))


def read_pdf(path, output):
    def rows(pdf):
        for page in pdf.pages:
            yield from page.extract_table()[1:]
            page.close()

    with pdfplumber.open(path) as pdf:
        write(output, rows(pdf))


globals()[sys.argv[1]](*sys.argv[2:])
usage = resource.getrusage(resource.RUSAGE_SELF)
os.write(3, json.dumps({"cpu": 1000 * (usage.ru_utime + usage.ru_stime), "memory": usage.ru_maxrss / 1024}).encode())
