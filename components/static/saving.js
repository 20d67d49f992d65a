// A panel's picture as a file, with the words that it needs once it has left the page.
import { SAVED_FONT, html, svg } from "./dom.js";

const PNG_SCALE = 3;
const [TEXT_SIZE, LINE_HEIGHT, MARGIN] = [18, 25, 16];

export const svgText = (element) => new XMLSerializer().serializeToString(element);

/** A paragraph is a text, or a colour key as [name, colour] pairs. The first is bold. */
function wrapped(paragraphs, width) {
  const ruler = html("canvas").getContext("2d");
  return paragraphs.filter((paragraph) => paragraph?.length).flatMap((paragraph, place) => {
    const weight = place ? 400 : 700;
    ruler.font = `${weight} ${TEXT_SIZE}px ${SAVED_FONT}`;
    const words = Array.isArray(paragraph) ? paragraph.map(([name, colour]) => ({ text: `${name}\u2003`, colour })) : paragraph.split(" ").map((text) => ({ text }));
    const lines = [];
    let room = 0;
    for (const word of words) {
      const needed = ruler.measureText(`${word.colour ? "● " : ""}${word.text} `).width;
      if (needed > room) [lines[lines.length], room] = [{ weight, words: [] }, width];
      lines.at(-1).words.push(word);
      room -= needed;
    }
    return lines;
  });
}

function captioned(picture, paragraphs, colours) {
  const root = new DOMParser().parseFromString(picture, "image/svg+xml").documentElement;
  const [width, top] = ["width", "height"].map((name) => parseFloat(root.getAttribute(name)));
  const lines = wrapped(paragraphs, width - 2 * MARGIN);
  const height = lines.length * LINE_HEIGHT + MARGIN;
  root.setAttribute("height", top + height);
  root.setAttribute("viewBox", `0 0 ${width} ${top + height}`);
  root.append(svg("g", { "data-role": "caption", "font-family": SAVED_FONT, "font-size": TEXT_SIZE, fill: colours.ink },
    svg("rect", { y: top - 1, width, height: height + 1, fill: colours.paper }),
    lines.map(({ weight, words }, place) => svg("text", { x: MARGIN, y: top + (place + 1) * LINE_HEIGHT, "font-weight": weight },
      words.map(({ text, colour }) => [colour && svg("tspan", { fill: colour }, "● "), `${text} `])))));
  return svgText(root);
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

export async function savePicture(picture, { name, format, caption, colours }) {
  const blob = new Blob([caption ? captioned(picture, caption, colours) : picture], { type: "image/svg+xml" });
  saveBlob(format === "svg" ? blob : await asPng(blob), `${name.toLowerCase().replace(/\W+/g, "-")}.${format}`);
}

export function saveBlob(blob, name) {
  const address = URL.createObjectURL(blob);
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10000);
}
