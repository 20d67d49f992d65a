// Streamlit calls this on every change of data. The views themselves are fetched once, as modules.
export default function ({ data, parentElement, setStateValue }) {
  const host = parentElement.querySelector(".qs");
  host.latest = { frame: data, setStateValue };
  import(`${location.origin}${data.assets}/mount.js`).then(({ show }) => show(host));
}
