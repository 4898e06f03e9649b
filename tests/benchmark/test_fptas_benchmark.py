"""The benchmark's verdicts on the FPTAS can be both yes and no."""

import pytest

import pkp_teach as pkp
from pkp_course.benchmark import fptas, instances, parts, solvers
from pkp_course.cli import main

EXAMPLE = {"one": pkp.example1()}
PARTS = {
    "arrays": lambda: fptas.against_full_arrays({"one": instances.Call(pkp.example1(), "0.025")}),
    "solve": lambda: fptas.against_solve(EXAMPLE),
    "hard": lambda: fptas.always_answers({"family": EXAMPLE}),
}


def test_the_full_arrays_end_where_example_1_does():
    assert fptas.full_arrays(pkp.example1(), "0.025") == (10001, 9)


@pytest.mark.parametrize("part", PARTS)
def test_a_poor_answer_is_noticed(part, monkeypatch):
    def poor_if_eps_is_small(inst, eps, scaling="paper"):
        return pkp.solve(inst if eps == "0.1" else pkp.Instance([1], [1], 1))

    assert PARTS[part]()
    monkeypatch.setattr(fptas, "fptas", poor_if_eps_is_small)
    assert not PARTS[part]()


def test_a_refusal_is_noticed(monkeypatch, capsys):
    def refuse(*_):
        raise pkp.TooLargeError("No.")

    monkeypatch.setattr(fptas, "fptas", refuse)
    assert not PARTS["hard"]()
    assert "| family | 4 | 4 | 0 |" in capsys.readouterr().out
    assert solvers.always_proves(EXAMPLE)
    monkeypatch.setattr(solvers, "solve", refuse)
    assert not solvers.always_proves(EXAMPLE)


def test_the_command_offers_every_part(capsys):
    with pytest.raises(SystemExit):
        main(["benchmark", "--help"])
    assert "{" + ",".join(parts.PARTS) + "}" in capsys.readouterr().out


def test_a_folder_is_run_as_it_is_and_with_signs(tmp_path, capsys):
    pkp.write_instance(instances.flat(9, seed=0), tmp_path / "flat.csv")
    assert main(["benchmark", str(tmp_path), "--only", "hard", "fptas"]) == 0
    printed = capsys.readouterr().out
    assert all(row in printed for row in ("| files | 4 | 0 | 0 |", "| files, signed | 4 | 0 | 0 |", "| flat.csv |"))
