// Conveniences only: every page works without them.

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

// A browser offers its clipboard only on HTTPS and on loopback.
for (const button of navigator.clipboard ? document.querySelectorAll("[data-copy], [data-copy-text]") : []) {
  const { copy, copyText } = button.dataset;
  button.hidden = false;
  button.addEventListener("click", () => {
    navigator.clipboard.writeText(copyText ?? new URL(copy, location).href).then(
      () => (button.textContent = copy ? "Address copied" : "Copied"),
      () => (button.textContent = "Could not copy"),
    );
  });
}

const compare = document.querySelector("#compare");
if (compare) {
  const status = compare.querySelector("[role=status]");
  const invitation = status.textContent;
  const count = () => {
    const ticked = new FormData(compare).getAll("joint").length;
    status.textContent = ticked < 2 ? invitation : `${ticked} joints ticked`;
    compare.querySelector("button").disabled = ticked < 2;
  };
  addEventListener("change", count);
  addEventListener("pageshow", count);
}

document.querySelector("#duty #part_number")?.addEventListener("input", ({ target }) => {
  document.querySelector("#decide").textContent = target.value.trim() ? "Check this part" : "Select joints";
});

// Puts what was typed into this page's address, so that the browser's Back finds the form filled in.
const start = document.querySelector("[data-start]");
start?.addEventListener("submit", ({ target }) => {
  const typed = [...new FormData(target)].filter(([name, text]) => text && name !== "form_id");
  history.replaceState(null, "", `${start.dataset.start}?${new URLSearchParams(typed)}`);
});

// A double click sends a form once.
addEventListener("click", (event) => {
  if (event.detail > 1 && event.target.closest("button")?.form) event.preventDefault();
});
