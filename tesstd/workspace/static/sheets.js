"use strict";

const cellsOf = (row) => [...row.querySelectorAll(":scope > .cells > .field")].map((cell) => cell.querySelector("input, select, textarea"));
const rowsOf = (sheet) => [...sheet.querySelectorAll(":scope > .row")];

// A field's name holds the number of its row, so a copy of the blank row gets the next one.
function addRow(sheet, blank) {
  const last = rowsOf(sheet).at(-1);
  const name = last.dataset.name.replace(/\d+(?=\/$)/, (number) => Number(number) + 1);
  const row = blank.cloneNode(true);
  for (const element of row.querySelectorAll("*")) {
    for (const key of ["name", "id", "for", "list"].filter((each) => element.hasAttribute(each))) {
      element.setAttribute(key, element.getAttribute(key).replace(blank.dataset.name, name));
    }
  }
  row.dataset.name = name;
  last.after(row);
  return row;
}

// Spreadsheets put quotation marks around a cell that holds one, a tab or a line break.
function tableOf(text) {
  const table = [[]];
  for (const [, quoted, plain, end] of text.replace(/[\r\n]*$/, "\n").matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r?\n|\r)/g)) {
    table.at(-1).push((quoted?.replaceAll('""', '"').replace(/\r?\n/g, " ") ?? plain).trim());
    if (end !== "\t") table.push([]);
  }
  return table.slice(0, -1);
}

function fill(cell, text) {
  const option = [...(cell.options ?? [])].find((each) => [each.value, each.text.toLowerCase()].includes(text.toLowerCase()));
  if (cell.options && !option) return false;
  cell.value = option ? option.value : text;
  cell.dispatchEvent(new Event("input", { bubbles: true }));
  return true;
}

// Rows that start with their identifier go to the row that has it, so the spreadsheet's order does not matter.
function paste(sheet, blank, first, table) {
  const start = first.closest(".row"), offset = cellsOf(start).indexOf(first), left = [];
  const named = (text) => rowsOf(sheet).find((row) => cellsOf(row)[0].value === text);
  let place = rowsOf(sheet).indexOf(start);
  for (const texts of offset ? table : table.filter((each) => each.some(Boolean))) {
    const row = (offset ? rowsOf(sheet)[place++] : named(texts[0]) ?? named("")) ?? addRow(sheet, blank);
    const cells = cellsOf(row).slice(offset);
    texts.forEach((text, column) => text && !(cells[column] && fill(cells[column], text)) && left.push(text));
  }
  const note = sheet.querySelector(":scope > .note");
  note.textContent = left.length ? `No cell could take: ${left.join("; ")}` : "Look over the pasted rows, and save.";
  note.classList.toggle("fault", left.length > 0);
}

for (const sheet of document.querySelectorAll(".sheet")) {
  const blank = rowsOf(sheet).at(-1).cloneNode(true);
  sheet.querySelector("[data-adds-row]").addEventListener("click", () => cellsOf(addRow(sheet, blank))[0].focus());
  sheet.addEventListener("paste", (event) => {
    const table = tableOf(event.clipboardData.getData("text/plain"));
    if (table.flat().length < 2 || !cellsOf(event.target.closest(".row")).includes(event.target)) return;
    event.preventDefault();
    paste(sheet, blank, event.target, table);
  });
}

// A file shows at its field as soon as it is dropped there.
document.addEventListener("change", ({ target }) => {
  const [file] = target.files ?? [], preview = target.closest(".file")?.querySelector(".preview");
  if (!file || !preview) return;
  const note = Object.assign(document.createElement("span"), { className: "note", textContent: `${file.name} is used once you save.` });
  const pictures = file.type.startsWith("image/") ? [Object.assign(new Image(), { src: URL.createObjectURL(file), alt: file.name })] : [];
  preview.replaceChildren(...pictures, note);
});
