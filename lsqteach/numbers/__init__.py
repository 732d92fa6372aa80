"""Floats, decimals and exact roots, and the sums and norms that work on all of them."""

from lsqteach.numbers.arithmetic import (
    EXACT,
    FLOAT16,
    FLOAT32,
    FLOAT64,
    Arithmetic,
    arithmetic_of,
    as_fraction,
    decimal,
)
from lsqteach.numbers.operations import (
    Matrix,
    Number,
    Vector,
    copy,
    dot,
    eye,
    norm,
    norm_to_show,
    outer,
    product,
    scale_of,
    scaled,
    sqrt,
    zero,
    zeros,
)
from lsqteach.numbers.ranges import finite
