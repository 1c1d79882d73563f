// Finds a name, and puts it into the expression that was last written in. The form works without this.

let expression = document.querySelector("#require");
for (const input of document.querySelectorAll(".expression input")) {
  input.addEventListener("focus", () => (expression = input));
}

for (const code of document.querySelectorAll("[data-name]")) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "link" });
  code.replaceWith(button);
  button.append(code);
  button.addEventListener("click", () => {
    expression.setRangeText(code.textContent, expression.selectionStart, expression.selectionEnd, "end");
    expression.focus();
  });
}

const nameFilter = document.querySelector("#name-filter");
nameFilter.hidden = false;
nameFilter.addEventListener("input", () => {
  const words = nameFilter.value.toLowerCase().split(/\s+/);
  for (const item of document.querySelectorAll(".names li")) {
    item.hidden = !words.every((word) => item.textContent.toLowerCase().includes(word));
  }
});
