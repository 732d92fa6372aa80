"""For each skill and each named slip, the paragraph for a student who has made the slip twice."""


def _paragraphs(text: str) -> dict[str, str]:
    """Each stands under its name, and an empty line ends it."""
    blocks = (block.split("\n", 1) for block in text.strip().split("\n\n"))
    return {name: " ".join(words.split()) for name, words in blocks}


_RESIDUAL_SIGN = _paragraphs(r"""
residual-sign
**Data minus model.** In this course the residual is $b - Ax$, and not $Ax - b$. If a measured
value is $5$ and the model gives $3$, the residual is $+2$. As a test, $Ax$ plus your residual
must give $b$ back.
""")

_RESIDUAL_LENGTH = _paragraphs(r"""
norm-squared
**A length needs a root.** The sum of the squares of the entries of $r$ is $\|r\|^2$, and $\|r\|$
is its square root. For $r = (1, -2, 2)$ the squares add up to $9$, so $\|r\| = 3$. Read whether
the question asks for the length or for the sum of squares.
""")

_NEGATIVE_SQUARE = _paragraphs(r"""
negative-square
**A square is never negative.** The whole number is squared, with its sign: $(-3)^2 = 9$. The sum
of the squares of $1$ and $-3$ is $1 + 9 = 10$, and not $1 - 9$. Put brackets around each negative
number, on a calculator too.
""")

_SWAPPED = _paragraphs(r"""
unknowns-swapped
**The unknowns keep the order of the columns.** Elimination gives the last unknown first, but $x$
still lists $x_1$ first. If you find $x_2 = 3$ and then $x_1 = 2$, the answer is $x = (2, 3)$. As a
test, $A^\mathsf{T}A$ times your $x$ must be $A^\mathsf{T}b$.
""")

_TRIANGLE = _paragraphs(r"""
sign-when-moved
**A term changes sign when it changes sides.** In each row, subtract the known terms from the right
side. With $2x_1 + 3x_2 = 10$ and $x_2 = 2$, this gives $2x_1 = 10 - 6$, and not $10 + 6$. As a
test, substitute your $x$ into the top row.

not-divided
**Every row ends with a division.** After the known terms are subtracted, what is left is the
diagonal entry times the unknown. With $2x_1 + 3x_2 = 10$ and $x_2 = 2$, the rest is $4$, and
$x_1 = 4/2 = 2$. Keep the sign of the diagonal entry when you divide.

reversed
**Solve upwards, but list from the top.** Only the bottom row has a single unknown, so start there,
and it gives the last entry of $x$. For $x_1 + x_2 = 5$ and $2x_2 = 6$, you find $x_2 = 3$ first
and $x_1 = 2$ second. The answer is $x = (2, 3)$, and not $(3, 2)$.
""")

_WRONG_ORDER = _paragraphs(r"""
wrong-order
**Columns with columns.** The entries of $A^\mathsf{T}A$ are the inner products of the columns of
$A$, while $AA^\mathsf{T}$ has those of the rows. The size tells them apart: $A^\mathsf{T}A$ has a
row and a column for each unknown. For a $3 \times 2$ matrix $A$ it is $2 \times 2$, and not
$3 \times 3$.
""")

_NORMAL_EQUATIONS = (
    _NEGATIVE_SQUARE
    | _WRONG_ORDER
    | _paragraphs(r"""
b-not-multiplied
**Both sides are multiplied.** The normal equations are $Ax = b$ with $A^\mathsf{T}$ applied to both
sides, so their right side is $A^\mathsf{T}b$. It has one entry for each column of $A$: the inner
product of that column with $b$. The column $(1, 1, 1)$ and $b = (1, 2, 4)$ give the entry $7$.
""")
)

_NOT_SOLVED = _paragraphs(r"""
stopped-early
**The right side is not the solution.** After you have $A^\mathsf{T}A$ and $A^\mathsf{T}b$, the
system $A^\mathsf{T}Ax = A^\mathsf{T}b$ still has to be solved, to its last step. With one unknown,
$A^\mathsf{T}A = 3$ and $A^\mathsf{T}b = 6$ give $x = 2$, and not $6$. As a test, $A^\mathsf{T}A$
times your $x$ must be $A^\mathsf{T}b$.
""")

