"""A JupyterHub for the course; see classroom.md. Students log in with their accounts on this machine."""

import sys
from pathlib import Path

c = get_config()  # noqa: F821  JupyterHub provides it.
programs = Path(sys.executable).parent
students = Path("students.txt").read_text(encoding="utf-8-sig").lower().split()  # The hub lowers names too.

c.JupyterHub.bind_url = "http://127.0.0.1:8000/course/"
c.Authenticator.allowed_users = set(students)

# At each start, as the student: bring their chapters up to date, then run their server. The kernels' sockets go in a
# private folder with a short path, since a socket's path has at most 107 characters.
launch = """
"$0/pkp-teach" lab my_course --update --copy-only
JUPYTER_RUNTIME_DIR="$(mktemp -d /tmp/course.XXXXXXXX)" exec "$0/jupyterhub-singleuser" "$@"
"""
c.Spawner.cmd = ["sh", "-c", launch, str(programs)]
c.Spawner.default_url = "/lab/tree/my_course/00_start_here.ipynb"
c.Spawner.environment = {
    "PATH": f"{programs}:/usr/bin:/bin",
    "JUPYTER_PREFER_ENV_PATH": "1",  # The course's kernel, not a student's own of the same name.
}
c.Spawner.args = [
    "--FileContentsManager.pre_save_hook=pkp_teach.publishing.stored.keep_static_frames",
    "--MappingKernelManager.cull_idle_timeout=3600",  # Each open chapter holds a kernel.
]

# When a whole class starts at once, servers are slow, and servers or kernels can pick the same random port and die.
c.Spawner.start_timeout = c.Spawner.http_timeout = 180
c.Spawner.pre_spawn_hook = lambda spawner: setattr(spawner, "port", 20000 + students.index(spawner.user.name))
c.Spawner.args += ["--KernelManager.transport=ipc"]
