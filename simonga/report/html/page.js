"use strict";
const byId = (id) => document.getElementById(id);
const numbers = JSON.parse(byId("numbers").textContent);
const { rows, columns, steps } = numbers;
const ORACLE = 2;
const FINAL = 3;
// The rows that prove a broken promise are at most so many.
const FEW_MARKS = 4;
const LONGEST_FLAT_LABEL = rows.length > 8 ? 2 : 5;
// A longer row and column take one more line of a phone's footer.
const LONGEST_SHORT_PLACE = 10;
// More inputs than these are counted, and not listed.
const MOST_LISTED = 2;
const HINT = "Pick a cell to see what feeds it, or a row of the table to see its partner.";
let current = 0;
// What was clicked or focused stays shown when the pointer moves away.
let pinned = null;
let pinnedNode = null;
let hoveredNode = null;
let pointerPlace = "";

function make(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const withSubscripts = (text) =>
  text.split(/_(\w+)/).map((piece, index) => (index % 2 ? make("sub", "", piece) : piece));
const signed = (value) => (value > 0 ? `+${value}` : value < 0 ? `−${-value}` : "0");
const signClass = (value) => (value > 0 ? "plus" : value < 0 ? "minus" : "");
const placeOf = (event) => `${event.clientX} ${event.clientY}`;
const listed = (inputs) => inputs.map((x) => rows[x]).join(", ");

function fill(table, heads, lines) {
  table.append(make("thead", "", make("tr", "", ...heads)), make("tbody", "", ...lines));
}

const isUpright = columns[0].label.length > LONGEST_FLAT_LABEL;
const columnHeads = columns.map(({ label, bits }) =>
  Object.assign(make("th", isUpright ? "upright" : "", make("span", "", label)), { title: bits }));
const rowHeads = rows.map((label) => make("th", "", label));
const cells = rows.map(() => columns.map(() => make("td", "")));
const tableRows = rows.map((label, x) =>
  make("tr", "", make("td", "", label), make("td", "", columns[numbers.columnOf[x]].label)));
// An outcome that begins with 0 stands in the grid, beside the two rows that carry it.
const isCarried = (y) => y < rows.length / 2;
const outcomes = rows.map((label, y) => {
  const bar = make("span", "bar");
  bar.style.width = `${100 * numbers.bars[y]}%`;
  const parts = make("div", "", make("span", "bits", label), make("span", "chance", numbers.chances[y]), make("span", "track", bar));
  return Object.assign(make(isCarried(y) ? "th" : "div", "outcome", parts), { rowSpan: 2 });
});
const carriedBy = (row) => outcomes[numbers.outcomeOf[row]];
// On the step of the probes, their labels need the outcomes' room.
const showsOutcomes = (step) => step.state === FINAL && !step.marks_column;
const probeAt = (row, column) => column === numbers.columnOf[0] && steps[current].probes[row];
const stepButtons = steps.map((step) => make("button", "", ...withSubscripts(step.label)));
const probeButtons = new Map();

function light(nodes) {
  nodes.forEach((node) => node.classList.add("lit"));
}

// This lists the terms that meet in a cell: each by itself if they are few, and else those of each sign.
function termsOf(row, inputs) {
  const signOf = (x) => numbers.signs[row][x];
  const groups = inputs.length <= MOST_LISTED ? inputs.map((x) => [x])
    : [1, -1].map((sign) => inputs.filter((x) => signOf(x) === sign));
  return groups.filter((group) => group.length).map((group) => {
    const origin = group.length > 1 ? `${group.length} inputs` : rows[group[0]];
    return make("span", `key term ${signClass(signOf(group[0]))}`, `${signed(signOf(group[0]))} from ${origin}`);
  });
}

function describeCell(row, column) {
  const { state } = steps[current];
  const { label, inputs } = columns[column];
  const amplitude = numbers.states[state][row][column];
  const place = make("b", "", `Row ${rows[row]}, column ${label}: `);
  cells[row][column].classList.add("pointed");
  light([rowHeads[row], columnHeads[column]]);
  if (state < FINAL) {
    const origin = ["the term that we start from.", `the term for x = ${rows[row]}.`,
      `the term for x = ${rows[row]}, because f(${rows[row]}) = ${label}.`][state];
    if (amplitude && state) light([tableRows[row]]);
    return [[place, amplitude ? `+1, ${origin}` : "0, as no term stands here."]];
  }
  const outcome = numbers.outcomeOf[row];
  light([...inputs.map((x) => tableRows[x]), outcomes[outcome]]);
  const fate = !inputs.length ? "no input has this output, so it stays"
    : inputs.length === 1 ? "stands alone, and gives"
    : !amplitude ? "cancel, and give"
    : Math.abs(amplitude) === inputs.length ? "add up to" : "partly cancel, and give";
  const lines = [[place, ...termsOf(row, inputs), `${fate} `, make("b", "sum", signed(amplitude)), "."]];
  if (probeAt(row, column)) {
    light([probeButtons.get(row)]);
    lines.push(withSubscripts(probeAt(row, column)[1]));
  }
  if (showsOutcomes(steps[current])) {
    lines.push([`The squares in this row add up to ${numbers.squares[row]}. Out of ${numbers.total}, ` +
      `that is ${numbers.chances[outcome]}: the chance of measuring ${rows[outcome]}.`]);
  }
  return lines;
}

function describeInput(x) {
  const column = numbers.columnOf[x];
  const { label, inputs } = columns[column];
  const partners = inputs.filter((other) => other !== x);
  light([...inputs.map((other) => tableRows[other]), columnHeads[column], ...cells.map((line) => line[column])]);
  const sharing = !partners.length ? "No other input has this output."
    : partners.length > MOST_LISTED ? `It has ${partners.length} partners with the same output.`
    : `${partners.length > 1 ? "Its partners are" : "Its partner is"} ${listed(partners)}, with the same output.`;
  return [[make("b", "", `f(${rows[x]}) = ${label}. `), sharing], [`The oracle sends its term to column ${label}.`]];
}

function describeOutcome(y) {
  const carriers = [...rows.keys()].filter((row) => numbers.outcomeOf[row] === y);
  light([outcomes[y], ...carriers.flatMap((row) => [rowHeads[row], ...cells[row]])]);
  const link = carriers.length ? `The rows ${listed(carriers)} each carry it, as the sum of their squares.`
    : "No row carries an outcome that begins with 1, which is why S_1 needs its own check.";
  return [[make("b", "", `Outcome ${rows[y]} has the chance ${numbers.chances[y]}.`)], withSubscripts(link)];
}

function inspect(describe) {
  document.querySelectorAll(".lit, .pointed").forEach((node) => node.classList.remove("lit", "pointed"));
  const lines = describe ? describe() : [[HINT]];
  byId("detail").replaceChildren(...lines.map((line) => make("p", "", ...line)));
  byId("detail").scrollTop = 0;
}

function select(node, describe) {
  pinnedNode = node;
  inspect((pinned = describe));
}

function clearSelection() {
  // A node that kept the focus would not be selected again by a click on it.
  pinnedNode?.blur();
  select(null, null);
}

// Each table gets one stop for the Tab key, and the arrow keys move within it.
function explorable(lines, describe) {
  let stop = lines[0][0];
  lines.forEach((line, row) => line.forEach((node, column) => {
    const describeNode = () => describe(row, column);
    node.tabIndex = node === stop ? 0 : -1;
    node.onmousemove = (event) => {
      // A cell that only scrolls under a resting pointer must not replace the selection.
      if (hoveredNode === node || placeOf(event) === pointerPlace) return;
      hoveredNode = node;
      inspect(describeNode);
    };
    node.onmouseleave = () => {
      hoveredNode = null;
      inspect(pinned);
    };
    node.onfocus = () => {
      stop.tabIndex = -1;
      (stop = node).tabIndex = 0;
      select(node, describeNode);
    };
    node.onkeydown = (event) => {
      const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
      if (!move || (move[1] && line.length === 1)) return;
      event.preventDefault();
      lines[row + move[0]]?.[column + move[1]]?.focus();
    };
  }));
}

function showProbeButtons(step) {
  probeButtons.clear();
  // The probe of S_2 has the highest row, and the buttons should read as the bits of s do.
  for (const row of Object.keys(step.probes).map(Number).sort((one, other) => other - one)) {
    const ring = cells[row][numbers.columnOf[0]];
    const button = make("button", "", step.probes[row][0]);
    button.onclick = () => {
      // The focus stays on the button, as the arrow keys would not step from within the grid.
      select(ring, () => describeCell(row, numbers.columnOf[0]));
      ring.scrollIntoView({ block: "nearest", inline: "nearest" });
    };
    probeButtons.set(row, button);
  }
  byId("probe-buttons").replaceChildren(...probeButtons.values());
  byId("probe-buttons").hidden = !probeButtons.size;
}

// On a phone, a cell takes two lines of the footer. An outcome or a probe adds its sentence.
function footerLines(step) {
  const sentence = probeButtons.size ? 3 : showsOutcomes(step) ? 2 : 1;
  return 2 + sentence + (rows[0].length + columns[0].label.length > LONGEST_SHORT_PLACE ? 1 : 0);
}

function show(index) {
  current = Math.max(0, Math.min(steps.length - 1, index));
  const step = steps[current];
  const firstColumn = numbers.columnOf[0];
  byId("title").replaceChildren(...withSubscripts(step.title));
  byId("text").replaceChildren(...withSubscripts(step.text.replaceAll(" = ", "\u00a0=\u00a0")));
  showProbeButtons(step);
  document.documentElement.style.setProperty("--footer-lines", footerLines(step));
  byId("state-name").replaceChildren("The state ", ...withSubscripts(numbers.stateNames[step.state]));
  cells.forEach((line, row) => line.forEach((cell, column) => {
    const amplitude = numbers.states[step.state][row][column];
    cell.textContent = amplitude ? signed(amplitude) : "·";
    cell.className = signClass(amplitude);
    cell.classList.toggle("aside", step.marks_column && column !== firstColumn);
    const probe = probeAt(row, column);
    cell.classList.toggle("probe", Boolean(probe));
    cell.title = probe ? probe[0] : "";
  }));
  // A selection would colour over the rows that the step marks, and a phone cannot clear it.
  if (step.inputs.length || (!showsOutcomes(step) && outcomes.includes(pinnedNode))) clearSelection();
  tableRows.forEach((line, x) => line.classList.toggle("proof", step.inputs.includes(x)));
  step.inputs.forEach((x) => tableRows[x].style.setProperty("--below", step.inputs.filter((other) => other > x).length));
  // On a phone, a table that has no marks and must scroll anyway leaves a line to the grid.
  byId("function").classList.toggle("is-in-the-background", !step.inputs.length && rows.length > 8);
  byId("truth").classList.toggle("has-few-marks", step.inputs.length <= FEW_MARKS);
  byId("grid").classList.toggle("no-outcomes", !showsOutcomes(step));
  byId("quantum").classList.toggle("waiting", !showsOutcomes(step));
  stepButtons.forEach((button, at) => button.setAttribute("aria-current", at === current ? "step" : "false"));
  byId("back").setAttribute("aria-disabled", current === 0);
  byId("next").setAttribute("aria-disabled", current === steps.length - 1);
  inspect(pinned);
  fit();
  scrollToMarks();
}

// This measures how far down the screen the parts reach that stay at its top.
const covered = () => [...document.querySelectorAll("header, nav, #story")]
  .filter((part) => getComputedStyle(part).position === "sticky")
  .reduce((height, part) => height + part.offsetHeight, 0);

// This sets what depends on how the text has wrapped.
function fit() {
  document.documentElement.style.setProperty("--header", `${document.querySelector("header").offsetHeight}px`);
  document.documentElement.style.setProperty("--covered", `${covered()}px`);
  const [table, grid] = ["truth", "grid"].map((id) => byId(id).parentNode);
  // Less than half a row that is out of view is only padding.
  byId("more-rows").hidden = table.scrollHeight - table.clientHeight < tableRows[0].offsetHeight / 2;
  const last = showsOutcomes(steps[current]) ? outcomes[0] : cells[0].at(-1);
  byId("more-columns").hidden = last.offsetLeft + last.offsetWidth <= grid.clientWidth;
}

// A step begins at the top, and scrolls only as far as its buttons or its marked rows need.
function scrollToMarks() {
  const [table, grid] = ["truth", "grid"].map((id) => byId(id).parentNode);
  const firstTerm = cells[0][steps[current].state < ORACLE ? 0 : numbers.columnOf[0]];
  scrollTo(0, 0);
  table.scrollTop = 0;
  grid.scrollLeft = firstTerm.offsetLeft - grid.clientWidth / 2;
  const marks = [byId("probe-buttons"), ...steps[current].inputs.slice(0, FEW_MARKS).map((x) => tableRows[x])];
  marks.forEach((mark) => mark.scrollIntoView({ block: "nearest", inline: "nearest" }));
  keepHeadings();
}

// CSS cannot stick a heading to the page from inside a box that scrolls sideways.
function keepHeadings() {
  for (const table of document.querySelectorAll("table")) {
    const { top, height } = table.getBoundingClientRect();
    const shift = Math.min(covered() - top, height - table.tHead.offsetHeight);
    table.tHead.style.setProperty("--shift", `${Math.max(0, shift - 2)}px`);
  }
}

function go(index) {
  show(index);
  // A notebook shows the page in a frame, which has no address of its own.
  if (location.protocol !== "about:") history.replaceState(null, "", `#${steps[current].key}`);
}

const showFragment = () => show(steps.findIndex((step) => `#${step.key}` === location.hash));

const head = (text) => make("th", "", text);
fill(byId("truth"), [head("x"), head("f(x)")], tableRows);
fill(byId("grid"), [head("X \\ y"), ...columnHeads, make("th", "outcome", "outcome, chance")],
  cells.map((line, row) => make("tr", "", rowHeads[row], ...line, ...(row % 2 ? [] : [carriedBy(row)]))));
byId("outcomes").append(...outcomes.filter((_, y) => !isCarried(y)));
byId("more-rows").textContent = `The table has ${rows.length} rows. Scroll it to see the rest.`;
byId("stage").style.setProperty("--rows", rows.length);
byId("stage").style.setProperty("--columns", columns.length);
if (isUpright) byId("stage").style.setProperty("--head", `${0.62 * columns[0].label.length + 0.6}em`);
byId("stage").style.setProperty("--chance", `${Math.max(...numbers.chances.map((text) => text.length))}ch`);
byId("hidden-columns").hidden = !numbers.hasHiddenColumns;
byId("steps").append(...stepButtons);
explorable(cells, describeCell);
explorable(tableRows.map((line) => [line]), describeInput);
const outcomesAsShown = [...document.querySelectorAll("tbody .outcome, #outcomes .outcome")];
explorable(outcomesAsShown.map((node) => [node]), (place) => describeOutcome(outcomes.indexOf(outcomesAsShown[place])));

stepButtons.forEach((button, index) => (button.onclick = () => go(index)));
byId("back").onclick = () => go(current - 1);
byId("next").onclick = () => go(current + 1);
document.onkeydown = (event) => {
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
  // A presenter's remote sends the page keys.
  const move = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
  if (move) {
    event.preventDefault();
    go(current + move);
  } else if (event.key === "Escape") {
    document.activeElement.blur();
    clearSelection();
  }
};
document.onmousemove = document.onmousedown = (event) => (pointerPlace = placeOf(event));
window.onscroll = keepHeadings;
window.onhashchange = showFragment;
// A phone changes its height whenever it scrolls, which must not move the page back.
let width = innerWidth;
window.onresize = () => {
  fit();
  if (width !== innerWidth) scrollToMarks();
  width = innerWidth;
};
showFragment();
