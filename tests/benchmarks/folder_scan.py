"""What someone would write to find the mask of each table in a folder."""

import csv
import json
import os
import sys

for name in sorted(os.listdir(sys.argv[1])):  # noqa: PTH208
    with open(f"{sys.argv[1]}/{name}", newline="") as file:  # noqa: PTH123
        table = json.load(file) if name.endswith(".json") else list(csv.reader(file))[1:]
    if name.endswith(".json"):
        table = enumerate(table) if isinstance(table, list) else table["table"].items()
    first_input, differences, radix = {}, set(), int(sys.argv[2])
    for x, y in table:
        if (other := first_input.setdefault(y, x)) is not x:
            differences.add(int(x, radix) ^ int(other, radix) if radix else x ^ other)
    print(json.dumps({"source": name, "s": list(differences)}))
