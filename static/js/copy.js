// Copying text, tables and links.
import { announce, on } from "./page.js";

/** The older way, which still works over plain http and in frames denied the Clipboard API. */
function copyByCommand(contents) {
  const fill = (event) => {
    for (const [type, text] of Object.entries(contents)) event.clipboardData.setData(type, text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isCopied;
}

async function copyByClipboard(contents) {
  const blobs = Object.entries(contents).map(([type, text]) => [type, new Blob([text], { type })]);
  try {
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    return true;
  } catch {
    return false;
  }
}

async function copy(button, contents) {
  const isCopied = copyByCommand(contents) || (await copyByClipboard(contents));
  const message = isCopied ? "Copied" : "The browser refused to copy";
  button.dataset.feedback = message;
  announce(message);
  setTimeout(() => {
    delete button.dataset.feedback;
    announce("");
  }, 1600);
}

/** A word processor keeps only inline styles. These are a journal's: three rules, and no grid. */
function styleForPaper(table) {
  const rule = "1px solid black";
  table.setAttribute("style", "border-collapse:collapse");
  for (const row of table.rows) {
    const isHead = row.rowIndex === 0;
    for (const cell of row.cells) {
      const isLabel = cell.cellIndex === 0;
      const styles = [
        // Excel would read a label such as =1+1 or 10-19 as a formula or a date.
        cell.matches("th") && 'mso-number-format:"\\@"',
        `text-align:${isLabel ? "left" : "right"}`,
        `font-weight:${isHead || row.matches(".heading, .chosen") ? "bold" : "normal"}`,
        `padding:2pt 6pt 2pt ${isLabel && row.matches(".category") ? 18 : 6}pt`,
        isHead && `border-top:${rule}`,
        (isHead || row.rowIndex === table.rows.length - 1) && `border-bottom:${rule}`,
      ];
      cell.setAttribute("style", styles.filter(Boolean).join(";"));
    }
  }
}

/** HTML for Word and Excel, and tab-separated text for everything else. */
function tableContents(table) {
  const clone = table.cloneNode(true);
  for (const extra of clone.querySelectorAll("[data-not-copied]")) extra.remove();
  for (const cell of clone.querySelectorAll("th, td"))
    cell.textContent = cell.dataset.copied ?? cell.textContent.trim();
  styleForPaper(clone);
  const plain = (cell) =>
    cell.textContent.replace(/^[-=+@]/, "'$&") + "\t".repeat(cell.colSpan - 1);
  const lines = [...clone.rows].map((row) => [...row.cells].map(plain).join("\t"));
  const footnote = Object.assign(document.createElement("p"), { style: "font-size:9pt" });
  footnote.textContent = document.getElementById("footnote")?.textContent ?? "";
  return {
    "text/html": `<meta charset="utf-8">${clone.outerHTML}${footnote.outerHTML}`,
    "text/plain": [...lines, footnote.textContent].join("\n").trimEnd(),
  };
}

on("click", "[data-copy]", (button) => {
  const source = document.getElementById(button.dataset.copy);
  copy(button, source.rows ? tableContents(source) : { "text/plain": source.textContent });
});

on("click", "[data-copy-link]", (button) => {
  copy(button, { "text/plain": new URL(button.dataset.copyLink, location.href).href });
});
