"""Set up the course and open it.

    python start.py [JupyterLab options]
    python start.py test [pytest options]
    python start.py refresh [notebooks]

Standard library only. Types are in comments and there are no f-strings, so that even Python 2 can
parse this file and get as far as the message about its age.
"""

import hashlib
import os
import subprocess
import sys

ROOT = os.path.dirname(os.path.abspath(__file__))
VENV = os.path.join(ROOT, ".venv")
PYTHON = os.path.join(VENV, "Scripts", "python.exe") if os.name == "nt" else os.path.join(VENV, "bin", "python")
STAMP = os.path.join(VENV, "pkp-teach-installed")
UNFINISHED = "unfinished"
OLDEST = (3, 11)


def fingerprint():
    # type: () -> str
    """Changes when the dependencies do, or when the project is moved."""
    digest = hashlib.sha256(os.fsencode(ROOT))
    for name in ("requirements.txt", "pyproject.toml"):
        with open(os.path.join(ROOT, name), "rb") as file:
            digest.update(file.read())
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


def works(*arguments):
    # type: (str) -> bool
    try:
        return subprocess.run([PYTHON] + list(arguments), capture_output=True).returncode == 0
    except OSError:
        return False


def make_venv():
    # type: () -> None
    print("Making a private Python environment in .venv ...")
    sys.stdout.flush()
    made = subprocess.run([sys.executable, "-m", "venv", "--clear", VENV], capture_output=True, text=True)
    if made.returncode:
        sys.exit(
            "Python could not make the environment .venv. It needs its venv module; on Debian and Ubuntu, "
            "run: sudo apt install python3-venv\nPython said: " + (made.stderr or made.stdout).strip()
        )


def set_up():
    # type: () -> None
    if read_stamp() == fingerprint() and works("-c", ""):
        return
    if not works("-m", "pip", "--version"):
        make_venv()
    command = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "-r", "requirements.txt"]
    if read_stamp() == UNFINISHED:
        command.append("--ignore-installed")  # A package that looks installed may be half written.
    write_stamp(UNFINISHED)
    print("Installing the course's packages. This takes a few minutes, once.")
    sys.stdout.flush()
    if subprocess.call(command, cwd=ROOT):
        sys.exit("The installation failed; pip says why above. Check the network and run this again.")
    write_stamp(fingerprint())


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
    try:
        set_up()
    except KeyboardInterrupt:
        sys.exit("\nThe set-up was interrupted. Run this again to finish it.")
    if arguments[:1] == ["test"]:
        return run(["pytest", "-n", "2"] + arguments[1:])
    if arguments[:1] == ["refresh"]:
        return run(["pkp_teach", "refresh"] + (arguments[1:] or ["notebooks"]))
    return run(["pkp_teach", "lab", os.path.join(ROOT, "my_course")] + arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
