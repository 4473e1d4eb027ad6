from otter.test_files import test_case

OK_FORMAT = False
name = "q1"


@test_case(points=2, hidden=True)
def test_model(model):
    from lpteach import check

    check.model("max 2x1 + 3x2 s.t. 2x1 + x2 <= 4, x1 + 2x2 <= 5", model).require()
