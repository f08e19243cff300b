// The page: what happens on each of the user's actions.
//
// The forms (links.ts, filters.ts, vertices.ts, levels.ts) give the user's choices (choices.ts), of which queries.ts
// makes SQL. results.ts has the worker (engine.ts) run that, and fills the tabs (tabs.ts, picture.ts).

import { byId, input } from "./dom";
import { onFilesDropped } from "./drop";
import { chooseFiles, fileName, offerTables, readFiles, readVertexFile } from "./files";
import { addFilter } from "./filters";
import { chooseK, chosenK, highestK } from "./levels";
import { chosenTable, offerLinkColumns, showLinkControls } from "./links";
import { onPictureAsksForK } from "./picture";
import { clearResults, showResults } from "./results";
import { engine, rowsOf } from "./session";
import { beginStep, task } from "./status";
import { connectTabs, currentTab, showSheet, showTab } from "./tabs";
import { offerVertexColumns, pointOutSupply, showSupplyValues } from "./vertices";

/** The k at which a file opens. At 1 and 2, the k-VCCs are merely the connected components and the blocks. */
const FIRST_K = 3;
/** The k that the sample is made for. */
const SAMPLE_K = 4;

const form = byId<HTMLFormElement>("choices");

/** The tab and the form's values that `update` is working on, as JSON. It is empty while `update` has no such work. */
let working = "";

function open(chosen: File[], k: number): void {
  chooseFiles(chosen);
  input("k").value = String(k);
  delete byId("sql").dataset.isEdited;
  document.body.classList.add("has-file");
  showTab("picture");
  void start(async () => {
    await read();
    // A sparse network, such as one of pipes, may have no k-VCC at this k. Then show the largest k that has one.
    if (highestK() === 0 || highestK() >= chosenK()) return;
    input("k").value = String(highestK());
    await showResults();
  });
}

async function read(): Promise<void> {
  clearResults();
  showSheet("sql");
  await readFiles();
  await showResults();
}

function addVertices(file: File): void {
  void start(async () => {
    await readVertexFile(file);
    await showResults();
  });
}

/** Starts work in place of any that is running. */
function start(work: () => Promise<void>): Promise<void> {
  working = "";
  return task(work);
}

/**
 * Shows the results for the current choices, unless they are being worked on already. Pressing Enter in a field fires
 * both a change and a submit event, and the second must not cancel the work that the first began.
 */
async function update(): Promise<void> {
  const controls = [...form.elements] as HTMLInputElement[];
  const choices = JSON.stringify([currentTab(), controls.map(({ value, checked }) => [value, checked])]);
  if (choices === working) return;
  working = choices;
  await task(showResults);
  if (choices === working) working = "";
}

async function runQuery(): Promise<void> {
  showSheet("sql");
  byId("sql-warnings").replaceChildren();
  beginStep("Running the query");
  showSheet("sql", await rowsOf(input("sql").value), fileName("query"));
  await offerTables();
}

/** Makes each of `buttons` open the file input `picker`, and passes the chosen files to `take`. */
function connectPicker(picker: string, buttons: string[], take: (files: File[]) => void): void {
  for (const id of buttons) byId(id).onclick = () => input(picker).click();
  input(picker).onchange = () => {
    const chosen = [...(input(picker).files ?? [])];
    if (chosen.length > 0) take(chosen);
    // Otherwise choosing the same file again would do nothing.
    input(picker).value = "";
  };
}

connectPicker("file", ["open", "open-first"], (chosen) => open(chosen, FIRST_K));
connectPicker("vertex-file", ["open-vertices"], ([file]) => addVertices(file));
for (const id of ["sample", "sample-first"])
  byId(id).onclick = () => open([new File([SAMPLE], "sample.csv")], SAMPLE_K);
onFilesDropped((dropped, areVertices) => (areVertices ? addVertices(dropped[0]) : open(dropped, FIRST_K)));

byId("format").onchange = () => start(read);
byId("format").onsubmit = (event) => event.preventDefault();
form.onchange = ({ target }) => {
  if (target === byId("table")) offerLinkColumns();
  if (target === byId("vertex-table")) offerVertexColumns();
  if (target === byId("supply")) showSupplyValues();
  if (target === byId("first") || target === byId("second")) byId("guessed").hidden = true;
  showLinkControls();
  void update();
};
form.onsubmit = (event) => {
  event.preventDefault();
  void update();
};
byId("failure-choices").onchange = update;
byId("add-filter").onclick = () => addFilter(chosenTable()!);
byId("choose-supply").onclick = pointOutSupply;
onPictureAsksForK(chooseK);
connectTabs((tab) => (tab === "shared" || tab === "failures") && !form.hidden && update());

byId("run").onclick = () => start(runQuery);
byId("sql").oninput = () => (byId("sql").dataset.isEdited = "yes");
byId("sql").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void start(runQuery);
};
byId("cancel").onclick = () => engine.cancel();
