"""What a process does when a part of the installation is missing."""

import os
import subprocess
import sys

import pytest

LITTLE_MEMORY = (
    "import resource; used = int(open('/proc/self/statm').read().split()[0]) * 4096; "
    "resource.setrlimit(resource.RLIMIT_AS, (used + (200 << 20), -1))"
)


def run(code, **environment):
    command = [sys.executable, "-c", f"import sys; from pcod_ogdf.cli import main; {code}"]
    environment = {**os.environ, **environment}
    return subprocess.run(
        command, input="a,b\nb,a", capture_output=True, text=True, env=environment
    )


@pytest.mark.parametrize(
    ("code", "environment", "advice"),
    [
        ("pass", {"PATH": "/nowhere", "CXX": ""}, "apt install g++"),
        ("sys.modules['ogdf_python'] = None", {}, "ogdf-python ogdf-wheel"),
        ("pass", {"CLING_STANDARD_PCH": "/nowhere/header.pch"}, "precompiled header"),
        ("pass", {"CLING_STANDARD_PCH": "none"}, "precompiled header"),
        (LITTLE_MEMORY, {}, "not enough memory"),
    ],
)
def test_the_message_says_what_to_install(code, environment, advice):
    done = run(f"{code}; sys.exit(main(['--method=flow']))", **environment)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert advice in done.stderr
