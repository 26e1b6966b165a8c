"""Minimal writers of the formats that openpyxl lacks. Each takes {title: rows}, and merges and hides on `fuels`."""

import struct
from collections import namedtuple
from xml.sax.saxutils import escape

from questionnaires.formats.grid import Fault, Percent
from tests.questionnaires.books import zipped

DIVISION_BY_ZERO = 0x07
END_OF_CHAIN, FREE, FAT_SECTOR = 0xFFFFFFFE, 0xFFFFFFFF, 0xFFFFFFFD
STRUCK, RAISED = 1, 2  # Fonts, and then cell styles, in xlsb.
STRUCK_STYLE, THOUSANDS_STYLE = 2, 3
Rich = namedtuple("Rich", "start end font_of_end")
Styled = namedtuple("Styled", "stored style")
Formula = namedtuple("Formula", "stored")


def _cells(row):
    return [(column, cell) for column, cell in enumerate(row) if cell != ""]


def ods(sheets, merged=(), hidden_rows=()):
    def cell(value, place, spans):
        span = "".join(f' table:number-rows-spanned="{s.bottom - s.top + 1}"' for s in spans if s[:2] == place)
        match value:
            case "":
                return "<table:table-cell/>"
            case Fault(""):
                return '<table:table-cell table:formula="of:=1+1"/>'
            case Fault(text):
                kind = 'table:formula="of:=1/0" office:value-type="string" calcext:value-type="error"'
            case Percent(stored):
                kind, text = f'office:value-type="percentage" office:value="{stored}"', ""
            case str(text):
                kind = 'office:value-type="string"'
            case _:
                kind, text = f'office:value-type="float" office:value="{value}"', ""
        return f"<table:table-cell {kind}{span}><text:p>{escape(text)}</text:p></table:table-cell>"

    def table(title, rows):
        spans, hidden = (merged, hidden_rows) if title == "fuels" else ((), ())
        lines = (
            ('<table:table-row table:visibility="collapse">' if number in hidden else "<table:table-row>")
            + "".join(cell(value, (number, column), spans) for column, value in enumerate(row))
            + "</table:table-row>"
            for number, row in enumerate(rows)
        )
        return f'<table:table table:name="{title}">{"".join(lines)}</table:table>'

    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
    body = "".join(table(title, rows) for title, rows in sheets.items())
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}><office:body><office:spreadsheet>{body}"
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def xlsb(sheets, merged=(), hidden_rows=(), hidden_columns=(), comments=None):
    def varint(value):
        return bytes([value]) if value < 0x80 else bytes([value & 0x7F | 0x80]) + varint(value >> 7)

    def record(kind, body=b""):
        return varint(kind) + varint(len(body)) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def cell(column, value):
        start = struct.pack("<II", column, getattr(value, "style", isinstance(value, Percent)))
        if isinstance(value, Rich):
            strings.append(b"\1" + wide(value.start + value.end) + struct.pack("<IHH", 1, len(value.start), value[2]))
            return record(7, start + struct.pack("<I", len(strings) - 1))
        if isinstance(value, Formula):
            return record(9, start + struct.pack("<d", value.stored) + bytes(10))
        if isinstance(value, Fault):
            return record(3, start + bytes([DIVISION_BY_ZERO]))
        if isinstance(value, str):
            return record(6, start + wide(value))
        return record(5, start + struct.pack("<d", getattr(value, "stored", value)))

    def sheet(title, rows):
        spans, hidden = (merged, hidden_rows) if title == "fuels" else ((), ())
        data = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 9))
        for column in hidden_columns if title == "fuels" else ():
            data += record(60, struct.pack("<4IH", column, column, 2560, 0, 1))
        data += record(145)
        for number, row in enumerate(rows):
            data += record(0, struct.pack("<IIHBBBI", number, 0, 300, 0, 0x10 * (number in hidden), 0, 0))
            data += b"".join(cell(*entry) for entry in _cells(row))
        merges = (record(176, struct.pack("<4I", s.top, s.bottom, s.left, s.right)) for s in spans)
        return data + record(146) + b"".join(merges) + record(130)

    numbered, strings = list(enumerate(sheets, 1)), []
    pages = {f"xl/worksheets/sheet{n}.bin": sheet(title, sheets[title]) for n, title in numbered}
    notes = b"".join(
        record(635, struct.pack("<5I16x", 0, row, row, column, column)) + record(637, b"\0" + wide(text))
        for (row, column), text in (comments or {}).items()
    )
    entries = b"".join(record(156, struct.pack("<II", 0, n) + wide(f"rId{n}") + wide(title)) for n, title in numbered)
    links = "".join(f'<Relationship Id="rId{n}" Target="worksheets/sheet{n}.bin"/>' for n, _ in numbered)
    fonts = b"".join(
        record(43, struct.pack("<4H", 220, flags, 400, script)) for flags, script in ((0, 0), (8, 0), (0, 1))
    )
    formats = record(615, struct.pack("<I", 1)) + record(44, struct.pack("<H", 164) + wide("#,##0,")) + record(616)
    styles = b"".join(record(47, struct.pack("<3H10x", 0, *style)) for style in ((0, 0), (9, 0), (0, STRUCK), (164, 0)))
    styles = formats + fonts + record(617, struct.pack("<I", 4)) + styles + record(618)
    counts = record(159, struct.pack("<II", len(strings), len(strings)))
    return zipped(
        {
            "xl/workbook.bin": record(131) + record(143) + entries + record(144) + record(157, bytes(26)) + record(132),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{links}</Relationships>",
            "xl/styles.bin": record(278) + styles + record(279),
            "xl/sharedStrings.bin": counts + b"".join(record(19, string) for string in strings) + record(160),
            "xl/comments1.bin": notes,
            f"xl/worksheets/_rels/sheet{len(sheets)}.bin.rels": (
                '<Relationships><Relationship Id="rId1" Type="a/comments" Target="../comments1.bin"/></Relationships>'
            ),
            **pages,
        }
    )


