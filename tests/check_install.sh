#!/bin/sh
# Build the sdist, build the wheel from it, and use the wheel in a clean environment elsewhere.
# With the argument "lowest", each dependency is the oldest that pyproject.toml allows.
set -eu
python=${PYTHON:-python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

pins=
if [ "${1:-}" = lowest ]; then
    pins=$("$python" -c "
import tomllib
print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['dependencies'])" | sed 's/>=/==/g')
fi

"$python" -m build --outdir "$work/dist" . >"$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
"$python" -m venv "$work/venv"
cp -r tables "$work"
cd "$work"
PATH="$work/venv/bin:$PATH"
python -m pip install --quiet --disable-pip-version-check dist/*.whl $pins

# Only a terminal brings rich in.
on_terminal() {
    TERM=xterm python -c "import pty, sys; pty.spawn(sys.argv[1:])" simonga "$@" </dev/null >screen
}

simonga --version
for command in run verify cartan quantum decode convert generate; do
    simonga $command --help | grep -q "Examples:"
done
simonga run --no-such-option 2>&1 | grep -q "No such option"
simonga verify tables --cross-check --jobs 2 >/dev/null
python -m simonga run tables/paper_mask_010.csv | grep "masked, s = 010"
simonga run tables/paper_mask_010.csv --plot a.png 2>&1 | grep -q "needs matplotlib"
simonga run tables/circuits/simon_110.qasm 2>&1 | grep -q "needs Qiskit"
simonga generate --mask 101 | simonga convert - -o made.json
simonga run made.json --html page.html --save made.npy --steps --latex | grep -q "101"
simonga cartan made.json | grep -q "s = 101"
simonga quantum made.json --qasm made.qasm | grep -q "s = 101"
echo 010 101 | simonga decode - --table made.json | grep -q "s = 101"
simonga generate -n 14 --mask 10000000000001 | sed 's/,/ -> /' >arrows.txt
simonga run arrows.txt --json | grep -q '"s": "10000000000001"'
on_terminal run made.json
grep -q "Answer: masked, s = 101" screen
on_terminal verify tables
grep -q "Verifying" screen
grep -q " 0 failed, 0 unreadable" screen
python -c "
from importlib.resources import files
assert all((files('simonga') / name).is_file() for name in ('py.typed', 'schema.json'))"
echo "The wheel works with" $(python -m pip freeze | grep -E '^(click|numpy|rich)==')
