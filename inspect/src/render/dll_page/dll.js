// The page of a DLL. The address after the # says what is shown, so links and Back need no script.

// A list shows this many entries, and more on request.
const LISTED = 100;
const details = byId("details");

function link(className, address, ...content) {
  const made = Object.assign(element("a", className), { href: address });
  made.append(...content.map((part) => (typeof part === "string" ? visible(part) : part)));
  return made;
}

// An image is decoded only once it is about to come into view.
const pictures = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      pictures.unobserve(target);
      const canvas = target.querySelector(".canvas");
      canvas.append(Object.assign(new Image(), { src: canvas.image.url, alt: "" }));
    }
  },
  { rootMargin: "200px" },
);

/** `holder`, with the picture of `image` first in it. */
function withPicture(holder, image) {
  holder.prepend(Object.assign(element("span", "canvas", image.url ? "" : "not shown"), { image }));
  if (image.url) pictures.observe(holder);
  return holder;
}

const sizeOf = (image) => `${image.width} × ${image.height}`;
const entry = (address, title, note, code) =>
  link("entry", address, title, element("small", "", note), ...(code ? [element("code", "", code.trim().slice(0, 300))] : []));

const lineEntry = ({ file, line }) =>
  entry(lineAddress(file, line), `${file.name}:${line + 1}`, declarationsAt(file, line).exported?.name ?? "", file.lines[line]);
const imageEntry = (image) => withPicture(entry(image.address, image.name, `${sizeOf(image)} · ${counted(image.users.length, "use")}`), image);
const stringEntry = (string) => entry(string.address, string.names.join(", ") || `${string.number}`, counted(string.users.length, "use"), string.text);
const exportEntry = (thing) => entry(thing.address, thing.name, `${thing.kind} in ${thing.file.name} · ${counted(thing.users.length, "use")}`);
const fileEntry = (file) => entry(file.address, file.name, counted(file.exports.size, "export"));

/** A heading and the first of `items`, or nothing if there are none. */
function listed(title, items, makeEntry) {
  const from = (start) => {
    const more = element("button", "more", `Show more of the ${items.length.toLocaleString("en")}`);
    more.addEventListener("click", () => more.replaceWith(...from(start + LISTED)));
    return [...items.slice(start, start + LISTED).map(makeEntry), ...(items.length > start + LISTED ? [more] : [])];
  };
  return items.length ? [element("h3", "", `${title} (${items.length.toLocaleString("en")})`), ...from(0)] : [];
}

function usersOf(thing, title = "Used in") {
  const none = element("p", "help", "No markup of this DLL names it. Code or another DLL may.");
  return thing.users.length ? listed(title, thing.users, lineEntry) : [none];
}

/** Most images and some strings reach the screen through a property of a shared class. */
function indirectUsersOf(thing) {
  const properties = new Set(thing.users.map(({ file, line }) => declarationsAt(file, line).property).filter(Boolean));
  return [...properties].flatMap((it) => listed(`Used as ${it.owner.name}.${it.name}`, it.users, lineEntry));
}

function markCurrent(holder, position) {
  holder.querySelector('[aria-current="true"]')?.removeAttribute("aria-current");
  holder.children[position]?.setAttribute("aria-current", true);
  holder.children[position]?.scrollIntoView({ block: "nearest" });
}

// Images

function showImages(position) {
  const gallery = byId("images");
  if (gallery.childElementCount === 0) {
    const tile = (image) => withPicture(link("tile", image.address, Object.assign(element("div", "caption", image.name), { title: image.name }), element("div", "help", sizeOf(image))), image);
    gallery.append(...(images.length ? images.map(tile) : [element("p", "empty", "There are no images.")]));
  }
  markCurrent(gallery, position);
  const image = images[position];
  if (!image) return [element("p", "help", "Choose an image to see the markup that uses it.")];
  const facts = element("p", "help", `${sizeOf(image)} pixels · ${counted(image.size, "byte")}`);
  return [element("h3", "", image.name), withPicture(element("div", ""), image), facts, ...usersOf(image), ...indirectUsersOf(image)];
}

// Strings

let currentString;

function makeStringRow(position) {
  const { address, number, names, text } = strings[position];
  const cells = [["address", number], ["import", names.join(", ")], ["", text.slice(0, 300).replace(/\s/g, " ")]];
  return link("row", address, ...cells.map(([style, cell]) => element("span", style, cell)));
}

const stringList = new VirtualList(byId("strings"), makeStringRow, (row, position) => row.setAttribute("aria-current", position === currentString));
stringList.reset(strings.length);

function showStrings(position) {
  const string = strings[(currentString = position)];
  if (string) stringList.reveal(position);
  stringList.draw();
  if (!string) {
    const hint = "Choose a string to see the markup that uses it.";
    return [element("p", "help", strings.length ? hint : "There are no strings. The Zune has them in en-US, beside this DLL.")];
  }
  const facts = element("p", "help", `${string.number} of ${string.table}`);
  const title = element("h3", "", string.names.join(", ") || string.number);
  return [title, element("p", "wording", string.text), facts, ...usersOf(string), ...indirectUsersOf(string)];
}

// Files

let opened = {};

const makeSourceRow = (position) => opened.markup.row(position, (text) => thingsIn(text, opened.file).at(-1)?.address ?? declared(text, position));
const paintSourceRow = (row, position) => paintMarkupRow(row, position === opened.place?.line ? opened.place : undefined);
const sourceView = new VirtualList(byId("source"), makeSourceRow, paintSourceRow);

