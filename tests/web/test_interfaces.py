"""A remedy names a setting, and each interface says where its own user finds that."""

import pytest

from tesstd.display.interfaces import PYTHON, TERMINAL
from tesstd.web.assignment import FORM
from tesstd.web.pages import SERVER
from tesstd.workspace.labels import WORKSPACE

COUNTER = "Say `cumulative: true` for a counter."
TRUST = "If you trust this signer, pass its certificate with --trust."


@pytest.mark.parametrize(
    ("interface", "remedy", "shown"),
    [
        (TERMINAL, COUNTER, COUNTER),
        (TERMINAL, TRUST, TRUST),
        (PYTHON, TRUST, "If you trust this signer, pass its certificate as `trust`."),
        (SERVER, COUNTER, COUNTER),
        (
            SERVER,
            TRUST,
            "If you trust this signer, pass its certificate to this server's operator, to be trusted here.",
        ),
        (FORM, COUNTER, "Set “The column holds” to “a counter or a scale” for a counter."),
    ],
)
def test_a_setting_is_named_as_the_interface_has_it(interface, remedy, shown):
    assert interface.remedy(remedy) == shown


def test_a_form_says_so_if_it_lacks_the_field():
    assert FORM.remedy("Add `override_unit: true`.").endswith(
        "download the submission, add it there, and upload it again."
    )


def test_the_workspace_names_its_fields_and_no_keys():
    shown = WORKSPACE.remedy("Write `layers: unused` to do without them.")
    assert shown.startswith("Set “")
    assert "layers:" not in shown
