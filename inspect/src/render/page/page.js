"use strict";

// Text from the file reaches the page only through textContent, so it can never become markup.

const ROW_HEIGHT = 22;
const ROW_BYTES = 16;
// Browsers cap the height of an element. A longer list scrolls in proportion instead.
const TALLEST = 8_000_000;
// A file with fewer rows than this starts with its sections open.
const SMALL_TREE = 3000;

const byId = (id) => document.getElementById(id);
const hex = (number, digits) => number.toString(16).padStart(digits, "0");
const clamp = (number, least, most) => Math.max(least, Math.min(most, number));

function element(tag, className, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}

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

const data = JSON.parse(byId("data").textContent);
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

// A list that draws only the rows in view

class VirtualList {
  constructor(pane, drawRow) {
    Object.assign(this, { pane, drawRow, count: 0, rows: element("div", "rows"), spacer: element("div", "") });
    pane.append(this.rows, this.spacer);
    pane.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(pane);
  }

  get pageSize() {
    return Math.max(1, Math.floor(this.pane.clientHeight / ROW_HEIGHT));
  }

  get pixelsPerRow() {
    const hidden = this.count - this.pageSize;
    return hidden > 0 ? Math.max(1e-9, (this.pane.scrollHeight - this.pane.clientHeight) / hidden) : ROW_HEIGHT;
  }

  get first() {
    return clamp(Math.round(this.pane.scrollTop / this.pixelsPerRow), 0, Math.max(0, this.count - this.pageSize));
  }

  resize(count) {
    this.count = count;
    this.spacer.style.height = `${Math.min(count * ROW_HEIGHT, TALLEST)}px`;
  }

  reveal(row) {
    const [first, size] = [this.first, this.pageSize];
    if (row === first - 1) this.pane.scrollTop = row * this.pixelsPerRow;
    else if (row === first + size) this.pane.scrollTop = (first + 1) * this.pixelsPerRow;
    else if (row < first || row > first + size) this.pane.scrollTop = (row - size / 3) * this.pixelsPerRow;
  }

  draw() {
    const first = this.first;
    const length = Math.min(this.pageSize + 1, this.count - first);
    this.rows.replaceChildren(...Array.from({ length }, (_, row) => this.drawRow(first + row)));
  }
}

// The tree and the bytes

let shown = [];
let selected;
let marked = { start: 0, end: 0 };
const visited = [];

function drawTreeRow(position) {
  const node = shown[position];
  const row = element("div", node.depth === 0 ? "row section" : "row");
    row.dataset.node = node.index;
  row.classList.toggle("within", marked === selectedLine && marked.start <= node.start && node.end <= marked.end);
  row.style.paddingLeft = `${12 + node.depth * 16}px`;
  row.setAttribute("role", "treeitem");
  row.setAttribute("aria-level", node.depth + 1);
  row.setAttribute("aria-selected", node === selected);
  if (!node.role) row.setAttribute("aria-expanded", node.isOpen);
  row.append(
    element("span", "twist", node.role ? "" : node.isOpen ? "▾" : "▸"),
    element("span", "name", node.name),
    element("span", `value role-${node.role}`, node.text.slice(0, 400)),
  );
  row.append(...node.remarks.map(([style, text]) => element("span", style, text)));
  if (node.target !== null) row.append(element("button", "follow", `→ ${hex(node.target, 4)}`));
  row.append(element("span", "extent", `${hex(node.start, 4)} +${node.end - node.start}`));
  return row;
}

function byteClasses(offset) {
  const within = (range) => range && range.start <= offset && offset < Math.max(range.end, range.start + 1);
  const record = selected?.parent?.depth > 0 ? selected.parent : undefined;
  const light = within(marked) ? "lit" : within(record) ? "near" : "";
  const problem = placed.find(within);
  return `role-${leafAt(offset).role} ${light} ${problem ? `has-${problem.severity}` : ""}`;
}

