from otter.test_files import test_case

OK_FORMAT = False
name = "q3"


@test_case(points=3, hidden=True)
def test_point(point):
    from lpteach import check

    check.answer("max 2x1 + 3x2 s.t. 2x1 + x2 <= 4, x1 + 2x2 <= 5", point).require()
