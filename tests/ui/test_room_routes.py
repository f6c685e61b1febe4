"""The page and the sockets under /vote, as the server's own test client sees them."""

import json
import socket
from types import SimpleNamespace

import pytest
from starlette.applications import Starlette
from starlette.testclient import TestClient

from fvslib.ui import network, room_routes
from fvslib.voting.rooms import Rooms

HELLO = {"key": "a" * 32, "address": "https://example.org/fvs/vote"}


@pytest.fixture
def client(monkeypatch):
    monkeypatch.setattr(room_routes, "ROOMS", Rooms())
    monkeypatch.setattr(room_routes, "_page", lambda: (b"page", b""))
    app = Starlette(routes=room_routes.room_routes("/fvs/"))
    return TestClient(app, headers={"Accept-Encoding": "identity"})


def first_reply(client, path, message=None, **options):
    with client.websocket_connect(f"/fvs/vote{path}", **options) as connection:
        if message is not None:
            connection.send_text(message if isinstance(message, str) else json.dumps(message))
        return connection.receive_json()


def test_a_phone_needs_its_cookie_and_a_room(client):
    root, _, code = first_reply(client, "", HELLO)["address"].rpartition("/")
    assert root == HELLO["address"]
    assert "cookie" in first_reply(client, f"/{code}")["refusal"]
    tokens = {client.get(f"/fvs/vote/{code}").cookies["fvslib-voter"] for _ in range(2)}
    assert len(tokens) == 1
    assert first_reply(client, f"/{code}") == {"poll": None, "phase": None, "picture": None}
    assert "No room has this address" in first_reply(client, "/aaaaa")["refusal"]


@pytest.mark.parametrize(
    "hello", ["{", "[]", " " * 5000 + json.dumps(HELLO), {**HELLO, "key": "short"}]
)
def test_a_garbled_greeting_opens_no_room(client, hello):
    assert "reload" in first_reply(client, "", hello)["refusal"]


def test_a_page_of_another_site_opens_no_room(client):
    headers = {"Origin": "https://elsewhere.example"}
    assert "own pages" in first_reply(client, "", HELLO, headers=headers)["refusal"]


def test_only_addresses_that_others_could_use_are_announced(monkeypatch):
    listed = {"127.0.0.1": socket.AF_INET, "192.0.2.7": socket.AF_INET, "::1": socket.AF_INET6}
    entries = [SimpleNamespace(address=one, family=family) for one, family in listed.items()]
    monkeypatch.setattr("psutil.net_if_addrs", lambda: {"all": entries})
    assert network.network_addresses() == ["192.0.2.7"]
