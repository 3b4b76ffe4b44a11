"use strict";

const STATE_CLASSES = { Signed: "valid", "Ready to sign": "valid", Invalid: "invalid" };

// One after the other, since each may evaluate a long log.
async function showStates() {
  for (const cell of document.querySelectorAll("[data-state]")) {
    const answer = await fetch(cell.dataset.state);
    cell.textContent = answer.ok ? await answer.text() : "Unreadable";
    cell.className = STATE_CLASSES[cell.textContent] ?? "warning";
  }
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
      unsaved = false;
    });
  }
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  addEventListener("pageshow", () => [...document.forms].forEach((form) => form.removeAttribute("aria-busy")));
}

guardForms();
showLayerOrder();
document.querySelector(".fault")?.scrollIntoView({ block: "center" });
showStates();