_REFLECTOR = _paragraphs(r"""
missing-two
**A reflection goes twice as far.** Subtracting the component of $a$ along $v$ once only reaches
the hyperplane, and subtracting it twice reaches the other side. For $v = (0, 1)$ and $a = (3, 4)$,
once gives $(3, 0)$ and twice gives $Ha = (3, -4)$. As a test, $Ha$ must be as long as $a$.

not-normalised
**The length of $v$ must cancel.** The short formula $H = I - 2uu^\mathsf{T}$ holds only for a
vector $u$ of length 1. With any other $v$, use $H = I - 2vv^\mathsf{T}/v^\mathsf{T}v$. For
$v = (1, 2)$, the factor before $vv^\mathsf{T}$ is $2/5$, and not $2$.

divided-by-norm
**Divide by the squared length.** The vector $v$ stands twice in $vv^\mathsf{T}$, so the divisor is
$v^\mathsf{T}v = \|v\|^2$, with no root. For $v = (3, 4)$ it is $25$, and not $5$. If $v$ has whole
entries, no square root appears in $H$.

inner-product
**A column times a row is a matrix.** The product $v^\mathsf{T}v$ is one number, but $vv^\mathsf{T}$
is the matrix of all the products $v(i)\,v(j)$, and the same holds for $u$. For $v = (1, 2)$, the
number is $5$, and the matrix has the rows $(1, 2)$ and $(2, 4)$. In $H$, the matrix is above the
fraction line and the number is below it.

ones-for-identity
**The identity has zeros off its diagonal.** In $I - 2uu^\mathsf{T}$, only the diagonal entries are
subtracted from $1$, and all others from $0$. For $v = (1, 1)$, every entry of $2uu^\mathsf{T}$ is
$1$, so $H$ has the rows $(0, -1)$ and $(-1, 0)$. As a test, each column of $H$ must have length 1.
""")

_ONE_COLUMN = _REFLECTOR | _paragraphs(r"""
norm-squared
**The size of $\alpha$ is a length.** A reflection keeps lengths, so $\alpha = \pm\|a\|$, which is
the root of $a^\mathsf{T}a$. For $a = (3, 4)$, the squares add up to $25$, and $\alpha = 5$. With
$\alpha = 25$, the entry under the diagonal would not become $0$.

sign-zero
**Zero counts as positive here.** When $a_1 = 0$, take $\alpha = +\|a\|$, because $\alpha = 0$ would
give $v = a$ and $Ha = -a$, which clears nothing. For $a = (0, 3, 4)$, take $\alpha = 5$ and
$v = (5, 3, 4)$. Then $Ha = (-5, 0, 0)$.

alpha-everywhere
**Only the first entry changes.** In $v = a + \alpha e$, the vector $e$ is $(1, 0, \dots, 0)$, so
$\alpha$ is added to the first entry alone. For $a = (1, 2, 2)$ and $\alpha = 3$, this gives
$v = (4, 2, 2)$, and not $(4, 5, 5)$.

first-entry-replaced
**The first entry is a sum.** The first entry of $v$ is $a_1 + \alpha$, and not $\alpha$ alone. For
$a = (3, 4)$ and $\alpha = 5$, this gives $v = (8, 4)$. As a test, $v^\mathsf{T}v$ must equal
$2v^\mathsf{T}a$, and here both are $80$.

normalised-twice
**Divide by the length in one place only.** Either form $u = v/\|v\|$ and use $I - 2uu^\mathsf{T}$,
or keep $v$ and use $I - 2vv^\mathsf{T}/v^\mathsf{T}v$. For $v = (3, 4)$, the unit vector is
$u = v/5$, and $uu^\mathsf{T} = vv^\mathsf{T}/25$ needs no further division. As a test, $Ha$ must
be as long as $a$.

wrong-sign-of-diagonal
**The column goes to $-\alpha e$.** With $v = a + \alpha e$, the result is
$Ha = a - v = -\alpha e$, so the diagonal entry has the opposite sign to $\alpha$. For $a = (3, 4)$
and $v = (8, 4)$, this is $(-5, 0)$. A book that has $v = a - \alpha e$ gets $+\alpha e$, so do not
mix the two rules.
""")

_SIGNS_DISAGREE = _paragraphs(r"""
signs-disagree
**Signs change in pairs.** A column of $Q$ may change its sign only if the same row of $R$ does too,
or else $QR$ is no longer $A$. The column $(3, 4)$ is $5$ times $(0.6, 0.8)$, and also $-5$ times
$(-0.6, -0.8)$. As a test, $r_{11}q_1$ must be the first column of $A$.
""")

