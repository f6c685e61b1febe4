"""The Streamlit host, and what it takes from Streamlit beyond the documentation."""

import json
import subprocess
import sys
from pathlib import Path

import cvxpy
import pytest
import pyvis.network
import streamlit
from streamlit.testing.v1 import AppTest

from fvslib.export.pyvis_network import pyvis_network
from fvslib.render.resources import APP_FOLDER
from fvslib.session.address import TITLES
from fvslib.session.host import Host
from fvslib.session.inline import InlineJobs
from fvslib.ui import page
from fvslib.ui.room_routes import ROOMS
from tests.session.client import Client

CHANGED = "Streamlit has changed this. Mend ui/streamlit_adapter.py or assets/hosts/streamlit.js."


@pytest.mark.parametrize("address", TITLES)
@pytest.mark.slow
def test_each_page_script_shows_its_page(address, monkeypatch):
    monkeypatch.setattr(page, "shared_pool", InlineJobs)
    script = APP_FOLDER / (f"pages/{address}.py" if address else "app.py")
    run = AppTest.from_file(str(script), default_timeout=120).run()
    [component] = run.get("bidi_component")
    assert not run.exception
    assert json.loads(component.proto.bytes)["reply"]["title"] == TITLES[address]


def test_solve_models_with_cvxpy_and_builds_its_canvas_with_pyvis(monkeypatch):
    used = set()

    def spy(owner, method):
        original = getattr(owner, method)
        monkeypatch.setattr(owner, method, lambda *a, **k: used.add(method) or original(*a, **k))

    monkeypatch.setattr(page, "shared_pool", InlineJobs)
    run = AppTest.from_file(str(APP_FOLDER / "pages" / "solve.py"), default_timeout=120).run()
    host = run.session_state["fvslib.session"].host
    assert host == Host(host.jobs, pyvis_network, rooms=ROOMS)
    client = Client("solve", host=host)
    spy(cvxpy.Problem, "get_problem_data")
    spy(pyvis.network.Network, "get_network_data")
    client.act({"type": "cost", "vertex": client.names[0], "value": "1234/567"})
    assert used == {"get_problem_data", "get_network_data"}


@pytest.mark.slow
def test_the_internals_that_the_python_adapter_uses_are_there():
    script = """
from streamlit import net_util
from streamlit.components.v1 import declare_component
from streamlit.web import cli
net_util.get_external_ip, net_util.get_internal_ip, cli.main.commands["run"], declare_component
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0, CHANGED


@pytest.mark.parametrize("relied_on", ["popstate", "window.history.pushState", "reactAriaTopLayer"])
def test_the_internals_that_the_browsers_adapter_uses_are_there(relied_on):
    scripts = (Path(streamlit.__file__).parent / "static").rglob("*.js")
    assert any(relied_on in script.read_text(encoding="utf-8") for script in scripts), CHANGED
