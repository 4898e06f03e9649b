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

# The stamp is a file that says what .venv holds: the fingerprint of the installed project, and then its extras.
# While pip writes packages, it says UNFINISHED.
STAMP = os.path.join(VENV, "pkp-teach-installed")
UNFINISHED = "unfinished"

# A change to any of these is installed at the next start.
INSTALLED_FILES = ("constraints.txt", "pyproject.toml")
INSTALLED_FOLDERS = ("pkp_teach", "pkp_course", "notebooks")

OLDEST = (3, 11)  # The oldest Python that the course runs on.
NEWEST_PINNED = (3, 15)  # The newest Python for which constraints.txt is checked.
BUILDER = "hatchling"  # The package that builds the course's wheel.
ERROR_LENGTH = 2000  # So many characters from the end of a long error are shown.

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
    (
        r"Retry\(total=0|Max retries exceeded|Read timed out|Connection broken|incomplete-download",
        NO_NETWORK,
    ),
    (
        r"No matching distribution|ResolutionImpossible",
        "A package, named above, has no wheel (a ready-built copy) for {machine}. Install a 64-bit Python 3.13 "
        "from python.org, delete .venv, and run this with it. If that fails too, see docs/installing.md.",
    ),
)


def main(arguments):
    # type: (list[str]) -> int
    if sys.version_info < OLDEST:
        version = sys.version.split()[0]
        sys.exit(
            "This course needs Python 3.11 or newer, and this is Python " + version + ". "
            "Try python3, or install a newer one from python.org."
        )

    command = arguments[0] if arguments else ""
    extras = "[test]" if command == "test" else ""
    try:
        set_up(extras)
    except KeyboardInterrupt:
        sys.exit("\nThe set-up was interrupted. Run this again to finish it.")
    except OSError as error:
        sys.exit("The set-up failed. " + advice_for(str(error), otherwise=str(error)))

    if command == "test":
        return run_module(["pytest", "-n", "2"] + arguments[1:])
    if command == "refresh":
        notebooks = arguments[1:] if len(arguments) > 1 else ["notebooks"]
        return run_module(["pkp_teach", "refresh"] + notebooks)
    return run_module(["pkp_teach", "lab", os.path.join(ROOT, "my_course")] + arguments)


def set_up(extras):
    # type: (str) -> None
    """Install a copy of the project into .venv, unless it is there already.

    An editable install would need a .pth file. Python skips that in an iCloud folder, and misreads it
    on Windows if the path has an accent.
    """
    wanted = fingerprint() + extras
    stamp = read_stamp()
    # With the test extra, .venv serves a plain start too. A .venv whose Python is gone cannot import even sys.
    if stamp.startswith(wanted) and can_import("sys"):
        return
    if stamp == UNFINISHED or not can_import("pip"):
        make_venv()

    pins = pin_options()
    if can_import(BUILDER):
        say("Bringing .venv up to date ...")
    else:
        say("Installing the course's packages. This takes a few minutes, once.")
        pip_install(pins + [BUILDER])
    # The builder stays in .venv, so a later change to the project is installed without the network.
    pip_install(pins + ["--no-build-isolation", BUILDER, "." + extras])
    write_stamp(wanted)


def pin_options():
    # type: () -> list[str]
    """The options that hold pip to the pinned versions, or none for a Python that is newer than they are."""
    minor_version = int(ask_venv("import sys; print(sys.version_info[1])"))
    if minor_version > NEWEST_PINNED[1]:
        say("This Python is newer than the pinned versions, so pip takes the newest in the course's ranges.")
        return []
    return ["--constraint", "constraints.txt"]


def fingerprint():
    # type: () -> str
    """A hash that changes with anything that gets installed, and when the project is moved."""
    paths = [os.path.join(ROOT, name) for name in INSTALLED_FILES]
    for name in INSTALLED_FOLDERS:
        paths.extend(files_in(os.path.join(ROOT, name)))

    digest = hashlib.sha256()
    for path in sorted(paths):
        digest.update(os.fsencode(path))
        with open(path, "rb") as file:
            digest.update(file.read())
    return digest.hexdigest()


