// The page of one binary.

const ROW_BYTES = 16;
// A file with fewer rows than this starts with its sections open.
const SMALL_TREE = 3000;

const hex = (number, digits) => number.toString(16).padStart(digits, "0");

/** The position of the last item of a sorted list whose key is at most `wanted`, or 0. */
function lastAtMost(items, key, wanted) {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (key(items[middle]) <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

// The file

const bytes = atob(data.bytes);
const ancestry = [];
const nodes = data.nodes.map(([depth, start, end, name, text, remarks, role, target], index) => {
  const parent = ancestry[depth - 1];
  const node = { index, depth, start, end, name, text, remarks, role, target, parent };
  node.isOpen = depth === 0 && data.nodes.length < SMALL_TREE;
  ancestry[depth] = node;
  return node;
});
for (const node of nodes.toReversed()) if (node.parent) node.parent.end = Math.max(node.parent.end, node.end);
const leaves = nodes.filter((node) => node.role);
const sections = nodes.filter((node) => node.depth === 0);
const placed = data.problems.filter((problem) => problem.start !== null);

const leafAt = (offset) => leaves[lastAtMost(leaves, (leaf) => leaf.start, offset)];
const lineage = (node) => (node ? [...lineage(node.parent), node] : []);

/** The record or field that a jump or reference to `offset` means. */
function destination(offset) {
  const leaf = leafAt(offset);
  return leaf.parent?.depth > 0 && leaf.parent.start === offset ? leaf.parent : leaf;
}

/** All that a row says, with nothing cut. */
function described(node) {
  const remark = ([style, text]) => (style === "line" ? `${text} of the original source` : text);
  return [node.text, ...node.remarks.map(remark)].filter(Boolean).join("   ");
}

// The markup. A place is some columns of a line, and the bytes of their instructions if they have any.

const lines = data.source.map(([text, range, places], line) => ({
  text,
  whole: { line, from: text.length - text.trimStart().length, to: text.length, start: range?.[0], end: range?.[1] },
  places: places.map(([from, to, start, end]) => ({ line, from, to, start, end })),
}));
// Of two for the same instructions, the piece comes before its line.
const places = [...lines.flatMap((line) => line.places), ...lines.map((line) => line.whole)];
const markup = new MarkupLines(lines.map((line) => line.text));

/** The place that stands for the fewest instructions among those that have `offset`. */
function placeAt(offset) {
  const narrower = (best, place) => (best && best.end - best.start <= place.end - place.start ? best : place);
  return places.filter((place) => place.start <= offset && offset < place.end).reduce(narrower, undefined);
}

const placeIn = (line, column) => line.places.find(({ from, to }) => from <= column && column < to) ?? line.whole;

// The three panes

let shown = [];
let selected;
let selectedPlace;
let marked = { start: 0, end: 0 };

function makeSourceRow(position) {
  const row = markup.row(position);
  row.dataset.line = position;
  return row;
}

function makeTreeRow(position) {
  const node = shown[position];
  const row = element("div", node.depth === 0 ? "row section" : "row");
  row.dataset.node = node.index;
  row.title = described(node);
  row.style.paddingLeft = `${8 + node.depth * 12}px`;
  row.setAttribute("role", "treeitem");
  row.setAttribute("aria-level", node.depth + 1);
  if (!node.role) row.setAttribute("aria-expanded", node.isOpen);
  // An item of a list is known by its number alone.
  const name = node.parent && node.name.startsWith(`${node.parent.name}[`) ? node.name.slice(node.parent.name.length) : node.name;
  row.append(
    element("span", "twist", node.role ? "" : node.isOpen ? "▾" : "▸"),
    element("span", "name", name),
    element("span", `value role-${node.role}`, node.text.slice(0, 400)),
    ...node.remarks.map(([style, text]) => element("span", style, text)),
  );
  if (node.target !== null) row.append(element("button", "follow", `→ ${hex(node.target, 4)}`));
  row.append(element("span", "extent", `${hex(node.start, 4)} +${node.end - node.start}`));
  return row;
}

function paintTreeRow(row, position) {
  const node = shown[position];
  row.classList.toggle("within", marked === selectedPlace && marked.start <= node.start && node.end <= marked.end);
  row.setAttribute("aria-selected", node === selected);
}

function byteClasses(offset) {
  const within = (range) => range && range.start <= offset && offset < Math.max(range.end, range.start + 1);
  const record = selected?.parent?.depth > 0 ? selected.parent : undefined;
  const light = within(marked) ? "lit" : within(record) ? "near" : "";
  const problem = placed.find(within);
  return `role-${leafAt(offset).role} ${light} ${problem ? `has-${problem.severity}` : ""}`;
}

function makeHexRow(position) {
  const start = position * ROW_BYTES;
  const [cells, glyphs] = [[], []];
  for (let offset = start; offset < start + ROW_BYTES; offset++) {
    const cell = element("span", "byte");
    cells.push(cell);
    if (offset >= bytes.length) continue;
    const [byte, classes] = [bytes.charCodeAt(offset), byteClasses(offset)];
    const glyph = element("span", `glyph ${classes}`, byte >= 0x20 && byte < 0x7f ? bytes[offset] : "·");
    cell.className = `byte ${classes}`;
    cell.textContent = hex(byte, 2);
    cell.dataset.offset = glyph.dataset.offset = offset;
    glyphs.push(glyph);
  }
  const row = element("div", "row");
  row.append(element("span", "address", hex(start, 8)), ...cells, ...glyphs);
  return row;
}

const paintSourceRow = (row, position) => paintMarkupRow(row, selectedPlace?.line === position ? selectedPlace : undefined);
const sourceView = new VirtualList(byId("source"), makeSourceRow, paintSourceRow);
const tree = new VirtualList(byId("tree"), makeTreeRow, paintTreeRow);
const hexView = new VirtualList(byId("hex"), makeHexRow);
const focusTree = () => tree.pane.focus({ preventScroll: true });

function layOutTree() {
  let closedDepth = Infinity;
  shown = nodes.filter((node) => {
    if (node.depth > closedDepth) return false;
    closedDepth = node.isOpen ? Infinity : node.depth;
    return true;
  });
  tree.reset(shown.length);
}

const positionOf = (node) => lastAtMost(shown, (other) => other.index, node.index);

// Selecting

// Whether the selection is a match of the search, so that Enter goes on to the next.
let isSearching = false;

function showPlace(place, isClicked) {
  selectedPlace = place;
  if (place) sourceView.reveal(place.line);
  sourceView.draw();
  if (place && !isClicked) revealColumns(sourceView, place);
}

/** Selects a node everywhere, and lights `range`, which is usually its own bytes. */
function select(node, range = node) {
  if (!node) return;
  [selected, marked, isSearching] = [node, range, false];
  const path = lineage(node);
  const closed = path.slice(0, -1).filter((ancestor) => !ancestor.isOpen);
  closed.forEach((ancestor) => (ancestor.isOpen = true));
  if (closed.length) layOutTree();
  const isPlace = range.line !== undefined;
  showPlace(isPlace ? range : node.depth > 0 ? placeAt(range.start) : undefined, isPlace);
  tree.reveal(positionOf(node));
  tree.draw();
  const first = range.focus ?? range.start;
  // An instruction can go on in the next row.
  hexView.reveal(Math.floor(clamp(range.end - 1, first, first + ROW_BYTES) / ROW_BYTES));
  hexView.reveal(Math.floor(first / ROW_BYTES));
  hexView.reset();
  hexView.draw();
  [...byId("map").children].forEach((button, index) => button.classList.toggle("current", sections[index] === path[0]));
  const where = `0x${hex(node.start, 1)}, ${counted(node.end - node.start, "byte")}`;
  byId("detail").textContent = `${path.map((step) => step.name).join(" › ")}   ${where}   ${described(node)}`;
}

function selectPlace(place) {
  if (place.start === undefined) showPlace(place, true);
  else select(destination(place.start), place);
}

function selectByte(offset) {
  const leaf = leafAt(offset);
  select(leaf, { start: leaf.start, end: leaf.end, focus: offset });
}

function toggle(node, isOpen = !node.isOpen) {
  node.isOpen = isOpen && !node.role;
  layOutTree();
  select(node);
}

/** Goes to the target of a jump or a reference, so that the browser's Back returns to it. */
function follow(node) {
  const [target, depth] = [destination(node.target), history.state?.depth ?? 0];
  history.replaceState({ node: node.index, depth }, "");
  history.pushState({ node: target.index, depth: depth + 1 }, "");
  select(target);
}

addEventListener("popstate", (event) => select(nodes[event.state?.node]));

tree.pane.addEventListener("click", (event) => {
  const node = nodes[event.target.closest("[data-node]")?.dataset.node];
  if (!node || hasSelectedText(tree.pane)) return;
  if (event.target.matches(".follow")) follow(node);
  else if (event.target.matches(".twist") || node === selected) toggle(node);
  else select(node);
  focusTree();
});

sourceView.pane.addEventListener("click", (event) => {
  const row = event.target.closest("[data-line]");
  if (!row || hasSelectedText(sourceView.pane)) return;
  // A piece of one colour never reaches over the end of a place.
  const pieces = [...row.children].slice(1);
  const before = pieces.slice(0, Math.max(0, pieces.indexOf(event.target)));
  const lead = event.target === row ? -1 : event.target.textContent.length - event.target.textContent.trimStart().length;
  selectPlace(placeIn(lines[row.dataset.line], before.reduce((column, piece) => column + piece.textContent.length, lead)));
});

hexView.pane.addEventListener("click", (event) => {
  const { offset } = event.target.dataset;
  if (offset === undefined) return;
  const leaf = leafAt(Number(offset));
  if (event.detail > 1 && leaf.target !== null) follow(leaf);
  else selectByte(Number(offset));
});

// Search, going to an offset, and diagnostics

let found = { query: "", matches: [], current: 0 };

/** The lines of markup that have `query`, and then the rows, each as the action that shows it. */
function matchesOf(query) {
  const inMarkup = lines.flatMap((line) => {
    const column = line.text.toLowerCase().indexOf(query);
    if (column < 0) return [];
    const place = { ...placeIn(line, column), from: column, to: column + query.length };
    return () => (selectPlace(place), revealColumns(sourceView, place));
  });
  const has = (node) => `${node.name} ${node.text} ${node.remarks.map(([, text]) => text)}`.toLowerCase().includes(query);
  const all = new Set(nodes.filter(has));
  const rows = [...all].filter((node) => !(node.role && node.parent?.text && all.has(node.parent)));
  return [...inMarkup, ...rows.map((node) => () => select(node))];
}

function search(direction) {
  const query = byId("search").value.toLowerCase();
  if (query === found.query) found.current += direction;
  else found = { query, matches: query ? matchesOf(query) : [], current: 0 };
  const count = found.matches.length;
  found.current = count && (found.current + count) % count;
  byId("search").setAttribute("aria-invalid", query !== "" && count === 0);
  byId("search-count").textContent = count ? `${found.current + 1} / ${count}` : query ? "no match" : "";
  found.matches[found.current]?.();
  isSearching = count > 0;
}

function submitSearch(direction) {
  search(direction);
  if (found.matches.length) focusTree();
}

byId("search").addEventListener("input", () => search(0));
byId("search").addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  event.stopPropagation();
  submitSearch(event.shiftKey ? -1 : 1);
});
byId("search-form").addEventListener("submit", (event) => {
  event.preventDefault();
  submitSearch(1);
});

