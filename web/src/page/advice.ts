// The extension's messages tell a SQL user which option to pass. This rewrites them to name the page's controls.

const MEMBERSHIP = "“a member of a team, paper, event…”";

/** For each of kvcc's options that the page has a control for, the label of that control. */
const CONTROLS: Record<string, string> = {
  ids: "“Look-alikes”",
  missing: "“Means missing”",
  max_group: "“Leave out teams over”",
  min_shared: "“Linked if they share”",
  source: "“One end”",
  target: "“Other end”",
  member: "“Member”",
  group: "“Belongs to”",
  where: "“Filters”",
  parallel: "“Parallel lines”",
  direction: "“Direction”",
  vertices: "“Vertices”",
  vertex_weight: "“Demand”",
  roots: "“Supply”",
  label: "“Name to show”",
  color: "“Colour by”",
  x: "“Position across”",
  y: "“Position up”",
};

const ID_CHOICES: Record<string, string> = {
  merge: "Merge 7 and 7.0",
  fold: "Fold case too",
  exact: "Keep them exact",
};

/**
 * Phrases of the extension's messages that need more than a control's label in place of an option's name. Each comes
 * with what the page says instead.
 */
const REWORDED: [RegExp, string][] = [
  [/, as in "max_group": (\d+)/, ", such as $1"],
  [
    /^the option where left out(.*?); to keep such rows.*/s,
    "a filter left out$1; to keep such rows, compare with “is blank or”",
  ],
  [/passes the option where; compare its tests/, "passes the filters; compare them"],
  [/^the direction "forward" works only at k = 1.*/s, "one-way links work only for one failure at a time"],
  [/name a view that has it first/, "choose that column under “Vertex”"],
  [/, or read the table through a view that does/, ", or choose another column"],
  [/delete it or import with --skip/, "delete it or set “Lines to skip” under “How to read the file”"],
  [/; kvcc_failures lists them$/, "; the tab Failures lists them"],
  [/^the direction "forward" needs/, "one-way links need"],
];

/** What to do on the page in place of passing these options. */
function action(options: Record<string, unknown>): string {
  const [key, value] = Object.entries(options)[0];
  if (key === "ids") return `choose “${ID_CHOICES[`${value}`]}” under “Untidy names”`;
  if (key === "missing")
    return `type ${[value].flat().join(", ")} in ${CONTROLS.missing} under “Untidy names”`;
  if (key === "member") return `choose ${MEMBERSHIP}`;
  if (key === "parallel" && value === true) return `set ${CONTROLS.parallel} to “Each row is a line”`;
  if (key === "direction" && value === "mutual") return `set ${CONTROLS.direction} to “Both ways needed”`;
  return `use ${CONTROLS[key] ?? "the tab SQL"}`;
}

export function inPlainWords(message: string): string {
  const names = Object.keys(CONTROLS).join("|");
  const bare = message.replace(/^kvcc\w*: (warning: )?/, "");
  const plain = REWORDED.reduce((text, [advice, instead]) => text.replace(advice, instead), bare)
    .replace(/(?:pass (?:the option )?)?'(\{".*?\})'/g, (whole, json: string) => {
      try {
        return action(JSON.parse(json.replaceAll("''", "'")));
      } catch {
        // The quoted text is a name from the user's data, which only looks like a JSON object of options.
        return whole;
      }
    })
    .replace(new RegExp(`the options? (${names})\\b(?: and (${names})\\b)?`, "g"), (_, first, second) =>
      [first, second]
        .filter(Boolean)
        .map((key) => CONTROLS[key])
        .join(" and "),
    );
  return `${plain[0].toUpperCase()}${plain.slice(1)}${/[.?]$/.test(plain) ? "" : "."}`;
}
