from otter.test_files import test_case

OK_FORMAT = False
name = "q2"


def reaching(points):
    """An otter case passes or fails whole, so partial credit is one case for each point."""

    @test_case(name=f"at least {points} of 10", points=1, hidden=True)
    def case(work):
        from lpteach import check

        verdict = check.work("max 2x1 + 3x2 s.t. 2x1 + x2 <= 4, x1 + 2x2 <= 5", work)
        assert verdict.points(10) >= points, str(verdict)

    return case


globals().update({f"test_{points}": reaching(points) for points in range(1, 11)})
