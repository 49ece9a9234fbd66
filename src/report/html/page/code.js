// Lines of source, coloured and with the visible values beside each read.

const KEYWORDS =
  "abstract assert boolean break byte case catch char class continue default do double else enum extends false final " +
  "finally float for if implements import instanceof int interface long native new null package private protected " +
  "public record return short static super switch synchronized this throw throws transient true try var void " +
  "volatile while";

// Works on one line, so the inside of a block comment is known by its leading star.
const TOKEN = new RegExp(
  [
    String.raw`(?<comment>//.*|/\*.*?(?:\*/|$)|^\s*\*(?:[ /].*|$))`,
    String.raw`(?<literal>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|\b\d[\w.]*)`,
    String.raw`(?<keyword>\b(?:${KEYWORDS.replaceAll(" ", "|")})\b)`,
  ].join("|"),
  "g",
);

const readsOfFile = groupBy(report.reads, (read) => report.places[read.at].file);

/** @param {string} text */
function highlighted(text) {
  /** @type {Child[]} */
  const parts = [];
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    const kind = Object.entries(match.groups ?? {}).find(([, found]) => found)?.[0] ?? "";
    parts.push(text.slice(end, match.index), element("span", kind, match[0]));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}

/** The line of a place in its source or, if that is not at hand, the name of a row that stands in. @param {number} id */
function rowOf(id) {
  const { file, line, frame } = report.places[id];
  return line && line <= report.files[file].lines.length ? line : frame;
}

/** A button that opens the list of the writes that a read may see. @param {Read} read */
function readChip(read) {
  const racy = read.writes.some((id) => report.writes[id].racy);
  const attributes = {
    class: racy ? "chip racy" : "chip",
    "aria-expanded": "false",
    title: `${read.field} = ${read.values}`,
  };
  const chip = element("button", attributes, `${lastSegments(read.field, 1)} = `, element("b", "", read.values));
  /** @type {HTMLElement | undefined} */
  let details;
  chip.onclick = () => {
    details ??= element(
      "ul",
      "writes",
      element("li", "", element("span", "", element("code", "", read.field), " may see")),
      read.writes.map((id) => writeRow(id)),
      read.omitted > 0 && element("li", "", `and ${read.omitted} more; --field lists them all`),
      read.hidden.map(([id, reason]) => writeRow(id, reason)),
    );
    if (details.isConnected) details.remove();
    else chip.closest(".line")?.after(details);
    chip.ariaExpanded = String(details.isConnected);
  };
  return chip;
}

/**
 * @param {number} file
 * @param {(number | string)[]} rows
 * @param {(row: number | string) => Child[]} marksOf
 */
function codeRows(file, rows, marksOf) {
  const readsOfRow = groupBy(readsOfFile.get(file) ?? [], (read) => rowOf(read.at));
  return rows.map((row) => {
    const distinct = groupBy(readsOfRow.get(row) ?? [], (read) => `${read.field} ${read.writes} ${read.values}`);
    const isSource = typeof row === "number";
    return element(
      "div",
      "line",
      element("span", "number", isSource && String(row)),
      element(
        "div",
        "",
        element("code", "", isSource ? highlighted(report.files[file].lines[row - 1]) : row),
        [...distinct.values()].map(([read]) => readChip(read)),
        marksOf(row),
      ),
    );
  });
}

/** A place with the lines around it. @param {number} id */
function excerpt(id) {
  const { file } = report.places[id];
  const middle = rowOf(id);
  const exists = (/** @type {number} */ line) => line >= 1 && line <= report.files[file].lines.length;
  const rows = typeof middle === "number" ? [middle - 1, middle, middle + 1].filter(exists) : [middle];
  const lines = codeRows(file, rows, () => []);
  lines[rows.findIndex((row) => row === middle)].classList.add("current");
  return element("div", "code", lines);
}
