// Every chart arrives drawn. Plotly takes over in place, for details on hover or focus.
import { forPlotly } from "./chart-figure.js";
import { announce, on } from "./page.js";
import { isPlotlyWelcome, loadPlotly, whenQuiet } from "./plotly.js";

const CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  doubleClick: false,
  showTips: false,
};
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const chosenViews = new Map();
const heldAxes = new Map();
const drawn = new WeakMap();
let focusedPoint = 0;

const charts = () => [...document.querySelectorAll(".chart[data-views]")];
const shownDrawing = (chart) =>
  [...chart.querySelectorAll(".drawing")].find((drawing) => drawing.clientHeight);

export const chosenView = (chart) => chosenViews.get(chart.id);

function showChosenView(chart) {
  const name = chosenView(chart);
  if (!name) return;
  for (const drawing of chart.querySelectorAll(".drawing"))
    drawing.hidden = drawing.dataset.name !== name;
  for (const button of chart.querySelectorAll("[data-view]")) {
    button.hidden = button.dataset.view === name;
  }
}

function figureOf(chart) {
  const figure = JSON.parse(chart.dataset.views)[shownDrawing(chart)?.dataset.name];
  const held = heldAxes.get(chart.id);
  const range = figure?.layout.xaxis.range;
  if (held && range && held.range[0] <= range[0] && range[1] <= held.range[1]) {
    figure.layout.xaxis = held;
  }
  return figure;
}

/** Keep the present axes for the next drawing, so that an interval is seen to narrow. */
export function holdAxes(shouldHold) {
  const axes = shouldHold ? charts().map((chart) => [chart.id, figureOf(chart)?.layout.xaxis]) : [];
  heldAxes.clear();
  for (const [id, axis] of axes) if (axis?.type === "log") heldAxes.set(id, axis);
}

function draw(chart) {
  const [plot, live] = [chart.querySelector(".plot"), chart.querySelector(".live")];
  const source = window.Plotly && plot.checkVisibility?.() !== false && figureOf(chart);
  if (!source) return;
  const figure = forPlotly(source, plot);
  const signature = JSON.stringify(figure);
  if (drawn.get(live) !== signature) Plotly.react(live, figure.data, figure.layout, CONFIG);
  if (!drawn.has(live)) {
    live.on("plotly_click", ({ points }) => {
      chart.dispatchEvent(new CustomEvent("chart:click", { bubbles: true, detail: points[0] }));
    });
  }
  drawn.set(live, signature);
  live.classList.add("current");
}

const resizes = new ResizeObserver((entries) => {
  if (matchMedia("print").matches) return;
  for (const { target } of entries) {
    if (target.isConnected) draw(target.closest(".chart"));
    else {
      resizes.unobserve(target);
      Plotly.purge(target.querySelector(".live"));
    }
  }
});

function drawAll() {
  for (const chart of charts()) {
    draw(chart);
    if (window.Plotly) resizes.observe(chart.querySelector(".plot"));
  }
}

async function takeOver() {
  try {
    await loadPlotly();
    drawAll();
  } catch {
    // The server's drawing stays, and holds the same figures.
  }
}

/** After an update, the server's new drawing shows at once, and Plotly follows when there is time. */
export function refreshCharts() {
  for (const chart of charts()) {
    showChosenView(chart);
    chart.querySelector(".live").classList.remove("current");
  }
  if (heldAxes.size) drawAll();
  if (charts().length && (window.Plotly || isPlotlyWelcome())) whenQuiet(takeOver);
}

function showPoint(plot, step) {
  const live = plot.querySelector(".live.current");
  const curveNumber = live?.data.findIndex((trace) => trace.name === "details");
  if (!(curveNumber >= 0)) return;
  const texts = live.data[curveNumber].hovertext;
  focusedPoint = (focusedPoint + step + texts.length) % texts.length;
  Plotly.Fx.hover(live, [{ curveNumber, pointNumber: focusedPoint }]);
  const words = texts[focusedPoint].replaceAll("<br>", ". ");
  announce(new DOMParser().parseFromString(words, "text/html").body.textContent);
}

on("click", "[data-view]", (button) => {
  const chart = button.closest(".chart");
  chosenViews.set(chart.id, button.dataset.view);
  showChosenView(chart);
  chart.querySelector("[data-view]:not([hidden])").focus();
  draw(chart);
});

on("click", ".chart[data-views] .plot", takeOver);

on("pointerover", ".chart[data-views] .plot:not(:has(.current))", (_, { pointerType }) => {
  if (pointerType === "mouse" && (window.Plotly || isPlotlyWelcome())) takeOver();
});

on("focusin", ".chart[data-views] .plot", async (plot) => {
  if (!plot.matches(":focus-visible") || !(window.Plotly || isPlotlyWelcome())) return;
  focusedPoint = 0;
  await takeOver();
  if (document.activeElement === plot) showPoint(plot, 0);
});

on("focusout", ".plot:has(.current)", (plot) => Plotly.Fx.unhover(plot.querySelector(".live")));

on("keydown", ".chart[data-views] .plot:focus-visible", async (plot, event) => {
  if (!(event.key in STEPS)) return;
  event.preventDefault();
  await takeOver();
  showPoint(plot, STEPS[event.key]);
});

document.addEventListener("toggle", drawAll, true);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawAll);
