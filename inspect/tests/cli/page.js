// Checks that run inside the page. They use it only as a person can: by clicks and keys.

const find = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const selectedRow = () => find('#tree [aria-selected="true"]').textContent;
const litBytes = () => all("#hex .byte.lit").map((cell) => cell.textContent).join(" ");
const rowWith = (text) => all("#tree .row").find((row) => row.textContent.includes(text));
const press = (key) => find("#tree").dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

function enter(selector, text) {
  find(selector).value = text;
  find(selector).form.requestSubmit();
}

function expectIn(text, wanted) {
  if (!String(text).includes(wanted)) throw new Error(`wanted ${wanted} in ${text}`);
}

function sourceLines() {
  const selectedLine = () => find('#source [aria-selected="true"]').textContent;
  all("#source .row").find((row) => row.textContent.includes("Count = Count + Step;")).click();
  expectIn(selectedRow(), "LSYM");
  expectIn(litBytes(), "08 03 00 08 04 00 1c 01 00 01 0a 03 00 23");
  expectIn(all("#tree .within").map((row) => row.textContent), "WSYMP");
  
  enter("#search", "PINI");
  expectIn(selectedLine(), '<Text Name="Label"');
}

function links() {
  find('#hex .byte[data-offset="3"]').click();
  expectIn(selectedRow(), "value3");
  expectIn(litBytes(), "03 00 00 00");
  rowWith("bgtz").click();
  expectIn(litBytes(), "07 05 00 07 00 00 00");
  rowWith("bgtz").querySelector(".follow").click();
  expectIn(selectedRow(), "log $5");
  press("Backspace");
  expectIn(selectedRow(), "bgtz");
  press("ArrowDown");
  expectIn(selectedRow(), "liftoff");
  press("ArrowRight");
  press("ArrowRight");
  expectIn(selectedRow(), "opcode");
  enter("#search", "SUBI");
  expectIn(selectedRow(), "subi $5, $5, 1");
  enter("#goto", "0x29");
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
  enter("#goto", "299999");
  expectIn(find("#detail").textContent, "instructions[99999]");
  expectIn(litBytes(), "05 00");
  expectIn(selectedRow(), "$5");
  expectIn(all(".row").length < 200, true);
}

function markup() {
  expectIn(find("#tree").textContent, "<img src=x>");
  expectIn(find("img") === null, true);
}

function runScenario(scenario) {
  try {
    scenario();
    document.body.dataset.verdict = "passed";
  } catch (error) {
    document.body.dataset.verdict = error.message;
  }
}
