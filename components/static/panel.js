// The frame that panels and charts share: a title, a toolbar, a stage and a foot. It enlarges, and saves its picture.
import { html, icon, iconButton, menu, setChildren } from "./dom.js";

const PNG_SCALE = 3;

function download(blob, name) {
  const address = URL.createObjectURL(blob);
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10000);
}

async function asPng(blob) {
  const image = new Image();
  image.src = URL.createObjectURL(blob);
  await image.decode();
  const canvas = html("canvas", { width: image.width * PNG_SCALE, height: image.height * PNG_SCALE });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export class Panel {
  /** `picture` gives the panel as SVG text. `onResize` is also called when the panel enlarges. */
  constructor(host, link, kind, { picture, onResize }) {
    this.heading = html("strong");
    this.subtitle = html("span", { class: "qs-subtitle" });
    this.toolbar = html("div", { class: "qs-toolbar" });
    this.stage = html("div", { class: "qs-stage" });
    this.foot = html("div", { class: "qs-foot", tabindex: 0 });
    this.enlarge = iconButton("enlarge", "Enlarge", () => this.toggle());
    const save = (format) => async () => {
      const blob = new Blob([await picture()], { type: "image/svg+xml" });
      const name = this.heading.textContent.toLowerCase().replace(/\W+/g, "-");
      download(format === "svg" ? blob : await asPng(blob), `${name}.${format}`);
    };
    const saving = menu("save", "Save the picture", [["Save as SVG", save("svg")], ["Save as PNG", save("png")]]);
    const header = html("header", {}, this.heading, this.subtitle, saving, this.enlarge);
    this.element = html("section", { class: `qs-panel qs-${kind}` }, header, this.toolbar, this.stage, this.foot);
    host.append(this.element);

    const onKey = (event) => event.key === "Escape" && this.large && this.toggle();
    document.addEventListener("keydown", onKey);
    const observer = new ResizeObserver(() => {
      const before = this.measured;
      this.measured = null;
      if (this.size.width && JSON.stringify(before) !== JSON.stringify(this.size)) onResize();
    });
    observer.observe(this.stage);
    link.cleanups.push(() => observer.disconnect(), () => document.removeEventListener("keydown", onKey));
  }

  get large() {
    return this.element.hasAttribute("popover");
  }

  /** How much larger than usual text and marks are drawn. */
  get zoom() {
    return this.large ? 1.8 : 1;
  }

  /** Remembered, since measuring makes the browser lay out the whole page. */
  get size() {
    if (!this.measured?.width) this.measured = { width: this.stage.clientWidth, height: this.stage.clientHeight };
    return this.measured;
  }

  name(label, title, subtitle = "") {
    if (this.named === (this.named = [label, title, subtitle].join("\n"))) return;
    this.element.setAttribute("aria-label", label);
    this.heading.textContent = title;
    this.subtitle.textContent = this.subtitle.title = subtitle;
  }

  toggle() {
    // As a popover it rises above the sidebar without leaving its place in the document.
    this.element.toggleAttribute("popover");
    if (this.large) {
      this.element.popover = "manual";
      this.element.showPopover();
    }
    this.enlarge.title = this.enlarge.ariaLabel = this.large ? "Back to the page" : "Enlarge";
    setChildren(this.enlarge, icon(this.large ? "shrink" : "enlarge"));
  }
}

export const svgText = (element) => new XMLSerializer().serializeToString(element);
