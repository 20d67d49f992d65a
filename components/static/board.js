// What the panels of one board share in the browser: the selection, the weights, and the outcome under a dragged slider.
const boards = new Map();

export function joinBoard(name, link, listeners) {
  if (!boards.has(name)) boards.set(name, { state: {}, members: new Set() });
  const { state, members } = boards.get(name);
  for (const member of members) if (!member.host.isConnected) members.delete(member);
  if (!members.size) for (const key of Object.keys(state)) delete state[key];
  members.add({ host: link.host, listeners });
  return {
    get: (key) => state[key] ?? null,
    set(key, value) {
      if ((state[key] ?? null) === value) return;
      state[key] = value;
      for (const member of members) if (member.host.isConnected) member.listeners[key]?.(value);
    },
  };
}

// A selection is { members, edges, labels }: vertices or items as "kind:label", pairs of them, and variables by label.

export const memberSelection = (key) => ({ members: [key], edges: [], labels: null });
export const edgeSelection = (u, v) => ({ members: [], edges: [[u, v]], labels: null });

/** The selection for a chain, or for a cell and its two variables. */
export function variableSelection(model, places) {
  const touches = places.map((place) => model.touches[place]);
  const pairs = touches.filter((keys) => keys.length === 2);
  if (touches.length === 2 && touches.every((keys) => keys.length === 1)) pairs.push(touches.flat());
  return { members: [...new Set(touches.flat())], edges: pairs, labels: places.map((place) => model.labels[place]) };
}

/** The variables that a selection stands for. An edge without variables of its own stands for those of its ends. */
export function selectedVariables(model, selection) {
  if (!selection) return [];
  const where = (test) => model.touches.flatMap((keys, place) => (test(keys, place) ? [place] : []));
  if (selection.labels) return where((_, place) => selection.labels.includes(model.labels[place]));
  const [edge] = selection.edges;
  if (!edge) return where((keys) => keys.includes(selection.members[0]));
  const own = where((keys) => keys.length > 1 && keys.every((key) => edge.includes(key)) && edge.every((end) => keys.includes(end)));
  return own.length ? own : where((keys) => keys.some((key) => edge.includes(key)));
}

export function selectionName(selection) {
  const label = (key) => key.slice(key.indexOf(":") + 1);
  if (selection.labels) return [...new Set(selection.labels)].join(" × ");
  const name = selection.edges.length ? `edge ${selection.edges[0].map(label).join("–")}` : selection.members[0].replace(":", " ");
  return name[0].toUpperCase() + name.slice(1);
}