_STEP_BY_STEP = _SIGNS_DISAGREE | _paragraphs(r"""
stopped-early
**Go on until the matrix is triangular.** $R$ is the matrix after the last step, and that step also
belongs in $Q$ and in $Q^\mathsf{T}b$. A $3 \times 2$ matrix has three entries to clear: two in
column 1 and one in column 2. As a test, every entry of $R$ under the diagonal must be $0$.

transposed-Q
**The steps multiply to $Q^\mathsf{T}$.** The steps take $A$ to $R$, and $Q^\mathsf{T}A = R$, so
their product, with the first step on the right, is $Q^\mathsf{T}$. Transpose that product to get
$Q$. As a test, $r_{11}$ times the first column of $Q$ must be the first column of $A$.
""")

_MODEL = _paragraphs(r"""
columns-swapped
**The columns follow the unknowns.** Column $j$ of $A$ holds the function that $x_j$ multiplies.
At $t = 3$, the model $x_1t + x_2$ has the row $(3, 1)$, but $x_1 + x_2t$ has the row $(1, 3)$. As a
test, a row times $x$ must give the formula of the model back.

b-in-the-matrix
**The matrix depends on $t$ alone.** Row $i$ of $A$ holds the basis functions at $t_i$, and the
measured value $b_i$ goes only into $b$. For the model $x_1t + x_2$, the point $(2, 7)$ gives the
row $(2, 1)$ of $A$ and the entry $7$ of $b$.

model-for-residual
**The residual is what the model misses.** $Ax$ lists the values of the model, and the residual
$b - Ax$ lists how far the data lie above them. If $b_i = 7$ and $p(t_i) = 6$, the residual is $1$,
and not $6$. A perfect fit has the residual $0$.

square-of-sum
**Square first, then add.** If you add first, positive and negative residuals cancel. For
$r = (2, -2)$, the square of the sum is $0$, although the model misses both points. The sum of
squares is $4 + 4 = 8$.

not-squared
**Squares, and not distances.** Least squares adds the squares of the residuals, so a large miss
counts much more than a small one. For $r = (1, -3)$, the sum of squares is $1 + 9 = 10$. The sum
of the absolute values, $4$, belongs to another method.
""")

_LINE_FIT = _paragraphs(r"""
no-constant-column
**The intercept needs a column of ones.** The line is $x_1 \cdot t + x_2 \cdot 1$, so the point with
$t = 3$ has the row $(3, 1)$. Without the ones, the line is forced through the origin. As a test,
the last diagonal entry of $A^\mathsf{T}A$ must be the number of points.

square-of-sum
**Multiply first, then add.** $\sum t^2$ and $\sum tb$ need one product for each point, and they are
not products of sums. For $t = (1, 2)$, $\sum t^2 = 1 + 4 = 5$, but $(\sum t)^2 = 9$. A table with
the columns $t$, $b$, $t^2$ and $tb$ keeps this clear.

unknowns-swapped
**Keep one order throughout.** With the columns $t$ and $1$, the right side is
$(\sum tb, \sum b)$, and $x$ is the slope and then the intercept. So $x = (2, 5)$ means the line
$2t + 5$. As a test, the residuals of your line must add up to $0$.
""")

_BACK_SUBSTITUTION = _paragraphs(r"""
stopped-early
**The right side is not the solution.** In $Rx = c$, the vector $c$ is given, and $x$ still has to
be found, one row at a time. If the bottom row is $4x_3 = 8$, then $c_3 = 8$ but $x_3 = 2$. As a
test, $R$ times your $x$ must be $c$.
""")

