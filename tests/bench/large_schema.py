"""large_schema.py COUNT writes schema.json, with so many kinds of tasks, and an input that has three tasks."""
import json
import sys
from pathlib import Path


def task(number: int) -> dict[str, object]:
    options = {f"option{index}": {"description": f"What option {index} of task {number} does, in a sentence or two.",
                                  "type": "string", **({"pattern": f"^t{number}-[a-z]+$"} if index % 5 == 0 else {})}
               for index in range(15)}
    return {"type": "object", "additionalProperties": False, "required": ["size"],
            "properties": {"size": {"type": "integer", "minimum": 0}, "mode": {"enum": ["fast", "safe"]}, **options}}


def main(count: int) -> None:
    schema = {"$schema": "http://json-schema.org/draft-07/schema#", "type": "object", "additionalProperties": False,
              "properties": {f"task{number}": {"$ref": f"#/definitions/task{number}"} for number in range(count)},
              "definitions": {f"task{number}": task(number) for number in range(count)}}
    Path("schema.json").write_text(json.dumps(schema, indent=2))
    numbers = (0, count // 2, count - 1)
    tasks = (f"task{number}:\n  size: 1\n  mode: safe\n  option5: t{number}-x\n" for number in numbers)
    Path("input").write_text("".join(tasks))


if __name__ == "__main__":
    main(int(sys.argv[1]))
