"""Which visitors of `fvs preview` count as its author."""

import pytest

from fvslib.ui import network

OWN, STUDENT = "192.0.2.7", "192.0.2.80"


@pytest.mark.parametrize(
    ("peer", "headers", "is_here"),
    [
        (None, {"Host": "localhost:8501"}, True),
        (None, {"host": "[::1]:8501"}, True),
        (OWN, {"Host": f"{OWN}:8501"}, True),
        (STUDENT, {"Host": f"{OWN}:8501"}, False),
        (STUDENT, {"Host": "localhost:8501"}, False),
        (STUDENT, {"Host": f"{STUDENT}:8501"}, False),
        (None, {"Host": "example.edu"}, False),
        (None, {"Host": "localhost.example.edu"}, False),
        (None, {"Host": f"{OWN}:8080"}, False),
        (None, {"Host": "localhost:8501", "X-Forwarded-For": STUDENT}, False),
        (None, {}, False),
    ],
)
def test_only_a_browser_on_this_computer_counts(peer, headers, is_here, monkeypatch):
    monkeypatch.setattr(network, "network_addresses", lambda: [OWN])
    assert network.is_on_this_computer(peer, headers) == is_here
