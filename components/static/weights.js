// A slider and a number box for each weight, and the condition. Dragging is answered in the browser.
import { joinBoard } from "./board.js";
import { button, html, rebuild, setChildren, shortNumber, showApart, showNumber } from "./dom.js";

const STEPS = 600;
const NEAR = 1.5; // steps; within this of a critical value, the slider snaps to it
const MOST_ROOMY = 3; // more sliders than this are drawn compactly
const MOST_INEQUALITIES = 4; // of more, only those that fail are shown
const COMPARE = { "<": (a, b) => a < b, "≤": (a, b) => a <= b, ">": (a, b) => a > b, "≥": (a, b) => a >= b };

const positionOf = ({ scale: [low, high] }, value) => Math.max(0, Math.min(STEPS, (STEPS * Math.log(value / low)) / Math.log(high / low)));

function valueAt(slider, position) {
  const critical = slider.breakpoints?.find((point) => Math.abs(positionOf(slider, point.low) - position) < NEAR && position % STEPS);
  if (critical) return { value: critical.low, text: critical.exact };
  const [low, high] = slider.scale;
  const value = Number((low * (high / low) ** (position / STEPS)).toPrecision(3));
  return { value, text: String(value) };
}

function outcomeAt(slider, value) {
  const inside = ({ low, high }) => low < value && (high === null || value < high);
  return slider.breakpoints?.find((point) => point.low === value) ?? slider.segments?.find(inside) ?? slider.bracket?.find(inside) ?? PENDING;
}
const PENDING = {};

function trackOf(slider) {
  return [...slider.bracket ?? [], ...slider.segments ?? []].map(({ low, high, verdict }) => {
    const [from, to] = [low, high ?? Infinity].map((value) => (100 * positionOf(slider, value)) / STEPS);
    return html("span", { "data-kind": verdict.kind, style: `left:${from}%;width:${to - from}%` });
  });
}

function conditionOf(weights, values, live) {
  if (!weights.condition) return [];
  if (!weights.condition.length) return ["This formulation states no condition on its weights."];
  const at = (side) => side.reduce((sum, factor, place) => sum + factor * (values[place] ?? 1), 0);
  const parts = weights.condition.map((part) => {
    const [left, right] = [at(part.left), at(part.right)];
    return live ? { ...part, filled: showApart(left, right).join(` ${part.sign} `), met: COMPARE[part.sign](left, right) } : part;
  });
  const unmet = parts.filter(({ met }) => !met);
  const shown = parts.length > MOST_INEQUALITIES ? unmet.slice(0, MOST_INEQUALITIES - 1) : parts;
  const rest = parts.filter((part) => !shown.includes(part));
  const inFull = rest.map(({ text, filled, met }) => `${text}:  ${filled} ${met ? "✓" : "✕"}`).join("\n");
  const alsoUnmet = rest.filter(({ met }) => !met).length;
  const others = !shown.length ? `All ${rest.length} inequalities hold.` : alsoUnmet ? `and ${alsoUnmet} more` : "The others hold.";
  return [
    html("strong", { "data-met": String(!unmet.length), title: "The condition is meant for every input. Weights that fail it may still be right on this one." }, unmet.length ? "✕ Condition not met" : "✓ Condition met"),
    shown.map(({ text, formula, filled, met }) =>
      html("span", { class: "qs-inequality", "data-met": String(met), title: formula }, text, html("span", {}, `${filled} ${met ? "✓" : "✕"}`))),
    rest.length > 0 && html("span", { class: "qs-inequality qs-note", title: inFull }, others),
  ];
}

/** The page's styles size the panels, and place the cards of pending work, by the height of the weights. */
function publishHeight(element, link) {
  const { style } = document.documentElement;
  const observer = new ResizeObserver(() => element.offsetHeight && style.setProperty("--weights-height", `${element.offsetHeight}px`));
  observer.observe(element);
  link.cleanups.push(() => observer.disconnect());
}

