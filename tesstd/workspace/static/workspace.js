"use strict";

const STATE_CLASSES = { Signed: "valid", "Ready to sign": "valid", Invalid: "invalid" };

// One after the other, since each may evaluate a long log.
async function showStates(arrange) {
  for (const cell of document.querySelectorAll("[data-state]")) {
    const answer = await fetch(cell.dataset.state);
    const job = answer.ok ? await answer.json() : { state: "Unreadable" };
    cell.textContent = job.state;
    cell.className = STATE_CLASSES[job.state] ?? "warning";
    cell.parentElement.querySelector("[data-number]").textContent = job.number ?? "";
    cell.parentElement.querySelector("[data-tested]").textContent = job.tested ?? "";
    arrange();
  }
}

// Returns what hides the rows that the search does not find, and sorts by the chosen heading.
function searchAndSort(jobs) {
  const search = jobs.querySelector("input");
  const body = jobs.querySelector("tbody");
  const headings = [...jobs.querySelectorAll("th")].slice(0, -1);
  const collator = new Intl.Collator(undefined, { numeric: true });
  const arrange = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    const rows = [...body.rows];
    for (const row of rows) {
      const text = headings.map((_, column) => row.cells[column].textContent).join(" ").toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    const column = headings.findIndex((heading) => heading.ariaSort);
    if (column < 0) return;
    const sign = headings[column].ariaSort === "ascending" ? 1 : -1;
    body.append(...rows.sort((a, b) => sign * collator.compare(a.cells[column].textContent, b.cells[column].textContent)));
  };
  for (const heading of headings) {
    const button = Object.assign(document.createElement("button"), { textContent: heading.textContent });
    heading.replaceChildren(button);
    button.addEventListener("click", () => {
      const order = heading.ariaSort === "ascending" ? "descending" : "ascending";
      for (const each of headings) each.ariaSort = each === heading ? order : null;
      arrange();
    });
  }
  search.addEventListener("input", arrange);
  return arrange;
}

function showLayerOrder() {
  const rig = document.querySelector("select[name=rig]");
  const order = document.getElementById("layer-order");
  if (!order) return;
  const show = () => (order.textContent = rig.selectedOptions[0].dataset.layers || "this rig has none");
  rig.addEventListener("change", show);
  show();
}

function guardForms() {
  let unsaved = false;
  for (const form of document.forms) {
    form.addEventListener("input", () => (unsaved ||= "keepsChanges" in form.dataset));
    form.addEventListener("submit", (event) => {
      // A second click while a certificate is being signed would sign it twice.
      if (form.hasAttribute("aria-busy")) event.preventDefault();
      form.setAttribute("aria-busy", "true");
      if ("keepsChanges" in form.dataset) unsaved = false;
    });
  }
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  addEventListener("pageshow", () => [...document.forms].forEach((form) => form.removeAttribute("aria-busy")));
}

guardForms();
showLayerOrder();
document.querySelector(".fault")?.scrollIntoView({ block: "center" });
for (const jobs of document.querySelectorAll("[data-jobs]")) showStates(searchAndSort(jobs));