_QR_SOLVE = _paragraphs(r"""
wrong-block
**The top gives $x$, and the bottom gives $\|r\|$.** With $n$ unknowns, the first $n$ entries of
$Q^\mathsf{T}b$ are the right side for $R_1$. Only the other entries count in the residual. For
$n = 2$ and $Q^\mathsf{T}b = (6, 2, 3, 4)$, solve $R_1x = (6, 2)$, and $\|r\| = \|(3, 4)\| = 5$.

zero-residual
**Only the triangle is solved exactly.** Back substitution satisfies the top $n$ rows of
$Rx = Q^\mathsf{T}b$. The other rows of $R$ are zero, so no $x$ can satisfy a row such as $0 = 3$.
If that is the only such row, then $\|r\| = 3$.

factor-left-out
**The fraction belongs to $Q_1$.** The number before the matrix is what gives its columns length 1,
so it is in $Q_1^\mathsf{T}b$ too. For $q_1 = \frac13(1, 2, 2)$ and $b = (3, 0, 3)$, the entry is
$9/3 = 3$. As a test, $Q_1^\mathsf{T}b$ can never be longer than $b$.

b-not-multiplied
**The right side changes too.** $R_1$ is $Q_1^\mathsf{T}A$, so it goes with $Q_1^\mathsf{T}b$, and
not with entries of $b$ itself. For the single column $A = (3, 4)$ and $b = (3, 4)$, the triangle is
$5x = 5$, which gives $x = 1$. Taking $5x = 3$ would miss this exact fit.

thin-and-full
**Which factor is square?** In the full QR factorisation $Q$ is square, and $R$ has the size of $A$.
In the thin one $R_1$ is square, and $Q_1$ has the size of $A$. For a $10 \times 3$ matrix, $Q$ is
$10 \times 10$ and $R$ is $10 \times 3$, while $Q_1$ is $10 \times 3$ and $R_1$ is $3 \times 3$.

rows-and-columns
**Rows come first.** $A$ has a row for each point and a column for each basis function, and $Q_1$
has the same size. With 10 points and 3 functions, both are $10 \times 3$. As a test, the product
$Q_1R_1$ must exist and have the size of $A$.
""")

_PROJECTION = _paragraphs(r"""
missing-inverse
**The inverse corrects for lengths and angles.** The projection matrix is
$P = A(A^\mathsf{T}A)^{-1}A^\mathsf{T}$, and $AA^\mathsf{T}$ will do only if the columns are
orthonormal. For the single column $(1, 1)$, $AA^\mathsf{T}$ sends $(1, 1)$ to $(2, 2)$, but a
projection must leave it as it is. As a test, $PA$ must be $A$.

residual-for-projection
**Which part lies in the column space?** $b$ splits into the projection $p = Pb$, in the column
space, and the residual $r = (I - P)b$, normal to it. For the single column $(1, 0)$ and
$b = (3, 4)$, these are $p = (3, 0)$ and $r = (0, 4)$. As a test, $A^\mathsf{T}p$ must equal
$A^\mathsf{T}b$.

x-for-projection
**The projection is $Ax$.** The vector $x$ only says how much of each column to take, and $p = Ax$
is the linear combination itself. For the single column $(1, 1)$ and $b = (1, 3)$, you get $x = 2$
and $p = (2, 2)$. So $p$ always has as many entries as $b$.
""")

_REFLECTION = _paragraphs(r"""
multiple-added
**Subtract, and mind the sign.** $Ha$ is $a$ minus $2v^\mathsf{T}a/v^\mathsf{T}v$ times $v$, and
that factor may itself be negative. For $v = (1, 1)$ and $a = (1, -3)$, the factor is $-2$, so
$Ha = a + 2v = (3, -1)$. As a test, $Ha$ must be as long as $a$.
""")

_SWEEP = _paragraphs(r"""
first-column-only
**One reflector acts on every column.** The vector $v$ is built from one column, but $HA$ means $H$
times each column of $A$, and $b$ is reflected too. Each column has its own factor: with
$v = (2, 1)$, the column $(5, 0)$ has the factor $2 \cdot 10/5 = 4$ and becomes $(-3, -4)$.

b-not-reflected
**Treat $b$ as one more column.** A reflection keeps the problem the same only if it acts on both
$A$ and $b$. If the column $(3, 4)$ becomes $(-5, 0)$, then $b = (6, 8)$ must become $(-10, 0)$, so
that $x$ is still $2$. Back substitution uses $b$ as it is after the last step.

whole-column
**Start on the diagonal.** In step $k$ the rows above row $k$ are finished, so their entries belong
neither in $a$ nor in its length. If column 2 is $(7, 3, 4)$ after step 1, then $a = (3, 4)$ and
$\alpha = 5$. Using the whole column would destroy the zeros in column 1.

stale-column
**Use the latest matrix.** Step 1 changes every column, so step 2 takes its $a$ from $H_1A$, and not
from $A$. If step 1 took column 2 from $(8, 3, 1)$ to $(-7, 3, 4)$, then $a = (3, 4)$, and not
$(3, 1)$. Write out the whole matrix after each step.
""")

