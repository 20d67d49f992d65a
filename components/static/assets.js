// Everything comes from this server, and each file once.
const loaded = new Map();

function once(key, load) {
  if (!loaded.has(key)) loaded.set(key, load());
  return loaded.get(key);
}

function attach(tag, properties) {
  return new Promise((resolve, reject) => {
    document.head.append(Object.assign(document.createElement(tag), properties, { onload: resolve, onerror: reject }));
  });
}

const address = (path) => new URL(path, import.meta.url).href;

export const loadStyles = () =>
  once("styles", () => Promise.all(["views.css", "debugger.css"].map((file) => attach("link", { rel: "stylesheet", href: address(file) }))));
export const loadVis = () => once("vis", () => attach("script", { src: address("vis/vis-network.min.js") }).then(() => window.vis));
export const loadChip = (topology, size) =>
  once(`${topology}/${size}`, () => fetch(address(`chip/${topology}/${size}`)).then((response) => response.json()));

export const loadPlotly = () => once("plotly", () => attach("script", { src: address("plotly/plotly.min.js") }).then(() => window.Plotly));
