// Makes a view for a host element, feeds it data and the theme, and carries its events to Python.
import { loadStyles } from "./assets.js";

const hosts = new Set();

class Link {
  constructor(host) {
    this.host = host;
    this.waiting = [];
    this.number = Date.now(); // above any number from before a page switch
    this.cleanups = [];
  }

  send(event) {
    this.waiting.push({ ...event, number: ++this.number });
    this.host.dataset.settled = "false";
    this.host.latest.setStateValue("events", [...this.waiting]);
  }

  /** False while Python has not yet seen everything that the user did. */
  get settled() {
    return this.waiting.length === 0;
  }
}

function applyTheme(host) {
  const background = getComputedStyle(host).getPropertyValue("--st-background-color").trim();
  if (host.background === background) return false;
  host.background = background;
  const dark = parseInt(background.slice(1, 3), 16) < 128;
  host.link.colours = host.latest.frame.palettes[Number(dark)];
  host.link.dark = dark;
  for (const [name, colour] of Object.entries(host.link.colours)) host.style.setProperty(`--${name}`, colour);
  host.style.colorScheme = dark ? "dark" : "light";
  return true;
}

export async function show(host) {
  const { view, height } = host.latest.frame;
  if (height) host.style.height = `${height}px`;
  host.classList.toggle("qs-short", Boolean(height) && height < 450);
  host.link ??= new Link(host);
  if (applyTheme(host)) host.shown = null; // the same data must be drawn again in the new colours
  host.made ??= Promise.all([import(`./${view}.js`), loadStyles()]).then(([module]) => module.create(host, host.link));
  host.view = await host.made;
  hosts.add(host);
  const { frame } = host.latest;
  if (host.shown === frame) return;
  host.shown = frame;
  host.link.waiting = host.link.waiting.filter((event) => event.number > frame.handled);
  await host.view.update(frame.data);
  host.dataset.settled = String(host.link.settled);
}

// Streamlit tells a component neither of a change of theme nor, reliably, of its removal.
setInterval(() => {
  for (const host of hosts) {
    if (!host.isConnected) {
      hosts.delete(host);
      host.link.cleanups.forEach((cleanup) => cleanup());
    } else if (applyTheme(host)) {
      host.view.update(host.latest.frame.data);
    }
  }
}, 400);
