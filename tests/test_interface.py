"""What `help()`, an editor and a type checker see of the public functions."""

import doctest
import inspect
import pydoc
import re

import pytest

import pkp_teach as pkp
from pkp_teach import course

PUBLIC = {name: getattr(module, name) for module in (pkp, course) for name in module.__all__}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_docstring_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest(inspect.getdoc(PUBLIC[name]), {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed
    assert any(example.want for example in examples.examples)


@pytest.mark.parametrize("name", [name for name, value in PUBLIC.items() if inspect.isfunction(value)])
def test_the_docstring_explains_each_argument(name):
    explained = re.findall(r"^    (\w+): \S", inspect.getdoc(PUBLIC[name]), re.MULTILINE)
    assert set(inspect.signature(PUBLIC[name]).parameters) <= set(explained)


def test_help_shows_the_signatures_of_forwarded_functions():
    module_page = pydoc.render_doc(pkp, renderer=pydoc.plaintext)
    for start in ("read_instance(path", "write_instance(instance", "find_counterexample(heuristic"):
        assert start in module_page
    assert "shrink_m(a" in pydoc.render_doc(course, renderer=pydoc.plaintext)