function drawHexRow(position) {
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

// The markup

const source = data.source.map(([text, range], index) => ({ index, text, start: range?.[0], end: range?.[1] }));
let selectedLine;

function drawSourceRow(position) {
  const line = source[position];
  const row = element("div", "row");
  if (line.start !== undefined) row.dataset.line = position;
  row.setAttribute("aria-selected", line === selectedLine);
  row.append(element("span", "address", position + 1), element("span", "", line.text.slice(0, 1000)));
  return row;
}

/** The line that stands for the fewest instructions among those that have `offset`. */
function lineAt(offset) {
  const narrower = (best, line) => (best && best.end - best.start <= line.end - line.start ? best : line);
  return source.filter((line) => line.start <= offset && offset < line.end).reduce(narrower, undefined);
}

const sourceView = new VirtualList(byId("source"), drawSourceRow);
const tree = new VirtualList(byId("tree"), drawTreeRow);
const hexView = new VirtualList(byId("hex"), drawHexRow);

function layOutTree() {
  let closedDepth = Infinity;
  shown = nodes.filter((node) => {
    if (node.depth > closedDepth) return false;
    closedDepth = node.isOpen ? Infinity : node.depth;
    return true;
  });
  tree.resize(shown.length);
}

const positionOf = (node) => lastAtMost(shown, (other) => other.index, node.index);

/** Selects a node everywhere, and lights `range`, which is usually its own bytes. */
function select(node, range = node) {
  if (!node) return;
  [selected, marked] = [node, range];
  const path = lineage(node);
  const closed = path.slice(0, -1).filter((ancestor) => !ancestor.isOpen);
  closed.forEach((ancestor) => (ancestor.isOpen = true));
  if (closed.length) layOutTree();
  tree.reveal(positionOf(node));
  hexView.reveal(Math.floor((range.focus ?? range.start) / ROW_BYTES));
    selectedLine = source[range.index] === range ? range : node.depth > 0 ? lineAt(range.start) : undefined;
  if (selectedLine) sourceView.reveal(selectedLine.index);
  sourceView.draw();
  tree.draw();
  hexView.draw();
  [...byId("map").children].forEach((button, index) => button.classList.toggle("current", sections[index] === path[0]));
  const size = node.end - node.start;
  const where = `0x${hex(node.start, 1)}, ${size} byte${size === 1 ? "" : "s"}`;
  byId("detail").textContent = `${path.map((step) => step.name).join(" › ")}   ${where}   ${node.text}`;
  byId("detail").title = node.text;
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

function follow(node) {
  visited.push(node);
  select(destination(node.target));
}

tree.pane.addEventListener("click", (event) => {
  const node = nodes[event.target.closest("[data-node]")?.dataset.node];
  if (!node) return;
  if (event.target.matches(".follow")) follow(node);
  else if (event.target.matches(".twist") || node === selected) toggle(node);
  else select(node);
  tree.pane.focus();
});

sourceView.pane.addEventListener("click", (event) => {
  const line = source[event.target.closest("[data-line]")?.dataset.line];
  if (line) select(destination(line.start), line);
});

hexView.pane.addEventListener("click", (event) => {
  const { offset } = event.target.dataset;
  if (offset === undefined) return;
  const leaf = leafAt(Number(offset));
  if (event.detail > 1 && leaf.target !== null) follow(leaf);
  else selectByte(Number(offset));
});

// Search, going to an offset, diagnostics and the theme

let found = { query: "", nodes: [] };

function search(direction) {
  const query = byId("search").value.toLowerCase();
  const isNew = query !== found.query;
  if (isNew) {
    const matches = (node) => `${node.name} ${node.text} ${node.remarks.map(([, text]) => text)}`.toLowerCase().includes(query);
    const all = new Set(query ? nodes.filter(matches) : []);
    found = { query, nodes: [...all].filter((node) => !(node.role && node.parent?.text && all.has(node.parent))) };
  }
  const count = found.nodes.length;
  byId("search").setAttribute("aria-invalid", query !== "" && count === 0);
  byId("search-count").textContent = query ? "no match" : "";
  if (count === 0) return;
  const current = found.nodes.indexOf(selected);
  const position = isNew || current < 0 ? 0 : (current + direction + count) % count;
  byId("search-count").textContent = `${position + 1} / ${count}`;
  select(found.nodes[position]);
}

byId("search").addEventListener("input", () => search(0));
byId("search-form").addEventListener("submit", (event) => {
  event.preventDefault();
  search(1);
});

byId("goto-form").addEventListener("submit", (event) => {
  event.preventDefault();
  const text = byId("goto").value.trim();
  // An offset as the dump prints it, with leading zeros or letters, is in hex.
  const offset = /^(0[0-9a-f]+|[0-9]*[a-f][0-9a-f]*)$/i.test(text) ? parseInt(text, 16) : Number(text || NaN);
  const isValid = Number.isInteger(offset) && offset >= 0 && offset < bytes.length;
  byId("goto").setAttribute("aria-invalid", !isValid);
  if (!isValid) return;
  selectByte(offset);
  tree.pane.focus();
});

let currentProblem = -1;

function showProblem(index) {
  currentProblem = index;
  [...byId("problems").children].forEach((row, position) => row.classList.toggle("current", position === index));
  const problem = data.problems[index];
  if (problem && problem.start !== null) select(leafAt(problem.start), problem);
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

const switchTheme = () => setTheme(document.documentElement.dataset.theme !== "dark");
byId("theme").addEventListener("click", switchTheme);

// The keyboard

const move = (rows) => select(shown[clamp(positionOf(selected) + rows, 0, shown.length - 1)]);

const KEYS = {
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
  Enter: () => (selected.target === null ? toggle(selected) : follow(selected)),
  Backspace: () => select(visited.pop()),
  "/": () => byId("search").select(),
  g: () => byId("goto").select(),
  n: () => search(1),
  N: () => search(-1),
  d: () => showProblem((currentProblem + 1) % Math.max(1, data.problems.length)),
  t: switchTheme,
};

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") return tree.pane.focus();
  const isTaken = event.target.matches?.("input") || (event.key === "Enter" && event.target.matches?.("button"));
  if (isTaken || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(KEYS, event.key)) return;
  event.preventDefault();
  KEYS[event.key]();
});

// The start

document.title = `${data.name} · binspect`;
byId("name").textContent = data.name;
byId("facts").textContent = [
  data.format,
  `${bytes.length.toLocaleString("en")} bytes`,
  ...data.facts.map(([name, value]) => `${name} ${value}`),
].join("  ·  ");
byId("facts").title = byId("facts").textContent;

// A badly damaged file can have a section for every few bytes. The map then shows the first ones.
for (const section of sections.slice(0, 100)) {
  const button = element("button", section.role);
  button.append(element("span", "", section.name));
  button.style.flexGrow = section.end - section.start;
  button.title = `${section.name}: ${section.end - section.start} bytes at 0x${hex(section.start, 1)}`;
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

setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
byId("source").hidden = source.length === 0;
sourceView.resize(source.length);
layOutTree();
hexView.resize(Math.ceil(bytes.length / ROW_BYTES));
select(nodes[0]);