_COST = _paragraphs(r"""
forms-H
**The matrix $H$ is never formed.** $HA = A - 2u(u^\mathsf{T}A)$ takes about $4mn$ flops, while a
product with the $m \times m$ matrix $H$ takes about $2m^2n$. For $m = 1000$ and $n = 10$, that is
40 thousand flops against 20 million. So none of these counts has a factor $m^2$.

stopped-early
**The term in $n^3$ can matter.** It is small beside $mn^2$ only when $m$ is far larger than $n$.
For $m = 60$ and $n = 30$, Householder's $2mn^2 - 2n^3/3$ is $108\,000 - 18\,000 = 90\,000$. The
normal equations add $n^3/3$ to their first term, and Givens subtracts $n^3$.
""")

_INVERTED = _paragraphs(r"""
inverted
**Largest over smallest.** $\kappa$ is the largest singular value divided by the smallest, so it is
never below 1. The singular values $20$ and $2$ give $\kappa = 10$, and not $0.1$. A larger $\kappa$
means a more sensitive problem.
""")

_CONDITIONING = _paragraphs(r"""
root-not-taken
**Singular values are roots.** The eigenvalues of $A^\mathsf{T}A$ are the squares of the singular
values of $A$. The eigenvalues $400$ and $4$ give $\sigma_1 = 20$, $\sigma_2 = 2$ and $\kappa = 10$.
Their own quotient, $100$, is the condition number of $A^\mathsf{T}A$.

not-squared
**The normal equations square $\kappa$.** They work with $A^\mathsf{T}A$, whose condition number is
$\kappa^2$, so they can lose twice as many digits. With $\kappa = 10^3$ and a small residual, QR
keeps about $16 - 3 = 13$ digits. The normal equations keep about $16 - 6 = 10$.
""")

_STABILITY = _paragraphs(r"""
rho-from-b
**$\rho$ is not the goodness of the fit.** It compares the residual with $\|A\|\,\|x\|$, and not
with $\|b\|$. With $\|r\| = 1$, $\|b\| = 2$, $\|A\| = 10$ and $\|x\| = 100$, the residual is half
of $b$, and yet $\rho = 0.001$.

not-relative
**These quantities are quotients.** A length means little until it is compared with something: an
error of $0.5$ in a vector of length $5$ is a relative error of $0.1$. For the forward error, divide
by $\|x\|$, and for the backward error by $\|b\|$. For $\rho$, divide $\|r\|$ by $\|A\|\,\|x\|$.

residual-term-left-out
**The residual brings in $\kappa^2$.** The estimate $\varepsilon\kappa$ is enough only while $\rho$
is below about $1/\kappa$. With $\kappa = 10^6$ and $\rho = 10^{-2}$, the term
$\kappa^2\rho = 10^{10}$ is far larger than $\kappa$. Work out both terms of
$\varepsilon(\kappa + \kappa^2\rho)$ before you drop one.

kappa-term-left-out
**The term $\varepsilon\kappa$ always stays.** Even a perfect fit, with $\rho = 0$, can have a
relative error of about $\varepsilon\kappa$. With $\kappa = 10^4$ and $\rho = 10^{-7}$, the term
$\kappa^2\rho$ is only $10$, so $\kappa$ decides and the bound is about $10^{-12}$.

rho-left-out
**For QR, $\kappa^2$ comes with $\rho$.** The normal equations can have the error
$\varepsilon\kappa^2$ whatever the residual is, but Householder QR has
$\varepsilon(\kappa + \kappa^2\rho)$. With $\kappa = 10^6$ and $\rho = 10^{-4}$, that is about
$10^{-8}$, and not $10^{-4}$. This is why QR gains most when $\rho$ is small.

digits-lost
**Digits kept, and digits lost.** A relative error of $10^{-k}$ means that about $k$ digits are
correct. So a bound of $10^{-11}$ promises about 11 digits, and the other 5 of the 16 may be lost.
A smaller error must give more correct digits.

errors-swapped
**Backward looks at the data, forward at the answer.** The backward error is how much $b$ must
change to make $\tilde x$ exact, and the forward error is how far $\tilde x$ is from $x$. They are
$\|b - A\tilde x\|/\|b\|$ and $\|\tilde x - x\|/\|x\|$. As a test, you can find the backward error
without knowing $x$.
""")

