import pytest

from cardan.sizes import nominal_size


@pytest.mark.parametrize(
    ("size_mm", "written"),
    [
        (25, "25 mm"),
        (2.8, "2.8 mm"),
        (15.875, "5/8 in"),
        (31.75, "1-1/4 in"),
        (50.8, "2 in"),
        (4.763, "3/16 in"),
        (15.24, "15.24 mm"),
        (15.494, "0.61 in"),
        (127, "127 mm"),
    ],
)
def test_a_size_is_written_in_the_system_where_it_is_round(size_mm, written):
    assert nominal_size(size_mm) == written
