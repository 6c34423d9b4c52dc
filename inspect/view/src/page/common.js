"use strict";

// Text from a file reaches the page only through textContent, so it can never become markup.

const ROW_HEIGHT = 20;
// Browsers cap the height of an element. A longer list scrolls in proportion instead.
const TALLEST = 8_000_000;

const byId = (id) => document.getElementById(id);
const clamp = (number, least, most) => Math.max(least, Math.min(most, number));
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const data = JSON.parse(byId("data").textContent);

/** `text` with an escape for each control character, and for each that is unseen or turns text around. */
const visible = (text) =>
  String(text).replace(/[^\P{Cc}\t\r\n]|[\xad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u206f\ufeff]/gu, (hidden) => `\\u{${hidden.codePointAt(0).toString(16)}}`);

function element(tag, className, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = visible(text);
  return made;
}

/** Whether the user has just selected text in `pane`, which a click must then leave as it is. */
const hasSelectedText = (pane) => !getSelection().isCollapsed && pane.contains(getSelection().anchorNode);

/** A list that has only the rows in view. Those that stay in view are kept, and so is text selected in them. */
class VirtualList {
  constructor(pane, makeRow, paintRow = () => {}) {
    Object.assign(this, { pane, makeRow, paintRow, count: 0, made: new Map() });
    Object.assign(this, { rows: element("div", "rows"), spacer: element("div", "") });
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

  /** Starts anew, with `count` rows. */
  reset(count = this.count) {
    this.count = count;
    this.spacer.style.height = `${Math.min(count * ROW_HEIGHT, TALLEST)}px`;
    this.made.clear();
    this.rows.replaceChildren();
  }

  reveal(row) {
    const [first, size] = [this.first, this.pageSize];
    if (row === first - 1) this.pane.scrollTop = row * this.pixelsPerRow;
    else if (row === first + size) this.pane.scrollTop = (first + 1) * this.pixelsPerRow;
    else if (row < first || row > first + size) this.pane.scrollTop = (row - Math.floor(size / 3)) * this.pixelsPerRow;
  }

  draw() {
    const first = this.first;
    const end = Math.min(first + this.pageSize + 1, this.count);
    for (const [position, row] of this.made) {
      if (position >= first && position < end) continue;
      row.remove();
      this.made.delete(position);
    }
    for (let position = end - 1; position >= first; position--) {
      if (!this.made.has(position)) {
        this.made.set(position, this.rows.insertBefore(this.makeRow(position), this.made.get(position + 1) ?? null));
      }
      this.paintRow(this.made.get(position), position);
    }
  }
}

/** Lets each splitter be dragged, or moved by the arrow keys. It sizes the neighbour that does not grow. */
function enableSplitters() {
  const STEP = 24;
  for (const splitter of document.querySelectorAll(".splitter")) {
    const isRow = () => getComputedStyle(splitter.parentElement).flexDirection === "row";
    const move = (pixels) => {
      const isBefore = getComputedStyle(splitter.previousElementSibling).flexGrow === "0";
      const sized = isBefore ? splitter.previousElementSibling : splitter.nextElementSibling;
      const size = (box) => (isRow() ? box.offsetWidth : box.offsetHeight);
      const share = (size(sized) + (isBefore ? pixels : -pixels)) / size(splitter.parentElement);
      sized.style.flexBasis = `${100 * clamp(share, 0.1, 0.9)}%`;
    };
    splitter.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      splitter.setPointerCapture(event.pointerId);
    });
    splitter.addEventListener("pointermove", (event) => {
      const { left, top } = splitter.getBoundingClientRect();
      if (splitter.hasPointerCapture(event.pointerId)) move(isRow() ? event.clientX - left : event.clientY - top);
    });
    splitter.addEventListener("keydown", (event) => {
      const pixels = { ArrowLeft: -STEP, ArrowUp: -STEP, ArrowRight: STEP, ArrowDown: STEP }[event.key];
      if (!pixels) return;
      event.preventDefault();
      event.stopPropagation();
      move(pixels);
    });
  }
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

const switchTheme = () => setTheme(document.documentElement.dataset.theme !== "dark");

/** Runs the action of a key, unless it is typed into a field or meant for the browser. */
function bindKeys(actions) {
  document.addEventListener("keydown", (event) => {
    const isTaken = event.target.matches?.("input") || (event.key === "Enter" && event.target.matches?.("a, button"));
    if (isTaken || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key](event);
  });
}

function showTitle(facts) {
  document.title = `${data.name} · binspect`;
  byId("name").textContent = data.name;
  byId("facts").textContent = byId("facts").title = facts.join("  ·  ");
}

setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
byId("theme").addEventListener("click", switchTheme);
enableSplitters();
