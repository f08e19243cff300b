// What the names of columns say about a table.

/** Words for the two ends of a link. They may have more around them, as in `from_id` and `to_id`. */
const ENDS = [
  ["source", "target"],
  ["source", "destination"],
  ["src", "dst"],
  ["src", "dest"],
  ["from", "to"],
  ["origin", "destination"],
  ["sender", "recipient"],
  ["sender", "receiver"],
  ["subject", "object"],
];
/** Marks that end the names of a pair, as in `protein1` and `protein2`. They often end vertices' names too. */
const MARKS = [
  ["1", "2"],
  ["a", "b"],
];
const GROUP =
  /^(group|team|club|class|course|committee|board|event|meeting|paper|movie|film|thread|project|device)(id|name)?$/;
const ROW_NUMBER = /^(id|row|rowid|index|no|unnamed0|)$/;

function squash(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function findPair(names: string[], partners: (name: string) => string[]): [number, number] | undefined {
  const squashed = names.map(squash);
  for (const [first, name] of squashed.entries()) {
    const second = partners(name)
      .map((partner) => squashed.indexOf(partner))
      .find((index) => index >= 0);
    if (second !== undefined) return [first, second];
  }
  return undefined;
}

/** The two columns whose names are words for the ends of a link. */
export function namedEnds(names: string[]): [number, number] | undefined {
  return findPair(names, (name) =>
    ENDS.filter(([start]) => new RegExp(`^${start}(node|user)?(id|name)?$`).test(name)).map(([start, end]) =>
      name.replace(start, end),
    ),
  );
}

export interface Guess {
  /** If so, the columns are the member and the group. */
  membership: boolean;
  columns: [number, number];
  /** Whether other columns would have done as well. */
  doubtful: boolean;
}

/** The columns to offer first, among two or more. */
export function guessColumns(names: string[]): Guess {
  const ends = namedEnds(names);
  if (ends) return { membership: false, columns: ends, doubtful: false };
  const start = names.length > 2 && ROW_NUMBER.test(squash(names[0])) ? 1 : 0;
  const doubtful = names.length - start > 2;
  const marked = findPair(names, (name) =>
    MARKS.filter(([mark]) => name.endsWith(mark)).map(([, mark]) => name.slice(0, -1) + mark),
  );
  const [first, second] = marked ?? [start, start + 1];
  const isGroup = (column: number): boolean => GROUP.test(squash(names[column]));
  const membership = isGroup(first) !== isGroup(second);
  return { membership, columns: membership && isGroup(first) ? [second, first] : [first, second], doubtful };
}
