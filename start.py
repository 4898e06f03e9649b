"""Set up the course and open it.

    python start.py [--update] [JupyterLab options]
    python start.py test [pytest options]
    python start.py refresh [notebooks]

Standard library only. Types are in comments and there are no f-strings, so that even Python 2 can
parse this file and get as far as the message about its age.
"""

import hashlib
import os
import re
import subprocess
import sys

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, "Scripts", "python.exe") if os.name == "nt" else os.path.join(VENV, "bin", "python")
STAMP = os.path.join(VENV, "pkp-teach-installed")
UNFINISHED = "unfinished"
OLDEST = (3, 11)
NEWEST_PINNED = (3, 15)
BUILDER = "hatchling"

NO_NETWORK = (
    "pip could not reach the package index. Connect to the network; behind a proxy, set HTTPS_PROXY. "
    "Then run this again."
)
# What pip or venv prints, and the cause and cure. The first that matches wins: without a network, pip also
# says that it finds no version.
CAUSES = (
    (
        r"No space left|not enough space|quota exceeded|WinError 112",
        "The disk is full. Free about 1 GB, both for this folder and for temporary files, and run this again.",
    ),
    (
        r"enable-long-paths|WinError 206|File name too long",
        "A file's path is too long for this system. Move this folder to a short path, such as C:\\pkp, and run "
        "this again.",
    ),
    (
        r"Permission denied|Access is denied|Read-only file system|WinError (5|32)\]",
        "A file could not be written. Close any JupyterLab that runs from this folder, or move the folder to a "
        "place of your own, and run this again.",
    ),
    (
        r"CERTIFICATE_VERIFY_FAILED|certificate verify failed",
        "The package index's certificate was refused. Sign in to the Wi-Fi, use another network, or set PIP_CERT "
        "to your institution's certificate. Then run this again.",
    ),
    (r"Retry\(total=0|Max retries exceeded|Read timed out|Connection broken|incomplete-download", NO_NETWORK),
    (
        r"No matching distribution|ResolutionImpossible",
        "A package, named above, has no wheel (a ready-built copy) for {machine}. Install a 64-bit Python 3.13 "
        "from python.org, delete .venv, and run this with it. If that fails too, see docs/installing.md.",
    ),
)


def fingerprint():
    # type: () -> str
    """Changes with anything that gets installed, and when the project is moved."""
    paths = [os.path.join(ROOT, name) for name in ("constraints.txt", "pyproject.toml")]
    for top in ("pkp_teach", "pkp_course", "notebooks"):
        for folder, folders, names in os.walk(os.path.join(ROOT, top)):
            folders[:] = [name for name in folders if not name.startswith((".", "__pycache__"))]
            paths += [os.path.join(folder, name) for name in names if not name.startswith(".")]
    digest = hashlib.sha256()
    for path in sorted(paths):
        with open(path, "rb") as file:
            digest.update(os.fsencode(path) + file.read())
    return digest.hexdigest()


def read_stamp():
    # type: () -> str
    try:
        with open(STAMP) as file:
            return file.read()
    except OSError:
        return ""


def write_stamp(text):
    # type: (str) -> None
    with open(STAMP, "w") as file:
        file.write(text)


def say(text):
    # type: (str) -> None
    sys.stdout.write(text.encode("ascii", "replace").decode() + "\n")
    sys.stdout.flush()


def ask(code):
    # type: (str) -> str
    """What the Python in .venv prints for this code, or nothing if it fails."""
    try:
        return subprocess.run([PYTHON, "-I", "-c", code], capture_output=True, text=True).stdout.strip()
    except OSError:
        return ""


def has(module):
    # type: (str) -> bool
    return bool(ask("import " + module + "; print('yes')"))


def cause(output, otherwise):
    # type: (str, str) -> str
    for pattern, advice in CAUSES:
        if re.search(pattern, output):
            machine = ask("import sysconfig as s; print('Python', s.get_python_version(), 'on', s.get_platform())")
            return advice.format(machine=machine)
    return otherwise


def make_venv():
    # type: () -> None
    say("Making a private Python environment in .venv ...")
    command = [sys.executable, "-m", "venv", "--clear", VENV]
    made = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if made.returncode:
        output = (made.stderr + made.stdout).strip()
        if os.path.exists(PYTHON):  # venv hides why pip could not be added.
            again = subprocess.run([PYTHON, "-Im", "ensurepip"], capture_output=True, text=True, errors="replace")
            output += "\n" + again.stderr[-2000:]
        say(output)
        advice = "It needs its venv module; on Debian and Ubuntu, run: sudo apt install python3-venv"
        sys.exit("Python could not make the environment .venv. " + cause(output, advice))


def pip_install(arguments):
    # type: (list[str]) -> None
    options = ["--disable-pip-version-check", "--progress-bar", "off", "--only-binary", ":all:"]
    command = [PYTHON, "-m", "pip", "install"] + options + arguments
    output = ""
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        for line in pip.stdout or ():
            output += line
            if line.startswith("Installing collected"):  # From here on, a package may be left half written.
                write_stamp(UNFINISHED)
            if not line.startswith("Requirement already"):
                say(line.rstrip())
    if pip.returncode:
        # The builder's wheel fits every machine, so an index that offers none was not reached.
        unreached = "No matching distribution found for " + BUILDER in output
        advice = cause(output, "pip says why above. Run this again; if that fails too, delete .venv first.")
        sys.exit("\nThe installation failed. " + (NO_NETWORK if unreached and "CERTIFICATE" not in output else advice))
    write_stamp("")


def set_up(extras):
    # type: (str) -> None
    """Install a copy of the package. An editable one needs a .pth file, which Python skips in an iCloud folder
    and misreads on Windows if the path has an accent."""
    installed = fingerprint() + extras
    if read_stamp().startswith(installed) and has("sys"):
        return
    if read_stamp() == UNFINISHED or not has("pip"):
        make_venv()
    pins = ["--constraint", "constraints.txt"]
    if int(ask("import sys; print(sys.version_info[1])")) > NEWEST_PINNED[1]:
        say("This Python is newer than the pinned versions, so pip takes the newest in the course's ranges.")
        pins = []
    if has(BUILDER):
        say("Bringing .venv up to date ...")
    else:
        say("Installing the course's packages. This takes a few minutes, once.")
        pip_install(pins + [BUILDER])
    pip_install(pins + ["--no-build-isolation", BUILDER, "." + extras])  # With its own builder, it needs no network.
    write_stamp(installed)


def run(arguments):
    # type: (list[str]) -> int
    child = subprocess.Popen([PYTHON, "-m"] + arguments, cwd=ROOT)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            pass  # The child got the same Ctrl-C, and decides when to stop.


def main(arguments):
    # type: (list[str]) -> int
    if sys.version_info < OLDEST:
        sys.exit(
            "This course needs Python 3.11 or newer, and this is Python " + sys.version.split()[0] + ". "
            "Try python3, or install a newer one from python.org."
        )
    testing = arguments[:1] == ["test"]
    try:
        set_up("[test]" if testing else "")
    except KeyboardInterrupt:
        sys.exit("\nThe set-up was interrupted. Run this again to finish it.")
    except OSError as error:
        sys.exit("The set-up failed. " + cause(str(error), str(error)))
    if testing:
        return run(["pytest", "-n", "2"] + arguments[1:])
    if arguments[:1] == ["refresh"]:
        return run(["pkp_teach", "refresh"] + (arguments[1:] or ["notebooks"]))
    return run(["pkp_teach", "lab", os.path.join(ROOT, "my_course")] + arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
