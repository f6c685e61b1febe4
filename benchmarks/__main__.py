"""Run `python -m benchmarks [SECTION ...]`. With no section named, all of them run."""

import argparse
import ast
import platform
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

PACKAGES = ("cvxpy", "highspy", "igraph")


def sections() -> dict[str, str]:
    """The first line of each section's docstring, read without running the module."""
    found = {}
    for path in sorted(Path(__file__).parent.glob("*.py")):
        module = ast.parse(path.read_text(encoding="utf-8"))
        if any(isinstance(node, ast.FunctionDef) and node.name == "main" for node in module.body):
            found[path.stem] = (ast.get_docstring(module) or path.stem).splitlines()[0]
    return found


def run(arguments: list[str]) -> int:
    known = sections()
    parser = argparse.ArgumentParser("python -m benchmarks")
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(known))
    chosen = parser.parse_args(arguments).sections or list(known)
    for name in set(chosen) - set(known):
        parser.error(f"there is no section {name!r}; choose from {', '.join(known)}")
    packages = ", ".join(f"{package} {version(package)}" for package in PACKAGES)
    print(
        f"{platform.system()} {platform.machine()}, Python {platform.python_version()}, {packages}"
    )
    failed = False
    for name in chosen:
        print(f"\n## {name}: {known[name]}\n", flush=True)
        # A process of its own, so that no section warms the caches of the next.
        script = f"from benchmarks.{name} import main; main()"
        failed |= subprocess.call([sys.executable, "-u", "-c", script]) != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(run(sys.argv[1:]))
