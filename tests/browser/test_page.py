"""The HTML page in headless Chromium. Any console message or request for another file fails."""

import os
import shutil
from fractions import Fraction

import pytest
from playwright.sync_api import sync_playwright

from simonga import TruthTable, explain, final_multivector, read_table

from support import reference
from support.commands import PAPER, TABLES, invoke, record
from support.reference import bits

STEPS = ["start", "spread", "oracle", "interference", "probes", "first-bit", "answer"]
SHOWN_TERMS = """() => {
  const grid = document.getElementById("grid");
  const labels = [...grid.tHead.rows[0].cells].map((cell) => cell.innerText);
  return [...grid.querySelectorAll("td")].filter((cell) => cell.innerText !== "·").map((cell) => [
    cell.parentNode.cells[0].innerText + labels[cell.cellIndex],
    Number(cell.innerText.replace("−", "-")),
  ]);
}"""

# A probe's label, with the gap between it and its ring, and how far to the right it reaches.
LABEL = """cell => {
  const label = getComputedStyle(cell, "::after"), box = cell.getBoundingClientRect();
  const [left, width, size] = [label.left, label.width, label.fontSize].map(parseFloat);
  return {text: JSON.parse(label.content), gap: left - box.width, end: box.x + left + width, size};
}"""


@pytest.fixture(scope="module")
def browser():
    program = (
        os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    )
    assert program, "install Chromium, or name it in the variable CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def visit(browser, tmp_path):
    page, faults, path = browser.new_page(has_touch=True), [], tmp_path / "page.html"
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", faults.append)
    page.on(
        "request",
        lambda request: request.url.startswith(path.as_uri()) or faults.append(request.url),
    )

    def visit(source, fragment=""):
        assert invoke("run", source, "--html", path).exit_code < 2
        assert path.stat().st_size < 500_000
        page.goto(path.as_uri() + fragment)
        return page

    yield visit
    page.close()
    assert not faults


def generated(folder, *options):
    invoke("generate", *options, "--seed", 1, "-o", folder / "made.csv")
    return folder / "made.csv"


def texts(page, selector):
    return page.locator(selector).all_inner_texts()


@pytest.mark.parametrize(
    "name",
    [
        "paper_mask_10.csv",
        "never_zero.csv",
        "n1_masked.csv",
        "constant.json",
        "-n 6",
        "-n 6 -m 9 --one-to-one",
    ],
)
def test_every_shown_amplitude_is_the_engines(name, visit, tmp_path):
    source = generated(tmp_path, *name.split()) if name.startswith("-") else TABLES / name
    table, page = read_table(source), visit(source)
    n, m, values = table.n, table.m, table.values.tolist()
    states = [
        [("0" * (n + m), 1)],
        [(bits(x << m, n + m), 1) for x in range(2**n)],
        [(bits(x << m | y, n + m), 1) for x, y in enumerate(values)],
        *[list(final_multivector(table).terms())] * 4,
    ]
    for following, terms in zip([*STEPS[1:], STEPS[-1]], states, strict=True):
        assert list(map(tuple, page.evaluate(SHOWN_TERMS))) == terms
        page.keyboard.press("ArrowRight")
        assert page.evaluate("location.hash") == f"#{following}"
    shown = sorted(zip(texts(page, ".outcome .bits"), texts(page, ".outcome .chance"), strict=True))
    chances = [float(Fraction(text)) for _, text in shown]
    assert chances == reference.probabilities(values)


def test_buttons_and_the_fragment(visit):
    page = visit(PAPER, "#probes")
    assert texts(page, "#grid .probe") == ["−2", "·"]
    page.click("#back")
    page.reload()
    assert "interfere" in page.inner_text("h1")
    page.get_by_role("button", name="Answer").click()
    assert page.inner_text("h1") == "The mask is s = 010"