/** The address of the export or the used property whose name `text` is, in the line that declares it. */
function declared(text, line) {
  const { exported, property } = declarationsAt(opened.file, line);
  const isNamed = (thing) => thing?.line === line && text.slice(1, -1) === thing.name;
  return [exported, property?.users.length ? property : undefined].find(isNamed)?.address;
}

function showFiles(position = 0, lineNumber) {
  const [file, list] = [files[position], byId("file-list")];
  if (list.childElementCount === 0) {
    list.append(...files.map((it) => Object.assign(link("", it.address, it.name), { title: it.name })));
    list.append(...data.others.map(([name, size]) => Object.assign(element("span", "", name), { title: `${name}: ${counted(size, "byte")}` })));
  }
  if (!file) return [element("p", "help", "There is no markup.")];
  markCurrent(list, position);
  if (file !== opened.file) {
    opened = { file, markup: new MarkupLines(file.lines) };
    byId("file-name").textContent = file.name;
    sourceView.reset(file.lines.length);
    sourceView.pane.scrollTo(0, 0);
  }
  const [line, text] = [lineNumber - 1, file.lines[lineNumber - 1]];
  opened.place = text === undefined ? undefined : { line, from: text.length - text.trimStart().length, to: text.length };
  if (opened.place) sourceView.reveal(line);
  sourceView.draw();
  const { exported, property } = opened.place ? declarationsAt(file, line) : {};
  const faults = file.faults.map((fault) => element("p", "warning", fault));
  const ofProperty = property ? listed(`${exported.name}.${property.name} is used in`, property.users, lineEntry) : [];
  if (exported) {
    const title = element("h3", "", `${exported.kind} ${exported.name}`);
    return [title, entry(file.address, `All of ${file.name}`, ""), ...faults, ...ofProperty, ...usersOf(exported, `${exported.name} is used in`)];
  }
  const exportsOf = listed("Exports", [...file.exports.values()], (it) => entry(it.address, it.name, `${it.kind} · ${counted(it.users.length, "use")}`));
  return [element("h3", "", file.name), ...faults, ...exportsOf, ...listed("Named in", file.users, lineEntry)];
}

// Search

const REFERENCES = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "\\u0022": '"' };

/** A string or some markup as someone would type it who has read it on screen. */
const asShown = (text) => text.replace(/&\w+;|\\u0022/g, (it) => REFERENCES[it] ?? it).replace(/\r\n|[\r\n\t\xa0]/g, " ");

function showResults(query) {
  const isIn = (text) => fold(text).includes(fold(query));
  const has = (text) => isIn(text) || isIn(asShown(text));
  const lines = files.filter((file) => has(file.text)).flatMap((file) => file.lines.flatMap((text, line) => (has(text) ? { file, line } : [])));
  const lists = [
    ...listed("Strings", strings.filter((it) => has(it.text) || it.names.some(has) || `${it.number}` === query), stringEntry),
    ...listed("Images", images.filter((it) => has(it.name)), imageEntry),
    ...listed("Files", files.filter((it) => has(it.name)), fileEntry),
    ...listed("Exports", files.flatMap((file) => [...file.exports.values()].filter((it) => has(it.name))), exportEntry),
    ...listed("Lines of markup", lines, lineEntry),
  ];
  byId("results").replaceChildren(...(lists.length ? lists : [element("p", "empty", "Nothing matches.")]));
  byId("results").scrollTop = 0;
  byId("search").setAttribute("aria-invalid", lists.length === 0);
  if (byId("search").value !== query) byId("search").value = query;
  return [];
}

const VIEWS = { images: showImages, strings: showStrings, files: showFiles, results: showResults };
const FIRST_VIEW = images.length ? "images" : files.length ? "files" : "strings";

function show() {
  const [name, ...path] = location.hash.slice(1).split("/");
  const view = Object.hasOwn(VIEWS, name) ? name : FIRST_VIEW;
  for (const id of Object.keys(VIEWS)) byId(id).hidden = id !== view;
  for (const tab of byId("tabs").children) tab.setAttribute("aria-current", tab.hash === `#${view}`);
  details.hidden = details.previousElementSibling.hidden = view === "results";
  const query = () => new URLSearchParams(path.join("/")).get("q") ?? "";
  details.replaceChildren(...(view === "results" ? showResults(query()) : VIEWS[view](...path.map(Number))));
  details.scrollTop = 0;
}

function search() {
  const query = byId("search").value;
  const address = query ? `#results/${new URLSearchParams({ q: query })}` : "#";
  // One search is one step for Back, however many keys it took.
  history[location.hash.startsWith("#results") ? "replaceState" : "pushState"](null, "", address);
  if (!query) byId("search").removeAttribute("aria-invalid");
  show();
}

addEventListener("hashchange", show);
byId("search").addEventListener("input", search);
byId("search-form").addEventListener("submit", (event) => {
  event.preventDefault();
  search();
  byId("results").querySelector("a")?.focus();
});
byId("search").addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  event.preventDefault();
  event.target.blur();
});
// A drag over a link selects its text, and is no wish to follow it.
sourceView.pane.addEventListener("click", (event) => hasSelectedText(sourceView.pane) && event.preventDefault());
bindKeys({ "/": () => byId("search").select(), t: switchTheme });

showTitle([counted(images.length, "image"), counted(strings.length, "string"), `${counted(files.length, "file")} of markup`]);
show();
