"""The dashboard. `create_app` is public, and every submodule is private.

The page's address is its only state. The browser turns a click into a new address, and the server
answers an address with a picture or a panel, so that it keeps nothing about any one tab.
"""

from lunes.dashboard.app import create_app

__all__ = ["create_app"]