def test_each_cell_shows_its_inputs_with_their_signs(visit):
    page, values = visit(PAPER, "#interference"), read_table(PAPER).values.tolist()
    for index, cell in enumerate(page.locator("#grid td").all()):
        row, y = divmod(index, 4)
        cell.hover()
        expected = []
        for x in (x for x in range(8) if values[x] == y):
            blade = bits(row ^ x, 3)
            sign = reference.blade_sign(blade, blade) * reference.blade_sign(blade, bits(x, 3))
            expected.append(f"{'+' if sign > 0 else '−'}1 from {x:03b}")
        assert texts(page, "#detail .term") == expected
        assert ("cancel" in page.inner_text("#detail")) == (cell.inner_text() == "·")
        assert texts(page, ".outcome.lit .bits") == [["000", "001", "011", "010"][row // 2]]


def test_by_keyboard_alone(visit):
    page = visit(PAPER, "#interference")
    page.focus("#next")
    for key in ("Tab", "ArrowDown"):
        page.keyboard.press(key)
    assert "Its partner is 011" in page.inner_text("#detail")
    assert texts(page, "#grid thead .lit") == ["00"]
    for key in ("Tab", "ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    assert "Row 001, column 01" in page.inner_text("#detail")
    for key in ("Escape", "ArrowLeft"):
        page.keyboard.press(key)
    assert page.evaluate("location.hash") == "#oracle"


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("one_typo.csv", "101 is nearly a period"),
        ("lookalike_zeros.json", "The promise is broken"),
        ("two_periods.json", "several periods"),
        ("even_mansour.formula", "the period 10110"),
        ("gray_code.csv", "1-to-1"),
    ],
)
def test_endings_mark_the_rows_that_prove_them(name, title, visit):
    page, values = visit(TABLES / name, "#answer"), read_table(TABLES / name).values.tolist()
    marked = [int(x, 2) for x in texts(page, "#truth .proof td:first-child")]
    assert title in page.inner_text("h1")
    assert len(marked) == 8 if title == "1-to-1" else reference.rows_break_promise(values, marked)


def test_a_name_stays_text_and_a_phone_needs_no_sideways_scrolling(visit, tmp_path):
    name = "<img src=x onerror=alert(1)>$data&amp;<script>" + "long" * 20
    page = visit(shutil.copy(generated(tmp_path, "-n", 6, "-m", 300), tmp_path / name), "#answer")
    assert page.inner_text("#name") == name
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_twice_in_a_notebook_with_nothing_cut_off(visit):
    page = visit(PAPER)
    page.goto("about:blank")
    frames = (
        explain(t)._repr_html_() for t in (TruthTable.from_values([2, 1, 2, 1]), read_table(PAPER))
    )
    # As wide as JupyterLab's output on a laptop.
    page.set_content(f'<div style="width: 828px">{"".join(frames)}</div>')
    for place, s in enumerate(["10", "010"]):
        frame = page.locator("iframe").nth(place).content_frame
        assert "mask is" not in frame.locator("h1").inner_text()
        frame.get_by_role("button", name="Answer").click()
        assert frame.locator("h1").inner_text() == f"The mask is s = {s}"
        overflow = "e => Math.max(e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight)"
        assert [part.evaluate(overflow) for part in frame.locator("html, .scroll").all()] == [0] * 3


@pytest.mark.parametrize("size", [(1280, 720), (375, 667)])
def test_each_outcome_stands_beside_the_rows_that_carry_it(size, visit):
    page = visit(PAPER, "#interference")
    page.set_viewport_size({"width": size[0], "height": size[1]})
    rows = [head.bounding_box() for head in page.locator("#grid tbody th:first-child").all()]
    # From the table of the bridge in the method.
    for pair, y in enumerate(["000", "001", "011", "010"]):
        box = page.locator(f"#grid .outcome:has(.bits:text-is('{y}'))").bounding_box()
        upper, lower = rows[2 * pair : 2 * pair + 2]
        ends = upper["y"], lower["y"] + lower["height"]
        assert (box["y"], box["y"] + box["height"]) == pytest.approx(ends, abs=1)
    assert texts(page, "#quantum .bits") == ["100", "101", "110", "111"]


def test_a_probe_names_its_bit_and_looks_unlike_a_chosen_cell(visit):
    page = visit(PAPER, "#probes")
    probes = page.locator("#grid .probe").all()
    assert [probe.evaluate(LABEL)["text"] for probe in probes] == ["← S₃ = 0", "← S₂ = 1"]
    assert page.locator(".outcome .bits:visible").count() == 0
    probes[1].click()
    assert "gives S2 = 1: its two signs differ" in page.inner_text("#detail")
    page.locator("#grid td").first.click()
    shape = "cell => getComputedStyle(cell).borderRadius"
    assert page.locator("#grid .pointed").evaluate(shape) != probes[0].evaluate(shape)


@pytest.mark.parametrize("step", ["oracle", "first-bit", "answer"])
@pytest.mark.parametrize("source", ["--mask 010", "--mask 111111", "lookalike_zeros.json"])
def test_a_phone_shows_the_rows_that_a_step_speaks_of(source, step, visit, tmp_path):
    path = generated(tmp_path, *source.split()) if source.startswith("-") else TABLES / source
    page = visit(path, f"#{step}")
    page.set_viewport_size({"width": 375, "height": 667})
    is_seen = """row => {
      const box = row.getBoundingClientRect();
      return row.contains(document.elementFromPoint(box.x + box.width / 2, box.bottom - 2));
    }"""
    assert {row.evaluate(is_seen) for row in page.locator("#truth .proof").all()} == {True}


SIZES = [(375, 667), (828, 760), (1280, 720), (1366, 650)]
# The parts that something else is drawn over. Only the buttons and the footer may cover a part.
COVERED = """() => ["header", "nav", "#story", "footer"].filter((selector) => {
  const part = document.querySelector(selector), box = part.getBoundingClientRect();
  for (let y = Math.max(box.top, 0) + 2; y < Math.min(box.bottom, innerHeight) - 2; y += 7)
    for (let x = box.left + 2; x < box.right - 2; x += 11) {
      const top = document.elementFromPoint(x, y);
      if (!part.contains(top) && !top.closest("nav, footer")) return true;
    }
  return false;
})"""
IS_IN_VIEW = """node => {
  const box = node.getBoundingClientRect();
  return node.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
}"""


def at_size(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return page


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("n", [3, 5, 6])
def test_nothing_is_drawn_over_the_header_the_text_or_the_footer(n, size, visit, tmp_path):
    source = shutil.copy(generated(tmp_path, "-n", n), tmp_path / f"{'a long name ' * 4}.csv")
    page = at_size(visit(source, "#interference"), *size)
    page.get_by_role("button", name="Probes").click()
    for distance in (0, 90, 200, 350, 10_000):
        page.evaluate(f"scrollTo(0, {distance})")
        assert page.evaluate(COVERED) == []


def test_a_selected_outcome_clears_when_the_outcomes_go(visit):
    page = visit(PAPER, "#interference")
    page.locator("#grid tbody .outcome").first.click()
    assert "has the chance 1/4" in page.inner_text("#detail")
    page.locator("#steps button").first.click()
    assert ("chance" in page.inner_text("#detail"), page.locator(".lit").count()) == (False, 0)


def test_outputs_that_differ_only_in_the_middle_can_be_told_apart(visit, tmp_path):
    (tmp_path / "wide").write_text("\n".join(f"{x},{x % 4 << 11:024b}" for x in range(8)))
    labels = texts(visit(tmp_path / "wide"), "#truth td:last-child")
    assert (len(set(labels)), labels[:4]) == (4, labels[4:])


def test_a_phone_says_that_a_table_goes_on_and_fits_a_small_grid(visit):
    page = at_size(visit(TABLES / "two_periods.json"), 375, 667)
    assert page.get_by_text("The table has 16 rows").is_visible()
    for name in ("paper_mask_10.csv", "paper_one_to_one.csv"):
        page.goto("about:blank")
        page = visit(TABLES / name, "#interference")
        assert page.locator("#state .scroll").evaluate("e => e.scrollWidth - e.clientWidth") == 0
        assert page.locator(".more:visible").count() == 0


def test_the_probes_of_a_table_without_a_mask_claim_none(visit):
    text = visit(TABLES / "one_typo.csv", "#probes").inner_text("#text")
    assert ("would end in 01" in text, "So s ends" in text) == (True, False)


def middle_of(node):
    box = node.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@pytest.mark.parametrize("height", [548, 667, 700])
def test_a_tap_selects_each_probe(height, visit):
    page = at_size(visit(PAPER), 375, height)
    place = middle_of(page.get_by_role("button", name="Probes"))
    page.touchscreen.tap(*place)
    assert middle_of(page.get_by_role("button", name="Probes")) == place
    ends = ["−1 from 000−1 from 010add up to −2.", "−1 from 000+1 from 010cancel, and give 0."]
    for probe, end in zip(page.locator("#grid .probe").all(), ends, strict=True):
        probe.evaluate("cell => cell.scrollIntoView({block: 'nearest'})")
        page.touchscreen.tap(*middle_of(probe))
        assert probe.evaluate("cell => cell === document.activeElement")
        assert page.locator("#detail p").first.text_content().endswith(end)
        assert probe.evaluate(IS_IN_VIEW)
        assert page.locator("#detail").evaluate("e => e.scrollHeight - e.clientHeight") == 0


@pytest.mark.parametrize("height", [548, 600, 667])
def test_a_tap_selects_a_cell_just_above_the_footer(height, visit):
    page = at_size(visit(PAPER, "#interference"), 375, height)
    cell, footer = page.locator("#grid td").nth(28), page.locator("#detail")
    page.evaluate(f"scrollBy(0, {middle_of(cell)[1] - footer.bounding_box()['y'] + 20})")
    place, top = middle_of(cell), footer.bounding_box()["y"]
    assert top - place[1] == pytest.approx(20, abs=2)
    page.touchscreen.tap(*place)
    assert footer.inner_text().startswith("Row 111, column 00")
    assert (middle_of(cell), footer.bounding_box()["y"]) == (place, top)


@pytest.mark.parametrize("size", SIZES)
def test_a_cell_that_the_keyboard_reaches_is_in_view(size, visit, tmp_path):
    page = at_size(visit(generated(tmp_path, "-n", 5), "#interference"), *size)
    page.locator("#grid td").first.focus()
    for key, times in ("Down", 31), ("Right", 16), ("Up", 31), ("Left", 16):
        for _ in range(times):
            page.keyboard.press(f"Arrow{key}")
            assert page.locator("td:focus").evaluate(IS_IN_VIEW)


def test_the_page_shows_each_warning_as_text(visit, tmp_path):
    (source := tmp_path / "t.csv").write_text("x,<b>$n,f(x)\n0,5,10\n1,6,11\n2,7,10\n3,8,11\n")
    notes = [f"Warning: {note}." for note in record("run", source)["reading"]["notes"]]
    assert (len(notes), "<b>$n" in "".join(notes)) == (2, True)
    page = visit(source)
    assert texts(page, ".warning") == notes
    assert page.inner_text(".reading") == "Read as two columns, with decimal values."


@pytest.mark.parametrize("size", [(375, 667), (1280, 720)])
@pytest.mark.parametrize("mask", ["10110", "110101"])
def test_a_large_table_keeps_labels_headings_and_marks_in_view(mask, size, visit, tmp_path):
    page = at_size(visit(generated(tmp_path, "--mask", mask), "#probes"), *size)
    for label in (probe.evaluate(LABEL) for probe in page.locator("#grid .probe").all()):
        assert (label["gap"] < 10, label["end"] < size[0], label["size"] > 13) == (True,) * 3
    if (size[0], len(mask)) == (375, 6):
        assert page.get_by_text("Scroll it sideways").evaluate(IS_IN_VIEW)
    last = page.locator("#grid .probe").last
    last.evaluate("cell => cell.scrollIntoView({block: 'center'})")
    at_size(page, *size)
    column = last.evaluate("cell => cell.cellIndex")
    assert page.locator("#grid thead th").nth(column).evaluate(IS_IN_VIEW)
    assert last.locator("xpath=../th").first.evaluate(IS_IN_VIEW)
    page.get_by_role("button", name="Answer").click()
    assert [row.evaluate(IS_IN_VIEW) for row in page.locator("#truth .proof").all()] == [True] * 2


@pytest.mark.parametrize(
    ("name", "step", "said", "unsaid"),
    [
        ("wide_outputs.csv", "start", "Any other output that f never takes", "Scroll it"),
        ("n1_masked.csv", "start", "row X is the first bit, and", "1 bit"),
        ("paper_mask_010.csv", "spread", "zero.", "Esc"),
        ("n1_masked.csv", "answer", "only x and x XOR 1 share an output.", "pick any"),
        ("one_typo.csv", "first-bit", "so a mask would have S1 = 1.", "so S1"),
        ("paper_mask_010.csv", "first-bit", "is 010, so S1 = 0.", "would"),
    ],
)
def test_the_words_fit_the_table(name, step, said, unsaid, visit):
    page = at_size(visit(TABLES / name, f"#{step}"), 375, 667)
    text = " ".join(page.inner_text("main").split())
    assert (said in text, unsaid in text) == (True, False)


def test_a_picked_row_leaves_the_probes_their_rings(visit):
    page, ring = visit(PAPER, "#probes"), "cell => getComputedStyle(cell).boxShadow"
    before = page.locator("#grid .probe").first.evaluate(ring)
    page.locator("#truth tbody tr").first.click()
    assert page.locator("#grid .probe.lit").first.evaluate(ring) == before


@pytest.mark.parametrize("size", [(375, 548), (828, 760), (1366, 657)])
@pytest.mark.parametrize("options", ["--mask 010 -m 40", "--mask 10101", "--mask 101011"])
def test_each_probe_has_a_button_in_view_that_leads_to_its_ring(options, size, visit, tmp_path):
    mask = options.split()[1]
    page = at_size(visit(generated(tmp_path, *options.split())), *size)
    for k in range(2, len(mask) + 1):
        page.get_by_role("button", name="Probes").click()
        buttons = page.locator("#probe-buttons button").all()
        assert page.evaluate("scrollY") == 0
        assert [button.evaluate(IS_IN_VIEW) for button in buttons] == [True] * (len(mask) - 1)
        name = f"S{'₀₁₂₃₄₅₆'[k]} = {mask[k - 1]}"
        assert buttons[k - 2].inner_text() == name
        buttons[k - 2].click()
        ring = at_size(page, *size).locator("#grid .pointed")
        assert ring.evaluate(IS_IN_VIEW)
        assert ring.evaluate(LABEL)["text"] == f"← {name}"
        assert ring.evaluate(LABEL)["end"] < size[0]
        assert f"gives S{k} = {mask[k - 1]}" in page.inner_text("#detail")


def test_a_tap_on_a_label_selects_its_probe(visit):
    page = at_size(visit(TABLES / "wide_outputs.csv", "#probes"), 375, 667)
    for probe in page.locator("#grid .probe").all():
        probe.evaluate("cell => cell.scrollIntoView({block: 'center'})")
        page.touchscreen.tap(*middle_of(probe.locator("xpath=following-sibling::td").first))
        assert probe.evaluate("cell => cell === document.activeElement")


@pytest.mark.parametrize("size", [(1024, 700), (780, 700)])
def test_the_hint_to_scroll_leaves_each_row_of_the_table_beside_its_own(size, visit, tmp_path):
    page = at_size(visit(generated(tmp_path, "-n", 6), "#interference"), *size)
    assert page.get_by_text("Scroll it sideways").evaluate(IS_IN_VIEW)
    for row in (0, 63):
        left, right = (page.locator(f"#{name} tbody tr").nth(row) for name in ("truth", "grid"))
        assert middle_of(left)[1] == pytest.approx(middle_of(right)[1], abs=2)


def test_many_terms_are_counted(visit, tmp_path):
    (source := tmp_path / "parity.formula").write_text("n = 5; f(x) = parity(x)")
    page = at_size(visit(source, "#interference"), 375, 548)
    assert page.locator("#grid td").first.evaluate(IS_IN_VIEW)
    page.locator("#grid td").first.focus()
    assert texts(page, "#detail .term") == ["+1 from 16 inputs"]
    page.locator("#grid td").nth(2 * 0b00011).focus()
    assert texts(page, "#detail .term") == ["+1 from 8 inputs", "−1 from 8 inputs"]


@pytest.mark.parametrize("size", [(375, 548), (828, 760), (1024, 700)])
@pytest.mark.parametrize("source", ["-n 3 -m 40", "-n 6", "one_typo.csv", "constant.json"])
def test_the_footer_has_room_for_all_that_can_be_picked(source, size, visit, tmp_path):
    path = generated(tmp_path, *source.split()) if source.startswith("-") else TABLES / source
    page = at_size(visit(path, "#oracle"), *size)
    cut_off = """() => {
      const picks = "#grid td:nth-child(-n+4), .probe, #truth tbody tr, tbody .outcome";
      const footer = document.getElementById("detail");
      return [...document.querySelectorAll(picks)].flatMap((node) => {
        node.focus({preventScroll: true});
        return footer.scrollHeight > footer.clientHeight ? [footer.innerText] : [];
      }).slice(0, 1);
    }"""
    for _ in STEPS[2:]:
        assert page.evaluate(cut_off) == []
        page.click("#next", force=True)


def test_the_arrow_keys_still_step_after_a_probes_button(visit):
    page = visit(PAPER, "#probes")
    button = page.get_by_role("button", name="S₂ = 1")
    button.click()
    assert "gives S2 = 1" in page.inner_text("#detail")
    assert button.evaluate("button => button === document.activeElement")
    page.keyboard.press("ArrowRight")
    assert page.url.endswith("#first-bit")


@pytest.mark.parametrize("picked", ["#probe-buttons button", "#grid .probe", "#truth tbody tr"])
@pytest.mark.parametrize("width", [375, 1280])
def test_a_step_that_marks_rows_begins_with_no_selection(picked, width, visit):
    page = at_size(visit(TABLES / "one_typo.csv", "#probes"), width, 720)
    page.locator(picked).first.tap()
    assert page.locator("#truth .lit").count() == 2
    for _ in range(2):
        page.tap("#next")
    assert "The marked rows prove it" in page.inner_text("#text")
    colour = "row => getComputedStyle(row).backgroundColor"
    colours = [row.evaluate(colour) for row in page.locator("#truth .proof").all()]
    assert (len(colours), len(set(colours)), page.locator(".lit").count()) == (4, 1, 0)


def test_a_selection_lasts_through_steps_that_mark_no_rows(visit):
    page = visit(PAPER, "#interference")
    page.locator("#truth tbody tr").first.click()
    page.click("#next")
    assert page.inner_text("#detail").startswith("f(000) = 11")