def files_in(top):
    # type: (str) -> list[str]
    """The files in a folder and below it, without hidden ones and Python's caches."""
    paths = []
    for folder, subfolders, names in os.walk(top):
        # os.walk enters only the subfolders that stay in this list.
        subfolders[:] = [name for name in subfolders if not name.startswith((".", "__pycache__"))]
        for name in names:
            if not name.startswith("."):
                paths.append(os.path.join(folder, name))
    return paths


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


def make_venv():
    # type: () -> None
    """Make an empty .venv, in place of any earlier one."""
    say("Making a private Python environment in .venv ...")
    result = run_quietly([sys.executable, "-m", "venv", "--clear", VENV])
    if result.returncode == 0:
        return

    output = (result.stderr + result.stdout).strip()
    if os.path.exists(PYTHON):
        # It failed at adding pip, and venv hides why. Doing that step again shows the reason.
        adding_pip = run_quietly([PYTHON, "-I", "-m", "ensurepip"])
        output += "\n" + adding_pip.stderr[-ERROR_LENGTH:]
    say(output)
    usual_advice = "It needs its venv module; on Debian and Ubuntu, run: sudo apt install python3-venv"
    sys.exit("Python could not make the environment .venv. " + advice_for(output, otherwise=usual_advice))


def pip_install(arguments):
    # type: (list[str]) -> None
    """Run pip in .venv and show what it says. If it fails, exit with advice."""
    options = ["--disable-pip-version-check", "--progress-bar", "off", "--only-binary", ":all:"]
    command = [PYTHON, "-m", "pip", "install"] + options + arguments
    output = ""
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        assert pip.stdout is not None  # It is a pipe.
        for line in pip.stdout:
            output += line
            if line.startswith("Installing collected"):  # From here on, a package may be left half written.
                write_stamp(UNFINISHED)
            if not line.startswith("Requirement already"):
                say(line.rstrip())
    if pip.returncode != 0:
        sys.exit("\nThe installation failed. " + advice_for_pip(output))
    write_stamp("")


def advice_for_pip(output):
    # type: (str) -> str
    # The builder's wheel fits every machine, so an index that offers none was not reached.
    builder_not_found = "No matching distribution found for " + BUILDER in output
    if builder_not_found and "CERTIFICATE" not in output:
        return NO_NETWORK
    return advice_for(output, otherwise="pip says why above. Run this again; if that fails too, delete .venv first.")


def advice_for(output, otherwise):
    # type: (str, str) -> str
    """The cause and cure of the failure that printed this output, or `otherwise` if it is none of CAUSES."""
    for pattern, advice in CAUSES:
        if re.search(pattern, output):
            machine = ask_venv(
                "import sysconfig; print('Python', sysconfig.get_python_version(), 'on', sysconfig.get_platform())"
            )
            return advice.format(machine=machine)
    return otherwise


def can_import(module):
    # type: (str) -> bool
    """Can the Python in .venv import this module?"""
    return ask_venv("import " + module + "; print('yes')") != ""


def ask_venv(code):
    # type: (str) -> str
    """What the Python in .venv prints for this code, or nothing if it fails."""
    try:
        result = run_quietly([PYTHON, "-I", "-c", code])
    except OSError:
        return ""
    return result.stdout.strip()


def run_quietly(command):
    # type: (list[str]) -> subprocess.CompletedProcess[str]
    """Run a command, and keep its output in the result."""
    return subprocess.run(command, capture_output=True, text=True, errors="replace")


def run_module(arguments):
    # type: (list[str]) -> int
    """Run `python -m` in .venv with these arguments, and return its exit code."""
    child = subprocess.Popen([PYTHON, "-m"] + arguments, cwd=ROOT)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            pass  # The child got the same Ctrl-C, and decides when to stop.


def say(text):
    # type: (str) -> None
    """Print a line at once, and in ASCII, which every console can show."""
    in_ascii = text.encode("ascii", "replace").decode()
    sys.stdout.write(in_ascii + "\n")
    sys.stdout.flush()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
