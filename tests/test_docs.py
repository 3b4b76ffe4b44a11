import re
import shlex

import pytest
from generate_docs import pages
from rig import PASSWORD, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)


def test_generated_pages_are_current():
    assert [path.name for path, text in pages().items() if path.read_text("utf-8") != text] == [], "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_tutorial_and_the_python_example_run_as_written(run, tmp_path, capsys):
    printed = ""
    for language, text in blocks("tutorial.md"):
        if language == "yaml":
            (tmp_path / "submission.yaml").write_text(text)
            continue
        for line in text.splitlines():
            outcome = run(*shlex.split(line)[1:])
            assert outcome.exit_code == 0, line
            printed += outcome.stdout if "demo" not in line else ""
    assert "1.448 W/K" in printed
    names = {"password": PASSWORD}
    for language, text in blocks("python.md"):
        if language == "python":
            exec(text, names)
    assert capsys.readouterr().out == "".join(text for language, text in blocks("python.md") if language == "text")


def test_the_procedure_in_the_docs_is_the_tested_one():
    assert blocks("own-procedures.md")[1][1] == (ROOT / "tests" / "formats" / "1" / "overnight.yaml").read_text("utf-8")