_GRAM_SCHMIDT = _paragraphs(r"""
norm-squared
**A length needs a root.** The diagonal entry $r_{kk}$ is the length of the remainder, which is the
root of its sum of squares, and the same holds for $\|r\|$. For $(1, 2, 2)$ the squares add up to
$9$, so divide by $3$. As a test, the squares of the entries of each $q$ must add up to $1$.

not-normalised
**Each $q$ has length 1.** The projection is $(q_1^\mathsf{T}\mathbf{a}_2)\,q_1$ only if $q_1$ has
length 1, so divide each remainder by its length before you use it. For $\mathbf{a}_1 = (3, 4)$ and
$\mathbf{a}_2 = (5, 0)$, take $q_1 = (0.6, 0.8)$. Then $r_{12} = 3$, and not $15$.

projected-on-a
**Project onto the $q$'s.** The columns of $A$ need not be orthogonal or of length 1, so both the
inner product and the vector that you subtract use $q_j$. For $\mathbf{a}_1 = (2, 0)$ and
$\mathbf{a}_2 = (3, 4)$, take $q_1 = (1, 0)$. Then $r_{12} = 3$, and the remainder is
$\mathbf{a}_2 - 3q_1 = (0, 4)$.

projection-added
**Subtract the projection.** The remainder is $\tilde q_2 = \mathbf{a}_2 - r_{12}q_1$, also when
$r_{12}$ is negative. For $q_1 = (1, 0)$ and $\mathbf{a}_2 = (-3, 4)$, this is
$\mathbf{a}_2 - (-3)q_1 = (0, 4)$. As a test, $q_1^\mathsf{T}\tilde q_2$ must be $0$.

projection-left-out
**Subtract before you scale.** Dividing a column by its length does not make it orthogonal to the
earlier $q$'s: its projection onto each of them must go first. For $q_1 = (1, 0)$ and
$\mathbf{a}_2 = (3, 4)$, the remainder is $(0, 4)$, so $q_2 = (0, 1)$, and not $(0.6, 0.8)$. As a
test, $q_1^\mathsf{T}q_2$ must be $0$.

norm-of-a
**Measure the remainder.** $r_{22}$ is the length of what is left after the projection is
subtracted, and not of the original column. For $q_1 = (1, 0)$ and $\mathbf{a}_2 = (3, 4)$, the
remainder is $(0, 4)$, so $r_{22} = 4$, and not $5$. As a test, $r_{12}^2 + r_{22}^2$ must be
$\|\mathbf{a}_2\|^2$.

stopped-early
**The last column needs its step too.** Every column of $A$ loses its projections and is then
divided by its length. For the columns $(1, 0)$ and $(3, 4)$, the last column of $Q_1$ is $(0, 1)$,
and not $(3, 4)$. As a test, $Q_1^\mathsf{T}Q_1$ must be $I$.

transposed-R
**$R$ is upper triangular.** Column $k$ of $R$ holds the coefficients that build column $k$ of $A$
from the $q$'s. If $\mathbf{a}_1 = 2q_1$ and $\mathbf{a}_2 = 3q_1 + 4q_2$, its columns are $(2, 0)$
and $(3, 4)$. So $r_{12}$ stands above the diagonal.

b-not-reflected
**The right side is $Q_1^\mathsf{T}b$.** The triangle goes with the inner products of the $q$'s with
$b$, and not with entries of $b$ itself. For the single column $(3, 4)$ and $b = (6, 8)$, you get
$r_{11} = 5$ and $q_1^\mathsf{T}b = 10$. So $x = 2$, and not $6/5$.
""")

