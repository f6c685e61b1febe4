"""This computer's addresses."""

import socket
from ipaddress import ip_address


def network_addresses() -> list[str]:
    """The IPv4 addresses of this machine's interfaces that others could use. Nothing is sent."""
    import psutil

    entries = (entry for listed in psutil.net_if_addrs().values() for entry in listed)
    found = (ip_address(entry.address) for entry in entries if entry.family == socket.AF_INET)
    return [str(one) for one in found if not (one.is_loopback or one.is_link_local)]
