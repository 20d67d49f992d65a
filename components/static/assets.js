// Everything comes from this server, and each file once.
const loaded = new Map();

function once(key, load) {
  if (!loaded.has(key)) loaded.set(key, load());
  return loaded.get(key);
}

/** Has loader.js say on the page that a file did not load. */
const missing = (url) => (error) => {
  window.dispatchEvent(new CustomEvent("quboscope-missing", { detail: url }));
  throw error;
};

function attach(tag, properties) {
  return new Promise((resolve, reject) => {
    document.head.append(Object.assign(document.createElement(tag), properties, { onload: resolve, onerror: reject }));
  }).catch(missing(properties.src ?? properties.href));
}

const address = (path) => new URL(path, import.meta.url).href;

export const loadView = (view) => import(`./${view}.js`).catch(missing(address(`${view}.js`)));
export const loadStyles = () =>
  once("styles", () => Promise.all(["views.css", "debugger.css", "by_hand.css", "first_week.css"].map((file) => attach("link", { rel: "stylesheet", href: address(file) }))));
// The graph is drawn without vis-network, so that waits for the heatmap's library.
export const loadVis = () =>
  once("vis", () => painted().then(() => Promise.allSettled([loaded.get("plotly")])).then(() => attach("script", { src: address("vis/vis-network.min.js") })).then(() => window.vis));
export const loadChip = (topology, size) =>
  once(`${topology}/${size}`, () => fetch(address(`chip/${topology}/${size}`)).then((response) => response.json()));

// Plotly holds the browser for a second as it starts, so what is ready is painted first.
const painted = () => new Promise((resolve) => { requestAnimationFrame(() => setTimeout(resolve)); setTimeout(resolve, 200); });
export const loadPlotly = () =>
  once("plotly", () => painted().then(() => attach("script", { src: address("plotly/plotly.min.js") })).then(() => window.Plotly));
