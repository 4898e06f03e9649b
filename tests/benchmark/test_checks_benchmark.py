"""The benchmark of the checks covers every exercise, and notices an answer that does not pass."""

from pkp_course.benchmark import checks
from pkp_course.chapters.lookup import CHECKERS


def test_it_finds_a_printed_answer_for_every_check():
    assert set(checks.printed_answers()) == set(CHECKERS)


def test_a_failing_answer_is_noticed(capsys):
    assert checks.time_checks({"prove_half": CHECKERS["prove_half"].model})
    assert not checks.time_checks({"prove_half": "z >= z_opt"})
    assert capsys.readouterr().out.endswith("| NO |\n")
