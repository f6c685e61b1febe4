import os

import pytest

SKIPPED_FOR_CHROMIUM = "no Chromium"


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.get_closest_marker("browser") and os.getenv("FVS_REQUIRE_BROWSER"):
        report.outcome = "failed"
        report.longrepr = f"FVS_REQUIRE_BROWSER is set, but this was skipped: {report.longrepr}"
    return report


def pytest_terminal_summary(terminalreporter):
    skipped = terminalreporter.stats.get("skipped", [])
    if browser := [report for report in skipped if SKIPPED_FOR_CHROMIUM in str(report.longrepr)]:
        terminalreporter.section(
            f"{len(browser)} BROWSER TESTS DID NOT RUN", "!", red=True, bold=True
        )
        for report in browser:
            terminalreporter.line(report.nodeid)
        terminalreporter.line(browser[0].longrepr[2], red=True, bold=True)
