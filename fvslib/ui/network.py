"""This computer's addresses, and whether a visitor is sitting at it."""

import re
import socket
from collections.abc import Mapping
from ipaddress import ip_address

_LOOPBACK_HOST = re.compile(r"(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])(:\d+)?")
_PROXY_HEADERS = {"forwarded", "x-forwarded-for", "x-real-ip"}


def network_addresses() -> list[str]:
    """The IPv4 addresses of this machine's interfaces that others could use. Nothing is sent."""
    import psutil

    entries = (entry for listed in psutil.net_if_addrs().values() for entry in listed)
    found = (ip_address(entry.address) for entry in entries if entry.family == socket.AF_INET)
    return [str(one) for one in found if not (one.is_loopback or one.is_link_local)]


def is_on_this_computer(peer: str | None, headers: Mapping[str, str]) -> bool:
    """Whether a browser runs here. `peer` is where its connection comes from, or None for loopback.

    A proxy or a tunnel connects from here on behalf of others. It shows in its headers, or in a
    Host that is not the address from which it connects.

    >>> [is_on_this_computer(None, {"Host": host}) for host in ("localhost:8501", "example.edu")]
    [True, False]
    """
    sent = {name.lower(): value for name, value in headers.items()}
    host = sent.get("host", "")
    if _PROXY_HEADERS & sent.keys():
        return False
    if peer is None:
        return bool(_LOOPBACK_HOST.fullmatch(host))
    return peer == host.partition(":")[0] and peer in network_addresses()