_GIVENS = _paragraphs(r"""
not-normalised
**Divide by the length.** $c$ and $s$ are a cosine and a sine, so $c^2 + s^2 = 1$. The entries
$f = 3$ and $g = 4$ have the length $h = 5$, and so $c = 3/5$ and $s = 4/5$. With $3$ and $4$
themselves, both rows would grow five times as long.

c-and-s-swapped
**$c$ goes with the entry that stays.** For the upper entry $f$ and the entry $g$ to be cleared,
$c = f/h$ and $s = g/h$. For $(f, g) = (3, 4)$, that is $c = 0.6$ and $s = 0.8$. As a test,
$cg - sf$ must be $0$.

norm-squared
**A length needs a root.** $h$ is $\sqrt{f^2 + g^2}$, just as $\|r\|$ is the root of a sum of
squares. For $(f, g) = (3, 4)$, divide by $5$, and not by $25$. As a test, $c^2 + s^2$ must be $1$.

sine-sign
**The minus sign is in the lower row.** The new upper row is $c$ times the upper plus $s$ times the
lower, and the new lower row is $c$ times the lower minus $s$ times the upper. Test this on $(f, g)$
first. For $(3, 4)$, the lower entry becomes $0.6 \cdot 4 - 0.8 \cdot 3 = 0$, as it must.

updated-row-reused
**Both new rows come from the old rows.** Keep the two old rows in view until both new ones are
written. With $c = 0.6$ and $s = 0.8$, the pair $(5, 0)$ becomes $(3, -4)$, where
$-4 = 0.6 \cdot 0 - 0.8 \cdot 5$ uses the old $5$ and not the new $3$. As a test, each column must
keep its length.

first-column-only
**A rotation acts on two whole rows.** $c$ and $s$ come from one column, but they apply to both rows
in every column, and in $b$. With $c = 0.6$ and $s = 0.8$, the pair $(3, 4)$ becomes $(5, 0)$. The
pair $(5, 0)$ in the next column must then become $(3, -4)$.

b-not-reflected
**Treat $b$ as one more column.** A rotation keeps the problem the same only if it acts on both $A$
and $b$. If the column $(3, 4)$ becomes $(5, 0)$, then $b = (6, 8)$ must become $(10, 0)$, so that
$x$ is still $2$. Back substitution uses $b$ as it is after the last rotation.

stale-column
**Use the latest matrix.** Each rotation changes two rows, so the next $f$ and $g$ come from its
result. If a rotation takes the column $(3, 4, 12)$ to $(5, 0, 12)$, the next one has $f = 5$, and
not $3$. Write out the whole matrix after each rotation.
""")

_PSEUDOINVERSE = _paragraphs(r"""
columns-counted
**The rank counts independent columns.** A column that is a linear combination of the earlier ones
adds nothing to the column space. The columns $(1, 2, 3)$ and $(2, 4, 6)$ give rank 1, and not 2. If
$A$ has a null vector other than $0$, its rank is below its number of columns.

null-vector-sign
**All terms go to one side.** A null vector holds the coefficients of a linear combination of the
columns that is $0$. If $\mathbf{a}_3 = 2\mathbf{a}_1 + \mathbf{a}_2$, then
$-2\mathbf{a}_1 - \mathbf{a}_2 + \mathbf{a}_3 = 0$, so $z = (-2, -1, 1)$. As a test, multiply out
$Az$.

tolerance-ignored
**Tiny counts as zero.** Rounding errors rarely leave a computed singular value at exactly $0$, so
the numerical rank counts only those above a threshold. With the singular values $1$, $0.5$ and
$10^{-15}$, and the threshold $10^{-10}$, it is 2, and not 3.

absolute-tolerance
**The tolerance is relative.** Multiplying $A$ by $1000$ must not change its rank, so the threshold
is the tolerance times $\sigma_1$. With $\sigma_1 = 1000$ and the tolerance $10^{-6}$, the threshold
is $10^{-3}$. A singular value of $10^{-4}$ then counts as zero.

entries-inverted
**$A^+$ is not found entry by entry.** Inverting the nonzero entries works for a diagonal matrix,
but a matrix of rank 1 has $A^+ = A^\mathsf{T}/\sum A_{ij}^2$. For the single column $(1, 2)$, that
is the row $(1/5, 2/5)$, and not $(1, 1/2)$. As a test, $AA^+A$ must be $A$.

transpose-only
**$A^+$ must undo $A$.** It has the shape of $A^\mathsf{T}$, but it divides where $A$ multiplies:
$4x = 8$ gives $x = 8/4$, and not $4 \cdot 8$. For a diagonal matrix, invert the nonzero entries of
$A^\mathsf{T}$. For rank 1, divide $A^\mathsf{T}$ by $\sum A_{ij}^2$.

divided-by-norm
**Divide by the sum of squares itself.** For rank 1, $A^+ = A^\mathsf{T}/\sum A_{ij}^2$, with no
root. For the single column $(3, 4)$, divide by $25$, and not by $5$. Then $A^+A = 25/25 = 1$, as it
must be.

not-shortest
**$A^+b$ is the shortest of many solutions.** Adding a null vector to $x$ does not change $Ax$, and
the shortest $x$ is orthogonal to every null vector. Both $(2, 0)$ and $(1, 1)$ solve
$x_1 + x_2 = 2$, but $A^+b$ is $(1, 1)$. An unknown whose column is zero gets the value $0$.

zero-residual
**$A^+b$ need not solve $Ax = b$.** It is a least squares solution, so the part of $b$ outside the
column space stays in the residual. A row of zeros in $A$ with $b_i = 3$ says $0 = 3$. It leaves the
residual $3$ in that row, whatever $x$ is.
""")

