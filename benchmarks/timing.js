// Installed before a page's own scripts. Times are taken in the browser, at the first frame on which a state holds.
const find = (selector) => document.querySelector(selector);
const idle = () => find("[data-test-script-state=notRunning]");
const verdictShown = () => find(".qs-status:not([data-verdict=pending])");
const drawn = () => find(".qs-heatmap .hm image") && find(".qs-heatmap canvas.qs-cells[hidden]");

const outOfSight = (element) => element.getBoundingClientRect().top > window.innerHeight;

const STATES = {
  baselineOpen: () => find(".hm image"),
  cellsOpen: () => verdictShown() && find(".qs-heatmap[data-repaints]"),
  workbenchOpen: () => verdictShown() && drawn(),
  baselineSettled: () => idle() && find(".gtitle")?.textContent === `Weight ${find("[data-testid=stSliderThumbValue]").textContent}`,
  workbenchSettled: () => idle() && verdictShown() && drawn() && !find(".qs-graph[data-stale=true]") && [...document.querySelectorAll(".qs:not([data-settled=true])")].every(outOfSight),
  workbenchQuiet: () => STATES.workbenchSettled() && !find("[data-working], .qs:not([data-settled=true])"),
  chainChosen: () => find(".qs-chip [data-chain][data-selected]"),
};

const frame = () => new Promise(requestAnimationFrame);
const reached = {};

async function watch(state, start) {
  do await frame(); while (!STATES[state]());
  await frame(); // by then the state has been painted
  return performance.now() - start;
}

window.timing = {
  reached,
  /** Starts the clocks of these states at the next event of that type. */
  after(type, states) {
    for (const state of states) reached[state] = new Promise((resolve) => {
      window.addEventListener(type, (event) => resolve(watch(state, event.timeStamp)), { once: true, capture: true });
    });
  },
  /** Moves the first weight on every frame, as a hand would, and gives the heatmap's repaints in each second. */
  async repaintRate(seconds) {
    const [slider, heatmap] = [find(".qs-rail input"), find(".qs-heatmap")];
    const [first, start] = [Number(heatmap.dataset.repaints), performance.now()];
    let frames = 0;
    for (; performance.now() - start < 1000 * seconds; frames++) {
      slider.value = 100 + ((frames * 7) % 450);
      slider.dispatchEvent(new Event("input"));
      await frame();
    }
    return (1000 * Math.min(frames, heatmap.dataset.repaints - first)) / (performance.now() - start);
  },
};
for (const state of window.openingStates ?? []) reached[state] = watch(state, 0);
