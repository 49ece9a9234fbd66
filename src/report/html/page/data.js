// The report, as `model.rs` writes it. A number stands for an entry of `places`, `files`, `writes` or `threads`.

/** @typedef {{file: number, line: number | null, frame: string}} Place */
/** @typedef {{name: string, lines: string[]}} SourceFile */
/** @typedef {{at: number | null, thread: number | null, values: string, racy: boolean}} Write */
/** @typedef {{name: string, parent: number | null, many: boolean, start: number | null, joins: number[]}} Thread */
/** @typedef {{heading: string, rows: {name: string, text: string, places: number[]}[]}} Table */
/**
 * @typedef {{field: string, at: number, values: string, writes: number[], omitted: number,
 *   hidden: [number, string][]}} Read
 */
/**
 * @typedef {{at: number, action: string, thread: number, actor: string, deed: string, label: string,
 *   locks: string[], path: number[]}} Side
 */
/**
 * @typedef {{fingerprint: string, rule: string, confidence: string, package: string, subject: string,
 *   message: string, cause: string | null, help: string | null, remarks: [string, string][], sides: Side[],
 *   visible: number[], locations: number[]}} Finding
 */
/**
 * @type {{title: string, summary: [string, string][], caveats: string[], findings: Finding[], reads: Read[],
 *   threads: Thread[], tables: Table[], writes: Write[], places: Place[], files: SourceFile[]}}
 */
const report = JSON.parse(document.getElementById("data")?.textContent ?? "");

/**
 * @template T, K
 * @param {Iterable<T>} items
 * @param {(item: T) => K} keyOf
 */
function groupBy(items, keyOf) {
  /** @type {Map<K, T[]>} */
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** `Account.balance` for `bank.Account.balance`. @param {string} name @param {number} segments */
function lastSegments(name, segments) {
  return name.split(".").slice(-segments).join(".");
}

/** `Account.java:12`, or the method where there are no line numbers. @param {number} id */
function position(id) {
  const { file, line, frame } = report.places[id];
  return line === null ? frame : `${report.files[file].name.split("/").pop()}:${line}`;
}

/** The thread itself, then its parent, and so on. @param {number} id */
function lineage(id) {
  const chain = [id];
  // Threads that start their own kind make a cycle.
  for (
    let next = report.threads[id].parent;
    next !== null && !chain.includes(next);
    next = report.threads[next].parent
  ) {
    chain.push(next);
  }
  return chain;
}
