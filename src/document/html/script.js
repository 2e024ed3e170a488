// Sorting, search and filters. The views themselves are links and CSS.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

for (const table of all("table.sortable")) {
  for (const heading of all("th:not(.drawing)", table)) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => sortBy(table, heading));
  }
}

function sortBy(table, heading) {
  const cellOf = (row) => row.cells[heading.cellIndex];
  const rows = [...table.tBodies[0].rows];
  const byNumber = heading.matches(".number") || rows.some((row) => cellOf(row).dataset.sort);
  // "1,053 of 2,000" goes by its first number.
  const numberOf = (cell) =>
    Number(cell.dataset.sort ?? /\d+(\.\d+)?/.exec(cell.textContent.replaceAll(",", ""))?.[0] ?? -1);
  const ascending = heading.ariaSort ? heading.ariaSort === "descending" : !byNumber;
  for (const other of all("th", table)) other.ariaSort = null;
  heading.ariaSort = ascending ? "ascending" : "descending";
  rows.sort((first, second) => {
    const [one, other] = ascending ? [cellOf(first), cellOf(second)] : [cellOf(second), cellOf(first)];
    return byNumber ? numberOf(one) - numberOf(other) : one.textContent.localeCompare(other.textContent);
  });
  table.tBodies[0].append(...rows);
}

const search = document.querySelector("input[type=search]");
const selects = all(".filters select");
const folded = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
/** Of the same length, so that a match has the same offsets in the text. */
const foldedInPlace = (text) =>
  text.replace(/[^ a-z]/gu, (one) => (folded(one).length === one.length ? folded(one) : one));
let entries;

function filter() {
  entries ??= all(".records .entry").map((node) => ({
    node,
    facets: JSON.parse(node.dataset.facets ?? "{}"),
    // Tags keep words apart.
    text: folded(
      all(".prose :is(p, li, td, th)", node)
        .map((part) => part.textContent)
        .join(" "),
    ),
  }));
  const words = folded(search.value).split(/\s+/).filter(Boolean);
  // A value that starts with "!" asks for the entries without it.
  const has = (values = [], wanted) =>
    wanted.startsWith("!") ? !values.includes(wanted.slice(1)) : values.includes(wanted);
  for (const { node, facets, text } of entries)
    node.hidden =
      !words.every((word) => text.includes(word)) ||
      selects.some(({ name, value }) => value && !has(facets[name], value));
  for (const group of all(".records > section")) group.hidden = !group.querySelector(".entry:not([hidden])");
  const shown = entries.filter(({ node }) => !node.hidden);
  const count = document.querySelector(".filters output");
  count.textContent = count.dataset.text.replace("{shown}", shown.length).replace("{all}", entries.length);
  highlight(
    shown,
    words.filter((word) => word.length > 1),
  );
}

function highlight(shown, words) {
  const ranges = [];
  for (const { node } of words.length > 0 ? shown.slice(0, 100) : []) {
    const texts = document.createTreeWalker(node.querySelector(".prose"), NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const [text, container] = [foldedInPlace(texts.currentNode.data), texts.currentNode];
      for (const word of words)
        for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
          ranges.push(
            new StaticRange({
              startContainer: container,
              startOffset: at,
              endContainer: container,
              endOffset: at + word.length,
            }),
          );
    }
  }
  CSS.highlights?.set("found", new Highlight(...ranges.slice(0, 5000)));
}

if (search && document.querySelector(".records")) {
  const view = document.getElementById(search.dataset.view);
  search.hidden = document.querySelector(".filters").hidden = false;
  for (const select of selects) select.addEventListener("change", filter);
  search.addEventListener("input", () => {
    if (!view.matches(":target, :has(:target)")) {
      // A new search starts with all the entries.
      for (const select of selects) select.value = "";
      location.hash = view.id;
      search.focus();
    }
    filter();
    scrollTo(0, 0);
  });
  // A link into the records sets the filters, or clears them so that its target is not hidden.
  document.addEventListener("click", ({ target }) => {
    const link = target.closest("main a[href^='#']");
    const linked = link && document.getElementById(link.hash.slice(1));
    if (!view.contains(linked)) return;
    const wanted = JSON.parse(link.dataset.select ?? "{}");
    search.value = "";
    for (const select of selects) select.value = wanted[select.name] ?? "";
    filter();
  });
}
