"""The text of a proof is parsed and never run. Whatever it contains, the student gets a verdict."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pkp_course.chapters.lookup import CHECKERS
from pkp_course.tutor.proofs.writing import as_typed

GUARANTEE = CHECKERS["prove_guarantee"]


def read(text, name="prove_guarantee"):
    (comparison,) = CHECKERS[name].theory.comparisons(f"{text} >= 0")
    return as_typed(comparison.left)


@pytest.mark.parametrize(
    ("spellings", "meaning"),
    [
        (["z*", "z^*", "z^{*}", "zopt", "z_{opt}", "z_star", "OPT", "z∗", r"z^{\ast}", "p(S*)"], "z_opt"),
        (["zA", "z^A", "zᴬ", "z_a", "z^{A}", "p(S_A)"], "z_A"),
        (["nK", "n K", "n*K", "n·K", "n×K", r"n \cdot K", "(n)(K)"], "n * K"),
        (["ε", "ϵ", "epsilon", r"\varepsilon", "$eps$"], "eps"),
        (["n^2", "n**2", "n²", "n^{2}"], "n^2"),
        (["p̃(S*)", "ptilde(S_opt)", "p_tilde(S^*)", r"\tilde{p}(S^*)", "scaled_opt"], "scaled(S_opt)"),
        (["log z* - 1", "log2(z*) − 1", "log_2 z*-1", "log₂(z_opt) - 1", "logz* - 1"], "log(z_opt) - 1"),
        (["z* * K", "z*K", "z**K", "z* K"], "z_opt * K"),
        (["-n^2"], "-n^2"),
        (["2^n^2"], "2^(n^2)"),
        (["n - (K - 1)"], "n - (K - 1)"),
        (["eps/n/2", "(eps/n)/2"], "eps / n / 2"),
        (["|n||K|", "abs(n) abs(K)"], "|n| * |K|"),
    ],
)
def test_spellings(spellings, meaning):
    assert {read(text) for text in spellings} == {meaning}


def test_a_star_after_z_multiplies_only_where_z_is_a_name_and_a_factor_follows():
    assert read("z*2", "prove_half") == "z * 2"
    assert read("z*/2", "prove_half") == "z_opt / 2"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("z_B >= 1", "The name “z_B” is not known. The nearest known name is z_A."),
        ("scald(S_A) >= 1", "The nearest known name is scaled(S_A)."),
        ("ln(z_A) >= 0", "Use log"),
        ("sum(log(p) for p in S) >= 0", "Sums are not read"),
        ("z_A >= 1 by definition", "Words and remarks go after a #"),
        ("z_A != 0", "The sign '!' has no meaning"),
        ("__import__('os').getcwd() >= 1", "is not known"),
        ("log(z_A >= 1", "The bracket ( is not closed"),
        ("z_A) >= 1", "The sign ) is not expected"),
        ("z_A >= n2", "A sign is missing before a number"),
        ("z_A >=", "The line ends where"),
        ("z_A", "only one side"),
        ("z_A >= 1 " + " " * 10_000, "at most 10,000 characters"),
        ("1" + " >= 1" * 41, "at most 40 steps"),
        ("1" + "+1" * 60 + " >= 1", "at most 100 names, numbers and signs"),
        ("(" * 3000 + "1", "nested at most 12 deep"),
        ("-" * 3000 + "1 >= 1", "nested at most 12 deep"),
        ("9" * 5000 + " >= 1", "at most 20 digits"),
        ("9^9^9^9 >= 1", "An exponent must lie between −100 and 100"),
        ("((99^99)^99)^99 >= 1", "at most 1000 bits"),
        ("(n + K + eps + z_A + z_opt)^99 >= 1", "at most 60 terms"),
        ("2^(1000 log(n + K)) >= 0", "An exponent must lie between"),
    ],
    ids=lambda text: text[:25],
)
def test_what_cannot_be_read_is_refused_with_its_line(line, words):
    verdict = GUARANTEE(f"\n# A comment.\n\nn >= 1\n{line}\n")
    assert verdict.passed is False
    assert verdict.message.startswith("Line 4 cannot be checked.")
    assert words in verdict.message


def test_the_work_of_a_check_is_limited():
    line = "1/(T+{0}) + 1/(n+{0}) + 1/(C+{0}) >= 1/(T+n+C+w(S)+{0}) + 1/(w(S)+{0})"
    lines = [line.format(k) for k in range(1, 37)] + ["(T+n+p(S)+1)^5 <= 10^99 + w(S)"] * 4
    verdict = CHECKERS["prove_too_heavy"]("\n".join(lines))
    assert verdict.passed is False
    assert "takes too much work" in verdict.message


def test_markup_in_a_proof_stays_text():
    assert "<img" not in GUARANTEE("<img src=x> $n$ >= 1").html()


@pytest.mark.parametrize("text", ["", "\n# Write your chain here.\n", "..."])
def test_an_empty_proof_is_not_attempted(text):
    assert GUARANTEE(text).passed is None


TERMS = "n K eps z_A z* scaled(S_A) log log( sqrt floor frac 0 1 2 0.5 99 + - * / ^ ** ( ) ( ) | { } ⌈ ⌉"
SIGNS = ">= <= = < > >= <= ? # , ; so \\ _ ² ᴬ . & \n \n \t \x00 \ud800"
PIECES = f"{TERMS} {SIGNS}".split(" ")


@given(st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=14).map(" ".join)))
def test_any_text_gets_a_verdict_that_can_be_shown(text):
    verdict = GUARANTEE(text)
    assert not verdict.passed
    assert verdict.html().encode()


@given(st.data())
def test_a_damaged_proof_gets_a_verdict_that_can_be_shown(data):
    exercise = CHECKERS[data.draw(st.sampled_from([name for name in CHECKERS if name.startswith("prove_")]))]
    start = data.draw(st.integers(0, len(exercise.model)))
    end = start + data.draw(st.integers(0, 3))
    damaged = exercise.model[:start] + data.draw(st.sampled_from(PIECES)) + exercise.model[end:]
    assert exercise(damaged).html().encode()
