// Streamlit calls this on every change of data. The views themselves are fetched once, as modules.
export default function ({ data, parentElement, setStateValue }) {
  const host = parentElement.querySelector(".qs");
  const frame = data === host.latest?.text ? host.latest.frame : JSON.parse(data);
  host.latest = { text: data, frame, setStateValue };
  import(`${location.origin}${frame.assets}/mount.js`).then(({ show }) => show(host));
}
