"""The symbols and equations of K·D = Q, which the lessons on trusses and networks share."""

from trussflow.lessons.steps import Working
from trussflow.text import h, maths, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import variable

A, D, H, K, Q, SMALL_K = map(symbol, "ADHKQk")
K_FF, K_FS, K_SF, K_SS, K_S = (symbol("K", part) for part in ("ff", "fs", "sf", "ss", "s"))
D_F, D_S, Q_F, Q_S = symbol("D", "f"), symbol("D", "s"), symbol("Q", "f"), symbol("Q", "s")
K_STAR = f"{K}*"

K_LAW = maths.law(K, "=", h("msup", variable(A), h("mtext", "T")), THIN, SMALL_K, THIN, A)
_FREE_ROW = maths.law(K_FF, THIN, D_F, "=", Q_F, "−", K_FS, THIN, D_S)
_HELD_ROW = maths.law(Q_S, "=", K_SF, THIN, D_F, "+", K_SS, THIN, D_S)
BLOCK_ROWS = Working("Its two block rows", [_FREE_ROW, _HELD_ROW])
