"""Start the Streamlit server for `fvs app`."""

import secrets
import signal
import socket
import sys
import threading
import time
import webbrowser
from importlib import import_module

from fvslib.errors import ChoiceError
from fvslib.graphs.instance import Instance
from fvslib.jobs.memory import collect_seldom, keep_what_is_loaded
from fvslib.jobs.pool import shared_pool
from fvslib.render.resources import APP_FOLDER
from fvslib.session.address import Address
from fvslib.session.host import FollowedFiles, Given
from fvslib.ui.network import network_addresses
from fvslib.ui.streamlit_adapter import never_look_up_own_address, run_server

_USUAL_PORTS = range(8501, 8601)
_SECONDS_FOR_HOME = 1.5


given: Given | None = None
"""The graph named on the command line. The server runs in this process, so pages can read it."""
preview: FollowedFiles | None = None
_AUTHOR_KEY = secrets.token_urlsafe(16)
"""Whoever sends this is the author of the preview. assets/hosts/author_key.js keeps it."""


def preview_for(key: object) -> FollowedFiles | None:
    """The previewed files, if this is their author's key."""
    is_right = isinstance(key, str) and key.isascii() and secrets.compare_digest(key, _AUTHOR_KEY)
    return preview if is_right else None


def launch(
    graph: Instance | None,
    host: str,
    port: int | None,
    open_browser: bool,
    followed: FollowedFiles | None = None,
) -> None:
    global given, preview
    preview = followed
    port = _free_port(host, port)
    given = Given(graph, secrets.token_hex(8)) if graph else None
    collect_seldom()
    pool = shared_pool()
    if graph or followed:
        # The workers import CVXPY while the server starts.
        pool.warm_up()
    never_look_up_own_address()
    page = "solve" if graph else ""
    if followed:
        page = str(Address("course", {"lesson": next(iter(followed.files))}))
    threading.Thread(target=_announce, args=(host, port, page, open_browser), daemon=True).start()
    # Headless, Streamlit neither prompts nor advertises; we open the browser ourselves.
    options = [f"--server.address={host}", f"--server.port={port}", "--server.headless=true"]
    # Once it has shut down, the server passes a signal on. Being stopped is no failure.
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: sys.exit(0))
    try:
        run_server(str(APP_FOLDER / "app.py"), options)
    finally:
        pool.close()


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 <= wanted <= 65535:
        raise ChoiceError(f"the port is {wanted}; give one from 1 to 65535, or 0 for any")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return int(probe.getsockname()[1])
        except OSError as error:
            reason = (error.strerror or "").split(" (")[0].lower()
    raise ChoiceError(f"cannot listen on {host}, port {port}: {reason}; try another")


def _announce(host: str, port: int, page: str, open_browser: bool) -> None:
    """Once the server answers, say where it is."""
    near = {"0.0.0.0": "localhost", "::": "::1"}.get(host, host)
    while True:
        try:
            socket.create_connection((near, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.05)
    from streamlit import get_option

    machine = f"[{near}]" if ":" in near else near
    base = str(get_option("server.baseUrlPath")).strip("/")
    address = (
        f"http://{machine}:{port}/{base}/{page}" if base else f"http://{machine}:{port}/{page}"
    )
    # After #, the key is in no request, and so in no proxy's log.
    key = f"#author={_AUTHOR_KEY}" if preview else ""
    public = [address.replace(machine, own, 1) for own in network_addresses() if near != host]
    lines = [f"fvslib is running at {address}{key} (Ctrl-C stops it)"]
    lines += (f"{'For you, on' if key else 'On'} the network: {one}{key}" for one in public)
    if key:
        lines.append("An address with #author shows your notes, so keep it to yourself.")
        lines += (f"For students: {one}" for one in public)
    print("\n".join(lines), flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(address + key,), daemon=True).start()
    # The first page need not wait for these while the browser loads Streamlit.
    for module in ("ui.page", "session.pages.home", "views.graph.remainder"):
        import_module(f"fvslib.{module}")
    # Home needs no solver, and on two cores the workers' imports would hold it up.
    time.sleep(_SECONDS_FOR_HOME)
    shared_pool().warm_up()
    import_module("fvslib.views.solve.view")
    keep_what_is_loaded()