def xls(sheets, merged=(), hidden_rows=(), protected=False):
    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def begin(kind):
        return record(0x809, struct.pack("<4H2I", 0x600, kind, 3515, 1996, 0, 6))

    def cell(number, column, value):
        start = struct.pack("<3H", number, column, isinstance(value, Percent))
        if isinstance(value, Fault):
            return record(0x205, start + bytes([DIVISION_BY_ZERO, 1]))
        if isinstance(value, str):
            return record(0x204, start + struct.pack("<HB", len(value), 1) + value.encode("utf-16-le"))
        return record(0x203, start + struct.pack("<d", getattr(value, "stored", value)))

    def sheet(title, rows):
        spans, hidden = (merged, hidden_rows) if title == "fuels" else ((), ())
        data = begin(0x10) + b"".join(record(0x208, struct.pack("<6HI", n, 0, 9, 300, 0, 0, 0x120)) for n in hidden)
        data += b"".join(cell(number, *entry) for number, row in enumerate(rows) for entry in _cells(row))
        data += b"".join(record(0xE5, struct.pack("<5H", 1, s.top, s.bottom, s.left, s.right)) for s in spans)
        return data + record(0x0A)

    def entry(title, offset):
        return record(0x85, struct.pack("<IHBB", offset, 0, len(title), 1) + title.encode("utf-16-le"))

    head = begin(5) + (record(0x2F, bytes(6)) if protected else b"") + record(0x42, struct.pack("<H", 1200))
    head += b"".join(record(0xE0, struct.pack("<3H", 0, number_format, 0) + bytes(14)) for number_format in (0, 9))
    start, body = len(head) + sum(len(entry(title, 0)) for title in sheets) + 4, b""
    for title, rows in sheets.items():
        head += entry(title, start + len(body))
        body += sheet(title, rows)
    return compound_file("Workbook", head + record(0x0A) + body)


def compound_file(name, stream):
    """With one stream, of at most 63 kB ([MS-CFB])."""

    def entry(title, kind, child, first, size):
        title = (title + "\0").encode("utf-16-le")
        return struct.pack("<64sHBB3I36xIQ", title, len(title), kind, 1, FREE, FREE, child, first, size)

    sectors = max(8, -(-len(stream) // 512))
    header = struct.pack(
        "<8s16x5H6x9I", bytes.fromhex("d0cf11e0a1b11ae1"), 0x3E, 3, 0xFFFE, 9, 6,
        0, 1, 1, 0, 4096, END_OF_CHAIN, 0, END_OF_CHAIN, 0,
    ) + struct.pack("<109I", 0, *[FREE] * 108)  # fmt: skip
    chain = [FAT_SECTOR, END_OF_CHAIN, *range(3, sectors + 2), END_OF_CHAIN]
    table = struct.pack("<128I", *chain, *[FREE] * (128 - len(chain)))
    directory = entry("Root Entry", 5, 1, END_OF_CHAIN, 0) + entry(name, 2, FREE, 2, sectors * 512)
    return header + table + directory.ljust(512, b"\0") + stream.ljust(sectors * 512, b"\0")
