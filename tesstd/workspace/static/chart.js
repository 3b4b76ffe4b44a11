"use strict";

const AXIS_ORDER = ["Temperature", "Readings", "Flow", "Power", ""];
const SHADES = { failed: "rgba(168, 36, 32, 0.2)", explained: "rgba(230, 159, 0, 0.25)" };
const METER_HEIGHT = 110, TEMPERATURE_HEIGHT = 280, GAP = 22;

// plotly reads some tags in its labels, and a column's name must stay text.
const asText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const rank = (title) => AXIS_ORDER.findIndex((word) => title.startsWith(word));
// Steps of the golden angle keep any number of lines apart.
const colour = (place) => `hsl(${Math.round(205 + 137.5 * place) % 360}, 70%, ${place % 2 ? 48 : 34}%)`;
const axisSuffix = (place) => (place ? place + 1 : "");

function span(start, end, style) {
  return { type: "rect", xref: "x", yref: "paper", x0: start, x1: end, y0: 0, y1: 1, line: { width: 0 }, ...style };
}

function shapes(data, [start, end]) {
  const outside = { fillcolor: "rgba(255, 255, 255, 0.55)" };
  const edge = { type: "line", line: { color: "#0072b2", width: 2 } };
  // A fault in a single row would otherwise be too narrow to see.
  const shade = (fault) => ({ fillcolor: SHADES[fault.status], line: { color: SHADES[fault.status], width: 2 }, layer: "below" });
  return [
    ...data.faults.map((fault) => span(fault.start, fault.end, shade(fault))),
    span(0, start, outside), span(end, data.hours, outside), span(start, start, edge), span(end, end, edge),
  ];
}

function layout(data, titles, narrow) {
  const heights = titles.map((title) => (rank(title) < 2 ? TEMPERATURE_HEIGHT : METER_HEIGHT));
  const total = heights.reduce((sum, height) => sum + height + GAP, -GAP);
  const keyHeight = 22 * Math.ceil(data.series.length / (narrow ? 1 : 3)) + 10;
  const found = {
    height: total + keyHeight + 80,
    margin: { l: 50, r: 8, t: 30, b: 50 + keyHeight, autoexpand: false },
    font: { size: 11 },
    dragmode: "select",
    selectdirection: "h",
    hovermode: "x",
    hoverdistance: -1,
    hoversubplots: "axis",
    legend: { orientation: "h", y: -48 / total, yanchor: "top", maxheight: keyHeight + 40 },
    xaxis: {
      title: { text: "Time from the start of the log in h" },
      anchor: `y${axisSuffix(titles.length - 1)}`,
      range: [0, data.hours],
      showspikes: true,
      spikemode: "across",
      spikesnap: "cursor",
      spikethickness: 1,
    },
    shapes: shapes(data, data.window),
  };
  let top = total;
  titles.forEach((title, place) => {
    const domain = [(top - heights[place]) / total, top / total];
    found[`yaxis${axisSuffix(place)}`] = { title: { text: title, font: { size: 11 } }, domain, fixedrange: true };
    top -= heights[place] + GAP;
  });
  return found;
}

// Only the window that the result on this page rests on may be signed.
function holdSigningIfMoved() {
  const ends = document.querySelectorAll("[data-chart] :is(input[name=start], input[name=end])");
  const moved = [...ends].some((end) => end.value !== end.defaultValue);
  document.querySelectorAll("[data-signs]").forEach((button) => (button.disabled = moved));
  document.querySelectorAll("[data-window-moved]").forEach((note) => (note.hidden = !moved));
}

// The server gives the row itself. Only one request is under way at a time, however fast the pointer moves.
function showRowAtPointer(section, plot) {
  const box = section.querySelector(".reading");
  let wanted = null, isWaiting = false;
  const show = async () => {
    if (isWaiting || wanted === null) return;
    const hours = wanted, [start, end] = plot.layout.xaxis.range;
    isWaiting = true;
    const answer = await fetch(`${section.dataset.row}&hours=${hours}`).finally(() => (isWaiting = false));
    if (!answer.ok) return;
    box.textContent = (await answer.json()).join("\n");
    const isOnTheLeft = hours > (start + end) / 2;
    Object.assign(box.style, { top: `${plot.offsetTop + 30}px`, left: isOnTheLeft ? "55px" : "", right: isOnTheLeft ? "" : "12px" });
    box.hidden = wanted === null;
    if (wanted !== hours) show();
  };
  plot.addEventListener("pointermove", (event) => {
    const area = plot.querySelector(".nsewdrag").getBoundingClientRect(), [start, end] = plot.layout.xaxis.range;
    wanted = start + (end - start) * Math.min(Math.max((event.clientX - area.left) / area.width, 0), 1);
    show();
  });
  plot.addEventListener("pointerleave", () => ([wanted, box.hidden] = [null, true]));
}

async function mount(section) {
  const plot = section.querySelector(".chart");
  const ends = ["start", "end"].map((name) => section.querySelector(`input[name=${name}]`));
  const load = async (query = "") => (await fetch(section.dataset.chart + query)).json();
  const data = await load();
  const titles = [...new Set(data.series.map((line) => line.axis))].sort((one, other) => rank(one) - rank(other));
  const traces = data.series.map((line, place) => ({
    x: line.x, y: line.y, name: asText(line.name), yaxis: `y${axisSuffix(titles.indexOf(line.axis))}`,
    mode: "lines", line: { width: 1.3, color: colour(place) }, hoverinfo: "none",
  }));
  const laidOut = layout(data, titles, plot.clientWidth < 600);
  plot.style.height = `${laidOut.height}px`;
  await Plotly.newPlot(plot, traces, laidOut, { displayModeBar: false, responsive: true });

  const showWindow = () => {
    holdSigningIfMoved();
    return Plotly.relayout(plot, { shapes: shapes(data, ends.map((end) => Number(end.value.replace(",", ".")))) });
  };
  ends.forEach((end) => end.addEventListener("change", showWindow));
  for (const mode of section.querySelectorAll(".modes input")) {
    mode.addEventListener("change", () => Plotly.relayout(plot, { dragmode: mode.value }));
  }
  plot.on("plotly_selected", async (selection) => {
    if (!selection?.range?.x) return;
    const dragged = [...selection.range.x].sort((one, other) => one - other);
    ends.forEach((end, side) => (end.value = Math.min(Math.max(dragged[side], 0), data.hours).toFixed(4)));
    await Plotly.update(plot, { selectedpoints: null }, { selections: [] });
    showWindow();
  });

  // Each view gets its own points from the server, so that zooming shows every row of a long log.
  let latest = 0;
  plot.on("plotly_relayout", async (change) => {
    if (!Object.keys(change).some((key) => key.startsWith("xaxis."))) return;
    const [start, end] = change["xaxis.autorange"] ? [0, data.hours] : plot.layout.xaxis.range;
    const request = ++latest;
    plot.setAttribute("aria-busy", "true");
    const { series } = await load(`&start=${start}&end=${end}`);
    if (request === latest) plot.removeAttribute("aria-busy");
    if (request === latest) Plotly.restyle(plot, { x: series.map((line) => line.x), y: series.map((line) => line.y) });
  });
  showRowAtPointer(section, plot);
  plot.dataset.ready = "";
}

document.querySelectorAll("[data-chart]").forEach(mount);
