# The words by which the headings of a table that is parted by spaces are told apart.
# Letter case does not count.

# These belong to the heading before them.
endings: [No, No., Nr, Nr., number, "#", tol, tol., dia., H6, H7, H8, H9, H10, H11, JS9, P9]
# These are no heading by themselves. Alone on a line, they belong to the heading above it.
qualifiers: [min, min., max, max., maximum, minimum, approx., ca., zul.]
