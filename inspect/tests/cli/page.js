// Checks that run inside the page. They use it only as a person can: by clicks and keys.

const find = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const selectedRow = () => find('#tree [aria-selected="true"]').textContent;
const litBytes = () => all("#hex .byte.lit").map((cell) => cell.textContent).join(" ");
const rowWith = (text) => all("#tree .row").find((row) => row.textContent.includes(text));
const selectedLine = () => find('#source [aria-selected="true"]').textContent;
const withText = (selector, text) => all(selector).find((found) => found.textContent.includes(text));
const happens = (event) => new Promise((resolve) => addEventListener(event, resolve, { once: true }));

function press(key, shiftKey = false) {
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey, bubbles: true, cancelable: true }));
}

function type(selector, text) {
  find(selector).focus();
  find(selector).value = text;
  find(selector).dispatchEvent(new Event("input"));
}

async function click(link) {
  link.click();
  await happens("hashchange");
}

function submit(selector, text) {
  find(selector).value = text;
  find(selector).form.requestSubmit();
}

function expectIn(text, wanted) {
  if (!String(text).includes(wanted)) throw new Error(`wanted ${wanted} in ${text}`);
}

function sourceLines() {
  withText("#source .row", "Count = Count + Step;").click();
  expectIn(selectedRow(), "LSYM");
  expectIn(litBytes(), "08 03 00 08 04 00 1c 01 00 01 0a 03 00 23");
  expectIn(all("#tree .within").map((row) => row.textContent), "WSYMP");
  submit("#search", "PINI");
  expectIn(selectedLine(), '<Text Name="Label"');
  withText("#source .attribute", "Padding").click();
  expectIn(all("#tree .within").map((row) => row.querySelector(".comment").textContent).join(), "Inset(8, 4, 8, 4),ViewItem.Padding");
  for (const mnemonic of ["PDAD", "JMPD"]) {
    submit("#search", mnemonic);
    expectIn(selectedLine(), '<Int32 Name="Step"');
  }
  const colours = ["tag", "attribute", "string", "keyword"].map((style) => getComputedStyle(find(`#source .${style}`)).color);
  expectIn(new Set(colours).size, 4);
}

function searchKeys() {
  type("#search", "255,0,167,249");
  expectIn(selectedLine(), '<Color Name="Ink"');
  type("#search", "PINI");
  for (const [key, shiftKey, count] of [["Escape", false, 1], ["n", false, 2], ["N", true, 1]]) {
    press(key, shiftKey);
    expectIn(find("#search-count").textContent, `${count} / `);
  }
  type("#search", "LSYM");
  for (const [key, shiftKey, count] of [["Enter", false, 2], ["n", false, 3], ["Enter", true, 2], ["Enter", false, 3]]) {
    press(key, shiftKey);
    expectIn(find("#search-count").textContent, `${count} / `);
  }
  expectIn(document.activeElement.id, "tree");
}

function offsets() {
  submit("#goto", "400");
  const inHex = find("#detail").textContent;
  expectIn(find('#hex .byte[data-offset="1024"]').className, "lit");
  submit("#goto", "=1");
  submit("#goto", "=1024");
  expectIn(find("#detail").textContent, inHex);
  submit("#goto", "9999");
  expectIn(find("#detail").textContent, "in hex");
}

async function jumpAndBack() {
  const section = withText("#map button", "code");
  section.focus();
  section.click();
  while (!selectedRow().includes("JMPF")) press("ArrowDown");
  press("Enter");
  expectIn(selectedRow(), "L004e");
  expectIn(selectedRow(), "LSYM");
  history.back();
  await happens("popstate");
  expectIn(selectedRow(), "JMPF");
}

function copying() {
  const name = withText("#source .string", "Clicker");
  getSelection().selectAllChildren(name);
  name.click();
  find("#source").dispatchEvent(new Event("scroll"));
  expectIn(getSelection().toString(), '"Clicker"');
}

