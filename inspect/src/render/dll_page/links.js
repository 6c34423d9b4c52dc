// What a DLL holds, and which lines of its markup use what.
//
// A thing is an image, a string, a file, an export or a property of one. It has the address that
// shows it, and the lines that use it.

const fold = (name) => name.toLowerCase();
const foldModule = (name) => fold(name).replace(/\.dll$/, "");

const images = data.images.map((image, index) => ({ ...image, address: `#images/${index}`, users: [] }));
const strings = data.tables
  .flatMap((table) => table.strings.map(([number, names, text]) => ({ table: table.name, number, names, text, users: [] })))
  .map((string, index) => Object.assign(string, { address: `#strings/${index}` }));
const files = data.files.map(({ name, text, faults }, index) => ({
  name,
  text,
  faults,
  index,
  address: `#files/${index}`,
  lines: text ? text.trimEnd().split(/\r\n?|\n/) : [],
  prefixes: new Map([...text.matchAll(/xmlns:(\w+)\s*=\s*["']([^"']*)/g)].map(([, prefix, uri]) => [prefix, uri])),
  exports: new Map(),
  users: [],
}));

const lineAddress = (file, line) => `${file.address}/${line + 1}`;
const resources = new Map([...images, ...files].map((thing) => [fold(thing.name), thing]));
const stringsByName = new Map();
for (const string of strings) {
  for (const name of string.names) stringsByName.set(name, [...(stringsByName.get(name) ?? []), string]);
}

/** Notes the exports of a file, and the properties of each. */
function findExports(file) {
  // The names of the open tags. Their number tells a definition from a tag of the same name in one.
  const open = [];
  const tags = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<(\/?)([\w:.]+)((?:"[^"]*"|'[^']*'|[^"'>])*)>/g;
  let [line, counted, owner] = [0, 0, undefined];
  const lineOf = (offset) => {
    line += file.text.slice(counted, offset).match(/\r\n?|\n/g)?.length ?? 0;
    counted = offset;
    return line;
  };
  for (const { 1: isEnd, 2: tag, 3: rest, index } of file.text.matchAll(tags)) {
    if (isEnd) open.pop();
    if (isEnd || !tag) continue;
    if (open.length === 1 || (open.length === 3 && open[2] === "Properties")) {
      const name = /\sName\s*=\s*["']([^"']*)/.exec(rest)?.[1] ?? (tag === "Alias" ? /Type\s*=\s*["'](?:\w+:)?([^"']*)/.exec(rest)?.[1] : undefined);
      const [first, last] = [lineOf(index), lineOf(index + rest.length)];
      const thing = name && { name, kind: tag, file, line: first, last, address: lineAddress(file, first), users: [] };
      if (open.length === 1) owner = thing && Object.assign(thing, { properties: new Map() });
      if (thing) (thing === owner ? file.exports : owner?.properties)?.set(name, thing === owner ? thing : { ...thing, owner });
    }
    if (!rest.endsWith("/")) open.push(tag);
  }
}

/** The name by which the markup imports this DLL. A copy can have any file name, so the imports tell. */
function ownModule() {
  const named = new Map([[foldModule(data.module), new Set()]]);
  for (const file of files) {
    for (const [, module, name] of file.text.matchAll(/res:\/\/([^!"'\s]+)!([^"'#,<]+)/gi)) {
      if (!named.has(foldModule(module))) named.set(foldModule(module), new Set());
      named.get(foldModule(module)).add(fold(name));
    }
  }
  const found = (names) => [...names].filter((name) => resources.has(name)).length;
  const isLikely = ([module, names]) => foldModule(data.module).startsWith(module) || found(names) > Math.max(1, names.size / 2);
  return [...named].filter(isLikely).sort(([, a], [, b]) => found(b) - found(a))[0][0];
}

const module = ownModule();

function resourceOf(uri) {
  const [, named, name] = /^res:\/\/([^!]+)!(.+)$/i.exec(uri ?? "") ?? [];
  return named && foldModule(named) === module ? resources.get(fold(name)) : undefined;
}

const MENTION = /res:\/\/([^"'#,<&]+)(?:#(\w+))?|\b([A-Za-z_]\w*):([A-Za-z_]\w*)(?:\.(\w+))?/gi;

/** The things that some text of `file` uses. Of those of one mention, the most exact comes last. */
function thingsIn(text, file) {
  const things = [];
  for (const [, path, fragment, prefix, name, member] of text.matchAll(MENTION)) {
    const uri = file.prefixes.get(prefix);
    const home = path ? resourceOf(`res://${path}`) : uri === "Me" ? file : resourceOf(uri);
    const exported = home?.exports?.get(fragment ?? name);
    things.push(path && home, exported, exported?.properties.get(member));
    if (uri && name === "StringId") things.push(...(stringsByName.get(member) ?? []));
  }
  return things.filter(Boolean);
}

files.forEach(findExports);
for (const file of files) {
  file.lines.forEach((text, line) => {
    // Of a closing tag, the opening one is the use.
    if (!text.includes(":") || text.trimStart().startsWith("</")) return;
    for (const thing of new Set(thingsIn(text, file))) thing.users.push({ file, line });
  });
}

/** The export that a line is in, and the property of that, if it is in the tag of one. */
function declarationsAt(file, line) {
  const exported = [...file.exports.values()].findLast((thing) => thing.line <= line);
  const property = [...(exported?.properties.values() ?? [])].find((thing) => thing.line <= line && line <= thing.last);
  return { exported, property };
}
