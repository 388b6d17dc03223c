"""Who is answered. Flask's test client opens no socket, so the hosts here are only headers."""

import pytest

from lunes import UsageError
from lunes.dashboard import create_app

ROUTES = [
    ("GET", "/"),
    ("GET", "/_dash-layout"),
    ("GET", "/assets/address.js"),
    ("GET", "/_lunes/lunes.csv"),
    ("PUT", "/_lunes/upload?name=a.txt"),
    ("POST", "/_dash-update-component"),
]


def statuses(client, **how):
    return {client.open(path, method=method, **how).status_code for method, path in ROUTES}


@pytest.fixture(scope="module")
def plain():
    return create_app().server.test_client()


@pytest.fixture(scope="module")
def guarded():
    return create_app(token="sésame", hosts=["lunes.test"]).server


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST:80", "127.0.0.1:8050", "[::1]:8050"])
def test_loopback_names_are_answered(plain, host):
    assert plain.get("/", headers={"Host": host}).status_code == 200


@pytest.mark.parametrize(
    "host", ["other.test", "localhost.other.test", "127.0.0.1.test", "localhost@a.test", "0.0.0.0"]
)
def test_a_foreign_host_header_is_refused_on_every_route(plain, host):
    assert statuses(plain, headers={"Host": host}) == {400}


def test_with_no_token_another_machine_is_refused(plain):
    assert statuses(plain, environ_base={"REMOTE_ADDR": "192.0.2.7"}) == {403}


def test_another_site_may_link_to_the_page_and_no_more(plain):
    assert statuses(plain, headers={"Origin": "http://other.test"}) == {403}
    assert statuses(plain, headers={"Sec-Fetch-Site": "cross-site"}) == {403}
    link = {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}
    assert plain.get("/", headers=link).status_code == 200


def test_the_page_may_load_and_run_only_what_this_server_gives(plain):
    policy = plain.get("/").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy.partition("script-src")[2].partition(";")[0]


def test_every_route_needs_the_token_even_from_this_machine(guarded):
    client = guarded.test_client()
    assert statuses(client) == {403}
    assert client.get("/?token=wrong").status_code == 403
    assert "<script>" not in client.get('/?"><script>="><script>').text
    client.set_cookie("lunes-0", "wrong")
    assert statuses(client) == {403}


def test_the_token_moves_to_a_cookie_and_the_rest_of_the_link_stays(guarded):
    client, site = guarded.test_client(), "http://lunes.test"
    answer = client.get("/?top=5&token=sésame", base_url=site)
    assert answer.location == "./?top=5"
    assert "HttpOnly" in answer.headers["Set-Cookie"]
    assert client.get("/_lunes/lunes.csv", base_url=site).status_code == 200
    assert client.get("/?token=sésame", base_url="http://other.test").status_code == 400


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"hosts": ["lunes.test"]}, "needs a token"),
        ({"token": ""}, "token is empty"),
        ({"token": "t", "hosts": ["https://lunes.test/"]}, "no host name"),
        ({"max_upload": "1GB"}, "number of bytes"),
        ({"colour": "red"}, "no option 'colour'"),
    ],
)
def test_the_factory_refuses_unsafe_or_wrong_arguments(arguments, message):
    with pytest.raises(UsageError, match=message):
        create_app(**arguments)