_WEIGHTS_AND_RIDGE = _paragraphs(r"""
weight-not-rooted
**Scale by the root of the weight.** Least squares will square the scaled row, and
$w_ir_i^2 = (\sqrt{w_i}\,r_i)^2$. For the weight $9$, multiply the row by $3$. Multiplying it by $9$
would give it the weight $81$.

one-side-weighted
**A weight acts on both sides.** A row of $A$ and its entry of $b$ are one equation, so they are
scaled together, and the weights appear in both the numerator and the denominator of $x$. With the
weight $4$, the equation $x = 5$ becomes $2x = 10$. As a test, the weighted mean of values that are
all $5$ must be $5$.

weights-ignored
**Weights change the answer.** The fit lies closer to a point that has a larger weight. The values
$0$ and $4$ have the mean $2$, but with the weights $1$ and $3$ their mean is
$(1 \cdot 0 + 3 \cdot 4)/(1 + 3) = 3$. Equal weights change nothing.

lambda-ignored
**The penalty changes the matrix.** Ridge solves $(A^\mathsf{T}A + \lambda I)x = A^\mathsf{T}b$,
which pulls $x$ towards $0$. With $A^\mathsf{T}A = 4$ and $A^\mathsf{T}b = 12$, the ordinary fit is
$x = 3$. With $\lambda = 2$, it becomes $12/6 = 2$.

lambda-squared
**The rows hold $\sqrt\lambda$, and the equations $\lambda$.** The penalty $\lambda\|x\|^2$ is the
sum of squares of the extra rows $\sqrt\lambda\,x = 0$. For $\lambda = 4$, put $2I$ under $A$. That
adds $4$, and not $16$, to the diagonal of $A^\mathsf{T}A$.

lambda-everywhere
**Only the diagonal changes.** Ridge adds $\lambda I$ to $A^\mathsf{T}A$, and $I$ has zeros off its
diagonal. With $\lambda = 3$, the rows $(2, 1)$ and $(1, 5)$ become $(5, 1)$ and $(1, 8)$.

lambda-on-the-right
**The right side stays $A^\mathsf{T}b$.** The extra rows ask for $x = 0$, so they put zeros under
$b$ and add nothing to $A^\mathsf{T}b$. With $A^\mathsf{T}A = 4$, $A^\mathsf{T}b = 12$ and
$\lambda = 2$, the solution is $12/6$, and not $14/6$. As a test, a huge $\lambda$ must bring $x$
close to $0$.
""")

EXPLANATIONS: dict[str, dict[str, str]] = {
    "model": _MODEL | _RESIDUAL_SIGN | _NEGATIVE_SQUARE,
    "normal-equations": _NORMAL_EQUATIONS
    | _RESIDUAL_SIGN
    | _NOT_SOLVED
    | _RESIDUAL_LENGTH
    | _SWAPPED,
    "line-fit": _LINE_FIT | _NORMAL_EQUATIONS | _NOT_SOLVED | _RESIDUAL_LENGTH,
    "back-substitution": _BACK_SUBSTITUTION | _TRIANGLE,
    "qr-solve": _QR_SOLVE | _TRIANGLE | _RESIDUAL_LENGTH,
    "projection": _PROJECTION | _NORMAL_EQUATIONS | _SWAPPED,
    "reflection": _REFLECTION | _REFLECTOR,
    "alpha": _ONE_COLUMN | _STEP_BY_STEP | _NEGATIVE_SQUARE,
    "sweep": _SWEEP | _ONE_COLUMN | _STEP_BY_STEP | _TRIANGLE | _NEGATIVE_SQUARE,
    "cost": _COST,
    "conditioning": _CONDITIONING | _INVERTED | _WRONG_ORDER | _NEGATIVE_SQUARE,
    "stability": _STABILITY | _INVERTED | _RESIDUAL_SIGN,
    "gram-schmidt": _GRAM_SCHMIDT | _SIGNS_DISAGREE | _TRIANGLE | _NEGATIVE_SQUARE,
    "givens": _GIVENS | _STEP_BY_STEP | _TRIANGLE | _NEGATIVE_SQUARE,
    "pseudoinverse": _PSEUDOINVERSE | _RESIDUAL_SIGN,
    "weights-and-ridge": _WEIGHTS_AND_RIDGE,
}
