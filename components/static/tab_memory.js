// @ts-check
// Keeps one text in this browser tab, and hands it to a visit that begins there anew, as after a reload.

const KEY = "quboscope-lessons";

/** @type {(host: HTMLElement, link: {send: (event: object) => void, settled: boolean}) => {update: (data: {visitor: string, text: string}) => void}} */
export function create(_host, link) {
  let known = "";
  return {
    update({ visitor, text }) {
      try {
        const kept = visitor === known ? null : sessionStorage.getItem(KEY);
        known = visitor;
        if (kept && kept !== text) link.send({ text: kept });
        else if (link.settled) sessionStorage.setItem(KEY, text);
      } catch {
        // The browser allows no storage, or has no room. The lesson's address and file still hold it.
      }
    },
  };
}
