"""The images that a notebook's Markdown shows: files in its folder, and attachments of a cell."""

import base64
import hashlib
import mimetypes
import re
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote, unquote_to_bytes

# By MIME type, from the best for print to the worst.
SUFFIXES = {
    "image/svg+xml": ".svg",
    "image/png": ".png",
    "image/jpeg": ".jpg",
    "image/gif": ".gif",
    "image/webp": ".webp",
}
_NAME_LENGTH = 16


class Image(NamedTuple):
    """The bytes of an image, and the suffix of its format, such as ".png"."""

    content: bytes
    suffix: str

    @property
    def name(self) -> str:
        """A name for its file. It is made from the content, so no other image has it."""
        return hashlib.sha256(self.content).hexdigest()[:_NAME_LENGTH] + self.suffix


def image_in(formats: Mapping[str, Any]) -> Image | None:
    """The image in an output, which is given by MIME type. There, an SVG is text, and all others are Base64."""
    for mime_type, suffix in SUFFIXES.items():
        if mime_type in formats:
            text = formats[mime_type]
            is_text = text.lstrip().startswith("<")
            return Image(text.encode() if is_text else base64.b64decode(text), suffix)
    return None


def image_at(address: str, notebook: Path, attachments: Mapping[str, Any]) -> Image | None:
    """The image that a cell of the notebook means by this address. None if it is on the web, or missing."""
    scheme, _, rest = address.partition(":")
    if scheme == "attachment":
        return _attached(rest, notebook, attachments)
    if scheme == "data":
        return _embedded(rest)
    if is_on_the_web(address):
        return None

    path = notebook.parent / unquote(re.split("[?#]", address)[0])
    if not path.is_file():
        warnings.warn(f"{notebook.name} shows the image {address}, but there is no file {path}.", stacklevel=1)
        return None
    mime_type, _ = mimetypes.guess_type(path.name)
    return Image(path.read_bytes(), SUFFIXES.get(str(mime_type), path.suffix.lower()))


def is_on_the_web(address: str) -> bool:
    """Does the address begin with a scheme or a host, as "https://…" and "mailto:…" do?"""
    return address.startswith("//") or ":" in address.partition("/")[0].partition("#")[0]


def _attached(name: str, notebook: Path, attachments: Mapping[str, Any]) -> Image | None:
    for spelling in (name, unquote(name)):
        image = image_in(attachments.get(spelling, {}))
        if image is not None:
            return image
    warnings.warn(f"{notebook.name} shows the attachment {name}, but its cell has no such image.", stacklevel=1)
    return None


def _embedded(data: str) -> Image:
    """`data` is what follows "data:" in an address."""
    header, _, text = data.partition(",")
    mime_type, _, _ = header.partition(";")
    content = unquote_to_bytes(text)
    if header.endswith(";base64"):
        content = base64.b64decode(content + b"==")  # An address may lack the padding, and too much does no harm.
    return Image(content, SUFFIXES.get(mime_type, ""))