export function create(host, link) {
  let data = null;
  let board = null;
  let held = false; // a pointer is on a slider
  let live = null; // the weight being moved, until Python has caught up
  const controls = new Map();
  const row = html("div", { class: "qs-sliders" });
  const condition = html("div", { class: "qs-condition" });
  const reset = button("Default weights", () => link.send({ do: "reset" }));
  const tune = button("Tune", () => {
    link.send({ do: "tune" });
    setTimeout(() => document.getElementById("tuning")?.scrollIntoView({ behavior: "smooth", block: "center" }), 1200);
  });
  tune.title = "Look for the weights at which the sampler does best";
  const refusal = html("div", { class: "qs-refusal", role: "alert", hidden: true });
  host.append(html("div", { class: "qs-weights", role: "group", "aria-label": "Weights" }, row, refusal, html("div", { class: "qs-under" }, condition, reset, tune)));
  publishHeight(host.lastChild, link);
  const sliderNamed = (name) => data.weights.sliders.find((slider) => slider.name === name);

  function makeControl(name) {
    const range = html("input", { type: "range", min: 0, max: STEPS, "aria-label": `Weight ${name}` });
    const box = html("input", { type: "text", inputmode: "decimal", spellcheck: "false", "aria-label": `Value of ${name}` });
    const [track, low, summary, high] = [html("div", { class: "qs-track" }), html("span"), html("span", { class: "qs-summary" }), html("span")];
    range.addEventListener("pointerdown", () => {
      held = true;
      const release = () => { held = false; setTimeout(draw); };
      for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, release, { once: true });
    });
    range.addEventListener("input", () => {
      live = { name, ...valueAt(sliderNamed(name), Number(range.value)) };
      publish();
    });
    range.addEventListener("change", () => live && link.send({ do: "set", name, text: live.text }));
    range.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (by) range.value = Number(range.value) + 5 * by; // with the browser's own step, 1% of the track
    });
    // The box is short at rest, and has every digit while it is edited.
    box.addEventListener("focus", () => {
      if (box.dirty || live || box.value === sliderNamed(name).exact || !link.settled) return;
      box.value = sliderNamed(name).exact;
      box.select();
    });
    box.addEventListener("blur", draw);
    box.addEventListener("input", () => { box.dirty = true; });
    box.addEventListener("change", () => { box.dirty = false; link.propose({ do: "set", name, text: box.value }); });
    const letter = html("strong", {}, name);
    const weighed = html("span", { class: "qs-weighed" });
    const rail = html("div", { class: "qs-rail" }, track, range);
    const ends = html("div", { class: "qs-ends" }, low, summary, high);
    return { element: html("div", { class: "qs-slider" }, letter, weighed, rail, box, ends), letter, weighed, range, box, track, low, summary, high };
  }

  function publish() {
    const { sliders } = data.weights;
    const values = sliders.map((slider) => (live?.name === slider.name ? live.value : slider.value));
    if (live) controls.get(live.name).box.value = controls.get(live.name).range.ariaValueText = showNumber(live.value);
    setChildren(condition, sliders.length ? conditionOf(data.weights, values, live) : "This formulation has no weights to set.");
    const weights = { values: Object.fromEntries(sliders.map(({ name }, place) => [name, values[place]])), dragging: Boolean(live) };
    if (JSON.stringify(weights) !== JSON.stringify(board.get("weights"))) board.set("weights", weights);
    board.set("outcome", live && outcomeAt(sliderNamed(live.name), live.value));
  }

  function draw() {
    const sliders = data.weights?.sliders ?? [];
    if ((!held && link.settled) || !sliders.some(({ name }) => name === live?.name)) live = null;
    rebuild(row, sliders.map(({ name }) => name), () => sliders.map(({ name }) => controls.set(name, makeControl(name)).get(name).element));
    row.classList.toggle("qs-many", sliders.length > MOST_ROOMY);
    Object.assign(refusal, { hidden: !data.refusal, textContent: data.refusal ?? "" });
    tune.hidden = !data.tunable;
    reset.style.visibility = data.weights?.atDefaults === false ? "visible" : "hidden";
    if (!data.weights) {
      condition.textContent = "The weights appear once there is a QUBO.";
      board.set("outcome", null);
      return;
    }
    for (const slider of sliders) {
      const control = controls.get(slider.name);
      control.weighed.textContent = slider.terms.join("; ");
      control.letter.title = control.weighed.title = `${slider.name} weighs: ${slider.terms.join("; ")}`;
      control.element.dataset.ranges = slider.segments ? "known" : "pending";
      setChildren(control.track, trackOf(slider));
      control.summary.textContent = control.summary.title = slider.summary;
      [control.low.textContent, control.high.textContent] = slider.scale.map(shortNumber);
      if (live?.name === slider.name) continue;
      control.range.value = positionOf(slider, slider.value);
      control.range.ariaValueText = slider.text;
      control.box.title = slider.exact;
      if (!control.box.dirty && link.settled) control.box.value = document.activeElement === control.box ? slider.exact : slider.text;
    }
    publish();
  }

  return {
    update(next) {
      data = next;
      board ??= joinBoard(data.board, link, {});
      draw();
    },
  };
}
