"""Run chapter 04 for every student of a JupyterHub at once, and measure memory. Not part of the test run.

    JUPYTERHUB_API_TOKEN=... python hub_load.py http://127.0.0.1:8000/course/ students.txt

Run it as root on the hub's machine, with an admin's token, while no student is working: it stops their servers.
"""

import json
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import psutil
import requests
import websocket


def call(method, url):
    response = requests.request(method, url, headers=AUTHORISED, timeout=300)
    response.raise_for_status()
    return response.json() if response.content else None


def start_server(student):
    if not call("GET", f"{HUB}hub/api/users/{student}")["server"]:
        call("POST", f"{HUB}hub/api/users/{student}/server")
    deadline = time.monotonic() + 300
    while not call("GET", f"{HUB}hub/api/users/{student}")["server"]:
        assert time.monotonic() < deadline, f"The server of {student} did not start."
        time.sleep(1)


def run_chapter(student):
    """The status of each code cell."""
    api = f"{HUB}user/{student}/api/"
    cells = call("GET", api + "contents/my_course/04_fptas.ipynb")["content"]["cells"]
    kernel = call("POST", api + "kernels")["id"]
    channel = websocket.create_connection(f"ws{api[4:]}kernels/{kernel}/channels", header=AUTHORISED, timeout=300)
    statuses = []
    for number, cell in enumerate(cell for cell in cells if cell["cell_type"] == "code"):
        header = {"msg_id": str(number), "msg_type": "execute_request", "session": student, "version": "5.3"}
        content = {"code": cell["source"], "silent": False}
        message = {"header": header, "parent_header": {}, "metadata": {}, "content": content, "channel": "shell"}
        channel.send(json.dumps(message))
        while (reply := json.loads(channel.recv()))["msg_type"] != "execute_reply":
            pass
        statuses.append(reply["content"]["status"])
    channel.close()
    return statuses


def report_memory(program):
    processes = [p for p in psutil.process_iter() if p.username() in STUDENTS and program in " ".join(p.cmdline())]
    sizes = [process.memory_full_info() for process in processes]
    print(
        f"{len(sizes)} × {program}: resident {median(x.rss for x in sizes) / 1e6:.0f} MB "
        f"(largest {max(x.rss for x in sizes) / 1e6:.0f}), proportional {median(x.pss for x in sizes) / 1e6:.0f} MB"
    )


if __name__ == "__main__":
    HUB, STUDENTS = sys.argv[1], Path(sys.argv[2]).read_text().split()
    AUTHORISED = {"Authorization": f"token {os.environ['JUPYTERHUB_API_TOKEN']}"}
    with ThreadPoolExecutor(len(STUDENTS)) as pool:
        start = time.monotonic()
        list(pool.map(start_server, STUDENTS))
        started = time.monotonic()
        statuses = [status for chapter in pool.map(run_chapter, STUDENTS) for status in chapter]
        print(f"Servers up after {started - start:.0f} s; chapters run in {time.monotonic() - started:.0f} s.")
        print(f"{statuses.count('ok')} of {len(statuses)} cells succeeded.")
        report_memory("ipykernel_launcher")
        report_memory("jupyterhub-singleuser")
        list(pool.map(lambda student: call("DELETE", f"{HUB}hub/api/users/{student}/server"), STUDENTS))
    sys.exit(set(statuses) != {"ok"})
