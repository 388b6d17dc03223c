import http.client
import socket
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from lunes.cli import main
from lunes.dashboard import server as serving


def status(url, method="GET", path="/", **headers):
    connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=60)
    connection.request(method, path, headers=headers)
    return connection.getresponse().status


def test_it_listens_on_loopback_and_refuses_foreign_hosts(server):
    assert server.startswith("http://127.0.0.1:") and "token" not in server
    assert status(server) == 200
    assert status(server, Host="other.test") == 400


def test_a_busy_port_gets_a_message_and_no_traceback(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "--port", str(port), "--no-browser"]) == 2
    assert f"Port {port} is in use" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--port", "70000"], "no port 70000"),
        (["--port", "0", "missing.txt"], "no file or folder missing.txt"),
        (["--port", "0", "-"], "Save it to one"),
    ],
)
def test_wrong_arguments_stop_it_before_it_serves(arguments, message, capsys):
    assert main(["serve", "--no-browser", *arguments]) == 2
    assert message in capsys.readouterr().err


def test_beyond_loopback_it_prints_a_token_and_requires_it(monkeypatch, capsys):
    class Everywhere(socket.socket):
        """Never bound: it only says that it listens on every address."""

        def getsockname(self):
            return "0.0.0.0", 8050

    apps = []

    def create_server(app, **_):
        return SimpleNamespace(run=lambda: apps.append(app))

    monkeypatch.setattr(serving, "listen", lambda host, port: Everywhere())
    monkeypatch.setattr(serving, "create_server", create_server)
    assert main(["serve", "--host", "0.0.0.0", "--no-browser"]) == 0
    url = capsys.readouterr().out.split()[-1]
    assert socket.gethostname() in url and len(url.partition("?token=")[2]) >= 32
    client = apps[0].test_client()
    assert client.get(url.partition("?")[0]).status_code == 403
    assert client.get(url).status_code == 303
    assert client.get(url.partition("?")[0]).status_code == 200
