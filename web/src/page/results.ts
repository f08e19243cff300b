// Brings every tab up to date with the user's choices.

import type { Rows } from "../protocol";
import { inPlainWords } from "./advice";
import type { Graph, Links } from "./choices";
import { byId, input, select } from "./dom";
import { Cancelled } from "./engine";
import { fileName, fileTitle, offerTables } from "./files";
import { chosenK, markLevel, showLevels } from "./levels";
import { chosenLinks, chosenTable } from "./links";
import { clearPicture, showPicture } from "./picture";
import * as queries from "./queries";
import { Result, engine, logged, rowsOf } from "./session";
import { currentTab, fillTable, showSheet, showTab } from "./tabs";
import { chosenVertexTable, chosenVertices, neededView, showSupplyValues } from "./vertices";

/** The first rows of the table of links. */
let firstRows: Rows | undefined;
/** The choices that the results below were last asked for. */
let asked: { graph: Graph; k: number };

/**
 * A `Result` whose query gives rows. `step` is the text to show while it runs. `show` is called with the rows, or with
 * no argument to empty its part of the page.
 */
function ofRows(step: string, show: (rows?: Rows) => unknown): Result {
  return new Result(step, show, async (sql) => void show(await rowsOf(sql)));
}

function sheet(tab: "members" | "shared" | "failures", step: string, suffix: () => string): Result {
  return ofRows(step, (rows) => showSheet(tab, rows, rows && fileName(suffix())));
}

const linkPreview = ofRows("Reading the table", (rows) => fillTable("data", (firstRows = rows)));
const vertexPreview = ofRows("Reading the vertices", (rows) => fillTable("vertex-data", rows));
// This fills the checkboxes that say which values mark a source of supply. The user's ticks are stored nowhere else, so
// the checkboxes are not emptied like the other results. They stay until new ones replace them.
const supplyValues = ofRows("Listing the values", (rows) => rows && showSupplyValues(rows));
const twoKinds = ofRows(
  "Comparing the two columns",
  (rows) => (byId("two-kinds").hidden = rows?.count !== 0),
);
const picture = new Result("Finding the groups", clearPicture, async (sql) => {
  const { graph, k } = asked;
  await checkDates(graph.links);
  showPicture(await engine.call("text", logged(sql)), fileName(`k${k}`), graph.links.direction === "forward");
});
const members = sheet("members", "Listing their members", () => `k${asked.k}`);
const shared = sheet("shared", "Listing what they share", () => `k${asked.k}-shared`);
const failures = sheet("failures", "Finding the worst failures", () => "failures");
const levels = ofRows("Counting the groups at each k", showLevels);

/** Empties the results that depend on how the tables are read as a graph. */
function clearGraphResults(): void {
  for (const result of [twoKinds, picture, members, shared, failures, levels]) result.ask();
}

export function clearResults(): void {
  byId("unsupplied").hidden = true;
  for (const result of [linkPreview, vertexPreview, supplyValues]) result.ask();
  clearGraphResults();
}

/**
 * Runs the queries whose answers are out of date, and shows the answers. The picture comes early and the table of
 * levels last, since counting the groups at every k can take far longer. The failures, and what members share, are
 * found only while their tab is in view.
 */
export async function showResults(): Promise<void> {
  engine.cancel();
  markLevel();
  try {
    await showTables();
    askForChoices();
  } catch (error) {
    if (!(error instanceof Cancelled)) clearGraphResults();
    throw error;
  }
  const inView = currentTab() === "shared" ? [shared] : currentTab() === "failures" ? [failures] : [];
  for (const result of [twoKinds, picture, members, ...inView, levels]) {
    await result.show().catch((error: Error) => {
      error.message &&= inPlainWords(error.message);
      throw error;
    });
  }
}

/**
 * Shows the first rows of both tables, and the values in the column that marks supply. It must run before
 * `askForChoices`, which needs the first rows to see how dates are written, and reads which values are ticked.
 */
async function showTables(): Promise<void> {
  const [table, vertexTable, view] = [chosenTable(), chosenVertexTable(), neededView()];
  if (!table) throw new Error("This database has no table with two columns.");
  if (vertexTable && view && ![...select("vertex-table").options].some(({ value }) => value === view)) {
    clearGraphResults();
    await rowsOf(queries.vertexFirstStatement(view, vertexTable.name, select("vertex").value));
    await offerTables();
  }
  const supply = vertexTable && select("supply").value;
  linkPreview.ask(queries.previewQuery(table.name));
  vertexPreview.ask(vertexTable && queries.previewQuery(vertexTable.name));
  supplyValues.ask(supply ? queries.valuesQuery(vertexTable.name, supply) : undefined);
  for (const result of [linkPreview, vertexPreview, supplyValues]) {
    // The old answers must not stay in view while the worker is busy.
    if (result.isDue) clearGraphResults();
    await result.show();
  }
}

function askForChoices(): void {
  const [links, vertices, k] = [chosenLinks(firstRows), chosenVertices(), chosenK()];
  const graph = { links, vertices };
  const question = {
    count: Number(select("at-once").value),
    fail: select("fail").value,
    isDistinct: input("distinct").checked,
  };
  asked = { graph, k };
  twoKinds.ask(links.isMembership ? undefined : queries.commonNameQuery(links));
  picture.ask(queries.pictureQuery(graph, k, question.fail, fileTitle()), links.direction);
  members.ask(queries.membersQuery(graph, k));
  shared.ask(links.isMembership ? queries.sharedQuery(graph, k) : undefined);
  failures.ask(queries.failuresQuery(graph, question));
  levels.ask(queries.levelsQuery(graph));
  showNotes(graph, question.fail);
  // The SQL tab's text box starts with a query to build on, but what the user has typed there is never replaced.
  if (!byId("sql").dataset.isEdited) input("sql").value = queries.membersQuery(graph, k);
}

/** Shows the tabs and the notes that apply to these choices. */
function showNotes({ links, vertices }: Graph, fail: string): void {
  byId("shared-tab").hidden = !links.isMembership;
  if (!links.isMembership && currentTab() === "shared") showTab("picture");
  byId("as-written").hidden = links.ids !== "merge" && links.ids !== "fold";
  byId("with-supply").hidden = !vertices?.roots;
  byId("no-supply").hidden = Boolean(vertices?.roots);
  byId("unsupplied").hidden = !vertices?.weight || Boolean(vertices.roots);
  byId("single-lines").hidden = fail === "vertices" || links.isMembership || links.parallel !== undefined;
  byId("one-way").hidden = links.direction !== "forward";
}

/**
 * Throws if a column that is filtered by date holds a date in another form. Dates compare as text, which is right only
 * if the year comes first and all are written alike.
 */
async function checkDates(links: Links): Promise<void> {
  for (const filter of links.filters.filter(({ kind }) => kind === "date")) {
    const [stray] = (await rowsOf(queries.strayDateQuery(links, filter))).first;
    if (stray) {
      throw new Error(
        `“${filter.column}” holds “${stray[0]}”. To compare dates, write them all as 2024-01-31, or all as 2024/01/31.`,
      );
    }
  }
}