byId("goto-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const [, decimal, digits] = /^(?:=\s*(\d+)|(?:0x)?([\da-f]+))$/i.exec(byId("goto").value.trim()) ?? [];
  const offset = decimal ? Number(decimal) : parseInt(digits, 16);
  byId("goto").setAttribute("aria-invalid", !(offset < bytes.length));
  if (offset < bytes.length) {
    selectByte(offset);
    focusTree();
  } else {
    byId("detail").textContent = `An offset is in hex, up to ${hex(bytes.length - 1, 1)}. For decimal, write =${bytes.length - 1}.`;
  }
});

let currentProblem = -1;

function showProblem(index) {
  currentProblem = index;
  [...byId("problems").children].forEach((row, position) => row.classList.toggle("current", position === index));
  const problem = data.problems[index];
  if (problem && problem.start !== null) select(leafAt(problem.start), problem);
}

// The keyboard

const move = (rows) => select(shown[clamp(positionOf(selected) + rows, 0, shown.length - 1)]);

function enter(event) {
  if (event.shiftKey) search(-1);
  else if (isSearching) search(1);
  else if (selected.target === null) toggle(selected);
  else follow(selected);
}

bindKeys({
  ArrowDown: () => move(1),
  ArrowUp: () => move(-1),
  j: () => move(1),
  k: () => move(-1),
  PageDown: () => move(tree.pageSize),
  PageUp: () => move(-tree.pageSize),
  Home: () => move(-Infinity),
  End: () => move(Infinity),
  ArrowRight: () => (selected.isOpen || selected.role ? move(1) : toggle(selected, true)),
  ArrowLeft: () => (selected.isOpen && !selected.role ? toggle(selected, false) : select(selected.parent)),
  Enter: enter,
  Backspace: () => history.state?.depth > 0 && history.back(),
  "/": () => byId("search").select(),
  g: () => byId("goto").select(),
  n: () => search(1),
  N: () => search(-1),
  d: () => showProblem((currentProblem + 1) % Math.max(1, data.problems.length)),
  t: switchTheme,
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  // The browser would empty the search, and leave `n` nothing to find.
  event.preventDefault();
  isSearching = false;
  focusTree();
});

