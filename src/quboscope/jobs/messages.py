"""Messages on a pipe, each with its length in front."""

from typing import IO


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(8, "big"))
    pipe.write(message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes | None:
    """None once the other end has gone."""
    header = pipe.read(8)
    length = int.from_bytes(header, "big")
    message = pipe.read(length)
    return message if len(header) == 8 and len(message) == length else None
