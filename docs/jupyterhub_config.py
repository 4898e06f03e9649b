"""A JupyterHub for the course; see classroom.md. Students log in with their accounts on this machine."""

import sys
from pathlib import Path

c = get_config()  # noqa: F821  JupyterHub provides it.
programs = Path(sys.executable).parent
students = Path("students.txt").read_text().split()

c.JupyterHub.bind_url = "http://127.0.0.1:8000/course/"
c.Authenticator.allowed_users = set(students)

# At each start, as the student: copy the chapters that are missing, then run their server.
launch = '"$0/pkp-teach" lab my_course --copy-only; exec "$0/jupyterhub-singleuser" "$@"'
c.Spawner.cmd = ["sh", "-c", launch, str(programs)]
c.Spawner.default_url = "/lab/tree/my_course/00_start_here.ipynb"
c.Spawner.environment = {"PATH": f"{programs}:/usr/bin:/bin"}
c.Spawner.args = [
    "--FileContentsManager.pre_save_hook=pkp_teach.publishing.stored.keep_static_frames",
    "--MappingKernelManager.cull_idle_timeout=3600",  # Each open chapter holds a kernel.
]

# When a whole class starts at once, servers are slow, and servers or kernels can pick the same random port and die.
c.Spawner.start_timeout = c.Spawner.http_timeout = 180
c.Spawner.pre_spawn_hook = lambda spawner: setattr(spawner, "port", 20000 + students.index(spawner.user.name))
c.Spawner.args += ["--KernelManager.transport=ipc"]
