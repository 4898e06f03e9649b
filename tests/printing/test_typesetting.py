"""Typst, its fonts, and what is said without them."""

import sys

import pytest

from pkp_course.printing import extra, fonts, typesetting

SYMBOLS = "p̃ S̄ ⌊ ⌋ ⌈ ⌉ ₁ ⱼ ₙ ² ⁺ ⁻ ᴬ ✓ ✗ ∞ ▸ ε ≤ − × ∅ ∈"


@pytest.mark.parametrize(
    "name", ["=1+1 #x_y", '"; #panic() //', "a\\", "$x$ *b* <c> @d `e`", "] [ -- ... ~", "Zoë Жанна", "1. /* x"]
)
def test_a_users_text_is_printed_as_it_is(name, print_extra, program, tmp_path):
    (tmp_path / "f.pdf").write_bytes(typesetting.pdf(f"{typesetting.text(name)}(end)"))
    assert program("pdftotext", "f.pdf", "-", folder=tmp_path).strip() == f"{name}(end)"


def test_line_breaks_and_halves_of_characters_become_spaces():
    assert typesetting.string("a\nb\ud800c\u202ed") == '"a b c d"'


def test_the_fonts_have_our_symbols_and_name_what_they_lack():
    assert fonts.missing_letters(SYMBOLS + "\n") == []
    assert fonts.missing_letters("李 a 李 अ") == ["李", "अ"]


def test_symbols_come_from_our_own_fonts(print_extra, program, tmp_path):
    (tmp_path / "f.pdf").write_bytes(typesetting.pdf(typesetting.text(SYMBOLS)))
    used = program("pdffonts", "f.pdf", folder=tmp_path).splitlines()[2:]
    assert used
    assert all("Libertinus" in line or "DejaVuSans" in line or "STIXGeneral" in line for line in used), used


def test_the_same_source_gives_the_same_bytes_and_a_png_for_each_page(print_extra):
    source = '#read("words.txt") #pagebreak() b'
    files = {"words.txt": b"a"}
    assert typesetting.pdf(source, files) == typesetting.pdf(source, files)
    assert [page[:4] for page in typesetting.png_pages(source, files, 20)] == [b"\x89PNG"] * 2


def test_without_the_extra_the_error_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.raises(extra.MissingExtraError, match=r'pip install "\.\[print\]"'):
        typesetting.pdf("a")