// A button that kept the focus would take the next Enter for itself.
document.addEventListener("click", (event) => event.target.closest("button") && focusTree());

// The start

showTitle([data.format, counted(bytes.length, "byte"), ...data.facts.map(([name, value]) => `${name} ${value}`)]);

// A badly damaged file can have a section for every few bytes. The map then shows the first ones.
for (const section of sections.slice(0, 100)) {
  const button = element("button", section.role);
  button.append(element("span", "", section.name));
  button.style.flexGrow = section.end - section.start;
  button.title = `${section.name}: ${counted(section.end - section.start, "byte")} at 0x${hex(section.start, 1)}`;
  button.addEventListener("click", () => toggle(section, true));
  byId("map").append(button);
}

data.problems.forEach((problem, index) => {
  const row = element("button", "");
  row.append(
    element("code", problem.severity, `${problem.severity}[${problem.code}]`),
    element("code", "help", problem.start === null ? "" : `0x${hex(problem.start, 1)}`),
    element("span", "", problem.message),
    element("span", "help", problem.help),
  );
  row.addEventListener("click", () => showProblem(index));
  byId("problems").append(row);
});
if (data.omitted) byId("problems").append(element("p", "help", `${data.omitted} more are not shown`));

document.body.classList.toggle("has-markup", lines.length > 0);
byId("markup").hidden = byId("markup").nextElementSibling.hidden = lines.length === 0;
byId("line-note").hidden = !nodes.some((node) => node.remarks.some(([style]) => style === "line"));
sourceView.reset(lines.length);
layOutTree();
hexView.reset(Math.ceil(bytes.length / ROW_BYTES));
select(nodes[history.state?.node] ?? nodes[0]);
