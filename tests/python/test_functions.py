"""`report`, `compare` and `simulate`, against the commands of the same names."""

import inspect
import pkgutil

import pandas as pd
import pytest
from rig import cooling, needs_poppler, pdf_pages

import tesstd


def public_functions():
    named = [getattr(module, name) for module in (tesstd, tesstd.physics) for name in module.__all__]
    for kind in filter(inspect.isclass, [getattr(tesstd.physics, name) for name in tesstd.physics.__all__]):
        named += [getattr(kind, name) for name in vars(kind) if not name.startswith("_")]
    return [each for each in named if inspect.isfunction(each) or inspect.ismethod(each)]


@pytest.mark.parametrize("function", public_functions(), ids=lambda function: function.__qualname__)
def test_a_public_function_says_first_what_it_returns(function):
    assert function.__doc__.startswith("Return ")
    if function.__module__ == "tesstd.api":
        assert [name for name in inspect.signature(function).parameters if f"`{name}`" not in function.__doc__] == []


def test_no_submodule_shadows_a_public_name():
    assert not {module.name for module in pkgutil.iter_modules(tesstd.__path__)} & set(tesstd.__all__)


@needs_poppler
def test_a_report_replaces_only_a_report(bench, tmp_path):
    bench.add("cool-down")
    out, logs = tmp_path / "report.pdf", {"log1.csv": cooling(hours=1)}
    assert tesstd.report(bench.write(), out=out).verdict == "valid"
    assert tesstd.report(bench.data, logs=logs, out=out, language="de").verdict == "invalid"
    assert "Prüfbericht" in pdf_pages(out)[0]
    out.write_bytes(out.read_bytes() + b"/ByteRange")
    with pytest.raises(tesstd.InputError, match="pass force=True"):
        tesstd.report(bench.write(), out=out)
    assert out.read_bytes().endswith(b"/ByteRange")


@pytest.mark.thorough
def test_compare_ranks_certificates_submissions_and_results(bench, certify, keys, run, tmp_path):
    def store(model, **options):
        bench.data["tests"], bench.data["product"]["model"] = [], model
        bench.add("cool-down", cooling(**options))
        return bench.write()

    certificate = certify(store("middle", ua=2.1))
    inputs = [tesstd.evaluate(store("short", hours=1)), tesstd.evaluate(store("worst", ua=2.2)), certificate]
    inputs.append(store("best", ua=2.0))
    ranking = tesstd.compare(inputs, index="ua", trust=keys / "lab.pem")
    ranked = ranking[ranking["kind"] == "ranked"]
    assert ranked[["rank", "model"]].to_numpy().tolist() == [[1, "best"], [2, "middle"], [3, "worst"]]
    assert list(ranked["value"]) == pytest.approx([2.0, 2.1, 2.2], rel=2e-3)
    assert list(ranking.query("kind == 'left out'")["note"]) == ["the test is invalid"]
    untrusted = tesstd.compare(certificate.path, index="ua", trust=keys / "stranger.pem")
    assert list(untrusted["kind"]) == ["left out"]

    assert run("registry", "add", certificate.path, "--db", "r.db", "--trust", keys / "lab.pem").exit_code == 0
    assert run("compare", "--db", "r.db", "--index", "ua", "--out", "ranking.csv").exit_code == 0
    written, returned = pd.read_csv("ranking.csv"), tesstd.compare(db="r.db", index="ua")
    assert list(returned.columns) == list(written.columns)
    assert (returned["number"][0], returned["value"][0]) == (certificate.number, pytest.approx(written["value"][0]))


@pytest.mark.parametrize("inputs", [[], ["missing.yaml"], [3], {"format": 1}])
def test_compare_refuses_what_it_cannot_read(inputs):
    with pytest.raises(tesstd.InputError):
        tesstd.compare(inputs, index="ua")


def test_simulate_writes_what_the_command_writes(run, tmp_path):
    options = {"model": "example-300", "out": tmp_path / "a", "noise": "0.01 K", "seed": 3}
    submission = tesstd.simulate("cool-down", **options)
    run("simulate", "cool-down", "--model", "example-300", "--out", "b", "--noise", "0.01K", "--seed", "3")
    written = [{path.name: path.read_bytes() for path in (tmp_path / folder).iterdir()} for folder in "ab"]
    assert written[0] == written[1]
    assert tesstd.evaluate(submission).simulated
    for change, words in (
        ({}, "pass force=True"),
        ({"noise": 0.01}, "^noise: .* has no unit"),
        ({"seed": -1}, "^seed"),
        ({"parameters": {"colour": "red"}}, "no such parameter"),
    ):
        with pytest.raises(tesstd.InputError, match=words):
            tesstd.simulate("cool-down", **options | change)
