"""Write the YAML files of the installed Ansible collections as one stream, over and over: join_ansible.py BYTES"""
import itertools
import subprocess
import sys
from pathlib import Path

COLLECTIONS = Path("/usr/lib/python3/dist-packages/ansible_collections")


def is_well_formed(text: bytes) -> bool:
    """Ansible also accepts what YAML 1.2 does not."""
    return subprocess.run(["yamlx", "--raw", "--to", "none"], input=text, capture_output=True, check=False).returncode == 0


def main() -> None:
    files = (b"---\n" + path.read_bytes() + b"\n" for path in sorted(COLLECTIONS.rglob("*.yml")))
    left = int(sys.argv[1])
    for text in itertools.cycle(filter(is_well_formed, files)):
        left -= sys.stdout.buffer.write(text)
        if left <= 0:
            break


if __name__ == "__main__":
    main()
