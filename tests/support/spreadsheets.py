"""One small truss as a spreadsheet, written without any of Trussflow's own writers."""

import io

import openpyxl

ROOF = """\
Joints
Joint,x (m),y (m)
A,0,0
B,4,3
C,8.5,0

Members
Member,From,To,E (kN/m²),A (m²)
AB,A,B,200000000,0.001
BC,B,C,200000000,0.001
AC,A,C,200000000,0.001

Supports
Joint,Type
A,pin
C,roller

Loads
Joint,Fx (kN),Fy (kN)
B,0,-1700
"""
# By the lever rule the reactions are 900 and 800, and then each follows from one joint.
ROOF_FORCES = {"AB": -900 * 5 / 3, "BC": -800 * (4.5**2 + 9) ** 0.5 / 3, "AC": 900 * 4 / 3}


def sections(text=ROOF):
    """The rows of each table, by its title."""
    blocks = (block.strip().split("\n") for block in text.split("\n\n"))
    return {title: [row.split(",") for row in rows] for title, *rows in blocks}


def typed(cell):
    try:
        return float(cell)
    except (ValueError, TypeError):
        return cell


def workbook(sheets, hidden=()):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append([*map(typed, row)])
    book.save(content := io.BytesIO())
    return content.getvalue()
