"""What someone would write to find the mask of a large table. Arguments: the form, the file."""

import sys
from pathlib import Path


def with_polars(form, path):
    import polars as pl

    radix = {"hex": 16, "pandas": 10}.get(form, 2)
    if form == "lines":
        table = pl.read_ndjson(path)
    elif form == "outputs":
        table = pl.read_csv(path, has_header=False, new_columns=["y"], infer_schema=False)
        table = table.with_row_index("x")
    elif form == "equations":
        table = pl.read_csv(
            path, has_header=False, new_columns=["x", "y"], separator="=", infer_schema=False
        )
        table = table.with_columns(pl.col("x").str.strip_chars("f() "))
    else:
        table = pl.read_csv(path, comment_prefix="#", infer_schema=form == "pandas")
    if table.schema["x"] == pl.String:
        table = table.with_columns(pl.col("x").str.to_integer(base=radix))
    groups = table.group_by("y").agg(pl.col("x").first(), pl.col("x").last().alias("other"))
    return groups.select(pl.col("x") ^ pl.col("other"))["x"].unique().to_list()


def with_orjson(form, path):
    import orjson

    table = orjson.loads(Path(path).read_bytes())
    first_input, differences = {}, set()
    for x, y in table.get("table", table).items():
        if (other := first_input.setdefault(y, x)) is not x:
            differences.add(int(x, 2) ^ int(other, 2))
    return differences


if __name__ == "__main__":
    read = with_orjson if sys.argv[1] in ("object", "wrapped") else with_polars
    print(*read(*sys.argv[1:]))
