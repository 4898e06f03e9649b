"""The images and links of a Markdown cell, on a page: the files that they name are copied into the site."""

import hashlib
import html
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from pkp_course.files.saving import write_whole
from pkp_course.publishing.images import Image, image_at, is_on_the_web

PICTURES_FOLDER = "figures"
_LINKED_FOLDER = "linked"
_FINGERPRINT_LENGTH = 16
_NEVER_COPIED = (".ipynb", ".html")  # A notebook may have solutions, and a page may be one of the site's own.

_VALUE = r"""\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)"""  # Of an attribute, with or without quotes.
_IMAGE = re.compile(rf"(<img\b[^>]*?\ssrc){_VALUE}", re.IGNORECASE)
_LINK = re.compile(rf"(<a\b[^>]*?\shref){_VALUE}", re.IGNORECASE)


def with_addresses_in_site(markup: str, notebook: Path, attachments: Mapping[str, Any], site: Path) -> str:
    """The HTML of a cell of this notebook, with addresses that work from a page in the folder `site`."""

    def moved_image(tag: re.Match[str]) -> str:
        image = image_at(_address_in(tag), notebook, attachments)
        return tag[0] if image is None else _with_address(tag, store_picture(image, site))

    def moved_link(tag: re.Match[str]) -> str:
        return _with_address(tag, _link_in_site(_address_in(tag), notebook.parent, site))

    return _LINK.sub(moved_link, _IMAGE.sub(moved_image, markup))


def store_picture(image: Image, site: Path) -> str:
    """Store a picture under a name made from its content, and return its address."""
    return _store(image.content, f"{PICTURES_FOLDER}/{image.name}", site)


def _address_in(tag: re.Match[str]) -> str:
    return html.unescape(tag[2].strip("\"'"))


def _with_address(tag: re.Match[str], address: str) -> str:
    return f'{tag[1]}="{html.escape(address)}"'


def _link_in_site(address: str, folder: Path, site: Path) -> str:
    """A notebook in the same folder has a page. Any other file in that folder, or beneath it, is copied."""
    if is_on_the_web(address):
        return address
    file, separator, anchor = address.removeprefix("./").partition("#")
    if file.endswith(".ipynb") and "/" not in file:
        return f"{file.removesuffix('.ipynb')}.html{separator}{anchor}"

    relative = Path(unquote(file))
    path = folder / relative
    if relative.is_absolute() or ".." in relative.parts or relative.suffix in _NEVER_COPIED or not path.is_file():
        return address
    content = path.read_bytes()
    fingerprint = hashlib.sha256(content).hexdigest()[:_FINGERPRINT_LENGTH]
    return _store(content, f"{_LINKED_FOLDER}/{fingerprint}/{path.name}", site) + separator + anchor


def _store(content: bytes, name: str, site: Path) -> str:
    path = site / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, content)
    return quote(name)
