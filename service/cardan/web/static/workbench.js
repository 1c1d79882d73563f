// Conveniences only: every page works without them.

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

// A browser offers its clipboard only on HTTPS and on loopback.
for (const button of navigator.clipboard ? document.querySelectorAll("[data-copy]") : []) {
  button.hidden = false;
  button.addEventListener("click", () => {
    navigator.clipboard.writeText(new URL(button.dataset.copy, location).href).then(
      () => (button.textContent = "Address copied"),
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
