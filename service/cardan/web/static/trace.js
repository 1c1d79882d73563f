// Turns clicks on a picture of a torque diagram into rows of the table of points.
// The picture is only drawn on a canvas. No field that is sent holds it.
// A place in the picture is a share of its width or height, so its size on the screen does not matter.

const form = document.querySelector("#trace");
if (form) startTracing(form);

function startTracing(form) {
  const MARKS = ["speed-low", "speed-high", "torque-low", "torque-high"];
  const STORED = "cardan-diagram";
  const CANVAS_WIDTH = 2000;
  // Marks that are nearer than this share of the picture would magnify a slip of the hand.
  const LEAST_SPAN = 0.1;
  const NEAR_THE_GUIDE = 0.01;

  const field = (id) => document.getElementById(id);
  const canvas = field("diagram");
  const rows = form.querySelector(".points tbody").rows;
  const wantedSpeed = figure(form.elements.at_speed.value);
  const clicked = [];
  let picture;

  // "1,000" and "1.000" are one number in one country and another in the next, so neither is read.
  function figure(text) {
    const isPlain = /^\s*(\d+([.,]\d*)?|[.,]\d+)\s*$/.test(text) && !/^\s*[1-9]\d{0,2}[.,]\d{3}\s*$/.test(text);
    return isPlain ? Number(text.replace(",", ".")) : NaN;
  }

  function roundedDown(value) {
    const step = 10 ** (Math.floor(Math.log10(value)) - 2);
    return String(Number((Math.floor(value / step + 1e-9) * step).toPrecision(3)));
  }

  // The two conversions of an axis, or else what it still needs.
  function axis(name) {
    const ends = [`${name}-low`, `${name}-high`];
    const [low, high] = ends.map((end) => figure(field(end).value));
    const [from, to] = ends.map((end) => parseFloat(field(`${end}-at`).value));
    const isLog = field(`${name}-scale`).value === "log";
    if (!(low < high)) return { fault: `Type a low and a higher ${name} from its axis, as plain numbers such as 1000.` };
    if (isLog && low === 0) return { fault: `A logarithmic axis has no 0. Type another low ${name}, or choose Linear.` };
    if (!(Math.abs(to - from) >= LEAST_SPAN)) return { fault: `Mark both values of the ${name} axis, well apart.` };
    const [scaled, unscaled] = isLog ? [Math.log, Math.exp] : [Number, Number];
    const slope = (scaled(high) - scaled(low)) / (to - from);
    return {
      valueAt: (place) => unscaled(scaled(low) + slope * (place - from)),
      placeOf: (value) => from + (scaled(value) - scaled(low)) / slope,
    };
  }

  function say(text) {
    field("trace-status").textContent = text;
  }

  function sayWhatIsNext() {
    const next = field("next-click").value;
    const [name, end] = next.split("-");
    if (next !== "point") say(`Type a ${end} ${name} that is printed on its axis, and click its place in the picture.`);
    else if (wantedSpeed) say(axis("speed").fault ?? axis("torque").fault ?? "Click where the curve crosses the upright line.");
    else say(axis("speed").fault ?? axis("torque").fault ?? `Click along the curve for ${field("curve").value}.`);
  }

  function draw() {
    if (!picture) return;
    const pen = canvas.getContext("2d");
    const { width, height } = canvas;
    pen.drawImage(picture, 0, 0, width, height);
    const pixel = width / canvas.clientWidth;
    const line = (name, place, colour) => {
      pen.fillStyle = colour;
      if (name === "speed") pen.fillRect(place * width - pixel / 2, 0, pixel, height);
      else pen.fillRect(0, place * height - pixel / 2, width, pixel);
    };
    for (const mark of MARKS) line(mark.split("-")[0], parseFloat(field(`${mark}-at`).value), "#1a5aa0");
    const [speeds, torques] = [axis("speed"), axis("torque")];
    if (speeds.fault || torques.fault) return;
    line("speed", speeds.placeOf(wantedSpeed), "#a3251c");
    for (const row of rows) {
      const [, speed, torque] = cellsOf(row).map((cell) => figure(cell.value));
      pen.beginPath();
      pen.arc(speeds.placeOf(speed) * width, torques.placeOf(torque) * height, 5 * pixel, 0, 2 * Math.PI);
      pen.strokeStyle = "#a3251c";
      pen.lineWidth = 2 * pixel;
      pen.stroke();
    }
  }

  function cellsOf(row) {
    return [...row.querySelectorAll("select, input")];
  }

  function addRow() {
    if (rows.length >= Number(form.dataset.maxPoints)) return undefined;
    const [number, last] = [rows.length, rows[rows.length - 1]];
    const row = last.cloneNode(true);
    row.querySelectorAll(".error").forEach((error) => error.remove());
    for (const cell of cellsOf(row)) {
      const [column] = cell.name.split(".");
      cell.id = cell.name = `${column}.${number}`;
      cell.value = column === "diameter" ? cellsOf(last)[0].value : "";
      cell.removeAttribute("aria-invalid");
      cell.removeAttribute("aria-describedby");
      Object.assign(cell.parentNode.querySelector("label"), { htmlFor: cell.id, textContent: `Point ${number + 1}, ${column}` });
    }
    last.after(row);
    return row;
  }

  function addPoint(x, y) {
    const [speeds, torques] = [axis("speed"), axis("torque")];
    if (speeds.fault || torques.fault) return sayWhatIsNext();
    if (wantedSpeed && Math.abs(x - speeds.placeOf(wantedSpeed)) > NEAR_THE_GUIDE) return sayWhatIsNext();
    const [speed, torque] = [speeds.valueAt(x), torques.valueAt(y)];
    if (!(speed > 0 && torque > 0)) return say("That point is outside the diagram.");
    const isEmpty = (row) => cellsOf(row).slice(1).every((cell) => !cell.value);
    const row = wantedSpeed ? rows[0] : ([...rows].find(isEmpty) ?? addRow());
    if (!row) return say("The table is full. Save it, and trace the other sizes after that.");
    const cells = cellsOf(row);
    if (!wantedSpeed) [cells[0].value, cells[1].value] = [field("curve").value, roundedDown(speed)];
    cells[2].value = roundedDown(torque);
    clicked.push({ row, x, y, texts: cells.map((cell) => cell.value).join() });
    say(`${cells[0].value}: ${cells[2].value} ${field("unit").value} at ${cells[1].value} rpm.`);
  }

  // When an axis is corrected, the points that were clicked follow it, unless they were typed over.
  function readPointsAgain() {
    const [speeds, torques] = [axis("speed"), axis("torque")];
    for (const point of speeds.fault || torques.fault ? [] : clicked) {
      const cells = cellsOf(point.row);
      if (cells.map((cell) => cell.value).join() !== point.texts) continue;
      if (!wantedSpeed) cells[1].value = roundedDown(speeds.valueAt(point.x));
      cells[2].value = roundedDown(torques.valueAt(point.y));
      point.texts = cells.map((cell) => cell.value).join();
    }
  }

  async function open(file) {
    try {
      picture = await createImageBitmap(file);
    } catch {
      return say("That is no picture that this browser can open. Take a screenshot of the diagram, as PNG or JPEG.");
    }
    [canvas.width, canvas.height] = [CANVAS_WIDTH, (CANVAS_WIDTH * picture.height) / picture.width];
    canvas.hidden = field("tracing").hidden = false;
    field("next-click").value = MARKS.find((mark) => !field(`${mark}-at`).value) ?? "point";
    sayWhatIsNext();
    draw();
  }

  function openAnother(file) {
    for (const mark of MARKS) field(`${mark}-at`).value = "";
    clicked.length = 0;
    open(file);
  }

  canvas.addEventListener("click", (event) => {
    const box = canvas.getBoundingClientRect();
    const [x, y] = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    const next = field("next-click").value;
    if (next === "point") {
      addPoint(x, y);
    } else {
      field(`${next}-at`).value = next.startsWith("speed") ? x : y;
      field("next-click").value = MARKS.find((mark) => !field(`${mark}-at`).value) ?? "point";
      readPointsAgain();
      sayWhatIsNext();
    }
    draw();
  });

  field("tracing").addEventListener("input", () => {
    readPointsAgain();
    sayWhatIsNext();
  });
  form.addEventListener("input", draw);
  addEventListener("resize", draw);
  field("picture").addEventListener("change", ({ target }) => target.files[0] && openAnother(target.files[0]));
  addEventListener("paste", ({ clipboardData }) => clipboardData.files[0] && openAnother(clipboardData.files[0]));
  field("take-back").addEventListener("click", () => {
    const point = clicked.pop();
    for (const cell of point ? cellsOf(point.row).slice(wantedSpeed ? 2 : 1) : []) cell.value = "";
    draw();
  });
  if (field("add-row")) {
    field("add-row").hidden = false;
    field("add-row").addEventListener("click", () => addRow()?.querySelector("input").focus());
  }
  field("tracer").hidden = false;

  // The form may come back with a fault. This tab then still has the picture, if it had room for it.
  form.addEventListener("submit", () => {
    sessionStorage.removeItem(STORED);
    if (!picture) return;
    canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
    sessionStorage.setItem(STORED, canvas.toDataURL("image/jpeg", 0.8).split(",")[1]);
  });
  const stored = sessionStorage.getItem(STORED);
  if (stored && field("speed-low-at").value) open(new Blob([Uint8Array.from(atob(stored), (c) => c.charCodeAt(0))]));
}
