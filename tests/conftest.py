import gc
from collections import defaultdict

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings
from rig import PASSWORD, Bench

import tesstd
from tesstd.cli import tesstd as command_line
from tesstd.signatures.keys import generate_key

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Of a test that is marked `sampled(N)`, N evenly spread cases stay quick, and the others become `thorough`."""
    cases = defaultdict(list)
    for item in (item for item in items if item.get_closest_marker("sampled")):
        cases[item.function].append(item)
    for alike in cases.values():
        count = alike[0].get_closest_marker("sampled").args[0]
        quick = {place * len(alike) // count for place in range(count)}
        for item in (item for place, item in enumerate(alike) if place not in quick):
            item.add_marker("thorough")
    # The collector's passes over all that was imported and collected would take a tenth of the run.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """A folder with a laboratory's key and certificate, and a stranger's certificate of the same name."""
    folder = tmp_path_factory.mktemp("keys")
    # It is opened hundreds of times, which a real key is made to be slow at.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("tesstd.signatures.keys.KEY_BITS", 2048)
        patch.setattr("tesstd.signatures.keys._PASSWORD_ROUNDS", 2048)
        key = generate_key("Example Laboratory")
        (folder / "lab.p12").write_bytes(key.to_pkcs12(PASSWORD))
    (folder / "lab.pem").write_bytes(key.certificate_pem)
    (folder / "stranger.pem").write_bytes(generate_key("Example Laboratory").certificate_pem)
    return folder


@pytest.fixture
def certify(keys, tmp_path):
    def sign(submission, **options):
        return tesstd.certify(submission, key=keys / "lab.p12", password=PASSWORD, out=tmp_path / "out.pdf", **options)

    return sign


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a command in a scratch folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def invoke(*words, password=PASSWORD, typed=None):
        environment = {"TESSTD_KEY_PASSWORD": password}
        return CliRunner().invoke(command_line, list(map(str, words)), typed, environment, catch_exceptions=False)

    return invoke
