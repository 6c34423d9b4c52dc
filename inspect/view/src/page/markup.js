// Colours UIX markup, a line at a time.

// The rest of a longer line is not shown.
const LONGEST_LINE = 2000;

// For each state: what can come next, its style, and the state after it. The first that matches counts.
const CODE_RULES = [
  [/@?"[^"]*"?/y, "string"],
  [/\b(?:if|else|while|do|for|foreach|in|break|continue|return|this|base|new|typeof|is|as|true|false|null|virtual|override|void|bool|int|long|float|double|string|object)\b/y, "keyword"],
  [/[A-Za-z_]\w*:[A-Za-z_]\w*(?:\.\w+)?/y, "import"],
  [/[A-Za-z_]\w*/y, ""],
  [/\d[\d.]*L?/y, "number"],
  [/#/y, "keyword"],
];

const expressionRules = (quote) => [[new RegExp(`\\}?${quote}`, "y"), "sign", "tag"], [/&\w+;/y, ""], ...CODE_RULES];

const RULES = {
  content: [
    [/<!--/y, "remark", "comment"],
    [/<(?:Script|Methods)>/y, "tag", "code"],
    [/<\/?[\w:.]+/y, "tag", "tag"],
    [/<!\[CDATA\[|\]\]>/y, "sign"],
    [/[^<\]]+/y, "string"],
  ],
  tag: [
    [/\/?>/y, "tag", "content"],
    [/[\w:.]+/y, "attribute"],
    [/"\{/y, "sign", "doubleQuoted"],
    [/'\{/y, "sign", "singleQuoted"],
    [/"[^"]*"|'[^']*'/y, "string"],
  ],
  doubleQuoted: expressionRules('"'),
  singleQuoted: expressionRules("'"),
  code: [
    [/<\/(?:Script|Methods)>/y, "tag", "content"],
    [/<!\[CDATA\[|\]\]>/y, "sign"],
    [/\/\/(?:(?!\]\]>|<\/Script>).)*|\/\*.*?\*\//y, "remark"],
    ...CODE_RULES,
  ],
  comment: [[/.*?-->/y, "remark", "content"], [/.+/y, "remark"]],
};

/** The pieces of a line that starts in `state`, each with its style, and the state at its end. */
function colouredPieces(line, state) {
  const pieces = [];
  for (let at = 0; at < line.length; ) {
    const fits = ([pattern]) => ((pattern.lastIndex = at), pattern.test(line));
    const [pattern, style = "", next = state] = RULES[state].find(fits) ?? [];
    const text = line.slice(at, pattern?.lastIndex ?? at + 1);
    if (style === "" && pieces.at(-1)?.style === "") pieces.at(-1).text += text;
    else pieces.push({ style, text });
    [at, state] = [at + text.length, next];
  }
  return { pieces, state };
}

class MarkupLines {
  constructor(lines) {
    Object.assign(this, { lines, states: ["content"] });
  }

  /** The row of a line. `linkOf` gives the address that a piece of text leads to, if any. */
  row(position, linkOf = () => undefined) {
    for (let at = this.states.length; at <= position; at++) {
      this.states.push(colouredPieces(this.lines[at - 1], this.states[at - 1]).state);
    }
    const row = element("div", "row");
    row.append(element("span", "address", position + 1));
    for (const { style, text } of colouredPieces(this.lines[position].slice(0, LONGEST_LINE), this.states[position]).pieces) {
      const address = style && linkOf(text);
      const piece = row.appendChild(element("span", style, address ? "" : text));
      // A link that can be dragged keeps its text from being selected.
      if (address) piece.append(Object.assign(element("a", "", text), { href: address, draggable: false }));
    }
    return row;
  }
}

/** Shows whether a row of markup is selected, and which of its columns. */
function paintMarkupRow(row, selection) {
  row.setAttribute("aria-selected", selection !== undefined);
  row.style.setProperty("--from", selection?.from ?? 0);
  row.style.setProperty("--length", selection ? selection.to - selection.from : 0);
}

/** Scrolls sideways, so that the columns of `selection` are in view. */
function revealColumns(list, { from, to }) {
  const width = (list.rows.querySelector(".address")?.offsetWidth ?? 0) / 5.5;
  const [left, right] = [from * width, (to + 9) * width - list.pane.clientWidth];
  list.pane.scrollLeft = right <= 0 ? 0 : clamp(list.pane.scrollLeft, Math.min(left, right), left);
}
