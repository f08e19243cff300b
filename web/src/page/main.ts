// The page: what happens on each of the user's actions.

import { byId, element, input } from "./dom";
import { onFileDropped } from "./drop";
import { Engine } from "./engine";
import {
  allChoices,
  chosenFormat,
  chosenGraph,
  chosenK,
  chosenTable,
  explain,
  offerColumns,
  offerTables,
  showWhatApplies,
} from "./form";
import { levelsQuery, pictureQuery, previewQuery, rowsQuery, strayDateQuery, type Graph } from "./queries";
import { connectTabs, fillTable, markLevel, showLevels, showPicture, showRows, showTab } from "./results";
import { beginStep, listener, task } from "./status";

/** The least k at which groups say more than connected parts and blocks do; and the k that the sample is made for. */
const [FIRST_K, SAMPLE_K] = [3, 4];

const engine = new Engine(listener);
let file: File | undefined;
/** The queries whose results are in view, each with the version of the database that it read. */
const shown = { preview: "", levels: "" };

/** The choices that are being worked on. */
let drawing = "";

/** Adds SQL to the list of all that has run. */
function logged(sql: string): string {
  byId("log").append(`${sql}\n\n`);
  return sql;
}

function fileName(suffix: string): string {
  return `${file?.name.replace(/\.[^.]*(\.gz)?$/, "")}-${suffix}`;
}

function open(chosen: File, k: number): void {
  file = chosen;
  byId("file-name").textContent = chosen.name;
  byId<HTMLFormElement>("format").reset();
  input("k").value = String(k);
  document.body.classList.add("has-file");
  showTab("picture");
  void task(read);
}

async function read(): Promise<void> {
  if (!file) return;
  engine.clear();
  offerTables([]);
  for (const id of ["notes", "log", "warnings"]) byId(id).replaceChildren();
  fillTable("data");
  showPicture();
  showRows();
  byId("reading").hidden = false;
  beginStep("Reading the file");
  const { notes, sql } = await engine.call("open", file, chosenFormat()).catch((error: Error) => {
    byId<HTMLDetailsElement>("reading").open = true;
    throw error;
  });
  byId("notes").replaceChildren(...notes.map((note) => element("p", {}, note)));
  // Only a text file needs SQL to be read.
  byId("reading").hidden = sql.length === 0;
  sql.forEach(logged);
  offerTables(await engine.call("tables"));
  await findGroups();
}

/** The picture comes first, since counting the groups at every k can take far longer. */
async function findGroups(): Promise<void> {
  engine.cancel();
  showPicture();
  showRows();
  markLevel();
  const table = chosenTable();
  if (!table) throw new Error("This database has no table with two columns.");
  const stamped = (sql: string): string => `${engine.version} ${sql}`;
  const preview = previewQuery(table.name);
  if (shown.preview !== stamped(preview)) {
    shown.preview = shown.levels = "";
    showLevels();
    fillTable("data");
    beginStep("Reading the table");
    fillTable("data", await engine.call("rows", logged(preview)));
    shown.preview = stamped(preview);
  }

  const [graph, k] = [chosenGraph(), chosenK()];
  const [rows, levels, name] = [rowsQuery(graph, k), levelsQuery(graph), fileName(`k${k}`)];
  if (shown.levels !== stamped(levels)) {
    shown.levels = "";
    showLevels();
    byId("warnings").replaceChildren();
    await checkDates(graph);
  }
  input("sql").value = rows;
  beginStep(`Finding the groups at k = ${k}`);
  showPicture(await engine.call("text", logged(pictureQuery(graph, k))).catch(explain), name);
  beginStep("Listing their members");
  showRows(await engine.call("rows", logged(rows)), name);
  if (shown.levels) return;
  beginStep("Counting the groups at each k");
  showLevels(await engine.call("rows", logged(levels)));
  shown.levels = stamped(levels);
}

/** Dates compare as text, which is right only if the year comes first. */
async function checkDates(graph: Graph): Promise<void> {
  if (graph.dates === undefined) return;
  beginStep("Checking the dates");
  const [stray] = (await engine.call("rows", logged(strayDateQuery(graph, graph.dates)))).first;
  if (stray)
    throw new Error(`“${graph.dates}” holds “${stray[0]}”. To compare dates, write them as 2024-01-31.`);
}

/** Enter in a field both changes and submits the form, and the second must not cancel the first. */
async function redraw(): Promise<void> {
  const choices = allChoices();
  if (choices === drawing) return;
  drawing = choices;
  await task(findGroups);
  if (choices === drawing) drawing = "";
}

async function runQuery(): Promise<void> {
  showRows();
  byId("warnings").replaceChildren();
  beginStep("Running the query");
  showRows(await engine.call("rows", logged(input("sql").value)), fileName("query"));
  offerTables(await engine.call("tables"));
}

for (const id of ["open", "open-first"]) byId(id).onclick = () => input("file").click();
input("file").onchange = () => {
  const chosen = input("file").files?.[0];
  if (chosen) open(chosen, FIRST_K);
  // So that choosing the same file again reads it again.
  input("file").value = "";
};
for (const id of ["sample", "sample-first"])
  byId(id).onclick = () => open(new File([SAMPLE], "sample.csv"), SAMPLE_K);

onFileDropped((dropped) => open(dropped, FIRST_K));

byId("format").onchange = () => task(read);
byId("format").onsubmit = (event) => event.preventDefault();
byId("choices").onchange = ({ target }) => {
  if (target === byId("table")) offerColumns();
  if (target === byId("first") || target === byId("second")) byId("guessed").hidden = true;
  showWhatApplies();
  void redraw();
};
byId("choices").onsubmit = (event) => {
  event.preventDefault();
  void redraw();
};
byId("run").onclick = () => task(runQuery);
byId("sql").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void task(runQuery);
};
byId("cancel").onclick = () => engine.cancel();
connectTabs();