function readable() {
  const isWhole = (box) => box.scrollWidth <= box.clientWidth && box.getBoundingClientRect().right <= innerWidth && box.offsetHeight > 0;
  submit("#search", "PSHC");
  submit("#search", "StringId.IDS_ABOUT_VERSION");
  const row = find('#tree [aria-selected="true"]');
  expectIn(row.title, "StringId.IDS_ABOUT_VERSION");
  expectIn(row.title, "of the original source");
  expectIn([row.querySelector(".comment"), find("#hex"), find("#detail"), find(".keys")].map(isWhole), "true,true,true,true");
  const [splitter, size] = [find("main > .splitter"), () => find("#markup").offsetWidth * find("#markup").offsetHeight];
  const before = size();
  splitter.focus();
  press("ArrowLeft");
  expectIn(size() < before, true);
}

async function dllLinks() {
  await click(withText(".tile", "LOGO.PNG"));
  expectIn(find("#details").textContent, "48 × 48");
  await click(withText("#details .entry", "<Graphic"));
  expectIn(selectedLine(), "styles:Styles.Logo");
  await click(withText("#source a", "Styles.Logo"));
  expectIn(selectedLine(), '<Image Name="Logo"');
  await click(withText("#source a", "Logo.png"));
  expectIn(find('.tile[aria-current="true"]').textContent, "LOGO.PNG");

  type("#search", "visit the");
  await click(withText("#results .entry", "IDS_WEBSITE"));
  await click(withText("#details .entry", "ABOUTDIALOG.UIX"));
  await click(withText("#source a", "link:Link"));
  expectIn(selectedLine(), '<UI Name="Link"');
  await click(withText("#details .entry", "ABOUTDIALOG.UIX"));
  await click(withText("#source a", "IDS_ABOUT_TITLE"));
  expectIn(find("#details").textContent, "About this player");
  history.back();
  await happens("hashchange");
  expectIn(selectedLine(), "<link:Link");

  type("#search", "o");
  expectIn(all("#results h3").map((title) => title.textContent.split(" (")[0]), "Strings,Images,Files,Exports,Lines of markup");
}

async function dllInert() {
  type("#search", "onerror");
  expectIn(all("#results .entry").length, 2);
  for (const entry of all("#results .entry")) {
    await click(entry);
    expectIn(find("main").textContent, "<img id=active");
    expectIn(find("#active") === null, true);
  }
  type("#search", "<!-- two");
  expectIn(find("#results").textContent, "two\\u{202e}");
  await click(withText("#tabs a", "Images"));
  expectIn(find("#images").textContent.includes("DRAWING"), false);
}

async function links() {
  find('#hex .byte[data-offset="3"]').click();
  expectIn(selectedRow(), "value3");
  expectIn(litBytes(), "03 00 00 00");
  rowWith("bgtz").click();
  expectIn(litBytes(), "07 05 00 07 00 00 00");
  rowWith("bgtz").querySelector(".follow").click();
  expectIn(selectedRow(), "log $5");
  press("Backspace");
  await happens("popstate");
  expectIn(selectedRow(), "bgtz");
  press("ArrowDown");
  expectIn(selectedRow(), "liftoff");
  press("ArrowRight");
  press("ArrowRight");
  expectIn(selectedRow(), "opcode");
  submit("#search", "SUBI");
  expectIn(selectedRow(), "subi $5, $5, 1");
  submit("#goto", "0x29");
  expectIn(selectedRow(), "stop");
  const light = getComputedStyle(document.body).backgroundColor;
  press("t");
  expectIn(getComputedStyle(document.body).backgroundColor !== light, true);
  find("#map button").click();
  expectIn(selectedRow(), "instructions");
}

function diagnostics() {
  find("#problems button").click();
  expectIn(selectedRow(), "target");
  expectIn(litBytes(), "08 00 00 00");
}

function longFile() {
  submit("#goto", "=299999");
  expectIn(find("#detail").textContent, "instructions[99999]");
  expectIn(litBytes(), "05 00");
  expectIn(selectedRow(), "$5");
  expectIn(all(".row").length < 200, true);
}

function inertText() {
  expectIn(find("#tree").textContent, "<img src=x>");
  expectIn(find("img") === null, true);
}

async function runScenario(scenario) {
  try {
    await scenario();
    document.body.dataset.verdict = "passed";
  } catch (error) {
    document.body.dataset.verdict = error.message;
  }
}
