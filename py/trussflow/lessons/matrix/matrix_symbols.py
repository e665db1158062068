"""The symbols of K·D = Q, which the matrix lessons share."""

from trussflow.lessons.steps import Working
from trussflow.text import maths
from trussflow.text.markup import h
from trussflow.text.maths import THIN, variable
from trussflow.text.printing import symbol

A, K, D, Q, SMALL_K = map(symbol, "AKDQk")
A_TRANSPOSED = h("msup", variable(A), h("mtext", "T"))
K_FF, K_FS, K_SF, K_SS, K_S = (symbol("K", part) for part in ("ff", "fs", "sf", "ss", "s"))
D_F, D_S, Q_F, Q_S = (symbol(letter, part) for letter in "DQ" for part in "fs")
H, H0, H1, Q0, Q1 = (symbol(name[0], name[1:]) for name in ("H", "H0", "H1", "Q0", "Q1"))
K_STAR, Q_STAR = f"{K}*", f"{Q}*"


def block_rows() -> Working:
    laws = [
        maths.law(K_FF, THIN, D_F, "=", Q_F, "−", K_FS, THIN, D_S),
        maths.law(Q_S, "=", K_SF, THIN, D_F, "+", K_SS, THIN, D_S),
    ]
    return Working("Its two block rows", laws)
