"""Who is answered: the Host header, the token, and what other sites and the page itself may do."""

import hashlib
import hmac
import ipaddress
import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from urllib.parse import urlencode, urlsplit

from dash import Dash
from flask import redirect, request
from werkzeug import Response

from lunes.errors import UsageError

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+?)\.?)(?::[0-9]{1,5})?", re.ASCII)
_POLICY = (
    "default-src 'self'; script-src 'self' {scripts}; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; font-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)
_TOKEN_PAGE = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Lunes</title>
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<body style="font:16px/1.5 system-ui,sans-serif;max-width:28em;margin:20vh auto;padding:1em">
<h1>Lunes</h1><form><p><label for="token">This dashboard needs its access token, which
<code>lunes serve</code> printed when it started.</label></p>
<input id="token" name="token" type="password" size="32" autofocus style="font:inherit">{kept}
<button style="font:inherit">Open</button></form></html>"""


@dataclass(frozen=True)
class Access:
    token: str | None
    hosts: frozenset[str]

    @staticmethod
    def of(token: str | None, hosts: Iterable[str]) -> "Access":
        if token is not None and not (isinstance(token, str) and token):
            raise UsageError("token is empty, or not text. Give secrets.token_urlsafe(), say.")
        names = set()
        for host in hosts:
            name = host_name(str(host)) or host_name(f"[{host}]")
            if name is None:
                raise UsageError(f"{host!r} is no host name. Give one such as lunes.example.org.")
            if token is None and not is_loopback(name):
                raise UsageError(f"To be reached as {name}, the dashboard needs a token. Give one.")
            names.add(name)
        return Access(token, frozenset(names))


def host_name(header: str) -> str | None:
    match = _HOST.fullmatch(header.lower())
    return (match[1] or match[2]) if match else None


def is_loopback(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host == "localhost"
    return (getattr(address, "ipv4_mapped", None) or address).is_loopback


def protect(app: Dash, access: Access) -> None:
    """Call it last: the policy lists the inline scripts that the app has by then."""
    policy = _POLICY.format(scripts=" ".join(app.csp_hashes()))

    def guard() -> Response | None:
        name = host_name(request.headers.get("Host", ""))
        if name is None or not (is_loopback(name) or name in access.hosts):
            return _refusal("This dashboard is not known by that host name.", 400)
        if _from_another_site():
            return _refusal("Other sites may not use this dashboard.", 403)
        if access.token is not None:
            return _token_check(access.token)
        if not is_loopback(request.remote_addr or ""):
            return _refusal("With no token, this dashboard answers its own machine only.", 403)
        return None

    def harden(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = policy
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        return response

    app.server.before_request_funcs[None].insert(0, guard)
    app.server.after_request(harden)


def _from_another_site() -> bool:
    """Another site may link to the page, and no more."""
    headers = request.headers
    if site := headers.get("Sec-Fetch-Site"):
        is_link = request.method == "GET" and headers.get("Sec-Fetch-Dest") == "document"
        return site not in ("same-origin", "none") and not is_link
    origin = headers.get("Origin")
    return origin is not None and origin.partition("://")[2] != headers["Host"]


def _token_check(token: str) -> Response | None:
    """The token moves from the address to a cookie, so that a pasted link does not carry it."""
    # Cookies ignore ports, and two dashboards may share a machine.
    cookie = f"lunes-{urlsplit(request.host_url).port or 0}"
    proof = _digest(token)
    rest = [pair for pair in request.args.items() if pair[0] != "token"]
    if "token" in request.args and hmac.compare_digest(_digest(request.args["token"]), proof):
        response = redirect(f"./?{urlencode(rest)}".rstrip("?"), 303)
        response.set_cookie(cookie, proof, httponly=True, samesite="Lax", secure=request.is_secure)
        return response
    if hmac.compare_digest(_digest(request.cookies.get(cookie, "")), _digest(proof)):
        return None
    kept = "".join(f'<input type="hidden" name="{escape(k)}" value="{escape(v)}">' for k, v in rest)
    return Response(_TOKEN_PAGE.format(kept=kept), 403, mimetype="text/html")


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()


def _refusal(reason: str, status: int) -> Response:
    return Response(reason + "\n", status, mimetype="text/plain")
