#!/bin/sh
# Build the sdist, build the wheel from it, and use the wheel in a clean environment elsewhere.
set -eu
python=${PYTHON:-python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$python" -m build --outdir "$work/dist" . >"$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
"$python" -m venv "$work/venv"
cp -r tables "$work"
cd "$work"
venv/bin/python -m pip install --quiet --disable-pip-version-check dist/*.whl

venv/bin/simonga --version
venv/bin/simonga verify tables --cross-check >/dev/null
venv/bin/python -m simonga run tables/paper_mask_010.csv | grep "masked, s = 010"
venv/bin/simonga run tables/paper_mask_010.csv --plot a.png 2>&1 | grep -q "needs matplotlib"
venv/bin/simonga run tables/circuits/simon_110.qasm 2>&1 | grep -q "needs Qiskit"
venv/bin/simonga generate --mask 101 | venv/bin/simonga convert - -o made.json
venv/bin/simonga run made.json --html page.html | grep -q "s = 101"
venv/bin/simonga cartan made.json | grep -q "s = 101"
venv/bin/simonga quantum made.json --qasm made.qasm | grep -q "s = 101"
echo 010 101 | venv/bin/simonga decode - | grep -q "s = 101"
venv/bin/python -c "
from importlib.resources import files
assert all((files('simonga') / name).is_file() for name in ('py.typed', 'schema.json'))"
echo "The wheel works."
