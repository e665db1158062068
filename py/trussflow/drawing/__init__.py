"""Models and results as SVG text. Screen positions are complex numbers, with y downwards."""
