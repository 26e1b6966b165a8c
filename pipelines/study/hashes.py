"""Files by their SHA-256, and the list of them that stands for a whole set."""

import hashlib
import json
from pathlib import Path

BLOCK = 1024 * 1024
Manifest = dict[str, str]  # Each file's hash, by its path.


def hash_bytes(data: bytes | memoryview) -> str:
    return hashlib.sha256(data).hexdigest()


def hash_file(path: Path | str) -> str:
    digest = hashlib.sha256()
    with open(path, "rb", buffering=0) as file:  # noqa: PTH123 - a Path for each of 20,000 files costs more than this.
        while block := file.read(BLOCK):
            digest.update(block)
    return digest.hexdigest()


def manifest_bytes(manifest: Manifest) -> bytes:
    return json.dumps(manifest, sort_keys=True, ensure_ascii=False, indent=0).encode()


def hash_manifest(manifest: Manifest) -> str:
    return hash_bytes(manifest_bytes(manifest))
